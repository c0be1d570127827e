import { inspect } from 'node:util'
import t from 'tap'
import fc from 'fast-check'
import { createFilter, defineFormat, markSecret, sieve } from 'pino-sieve'
import { Lookup } from '../../dist/lib/secrets/known/lookup.js'
import { Budget } from '../../dist/lib/secrets/search/budget.js'
import { fields, info, pino, randomText, SECRET as S, sieved, sink } from '../support/logging.js'
import { property } from '../support/properties.js'
import { warningsOf } from '../support/warnings.js'

function withEnvironment (variables, run) {
  Object.assign(process.env, variables)
  try {
    return run()
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name]
  }
}

const isHidden = (name, value, logged = value) => withEnvironment({ [name]: value }, () => createFilter().convert(`<${logged}>`) === '<[Redacted]>')

t.test('the secrets of the environment are hidden under any name and in any sentence', async (t) => {
  withEnvironment({ MAILER_API_KEY: S }, () => {
    t.equal(sieved((log) => log.child({ a: S }).info({ [S]: [`x${S}x`] }, 'tried %s', S)), '{"level":30,"a":"[Redacted]","[Redacted]":["x[Redacted]x"],"msg":"tried [Redacted]"}')
    t.same(createFilter().explain({ a: S }), [{ path: ['a'], action: 'redact', reason: 'secrets.env: MAILER_API_KEY' }])
    for (const secrets of [false, { env: false }, { text: false }]) t.equal(fields({ a: S }, { secrets }), `{"a":"${S}"}`)
    t.equal(fields({ a: S }, { secrets: { text: false, env: true } }), '{"a":"[Redacted]"}')
    t.notMatch(inspect(sieve(pino({}, sink())), { depth: 12, showHidden: true }), S)
  })
})

t.test('which variables count', async (t) => {
  for (const value of [S, 'qzkxjvbwmtplrhgd', 'xKjQwPzLmNbVcXsA', `/${randomText(20)}/${randomText(18)}`, 'P@ssw0rd-of.Mine', 'hunter2hunter2']) t.ok(isHidden('DB_PASSWORD', value), value)
  for (const value of [
    'Vk4-short', 'development', 'change-me-please', 'MyLocalSecret', 'correct horse battery', '86400000000', '/run/secrets/db_password', './keys/jwt2.pem', 'C:\\keys\\app',
    'vault-1.example.com', 'vault-1:8200', '10.20.30.40', 'ops1@example.com', 'https://vault.example.com/v1'
  ]) t.notOk(isHidden('DB_PASSWORD', value), value)
  for (const name of ['JWT_SECRET', 'GITHUB_TOKEN', 'PGPASSWORD', 'AWS_SECRET_ACCESS_KEY', 'SMTP_PASS']) t.ok(isHidden(name, S), name)
  for (const name of ['JWT_ISSUER', 'TOKEN_SERVICE_HOST', 'DB_PASSWORD_FILE', 'PUBLIC_KEY', 'RELEASE']) t.notOk(isHidden(name, S), name)
  t.ok(isHidden('DATABASE_URL', `postgres://app:${encodeURIComponent(`${S}/@`)}@db/shop`, `${S}/@`))
  t.ok(isHidden('NODES', `redis://a:Other-pass-77@one,redis://:${S}@two`, S))
  t.ok(isHidden('JDBC', `jdbc:postgresql://db/shop?user=app&password=${S}&ssl=true`, S))
  t.notOk(isHidden('DATABASE_URL', 'postgres://app:development@db/shop', 'development'))
})

t.test('a known value is found in each spelling', async (t) => {
  const value = 'Zé "q"+/7~?>>k'
  const { convert } = createFilter({ secrets: { text: false, values: [value] } })
  for (const spelled of [value, encodeURIComponent(value), encodeURIComponent(value).replace(/%../g, (escape) => escape.toLowerCase()), JSON.stringify(value).slice(1, -1)]) {
    t.equal(convert(`<${spelled}>`), '<[Redacted]>', spelled)
  }
  for (const encoding of ['base64', 'base64url']) {
    t.same(['', 'a', 'ab'].map((lead) => convert(`<${Buffer.from(lead + value).toString(encoding)}>`)), Array(3).fill('<[Redacted]>'))
    t.equal(convert(`a ${Buffer.from(`\x01\x02${value}\x03 no text`).toString(encoding)} b`), 'a [Redacted] b')
  }
  t.equal(createFilter({ secrets: { values: ['ab', 'seven77'] } }).convert(`xaby ${btoa('seven77')}`), `x[Redacted]y ${btoa('seven77')}`)
  const long = randomText(400)
  t.equal(createFilter({ secrets: { values: [long] } }).convert(`cut ${long.slice(0, 200)}…`), 'cut [Redacted]…')
})

