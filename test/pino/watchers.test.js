import { tracingChannel } from 'node:diagnostics_channel'
import { types } from 'node:util'
import t from 'tap'
import { ecs, hash, only, pascalCase, redact, remove, rename, sieve, sieveHooks } from 'pino-sieve'
import { pino, SECRET as S, sink } from '../support/logging.js'
import { warningsOf } from '../support/warnings.js'

const R = '[Redacted]'
const { asJsonSym } = pino.symbols

/** Wraps a logger's `asJson` as tracers do. `around` gets the next step and the arguments. */
function hooked (logger, around) {
  const inner = logger[asJsonSym]
  logger[asJsonSym] = function (...args) {
    return around((...given) => inner.apply(this, given), ...args)
  }
  return logger
}

const places = {
  'under a sieve': (make, around, options) => sieve(hooked(make(), around), options),
  'over a sieve': (make, around, options) => hooked(sieve(make(), options), around),
  'between two sieves': (make, around, options) => sieve(hooked(sieve(make()), around), options),
  'under two sieves': (make, around, options) => sieve(sieve(hooked(make(), around)), options),
  'with sieveHooks': (make, around, options) => hooked(make({ hooks: sieveHooks(options) }), around)
}

for (const [place, build] of Object.entries(places)) {
  function through (around, run, options, pinoOptions) {
    const stream = sink()
    run(build((more) => pino({ base: { pin: 1 }, timestamp: () => ',"time":5', ...pinoOptions, ...more }, stream), around, options))
    return stream.lines.join('')
  }
  const lineOf = (fields) => JSON.stringify({ level: 30, time: 5, pin: R, ...fields }) + '\n'

  t.test(`a hook on asJson ${place}`, async (t) => {
    const seen = []
    const watch = (next, ...args) => seen[seen.push(structuredClone(args.slice(0, 3)), next(...args)) - 1]
    const expected = lineOf({ token: R, user: { password: R }, msg: `tried ${R}` })
    t.equal(through(watch, (log) => log.child({ token: S }).info({ user: { password: S } }, `tried ${S}`)), expected)
    t.strictSame(seen, [[{ user: { password: R } }, `tried ${R}`, 30], expected], 'sees filtered values, once')

    const append = (next, ...args) => next(...args).replace(/\}\n$/, ',"dd":1}\n')
    t.equal(through(append, (log) => log.info({ a: 1, b: 2 }), { rules: [only('a', 'pin')] }), lineOf({ a: 1, dd: 1 }), 'adds to the text')
    t.equal(through(append, (log) => log.info('x'), { format: ecs() }),
      through((next, ...args) => next(...args), (log) => log.info('x'), { format: ecs() }).replace(/\}\n$/, ',"dd":1}\n'))
    t.match(JSON.parse(through(append, (log) => log.info('x'), { format: ecs() })), { message: 'x', 'log.level': 'info', dd: 1 },
      'under a format too')

    const change = (next, record, message, ...rest) => next({ ...record, gone: undefined, user: 'anon', caller: 'f', apiKey: S },
      `${message} token=${S}`, ...rest)
    t.equal(through(change, (log) => log.info({ gone: 1, user: 'ada' }, 'x')),
      lineOf({ user: 'anon', caller: 'f', apiKey: R, msg: `x token=${R}` }), 'what it adds is filtered')

    const drop = (next, record, ...rest) => next({ ...record, password: undefined }, ...rest)
    t.equal(through(drop, (log) => log.info({ password: S, note: S }, `tried ${S}`)), lineOf({ note: R, msg: `tried ${R}` }),
      'what it takes out still has its echoes')

    let runs = 0
    const add = (next, record, ...rest) => next(Object.assign(record, { caller: 'f' }), ...rest)
    const censor = hash({ key: 'k' })
    t.equal(through(add, (log) => log.info(Object.freeze({ n: 1, email: 'a' })), { rules: [redact('email', { censor })] },
      { serializers: { n: (n) => n + ++runs } }),
    lineOf({ n: 2, email: censor('a'), caller: 'f' }), 'no serializer or censor is applied twice')

    t.equal(through((next, ...args) => next(...args), (log) => log.info({ a: 1 }, 'x'), {},
      { nestedKey: 'data', messageKey: 'text', redact: ['*.b'] }), lineOf({ data: { a: 1 }, text: 'x' }))

    const warnings = warningsOf(() => {
      const strict = (next, record) => record.user.id
      t.equal(through(strict, (log) => [1, 2].forEach(() => log.info({ user: { id: 1 } })), { rules: [remove('user')] }),
        lineOf({}).repeat(2), 'one that throws costs no line')
    })
    t.match(warnings, { length: 1, 0: /threw on filtered values/ })
  })
}

