import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

/** The built checkout under test: this one, or the one that SIEVE names. */
const root = resolve(process.env.SIEVE ?? join(import.meta.dirname, '../../../..'))
const pino = createRequire(join(root, 'package.json'))(process.env.PINO ?? 'pino')
const { sieve } = await import(pathToFileURL(join(root, 'dist/lib/index.js')))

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
