import t from 'tap'
import { ecs, fieldOf, hash, only, redact, remove, rename, sieve, snakeCase } from 'pino-sieve'
import { pinoName, refuse, SECRET as S } from '../support/logging.js'

const { default: pino } = await import(`${pinoName}/browser.js`)
const R = '[Redacted]'

/** The argument lists that the console gets. pino takes its methods when a logger is made. */
function printed (run, options, pinoOptions, wrap = (logger) => sieve(logger, { onError () {}, ...options })) {
  const calls = []
  const { info } = console
  console.info = (...args) => calls.push(args)
  const logger = pino({ ...pinoOptions })
  console.info = info
  run(wrap(logger), logger)
  return calls
}

function written (run, options, { browser, ...pinoOptions } = {}) {
  const lines = []
  run(sieve(pino({ timestamp: () => 5, ...pinoOptions, browser: { ...browser, write: (line) => lines.push(line) } }),
    { onError () {}, ...options }))
  return lines
}

t.test('the console', async (t) => {
  const rows = [
    ['a record', [{ user: { name: 'ada', password: S } }, 'in'], [{ user: { name: 'ada', password: R } }, 'in']],
    ['text', [`to redis://a:${S}@db`], [`to redis://a:${R}@db`]],
    ['an echo', [{ password: S }, `tried ${S}`], [{ password: R }, `tried ${R}`]],
    ['%s', ['password=%s for %s', S, 'ada', { id: 1 }], [`password=${R} for ada`, { id: 1 }]],
    ['a label and its value', ['password:', S], [`password: ${R}`]],
    [
      'parameters of the message', [{ params: ['ada', S] }, 'insert into users (name, password) values ($1, $2)'],
      [{ params: ['ada', R] }, 'insert into users (name, password) values ($1, $2)']
    ],
    ['%o stays an object', ['got %o', { pin: 1 }], ['got %o', { pin: R }]],
    ['collections', [new Map([['pin', 1]]), [{ token: S }]], [{ pin: R }, [{ token: R }]]],
    ['a getter that throws', [{ get a () { return refuse() }, b: 1 }], [{ a: '[Unreadable]', b: 1 }]],
    ['what holds no secret', ['%cn=%d', 'color: red', 7, undefined, null, NaN, 1n], ['%cn=%d', 'color: red', 7, undefined, null, NaN, 1n]]
  ]
  for (const [name, args, expected] of rows) t.strictSame(printed((log) => log.info(...args)), [expected], name)
})

t.test('an error stays an error, alone and in a record', async (t) => {
  const error = Object.freeze(Object.assign(new TypeError(`bad token=${S}`, { cause: new Error(`pin=${S}`) }), { password: S }))
  const [[alone], [{ err }]] = printed((log) => [error, { err: error }].forEach((value) => log.info(value)))
  for (const shown of [alone, err]) {
    t.strictSame([shown instanceof TypeError, shown.message, shown.password, shown.cause.message], [true, `bad token=${R}`, R, `pin=${R}`])
    t.equal(shown.stack, error.stack.replace(S, R))
  }
})

t.test('bindings, levels and the original', async (t) => {
  const wrap = (logger) => sieve(logger.child({ pin: 1 }))
  t.strictSame(printed((log, original) => {
    const child = log.child({ token: S }).child({ id: 1 })
    child.level = 'warn'
    child.info('below the level')
    child.level = 'info'
    child.info(`sent ${S}`)
    original.info({ pin: 1 })
  }, {}, {}, wrap), [[{ pin: R }, { token: R }, { id: 1 }, `sent ${R}`], [{ pin: 1 }]])
  t.strictSame(printed((log) => log.child({ pin: 1 }), {}, { onChild: (child) => child.info('new') }), [[{ pin: R }, 'new']])
})

t.test('setBindings and bindings', { skip: pino().setBindings === undefined && 'this pino has neither' }, async (t) => {
  t.strictSame(printed((log, original) => {
    log.setBindings({ pin: 1 })
    log.child({ id: 1 }).info(log.bindings())
    original.info('x')
  }), [[{ pin: R }, { id: 1 }, { pin: R }], ['x']])
})

t.test('browser.write', async (t) => {
  const line = (fields) => [{ time: 5, level: 30, ...fields }]
  t.strictSame(written((log) => log.child({ token: S }).info({ pin: 1 }, 'to %s', `?key=1&token=${S}`)),
    line({ token: R, pin: R, msg: `to ?key=1&token=${R}` }))
  t.strictSame(written((log) => log.info({ a: 1, b: 2 }, 'got %o', { a: 1, b: 2 }), { rules: [only('a')] }),
    line({ a: 1, msg: 'got {"a":1}' }), 'rules reach %o, and spare pino\'s fields')
  t.strictSame(written((log) => log.info({ age: 30, state: 'info' }), { rules: [redact('age'), remove('state')] }), line({ age: R }),
    'but no field that looks like the level')
  t.strictSame(written((log) => log.info({ a: 1 }, 'x'), { rules: [remove(() => true)] },
    { messageKey: 'text', browser: { formatters: { level: (severity) => ({ severity }) } } }),
  [{ time: 5, severity: 'info', text: 'x' }])
  t.strictSame(written((log) => log.info({ p: S }), {},
    { browser: { formatters: { log: ({ p, ...rest }) => ({ ...rest, password: p }) } } }), line({ password: R }), 'formatters.log')
  t.strictSame(written((log) => log.info(Object.freeze({ user: S })), {},
    { serializers: { user: (password) => ({ password }) }, browser: { serialize: true } }),
  line({ user: { password: R } }), 'a serializer, on a frozen record')
  t.strictSame(written((log) => log.info({ pin: 1 }, 'x'), { format: ecs() }, { timestamp: () => 1700000000000 }),
    [
      { '@timestamp': '2023-11-14T22:13:20.000Z', 'log.level': 'info', message: 'x', 'ecs.version': '8.10.0', level: 30, pin: R }
    ], 'a format')
  class User {
    email = 'a'
  }
  t.strictSame(written((log) => log.info({ user: new User() }), { rules: [redact(fieldOf(User, 'email'))] }), line({ user: { email: R } }))
})

t.test('browser.transmit', async (t) => {
  const events = []
  const send = (level, { bindings, messages }) => {
    events.push([level, bindings, messages])
    if (events.length === 1) refuse()
  }
  const censor = hash({ key: 'k' })
  const lines = written((log) => {
    const child = log.child({ token: S, email: 'a' })
    t.throws(() => child.info({ pin: 1 }, `sent ${S}`), /not readable/)
    child.warn('password=%s', S)
    log.error(Object.assign(new Error(`token=${S}`), { stack: '' }))
  }, { rules: [redact('email', { censor })] }, { browser: { transmit: { send } } })
  const bindings = [{ token: R, email: censor('a') }]
  t.strictSame(events, [
    ['info', bindings, [{ pin: R }, `sent ${R}`]],
    ['warn', bindings, [`password=${R}`]],
    ['error', [], [{ type: 'Error', msg: `token=${R}`, stack: '' }]]
  ])
  t.equal(lines[0].email, censor('a'))
})

t.test('a sieve round a sieve reads the caller\'s names', async (t) => {
  const wrap = (logger) => sieve(sieve(logger, { rules: [rename(snakeCase)] }).child({ userMail: 'a' }), { rules: [redact('userMail')] })
  t.strictSame(printed((log) => log.child({ orderId: 1 }).info({ userMail: 'b' }), {}, {}, wrap),
    [[{ user_mail: R }, { order_id: 1 }, { user_mail: R }]])
})
