import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'

/** The built checkout under test: this one, or the one that SIEVE names. */
const root = resolve(process.env.SIEVE ?? join(import.meta.dirname, '../../../..'))
const load = createRequire(join(root, 'package.json'))
const pino = load(process.env.PINO ?? 'pino')
const { sieve } = load('pino-sieve')

function recorder (wrap) {
  let output
  const log = wrap(pino({ base: null, timestamp: false }, { write: (line) => { output += line } }))
  return (call) => {
    output = ''
    call(log)
    return output.trimEnd()
  }
}

/** Each takes a function that logs, and returns what was written. */
export const plainLine = recorder((log) => log)
export const sievedLine = recorder((log) => sieve(log))
