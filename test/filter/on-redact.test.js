import { setImmediate } from 'node:timers/promises'
import t from 'tap'
import { createFilter, ecs, mask, redact, remove, rename, sieve, sieveHooks, snakeCase } from 'pino-sieve'
import { info, pino, pinoName, refuse, SECRET as S, sieved, sink } from '../support/logging.js'

const { default: browserPino } = await import(`${pinoName}/browser.js`)

const line = ({ path, action, reason }) => `${action} ${path.join('.')}: ${reason}`

function heard (run, options, pinoOptions) {
  const findings = []
  sieved(run, { ...options, onRedact: (finding) => findings.push(line(finding)) }, pinoOptions)
  return findings
}

const rules = [remove('note'), redact('email', { censor: mask() }), rename(snakeCase)]
const record = {
  tried: `a ${S}`, userId: 1, note: 'x', users: [{ email: 'ada@example.com', password: S }], url: `/a?token=${S}x`,
  pin: '[Redacted]'
}

t.test('it gets what explain gives, but for renames', async (t) => {
  const expected = createFilter({ rules }).explain(record).filter(({ action }) => action !== 'rename')
  t.strictSame(expected.map(({ path }) => path.join('.')).filter((path) => path !== 'url'),
    ['tried', 'note', 'users.0.email', 'users.0.password'])
  for (const format of [undefined, ecs()]) t.strictSame(heard(info(record), { rules, format }), expected.map(line))

  const findings = []
  const filter = createFilter({ rules, onRedact: (finding) => findings.push(finding) })
  filter.explain(record)
  t.strictSame(findings, [], 'explain itself reports nothing')
  filter.convert(record)
  t.strictSame(findings, expected)
})

t.test('each route reports once', async (t) => {
  t.strictSame(heard(info(`to redis://a:${S}@db`)), ['redact msg: URL password'])
  t.strictSame(heard(info('got %o', { pin: 1234 })), ['redact pin: secret name'])
  t.strictSame(heard(info({}), {}, { mixin: () => ({ pin: 1234 }) }), ['redact pin: secret name'])
  t.strictSame(heard(info({ a: 1 }, 'harmless')), [])
  t.strictSame(heard((log) => log.debug({ pin: 1234 })), [])
})

t.test('bindings report when they are bound', async (t) => {
  function run (log) {
    const child = log.child({ token: S })
    child.setBindings({ otp: 482913 })
    for (const logger of [child, child, child.child({ id: 1 })]) logger.info('x')
    child.bindings()
  }
  t.strictSame(heard(run, {}, { base: { pin: 1234 } }), ['redact pin: secret name', 'redact token: secret name', 'redact otp: secret name'])
})

t.test('a path holds no secret', async (t) => {
  t.strictSame(heard(info({ byKey: { [S]: { pin: 1234 } }, password: S })), [
    'redact byKey.[Redacted].pin: secret name',
    'redact byKey.[Redacted]: echo of a redacted field, in the name',
    'redact password: secret name'
  ])
})

t.test('what it throws is ignored', async (t) => {
  for (const onRedact of [refuse, async () => refuse()]) {
    t.equal(sieved(info({ pin: 1, otp: 2 }), { onRedact }), '{"level":30,"pin":"[Redacted]","otp":"[Redacted]"}')
  }
  await setImmediate()
})

t.test('what it logs is filtered, and not reported', async (t) => {
  const stream = sink()
  const onRedact = ({ path }) => other.warn({ path, token: S })
  const [log, other] = [1, 2].map(() => sieve(pino({ base: null, timestamp: false }, stream), { onRedact }))
  log.info({ pin: 1 })
  t.strictSame(stream.lines, ['{"level":40,"path":["pin"],"token":"[Redacted]"}\n', '{"level":30,"pin":"[Redacted]"}\n'])
})

t.test('sieveHooks takes it, and of two sieves both are told', async (t) => {
  const findings = []
  const listener = (name) => (finding) => findings.push(`${name} ${line(finding)}`)
  const log = pino({ base: null, hooks: sieveHooks({ onRedact: listener('inner') }) }, sink()).child({ otp: 482913 })
  log.info('x')
  sieve(log, { onRedact: listener('outer') }).info({ pin: 1 })
  t.strictSame(findings, ['inner redact otp: secret name', 'inner redact pin: secret name', 'outer redact pin: secret name'])
})

t.test('in a browser, a call reports once however many outputs it has', async (t) => {
  const transmit = { level: 'debug', send () {} }
  for (const browser of [{ write () {} }, { write () {}, transmit }, { write () {}, transmit, asObjectBindingsOnly: true }]) {
    const findings = []
    const log = sieve(browserPino({ browser }), { onRedact: (finding) => findings.push(line(finding)) })
    const child = log.child({ token: S })
    child.info({ pin: 1 }, 'got %o', { otp: 482913 })
    child.info('again')
    t.strictSame(findings.toSorted(), ['redact otp: secret name', 'redact pin: secret name', 'redact token: secret name'])
  }
})

t.test('it must be a function', async (t) => {
  t.throws(() => createFilter({ onRedact: 'log' }), /onRedact must be a function, but is a string/)
})
