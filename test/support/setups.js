// The options and the routes into a line that the properties choose from, each by name.
import fc from 'fast-check'
import * as library from 'pino-sieve'
import { pino, refuse, sink } from './logging.js'
import { Account } from './recipes.js'

const {
  atPath, camelCase, conform, defineFormat, fieldOf, hash, mask, only, personal, redact, remove, rename, shape, sieve, snakeCase, view
} = library

/** None of them uncovers anything. */
const RULES = {
  snake: rename(snakeCase),
  camel: rename(camelCase),
  'one name': rename(() => 'same'),
  names: rename({ password: 'note', id: 'level', note: 'msg', 'user.id': 'time' }),
  redact: redact(['note', 'items[*].id']),
  mask: redact('userId', { censor: mask() }),
  hash: redact(atPath('**.data'), { censor: hash({ key: 'k' }) }),
  'censor that shows': redact('items', { censor: (value) => ({ was: value }) }),
  remove: remove([/^q.*9/, 'name']),
  only: only('user', 'req', 'items', 'err.message', '*.value'),
  personal: redact(personal()),
  'personal, masked': redact([personal('email'), 'id'], { censor: mask() }),
  'no personal': remove(personal()),
  'through lists': remove(['items.id', '*.note']),
  message: redact(atPath('msg')),
  'error text': remove('message'),
  view: view('support', { id: 'billing', note: '*' }),
  class: remove(fieldOf(Account, 'id')),
  conform: conform(shape().add('id', 'integer', { as: '_id' }).add('note', 'string').add('value', 'any'), { at: 'user' }),
  'by path': (field) => field.path.length === 2 && field.rename(field.key + '!'),
  'rule that throws': (field) => field.name === 'type' && refuse()
}

const FORMATS = {
  ...Object.fromEntries(['ecs', 'gcp', 'datadog', 'otel', 'lambda', 'loki', 'gelf', 'splunk'].map((name) => [name, library[name]()])),
  gathered: library.ecs({ under: 'app', typed: shape().add('id', 'integer') }),
  flat: defineFormat({ rest: { flatten: '.', under: 'data' }, add: { 'data.note': 1 } }),
  defined: defineFormat({
    level: { key: 'severity', as: 'upper' }, time: { key: 'ts', as: 'iso' }, message: 'note',
    move: { id: 'a.b', 'req.url': 'url' }, reserved: ['host']
  })
}

const sometimes = (...choices) => fc.oneof(fc.constant(undefined), fc.constantFrom(...choices))
const rarely = (...choices) => fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, fc.constantFrom(...choices))

export const anyFormat = sometimes(...Object.keys(FORMATS))

export const anyOptions = fc.record({
  rules: fc.oneof(fc.constant([]), fc.array(fc.constantFrom(...Object.keys(RULES)), { maxLength: 3 })),
  format: anyFormat,
  censor: rarely('***', '"'),
  expand: rarely(true),
  limits: rarely({ depth: 2 }, { values: 6 }, { text: 27 }, { line: 400 }),
  secrets: rarely({ echoes: false }, { values: ['Zq7-lantern'] })
})

export function optionsOf ({ rules = [], format, ...rest }) {
  return { ...rest, rules: rules.map((name) => RULES[name]), format: FORMATS[format], onError () {} }
}

const PINO_OPTIONS = {
  nestedKey: { nestedKey: 'payload' },
  'own keys': { messageKey: 'text', errorKey: 'failure' },
  redact: { redact: ['id', '*.userId'] },
  'level label': { formatters: { level: (label) => ({ severity: label }) } },
  'no time': { timestamp: false },
  'iso time': { timestamp: () => ',"time":"2023-11-14T22:13:20.123Z"' },
  msgPrefix: { msgPrefix: '[api] ' },
  crlf: { crlf: true }
}

export const anyPinoOptions = fc.oneof(fc.constant([]), fc.subarray(Object.keys(PINO_OPTIONS), { maxLength: 3 }))

/** Each gives the pino options that it needs, and the call. `base` is read by pino alone, before the sieve is there. */
const ROUTES = {
  record: (record, text) => ({ call: (log) => log.info(record, text) }),
  'record alone': (record) => ({ call: (log) => log.warn(record) }),
  child: (record, text) => ({ bind: (log) => log.child(record), call: (log) => log.info({ seen: 1 }, text) }),
  grandchild: (record, text) => ({
    bind: (log) => log.child({ seen: 1 }).child(record, { serializers: {}, formatters: {} }), call: (log) => log.info(text)
  }),
  setBindings: (record, text) => ({ bind: (log) => (log.setBindings(record), log), call: (log) => log.info(text) }),
  base: (record, text) => ({ options: { base: record }, call: (log) => log.info(text) }),
  mixin: (record, text) => ({
    options: { mixin: () => Object.defineProperties({}, Object.getOwnPropertyDescriptors(record)) },
    call: (log) => log.info({ seen: 1 }, text)
  }),
  formatter: (record, text) => ({ options: { formatters: { log: () => record } }, call: (log) => log.info({ seen: 1 }, text) }),
  serializer: (record, text) => ({ options: { serializers: { seen: () => record } }, call: (log) => log.info({ seen: 1 }, text) }),
  '%o': (record) => ({ call: (log) => log.info('got %o and %j', record, [record]) }),
  'object as message': (record) => ({ call: (log) => log.info({ seen: 1 }, record) }),
  cause: (record, text) => {
    const error = Object.assign(new Error(text, { cause: record }), { stack: 'at f', details: record })
    return { call: (log) => log.error(error) }
  }
}

export const anyRoute = fc.constantFrom(...Object.keys(ROUTES))

/** The first line fills the cache of verdicts, and the second uses it. */
const REPEATS = 2

/**
 * The lines of one call, made several times. `options` are the sieve's, or `undefined` for plain pino.
 * Gives `undefined` if pino itself refuses the `base`.
 */
export function linesOf ({ route, record, text, options, pinoOptions = [], stream = sink() }) {
  const { options: needed, bind = (log) => log, call } = ROUTES[route](record, text)
  const all = [{ base: { pid: 1 }, timestamp: () => ',"time":1700000000123' }, ...pinoOptions.map((name) => PINO_OPTIONS[name]), needed]
  let logger
  try {
    logger = pino({ ...Object.assign({}, ...all), formatters: Object.assign({}, ...all.map((some) => some?.formatters)) }, stream)
    // pino 9 does not escape the keys of bindings.
    if (route === 'base') logger.bindings()
  } catch (error) {
    if (route === 'base') return undefined
    throw error
  }
  const log = bind(options === undefined ? logger : sieve(logger, optionsOf(options)))
  for (let count = 0; count < REPEATS; count++) call(log)
  return stream.lines
}

/** A stream that asks for the record beside the line. */
export function metadataSink () {
  return {
    [Symbol.for('pino.metadata')]: true,
    lines: [],
    beside: [],
    write (line) {
      this.lines.push(line)
      this.beside.push(this.lastObj, this.lastMsg)
    }
  }
}

/** pino reads these of the first argument before the sieve is asked, so a getter that throws there does so as in pino. */
export const isReadByPino = ([name, recipe]) => (name === 'method' || name === 'headers') && recipe?.[0] === 'bad getter'