t.test('a hook that is bound to the original cannot write its bindings', async (t) => {
  const stream = sink()
  const original = pino({ base: { pin: 1 }, timestamp: false }, stream)
  original[asJsonSym] = original[asJsonSym].bind(original)
  const log = sieve(original)
  t.match(warningsOf(() => [1, 2].forEach(() => log.info('x'))), { length: 1, 0: /does not pass its "this"/ })
  t.strictSame(stream.lines, Array(2).fill(`{"level":30,"pin":"${R}","msg":"x"}\n`))
})

t.test('asJson filters what is given to it directly', async (t) => {
  t.equal(sieve(pino({ base: null }, sink()))[asJsonSym]({ pin: 1 }, `token=${S}`, 30, ''),
    `{"level":30,"pin":"${R}","msg":"token=${R}"}\n`)
})

/** The events that the channel's `end` gets while `run` logs. */
function eventsOf (run, listen = () => {}) {
  const events = []
  const end = (event) => listen(events[events.push(event) - 1])
  tracingChannel('pino_asJson').end.subscribe(end)
  try {
    run()
  } finally {
    tracingChannel('pino_asJson').end.unsubscribe(end)
  }
  return events
}

t.test('a listener can use the logger of its event, whether or not asJson is wrapped', async (t) => {
  for (const wrap of [(logger) => logger, (logger) => hooked(logger, (next, ...args) => next(...args))]) {
    const stream = sink()
    const log = sieve(wrap(pino({ base: null, timestamp: false }, stream))).child({ pin: 1 })
    const events = eventsOf(() => log.info('outer'),
      ({ instance, arguments: [, message] }) => message === 'outer' && instance.warn(instance.bindings(), 'inner'))
    t.strictSame(stream.lines, [`{"level":40,"pin":"${R}","msg":"inner"}\n`, `{"level":30,"pin":"${R}","msg":"outer"}\n`])
    t.strictSame(events.map(({ result }) => result), stream.lines.toReversed())
  }
})

t.test('an error is handed out as an error, with its own stack and filtered values', async (t) => {
  class Refusal extends Error {}
  const failure = (Class, message, place, options) => Object.assign(new Class(message, options),
    { stack: `${Class === Refusal ? 'Error' : Class.name}: ${message}\n    at ${place}` })
  const cause = failure(TypeError, `bad token=${S}`, 'b (b.js:2:1)', { cause: failure(RangeError, 'far', 'c (c.js:3:1)') })
  const raw = Object.assign(failure(Refusal, `no: redis://a:${S}@db`, 'a (a.js:1:1)', { cause }), { password: S, status: 502 })
  const handedOut = (options, pinoOptions, error = raw) => eventsOf(() => sieve(pino({ ...pinoOptions }, sink()),
    options).error(error))[0].arguments[0][pinoOptions?.errorKey ?? 'err']
  const chainOf = (error) => error === undefined
    ? []
    : [
        [types.isNativeError(error), error.name, error.message, error.stack.split('\n').slice(1).join()], ...chainOf(error.cause)
      ]
  const chain = [
    [true, 'Error', `no: redis://a:${R}@db`, '    at a (a.js:1:1)'],
    [true, 'TypeError', `bad token=${R}`, '    at b (b.js:2:1)'],
    [true, 'RangeError', 'far', '    at c (c.js:3:1)']
  ]
  t.strictSame(chainOf(handedOut()), chain)
  t.strictSame(chainOf(handedOut({}, { errorKey: 'e' })), chain, 'under errorKey')
  t.strictSame(chainOf(handedOut({}, { serializers: { err: pino.stdSerializers.errWithCause } })), chain, 'from errWithCause')
  t.strictSame(chainOf(handedOut({ rules: [rename(pascalCase)] })), chain, 'renamed')
  t.strictSame([handedOut() instanceof Refusal, handedOut().password, handedOut().status], [true, R, 502])
  t.strictSame(chainOf(handedOut({ rules: [remove('stack'), redact('message')] })), [[true, 'Refusal', R, '']],
    'no more than the line shows')
  t.strictSame(chainOf(handedOut({}, {}, new AggregateError([cause])).errors[0]), chain.slice(1), 'in an AggregateError')
})
