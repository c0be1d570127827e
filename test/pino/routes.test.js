import t from 'tap'
import { tracingChannel } from 'node:diagnostics_channel'
import { types } from 'node:util'
import { fieldOf, keep, redact, remove, rename, sieve, snakeCase } from 'pino-sieve'
import { fields, info, pino, SECRET as S, sieved, sink } from '../support/logging.js'

const R = '"[Redacted]"'
const bare = { base: null, timestamp: false }

const routes = [
  ['the record', info({ user: { name: 'ada', password: S } }, 'in'), {}, `"user":{"name":"ada","password":${R}},"msg":"in"`],
  ['lists', info({ rows: [[{ id: 1, token: S }]] }), {}, `"rows":[[{"id":1,"token":${R}}]]`],
  ['a list as the record', info([{ token: S }, 'Cookie']), {}, `"0":{"token":${R}},"1":"Cookie"`],
  ['a header list as the record', info(['Cookie', S]), {}, `"0":"Cookie","1":${R}`],
  ['bytes as the record', info(Buffer.from(`token=${S}`)), {}, `"0":${R}`],
  ['base', info('x'), { base: { app: 'shop', secret: S } }, `"app":"shop","secret":${R},"msg":"x"`],
  ['bytes in base', info('x'), { base: { b: Buffer.from(`token=${S}`) } }, `"b":${R},"msg":"x"`],
  [
    'child bindings', (log) => log.child({ db: { password: S } }).child({ token: S }).info('x'), {},
    `"db":{"password":${R}},"token":${R},"msg":"x"`
  ],
  ['setBindings', (log) => { log.setBindings({ apiKey: S }); log.info('x') }, {}, `"apiKey":${R},"msg":"x"`],
  ['mixin', info({ n: 1 }), { mixin: () => Object.freeze({ ctx: { token: S } }) }, `"ctx":{"token":${R}},"n":1`],
  [
    'a merge strategy', info({ n: 1 }), { mixin: () => ({ token: S }), mixinMergeStrategy: (a, b) => ({ a, b }) },
    `"a":{"n":1},"b":{"token":${R}}`
  ],
  ['formatters.log', info({ p: S }), { formatters: { log: ({ p }) => ({ password: p }) } }, `"password":${R}`],
  ['a serializer', info({ user: S }), { serializers: { user: (password) => ({ password }) } }, `"user":{"password":${R}}`],
  ['the message\'s serializer', info('x'), { serializers: { msg: (text) => `${text} token=${S}` } }, '"msg":"x token=[Redacted]"'],
  [
    'a child\'s serializer', (log) => log.child({ u: S }, { serializers: { u: (pin) => ({ pin }) } }).info('x'), {},
    `"u":{"pin":${R}},"msg":"x"`
  ],
  ['a child\'s formatters', (log) => log.child({ a: { b: S } },
    { formatters: { bindings: ({ a }) => ({ pin: a.b }), log: ({ p }) => ({ otp: p }) } }).info({ p: S }), {},
  `"pin":${R},"otp":${R}`],
  ['a child\'s redact', (log) => log.child({ pin: 1 }, { redact: ['email'] }).info({ email: 'a', pwd: S }, '%o',
    { email: 'b', cvv: 1 }), {},
  `"pin":${R},"email":${R},"pwd":${R},"msg":${JSON.stringify(`{"email":${R},"cvv":${R}}`)}`],
  [
    '%o, %O and %j', info('%o %O %j', { pin: 1 }, [{ pin: 2 }], { pin: 3n }), {},
    `"msg":${JSON.stringify(`{"pin":${R}} [{"pin":${R}}] {"pin":${R}}`)}`
  ],
  ['%s', info('to %s', `https://a.example/?token=${S}`), {}, '"msg":"to https://a.example/?token=[Redacted]"'],
  ['an object as the message', info({}, { password: S }), {}, `"msg":{"password":${R}}`],
  ['msgPrefix', info('x'), { msgPrefix: `token=${S} ` }, '"msg":"token=[Redacted] x"'],
  ['toJSON', info({ a: { toJSON: () => ({ password: S }) } }), {}, `"a":{"password":${R}}`],
  ['nestedKey', info({ level: 1, pin: 1 }, 'x'), { nestedKey: 'data' }, `"data":{"level":1,"pin":${R}},"msg":"x"`],
  [
    'a hook\'s arguments', info('x'), { hooks: { logMethod (args, method) { method.call(this, { token: S }, ...args) } } },
    `"token":${R},"msg":"x"`
  ],
  ['a line from onChild', (log) => log.child({ token: S }), { onChild: (child) => child.info('new') }, `"token":${R},"msg":"new"`]
]

for (const [name, run, pinoOptions, expected] of routes) {
  t.equal(sieved(run, {}, pinoOptions), `{"level":30,${expected}}`, name)
}