const word = (minLength, maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength, maxLength, size: 'max' })

property('the look-up finds what includes finds, as values come and go', {
  values: fc.uniqueArray(fc.oneof(word(6, 9), word(10, 40)), { minLength: 1, maxLength: 12 }), pads: fc.tuple(word(0, 30), word(0, 30)), dropped: fc.nat(3)
}, ({ values, pads, dropped }) => {
  const lookup = new Lookup()
  const holdsAny = (text) => {
    const spans = []
    if (lookup.mayBeIn(text)) lookup.find(text, spans, new Budget(Infinity))
    return spans.length > 0
  }
  const texts = values.flatMap((value) => [pads.join(value), pads.join(value.slice(1))])
  for (const [index, value] of values.entries()) {
    lookup.add(value, [{ text: value }], '')
    // After a long text, the values are in a table.
    if (index % 3 === dropped) holdsAny(' '.repeat(20_000))
    if (!holdsAny(value)) throw new Error(`missed ${value}`)
  }
  for (const value of values.slice(0, dropped)) lookup.delete(value)
  const wrong = texts.find((text) => holdsAny(text) !== values.slice(dropped).some((value) => text.includes(value)))
  if (wrong !== undefined) throw new Error(`wrong on ${wrong}`)
})

t.test('a mark reaches the loggers, bindings and cached names that exist', async (t) => {
  for (const [index, options] of [{}, { secrets: false }, { format: defineFormat({ message: 'msg' }) }].entries()) {
    const value = `late-${index}-${S}`
    const lines = sieved((log) => {
      const child = log.child({ bound: { [value]: `is ${value}` } })
      const write = () => child.info({ [value]: 1 }, value)
      for (let count = 0; count < 5; count++) write()
      t.equal(markSecret(value), value)
      t.same(child.bindings(), { bound: { '[Redacted]': 'is [Redacted]' } })
      write()
      child.child({ a: 1 }).info({})
    }, options).split('\n').slice(5).map((line) => JSON.parse(line))
    const bound = { '[Redacted]': 'is [Redacted]' }
    t.same(lines, [{ level: 30, bound, '[Redacted]': 1, msg: '[Redacted]' }, { level: 30, bound, a: 1 }])
  }
})

t.test('a mark is in no finding or warning', async (t) => {
  const value = markSecret(`${S}-file\n`).trim()
  t.same(createFilter().explain({ [value]: value }).map(({ path }) => path), [['[Redacted]'], ['[Redacted]']])
  t.match(warningsOf(() => createFilter().convert({ get [value] () { throw new Error(value) } })), [/ at \[Redacted\], so/])
})

t.test('what is no string of six characters is returned unmarked, with one warning', async (t) => {
  const given = [undefined, 'short', 1234567]
  t.same(warningsOf(() => t.same(given.map((value) => markSecret(value)), given)),
    ['markSecret marked nothing: it takes a string of 6 characters or more, but was given undefined'])
  t.equal(sieved(info('short 1234567')), '{"level":30,"msg":"short 1234567"}')
})

t.test('the first 500 marks and the last 500 count', async (t) => {
  const { convert } = createFilter()
  const markOf = (number) => `lease-${number}-end`
  const earlier = 4
  const warnings = warningsOf(() => {
    for (let number = earlier + 1; number <= 3000; number++) {
      if (convert(markSecret(markOf(number))) !== '[Redacted]') t.fail(`mark ${number}`)
      if (number > 600) markSecret(markOf(600))
    }
  })
  t.same([5, 500, 501, 600, 2501, 2502, 3000].filter((number) => convert(markOf(number)) === '[Redacted]'), [5, 500, 600, 2502, 3000])
  t.match(warnings, { length: 1, 0: /keeps the first 500 values and the last 500/ })
})
