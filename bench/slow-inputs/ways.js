// The ways in which a value reaches the library.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import pino from 'pino'
import { readingSink } from '../workloads.js'
import { asText } from './recipes.js'
import { SETUPS } from './setups.js'

const asRecord = (value) => typeof value === 'object' && !Array.isArray(value) ? value : { text: value }

function asError (value) {
  if (typeof value !== 'string') return Object.assign(new Error('failed'), asRecord(value))
  // The stack repeats the message, so half of the text makes the whole size.
  const message = value.slice(0, value.length / 2)
  return Object.assign(new Error(message), { stack: `Error: ${message}\n    at run (/srv/app.js:1:1)` })
}

/** `prepare` does what is the application's own work, and is not timed. */
const WAYS = {
  record: { prepare: asRecord, send: ({ log }, record) => log.info(record, 'logged') },
  message: { prepare: asText, send: ({ log }, text) => log.info(text) },
  placeholder: { prepare: asRecord, send: ({ log }, record) => log.info('got %o', record) },
  error: { prepare: asError, send: ({ log }, error) => log.error({ err: error }, 'failed') },
  bindings: { prepare: asRecord, send: ({ log }, record) => log.child(record).info({ step: 'first' }, 'logged') },
  command: { prepare: (value) => asText(value).split('\n'), send: ({ filterLines }, lines) => filterLines(lines) }
}

export const WAY_NAMES = Object.keys(WAYS)

/**
 * Loads the unbundled build of the checkout at `root`, as the command's filter is not exported. It gives `callOf`,
 * which makes a function that sends one value in. What the library writes goes to `sink`.
 */
export async function loadLibrary (root, sink = readingSink()) {
  const load = (path) => import(pathToFileURL(join(root, 'dist/lib', path)))
  const library = await load('index.js')
  const { fromOptions } = await load('config/configuration.js')
  const { LogFilter } = await load('logs/log.js')
  const { Records } = await load('logs/records.js')
  const { WrapperRules } = await load('logs/wrappers/rules.js')
  const { removingInText } = await load('logs/written-rules.js')

  function setUp (makeOptions) {
    const options = { onError () {}, ...makeOptions(library) }
    const configuration = removingInText(fromOptions(options))
    const records = new Records(configuration)
    const wrappers = new WrapperRules(configuration)
    function filterLines (lines) {
      const filter = new LogFilter(records, { onLine: (line) => sink.write(line), onRefusal () {} }, wrappers)
      for (const line of lines) filter.write(line)
      filter.end()
    }
    return { log: library.sieve(pino({}, sink), options), filterLines }
  }

  const ready = new Map()
  function callOf ({ way = 'record', setup = 'defaults' }, value) {
    if (!ready.has(setup)) ready.set(setup, setUp(SETUPS[setup]))
    const target = ready.get(setup)
    const prepared = WAYS[way].prepare(value)
    return () => WAYS[way].send(target, prepared)
  }
  return { callOf, load }
}