t.test('errors, their causes and the message that is copied from them', async (t) => {
  const error = Object.assign(new Error(`to amqp://a:${S}@mq`, { cause: new Error(`token=${S}`) }), { config: { password: S } })
  for (const [pinoOptions, key] of [
    [{}, 'err'], [{ errorKey: 'e' }, 'e'], [{ serializers: { err: pino.stdSerializers.errWithCause } }, 'err']
  ]) {
    const line = sieved((log) => log.error(error), {}, pinoOptions)
    t.notMatch(line, S)
    t.equal(JSON.parse(line).msg, 'to amqp://a:[Redacted]@mq')
    t.same(JSON.parse(line)[key].config, { password: '[Redacted]' })
    t.match(line, 'token=[Redacted]')
  }
})

t.test('metadata streams, also behind a multistream', async (t) => {
  for (const wrap of [(stream) => stream, (stream) => pino.multistream([{ stream }])]) {
    const stream = { [Symbol.for('pino.metadata')]: true, write () {} }
    const log = sieve(pino({ base: null, timestamp: () => ',"time":5' }, wrap(stream))).child({ token: S })
    log.warn({ user: { password: S } }, `tried ${S}`)
    t.strictSame([stream.lastObj, stream.lastMsg, stream.lastLevel, stream.lastTime],
      [{ user: { password: '[Redacted]' } }, 'tried [Redacted]', 40, '5'])
    t.same(stream.lastLogger.bindings(), { token: '[Redacted]' })
  }
})

t.test('the diagnostics channel fires once a line, with filtered values', async (t) => {
  const events = []
  const listeners = { start: (event) => events.push([...event.arguments]), end: (event) => events.push(event.result) }
  tracingChannel('pino_asJson').subscribe(listeners)
  t.teardown(() => tracingChannel('pino_asJson').unsubscribe(listeners))
  const line = sieved(info({ password: S }, `tried ${S}`))
  t.strictSame(events, [[{ password: '[Redacted]' }, 'tried [Redacted]', 30, ''], line + '\n'])
})

t.test('the original is left as it was', async (t) => {
  const stream = sink()
  const original = pino({ ...bare, onChild: () => t.fail('no child was asked for') }, stream)
  original.on('level-change', (level) => t.equal(level, 'error'))
  const log = sieve(original)
  log.setBindings({ a: 1 })
  log.level = 'error'
  original.info({ password: 'x' })
  log.info('below the level')
  t.same(stream.lines, ['{"level":30,"password":"x"}\n'])
  t.ok(log instanceof original.constructor === original instanceof original.constructor && log.version === original.version)
})

t.test('no way round through methods that were bound, or through pino\'s own', async (t) => {
  const stream = sink()
  const original = pino(bare, stream)
  const { child, setBindings } = original
  original.info = original.info.bind(original)
  original.child = child.bind(original)
  const log = sieve(original)
  log.child({ a: 1 }).info({ pin: 1 })
  child.call(log, { pin: 2 }).info('x')
  setBindings.call(log, { pin: 3 })
  log.info('y')
  t.same(stream.lines, [`{"level":30,"a":1,"pin":${R}}\n`, `{"level":30,"pin":${R},"msg":"x"}\n`, `{"level":30,"pin":${R},"msg":"y"}\n`])
})

t.test('a key appears once', async (t) => {
  t.equal(sieved((log) => log.child({ a: 1, b: 1 }).child({ a: 2 }).info({ b: 3 })), '{"level":30,"a":2,"b":3}')
  t.equal(sieved((log) => log.child({ a: 1 }).info({ a: undefined })), '{"level":30,"a":1}')
  t.equal(sieved((log) => log.child({ msg: 'a' }).info({ msg: 'b' }, 'c')), '{"level":30,"msg":"c"}')
  t.equal(sieved((log) => log.child({ time: 'a' }).info({ level: 'b', level_2: 'c' }), {}, { timestamp: () => ',"time":1' }),
    '{"level":30,"time":1,"time_2":"a","level_3":"b","level_2":"c"}')
  t.equal(sieved(info({ level: 1, time: 2, severity: 3 }), {}, { formatters: { level: (severity) => ({ severity }) } }),
    '{"severity":"info","level":1,"time":2,"severity_2":3}')
  t.equal(sieved((log) => log.child({ data: 1 }).info({ a: 1 }), {}, { nestedKey: 'data' }), '{"level":30,"data":{"a":1}}')
})

t.test('rules leave the level, the time and the message alone', async (t) => {
  const options = { rules: [remove(() => true)] }
  t.equal(sieved(info({ a: 1 }, 'x'), options, { timestamp: () => ',"time":1' }), '{"level":30,"time":1,"msg":"x"}')
  t.equal(sieved(info({ a: 1, msg: `token=${S}` }), options), '{"level":30,"msg":"token=[Redacted]"}')
})

