import t from 'tap'
import { info, nest, pino, plain, sieved } from '../support/logging.js'

class Account {
  #id = 7
  name = 'ada'
  get id () { return this.#id }
}

class CodedError extends Error {
  #code = 'E1'
  get code () { return this.#code }
  describe () { return `code ${this.#code}` }
}

const error = Object.assign(new TypeError('outer', { cause: new Error('inner') }), { code: 4, other: new Error('other') })
const shared = { id: 1 }

const calls = {
  'no arguments': info(),
  'null and undefined': (log) => { log.info(null); log.info(undefined, 'x'); log.info(null, 'x'); log.info({}, null) },
  'messages that are no strings': (log) => {
    log.info(1); log.info(true); log.info({},
      [1]); log.info({}, NaN); log.info({}, () => {}); log.info(5n)
  },
  'format specifiers': info('%s %d %i %o %j %% %o', 'a', 1.5, 2.5, { b: [1] }, 'c', null),
  'the record\'s own message': info({ a: 1, msg: 'x', b: 2 }),
  numbers: info({ a: -0, b: NaN, c: [Infinity, 1e21, 1e-7], d: 5n }),
  'values that JSON leaves out': info({
    a: undefined, b () {}, c: Symbol('c'), d: [undefined, () => {}, Symbol('d')], e: new Array(2), f: { toJSON () {} }
  }),
  'built-in types': info({
    a: new Date(0), b: new Date(NaN), c: Buffer.from('hi'), d: new Uint8Array(2), e: new Map([[1, 2]]), f: /x/,
    g: new URL('http://a/'), h: new Error('x')
  }),
  'boxed values': info({ a: [Object('s'), Object(1), Object(false)] }),
  escapes: info({ 'a"\n': '"\\\t\u2028😀', b: { c: '\ud800' }, d: 'cut \ud83d', e: 'é'.repeat(200) + '\udc00' }, 'cut "\ud83d'),
  'keys that are numbers': (log) => log.child({ z: 1 }).child({ 5: 1 }).info({ b: 1, 2: 1, c: { y: 1, 0: 'a' }, d: 1n }),
  'names of Object.prototype': info({ a: JSON.parse('{"__proto__":{"b":1},"constructor":2,"toJSON":3,"hasOwnProperty":4}') }),
  'inherited and hidden fields': info({
    a: Object.create({ b: 1 }, { c: { value: 2 }, d: { value: 3, enumerable: true } }), e: new Account()
  }),
  'the key that toJSON is given': info({
    a: { toJSON: (key) => `[${key}]` }, b: { c: { toJSON: (key) => key }, d: [{ toJSON: (key) => key }] }
  }),
  'a record with toJSON': info({ a: 1, toJSON: () => ({ b: 2 }) }),
  'one object twice': info({ a: shared, b: [shared, shared] }),
  'deep data': info(nest(80, { a: 1 })),
  errors: (log) => {
    log.error(error); log.error({ err: error },
      'x'); log.error({ err: 'text' }); log.error({ err: { message: 'plain' } })
  },
  'errors of other kinds': ((errors) => (log) => errors.forEach((each) =>
    log.error(each)))([new DOMException('late', 'TimeoutError'), new AggregateError([error], 'all'), new CodedError('c')]),
  'bindings that pino leaves out': (log) => log.child({ level: 'x', serializers: {}, a: undefined, b: 1 }).info('x'),
  'a child\'s options': (log) => log.child({ a: 1 }, { level: 'debug', msgPrefix: '> ', customLevels: { note: 35 } }).note('x')
}

const settings = {
  defaults: {},
  'keys and line ends': {
    messageKey: 'text', errorKey: 'error', crlf: true, name: 'api', base: { pid: 1, 7: 'n' }, timestamp: () => ',"ts":"now"'
  },
  'nestedKey and mixin': { nestedKey: 'data', mixin: (_, level) => ({ at: level }) },
  'formatters and hooks': {
    formatters: { level: (label) => ({ severity: label }), log: (record) => ({ ...record, seen: true }) },
    hooks: { logMethod (args, method) { method.apply(this, args) }, streamWrite: (line) => line.replace('seen', 'SEEN') }
  },
  serializers: {
    serializers: {
      b: (value) => typeof value,
      err: (value) => ({ ...pino.stdSerializers.errWithCause(value), said: value.describe?.(), id: value.code })
    }
  },
  redact: { redact: ['a.b', 'other', 'err.code'] }
}

for (const [setting, pinoOptions] of Object.entries(settings)) {
  t.test(`with nothing to hide the line is pino's own: ${setting}`, async (t) => {
    for (const [name, run] of Object.entries(calls)) t.equal(sieved(run, {}, pinoOptions), plain(run, pinoOptions), name)
  })
}

t.test('a serializer runs once a line, also when the record is walked twice', async (t) => {
  let runs = 0
  t.equal(sieved(info({ a: 1, b: 2n }), {}, { serializers: { a: () => ++runs } }), '{"level":30,"a":1,"b":2}')
  t.equal(runs, 1)
})
