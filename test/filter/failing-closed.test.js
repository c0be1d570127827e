// Where one mechanism takes away what another goes by, the secret stays hidden.
import t from 'tap'
import { keep, personal, redact, rename, sieve } from 'pino-sieve'
import { fields, info, plain, refuse, SECRET as S, sieved } from '../support/logging.js'
import { opaque, R } from '../support/secrets.js'

const KEY = opaque(32)
const valuesOf = (...given) => Object.values(JSON.parse(fields(...given)))

t.test('a second sieve judges the caller\'s name, whatever key the first has given', async (t) => {
  const twice = (record, options) => sieved((log) => sieve(log).info(record), options)
  t.equal(twice({ password: S }, { secrets: false, rules: [rename({ password: 'p' })] }), `{"level":30,"p":"${R}"}`)
  t.equal(twice({ accessToken: S }, { rules: [keep('accessToken'), rename({ accessToken: 'at' })] }), `{"level":30,"at":"${R}"}`)
  t.equal(twice({ t: 'hello' }, { rules: [rename({ t: 'token' })] }), '{"level":30,"token":"hello"}')
})

t.test('a key that is censored or cut keeps the secret name at its end', async (t) => {
  t.same(valuesOf({ [`session:${KEY}:password`]: S }), [R])
  t.same(valuesOf({ 'ada@example.com.password': S }, { rules: [redact(personal())] }), [R])
  t.same(valuesOf({ password: S }, { secrets: { values: ['password'] } }), [R])
  t.same(valuesOf({ [`tenant_${opaque(32, 'hex')}_api_key`]: S }, { secrets: { strict: true } }), [R])
  t.same(valuesOf({ [`${'x'.repeat(1100)}_password`]: S }, { limits: { text: 200 } }), [R])
  t.same(valuesOf({ 'ada.pass@example.com': 'shown' }, { rules: [redact(personal())] }), ['shown'])
})

t.test('a value is not shown if the getter of its label throws', async (t) => {
  t.equal(fields({ a: { get name () { return refuse() }, value: S } }), '{"a":{"name":"[Unreadable]","value":"[Unreadable]"}}')
  t.equal(fields({ a: { get name () { return refuse() }, id: 7, note: 'x' } }), '{"a":{"name":"[Unreadable]","id":7,"note":"x"}}')
})

t.test('a secret field just past a limit still has echoes', async (t) => {
  t.equal(fields({ note: S, a: 1, b: 2, password: S }, { limits: { values: 2 } }), `{"note":"${R}","a":1,"b":"[Truncated]"}`)
  t.equal(fields({ note: S, a: { b: { password: S } } }, { limits: { depth: 2 } }), `{"note":"${R}","a":{"b":"[Truncated]"}}`)
  t.equal(fields({ token: S, a: 1, b: 2 }, { limits: { values: 2 }, rules: [keep('token')] }), `{"token":"${S}","a":1,"b":"[Truncated]"}`)
})

t.test('the credentials in bound text do not crowd out a bound password', async (t) => {
  const dump = Array.from({ length: 40 }, (_, index) => `S${index}_TOKEN=${opaque(24, 'mixed', index)}`).join('\n')
  const messageOf = (bind) => JSON.parse(sieved((log) => bind(log).info(`tried ${S}`))).msg
  t.equal(messageOf((log) => log.child({ dump, password: S })), `tried ${R}`)
  t.equal(messageOf((log) => log.child({ password: S }).child({ dump })), `tried ${R}`)
})

t.test('what the logger\'s own redact takes still labels its neighbours, and has echoes', async (t) => {
  t.equal(fields({ r: { columns: ['id', 'password'], rows: [[1, S]] } }, {}, { redact: ['r.columns'] }),
    `{"r":{"columns":"${R}","rows":[[1,"${R}"]]}}`)
  t.equal(fields({ req: { headers: { authorization: `Bearer ${KEY}` } }, note: KEY }, {}, { redact: ['req.headers'] }),
    `{"req":{"headers":"${R}"},"note":"${R}"}`)
  t.equal(JSON.parse(sieved(info({ note: S }, '%o', { password: S }), {}, { redact: ['password'] })).note, R)
})

t.test('and a cycle under it is written as pino writes it', async (t) => {
  const order = { id: 7, item: {} }
  order.item.order = order
  t.equal(sieved(info({ order }), {}, { redact: ['*.other'] }), plain(info({ order }), { redact: ['*.other'] }))
})

t.test('a call does not take the secrets of one that threw, though their messages read alike', async (t) => {
  const line = sieved((log) => {
    t.throws(() => log.info('%o %s', { password: S }, { toString: refuse }))
    log.info({ note: S }, '%o', { password: 'x' })
  })
  t.equal(JSON.parse(line).note, S)
})