t.test('the logger\'s own redact holds under renaming', async (t) => {
  const own = { redact: { paths: ['userInfo.homeTown', '*.zipCode'], censor: (value, path) => `${path.length}:${value.length}` } }
  t.equal(sieved(info({ userInfo: { homeTown: 'Leeds', bigId: 12345678901234567890n }, to: { zipCode: 'LS1' } }),
    { rules: [rename(snakeCase), keep('homeTown')] }, own),
  '{"level":30,"user_info":{"big_id":12345678901234567890,"home_town":"2:5"},"to":{"zip_code":"2:3"}}')
  t.equal(sieved(info({ a: { b: 1, c: 2 } }), {}, { redact: { paths: ['a.b'], remove: true } }), '{"level":30,"a":{"c":2}}')
  t.equal(sieved(info({ a: new Map([['b', 1], ['c', 2]]) }), { expand: true }, { redact: ['a.b'] }), `{"level":30,"a":{"b":${R},"c":2}}`)
})

t.test('a secret that the logger\'s own redact hides has echoes too', async (t) => {
  t.equal(sieved(info({ password: S }, `bad ${S}`), {}, { redact: ['password'] }), `{"level":30,"password":${R},"msg":"bad [Redacted]"}`)
  t.equal(sieved(info({ a: [{ pin: S, town: 'Leeds-LS1' }], b: `${S} Leeds-LS1` }), {},
    { redact: { paths: ['a[*].pin', 'a[*].town'], remove: true } }),
  '{"level":30,"a":[{}],"b":"[Redacted] Leeds-LS1"}')
})

t.test('what a serializer gets', async (t) => {
  const error = Object.freeze(Object.assign(new TypeError('no'), { stack: 'at f', body: 'private' }))
  const shown = '{"type":"TypeError","message":"no","stack":"at f","body":"private"}'
  const through = (name, serializer, value) => fields({ [name]: value }, {}, { serializers: { [name]: serializer } })
  t.equal(through('e', (value) => types.isNativeError(value) ? structuredClone(value).message : value, error), '{"e":"no"}', 'a real error')
  t.equal(through('all', (list) => list.map(pino.stdSerializers.err), [error]), `{"all":[${shown}]}`, 'frozen errors in a list')
  t.equal(through('step', ({ failure }) => pino.stdSerializers.err(failure), { failure: error }), `{"step":${shown}}`, 'and in an object')
  class Several extends Error {
    get errors () { return [error] }
  }
  t.strictSame(JSON.parse(fields({ err: new Several() })).err.aggregateErrors, [JSON.parse(shown)], 'and behind a getter')
  const chat = { message: 'hi' }
  t.equal(through('chat', (value) => value === chat, chat), '{"chat":true}', 'the object itself, if it is no error')
})

t.test('fieldOf reaches an error inside an error', async (t) => {
  class Refusal extends Error {
    email = 'ada@example.com'
  }
  const err = Object.assign(new AggregateError([new Refusal()]), { inner: new Refusal(), email: 'help@example.com' })
  t.strictSame(fields({ err }, { rules: [remove(fieldOf(Refusal, 'email'))] }).match(/\w+@example/g), ['help@example'])
})

t.test('a child follows a change of onChild', async (t) => {
  const calls = []
  const log = sieve(pino(bare, sink()))
  const child = log.child({})
  for (const name of ['first', 'second']) {
    log.onChild = () => calls.push(name)
    child.child({})
  }
  t.strictSame(calls, ['first', 'second'])
})

t.test('an inner sieve holds, and both read the caller\'s names', async (t) => {
  const twice = (inner, outer, record) => {
    const stream = sink()
    sieve(sieve(pino(bare, stream), inner).child({ bound: record }), outer).info({ ...record })
    return stream.lines[0]
  }
  const hides = { rules: [redact('iban')] }
  const renames = { rules: [rename({ iban: 'account' })] }
  const expected = `{"level":30,"bound":{"account":${R}},"account":${R}}\n`
  t.equal(twice(hides, renames, { iban: 'DE1' }), expected)
  t.equal(twice(renames, hides, { iban: 'DE1' }), expected)
  t.equal(twice({}, { secrets: false, rules: [keep('pin')] }, { pin: 1, a: `token=${S}` }),
    `{"level":30,"bound":{"pin":${R},"a":"token=[Redacted]"},"pin":${R},"a":"token=[Redacted]"}\n`)
})

t.test('what throws in pino\'s earlier steps still throws', async (t) => {
  const boom = () => { throw new Error('boom') }
  t.throws(() => sieved(info('x'), {}, { mixin: boom }), /boom/)
  t.throws(() => sieved(info('x'), {}, { formatters: { log: boom } }), /boom/)
  t.throws(() => sieved(info('%s', { toString: boom })), /boom/)
  t.throws(() => sieved((log) => log.child()), /missing bindings/)
})
