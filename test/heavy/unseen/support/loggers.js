import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'

/** A pino logger, and a function that returns what it has written since the last call. */
export function recorder (pino, wrap = (log) => log) {
  const lines = []
  const log = wrap(pino({ level: 'debug', base: null, timestamp: false }, { write: (line) => lines.push(line) }))
  return { log, take: () => lines.splice(0).join('') }
}

/** Plain pino, and the sieve of this checkout or of the one that SIEVE names. */
export function makeLoggers ({ plainOnly, otherBuild = process.env.SIEVE }) {
  const root = resolve(otherBuild ?? join(import.meta.dirname, '../../../..'))
  const load = createRequire(join(root, 'package.json'))
  const pino = load('pino')
  const loggers = { plain: recorder(pino) }
  if (plainOnly) return loggers

  const { sieve } = load('pino-sieve')
  loggers.defaults = recorder(pino, (log) => sieve(log))
  try {
    loggers.strict = recorder(pino, (log) => sieve(log, { secrets: { strict: true } }))
  } catch (error) {
    if (otherBuild === undefined) throw error
  }
  return loggers
}
