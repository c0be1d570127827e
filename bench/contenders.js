// Each contender makes a logger for a workload, and hides its secret fields in its own usual way.
import { DeepRedact } from '@hackylabs/deep-redact'
import { redactByField } from '@logtape/redaction'
import fastRedact from 'fast-redact'
import pino from 'pino'
import { sieve } from 'pino-sieve'
import { readingSink } from './workloads.js'

export const plainLogger = (options, sink = readingSink()) => pino(options ?? {}, sink)

const lastName = (path) => /[\w-]+(?="?\]?$)/.exec(path)[0]

/** What a user lists who does not know where a field will stand: its name at each of three depths. */
const atAnyDepth = (paths) => paths.map(lastName).flatMap((name) => ['', '*', '*.*'].map((stars) => `${stars}["${name}"]`))

/** A library that filters a value is put before plain pino, which writes the line. */
function around (use, log) {
  const method = (level) => (record, ...rest) =>
    typeof record === 'string' ? log[level](record, ...rest) : use(record, (filtered) => log[level](filtered, ...rest))
  const child = (bindings) => around(use, use(bindings, (filtered) => log.child(filtered)))
  return { info: method('info'), error: method('error'), child }
}

export const CONTENDERS = {
  'plain pino': (_, sink) => plainLogger({}, sink),
  'pino-sieve, names only': (_, sink) => sieve(plainLogger({}, sink), { secrets: { text: false } }),
  'pino-sieve, defaults': (_, sink) => sieve(plainLogger({}, sink)),
  'pino redact, exact paths': (paths, sink) => plainLogger({ redact: paths }, sink),
  'pino redact, wildcards': (paths, sink) => plainLogger({ redact: atAnyDepth(paths) }, sink),
  'fast-redact, exact paths' (paths, sink) {
    const redact = fastRedact({ paths, serialize: false })
    return around((record, write) => {
      const result = write(redact(record))
      redact.restore(record)
      return result
    }, plainLogger({}, sink))
  },
  'deep-redact, names' (paths, sink) {
    const redactor = new DeepRedact({ blacklistedKeys: paths.map(lastName), serialise: false })
    return around((record, write) => write(redactor.redact(record)), plainLogger({}, sink))
  },
  'LogTape redaction, names' (paths, sink) {
    let filtered
    const options = { fieldPatterns: paths.map(lastName), action: () => '[Redacted]' }
    const filter = redactByField(({ properties }) => { filtered = properties }, options)
    return around((properties, write) => {
      filter({ category: [], level: 'info', message: [''], rawMessage: '', timestamp: 0, properties })
      return write(filtered)
    }, plainLogger({}, sink))
  }
}
