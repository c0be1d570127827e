import t from 'tap'
import { defineFormat, ecs, gcp, redact, remove, sieve, sieveHooks } from 'pino-sieve'
import { pino, SECRET as S, sink } from '../support/logging.js'
import { warningsOf } from '../support/warnings.js'

const R = '"[Redacted]"'

function written (run, hooks = sieveHooks(), pinoOptions, stream = sink()) {
  run(pino({ base: null, timestamp: false, ...pinoOptions, hooks }, stream))
  return stream.lines.map((line) => line.replace(/^\{"level":30,|\}\n$/g, ''))
}

t.test('children are protected, whether they were made before the first line or after', async (t) => {
  t.strictSame(written((log) => {
    const early = log.child({ token: S })
    const earlier = early.child({ id: 1, internal: 1 }, { redact: ['email'] })
    earlier.info('%o', { internal: 1, email: 'a', pin: 1 })
    early.info('early')
    early.child({ pin: 1 }).info('late')
    log.setBindings({ cvv: 1 })
    log.info('root')
  }, sieveHooks({ rules: [remove('internal')] }), { base: { secret: S } }), [
    `"secret":${R},"token":${R},"id":1,"msg":${JSON.stringify(`{"email":${R},"pin":${R}}`)}`,
    `"secret":${R},"token":${R},"msg":"early"`,
    `"secret":${R},"token":${R},"pin":${R},"msg":"late"`,
    `"secret":${R},"cvv":${R},"msg":"root"`
  ])
})

t.test('a change of level keeps the protection', async (t) => {
  t.strictSame(written((log) => {
    log.level = 'info'
    log.info({ pin: 1 })
    log.level = 'trace'
    log.info({ pin: 1 })
  }, sieveHooks(), { level: 'silent' }), [`"pin":${R}`, `"pin":${R}`])
})

t.test('the user\'s hooks keep working', async (t) => {
  const own = {
    logMethod (args, method, level) { method.call(this, { token: S, at: level }, ...args) },
    streamWrite: (line) => line.replace('msg', 'text')
  }
  t.strictSame(written((log) => log.info('x'), sieveHooks({}, Object.freeze(own))), [`"token":${R},"at":30,"text":"x"`])
})

t.test('one value serves several loggers', async (t) => {
  const hooks = sieveHooks()
  t.strictSame(['a', 'b'].flatMap((messageKey) => written((log) => log.info({ pin: 1 }, 'x'), hooks, { messageKey })),
    [`"pin":${R},"a":"x"`, `"pin":${R},"b":"x"`])
})

t.test('it adds up with a sieve round the logger, and with further hooks', async (t) => {
  const hiding = (name) => ({ rules: [redact(name)] })
  const run = (log) => log.child({ a: 1, b: 2 }).info({ c: { a: 1, b: 2 } })
  const expected = [`"a":${R},"b":${R},"c":{"a":${R},"b":${R}}`]
  t.strictSame(written((log) => run(sieve(log, hiding('b'))), sieveHooks(hiding('a'))), expected)
  t.strictSame(written(run, sieveHooks(hiding('b'), sieveHooks(hiding('a')))), expected)
})

t.test('a wrapper of child stays', async (t) => {
  t.strictSame(written((log) => {
    const { child } = log
    log.child = function (bindings) { return child.call(this, { ...bindings, pin: 1 }) }
    log.info('x')
    log.child({ a: 1 }).info('y')
  }), ['"msg":"x"', `"a":1,"pin":${R},"msg":"y"`])
})

t.test('a format applies, and one that sieve would refuse costs only itself', async (t) => {
  const run = (log) => [1, 2].forEach(() => log.info({ pin: 1 }, 'x'))
  t.match(JSON.parse(written(run, sieveHooks({ format: ecs() }))[0] + '}'), { message: 'x', pin: '[Redacted]' })
  const routed = () => Object.assign(sink(), { [Symbol.for('pino.transport.usesMultistream')]: true })
  const format = defineFormat({ level: { key: 'level', as: 'upper' } })
  t.throws(() => sieve(pino({}, routed()), { format }), /cannot route on/)
  const warnings = warningsOf(() => t.strictSame(written(run, sieveHooks({ format }), {}, routed()), Array(2).fill(`"pin":${R},"msg":"x"`)))
  t.match(warnings, { length: 1, 0: /^lines are filtered, but written without their format: .*cannot route on/ })
})

t.test('a logger that cannot be protected writes nothing, and warns once', async (t) => {
  for (const spoil of [Object.freeze, (log) => ({ info: log.info.bind(undefined) }), (log) => Object.freeze(log.child({ pin: 1 }))]) {
    const warnings = warningsOf(() => t.strictSame(written((log) => {
      const spoilt = spoil(log)
      spoilt.info({ pin: 1 })
      spoilt.info({ pin: 2 })
    }, sieveHooks({ onError () {} })), []))
    t.match(warnings, { length: 1, 0: /^a logger with sieveHooks\(\) writes nothing/ })
  }
})

t.test('bad arguments throw at once', async (t) => {
  t.throws(() => sieveHooks({ rule: [] }), /unknown option "rule" in the options of sieveHooks/)
  t.throws(() => sieveHooks({ format: gcp }), /format must be/)
  t.throws(() => sieveHooks({}, () => {}), /second argument of sieveHooks must be pino's hooks option/)
  t.throws(() => sieveHooks({}, { logMethod: 1 }), /hooks.logMethod must be a function/)
  t.throws(() => sieveHooks({}, {}, {}), /too many arguments/)
  t.throws(() => sieveHooks(pino({}, sink())), /the options of sieveHooks must be an object/)
})
