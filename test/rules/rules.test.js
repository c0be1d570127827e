import t from 'tap'
import { createHmac } from 'node:crypto'
import { atPath, createFilter, fieldOf, hash, keep, mask, only, redact, remove, rename, snakeCase, view } from 'pino-sieve'
import { fields, randomText, SECRET as S, sieved } from '../support/logging.js'

const R = '[Redacted]'

function gives (t, rules, record, expected) {
  t.equal(JSON.stringify(createFilter({ rules }).convert(record)), JSON.stringify(expected))
  t.equal(fields(record, { rules }), JSON.stringify(expected))
}

t.test('a built-in rule and a function in turn', async (t) => {
  const { convert } = createFilter({ rules: [remove(/^Password.*$/), (field) => field.rename(field.key.toLowerCase())] })
  t.strictSame(convert([{ Name: 'ada', Password: 'a', PasswordAdmin: 'b', LoginTime: 1 }]), [{ name: 'ada', logintime: 1 }])
})

t.test('the last verdict wins, and takes the subtree along', async (t) => {
  gives(t, [remove('a'), redact('a'), redact('b'), keep('b'), keep('c'), remove('c')], { a: 1, b: 2, c: 3 }, { a: R, b: 2 })
  gives(t, [redact('a'), keep('a.b')], { a: { b: 1 } }, { a: R })
  gives(t, [keep('auth')], { auth: { user: 'ada', pass: 'x' } }, { auth: { user: 'ada', pass: R } })
  gives(t, [redact(['a', 'b', 'c'])], { a: null, b: true, c: undefined }, { a: R, b: R })
  gives(t, [remove('a[1]'), redact('a[2]')], { a: [1, 2, 3, 4] }, { a: [1, null, R, 4] })
})

t.test('the items that no path names are treated alike, and a function rule still tells them apart', async (t) => {
  const rows = [{ x: 1 }, { x: 2 }, { x: 3 }, { x: 4 }]
  gives(t, [redact('a[1].x')], { a: rows }, { a: [{ x: 1 }, { x: R }, { x: 3 }, { x: 4 }] })
  const third = (field) => { if (field.name === '2') field.redact() }
  gives(t, [remove('a[0]'), third], { a: rows, b: [1, 2, 3, 4] }, { a: [null, { x: 2 }, R, { x: 4 }], b: [1, 2, R, 4] })
})

t.test('a function rule sees name, path and key', async (t) => {
  const seen = []
  const { convert } = createFilter({ rules: [rename(snakeCase), ({ name, path, key }) => { seen.push([name, path.join('/'), key]) }] })
  convert({ userList: [{ firstName: 'a' }] })
  t.same(seen, [['userList', 'userList', 'user_list'], ['0', 'userList/0', '0'], ['firstName', 'userList/0/firstName', 'first_name']])
  const byPath = (field) => { if (field.path.join() === 'a,1,x') field.redact() }
  gives(t, [byPath], { a: [{ x: 1 }, { x: 2 }, { x: 3 }], x: 4 }, { a: [{ x: 1 }, { x: R }, { x: 3 }], x: 4 })
})

t.test('matchers', async (t) => {
  gives(t, [remove('homeTown')], { home_town: 1, a: { 'HOME-TOWN': 2, hometown: 3, homeTowns: 4 } }, { a: { homeTowns: 4 } })
  gives(
    t, [remove('user.cards[*].lastFour')], { User: { cards: [{ last_four: 1, n: 2 }] }, lastFour: 3 },
    { User: { cards: [{ n: 2 }] }, lastFour: 3 }
  )
  gives(t, [remove('a.b.c')], { 'a.b.c': 1, 'a.b': { c: 2 }, a: { 'b.c': 3, 'b.c.d': 4, 'b.d': 5 } }, { 'a.b': {}, a: { 'b.d': 5 } })
  gives(
    t, [remove(atPath('a', 'x-y["b.c"].*', '**.n'))],
    { a: 1, A: 2, 'x-y': { 'b.c': { d: 1 }, a: 1 }, n: 1, l: [[{ n: 1 }]] },
    { A: 2, 'x-y': { 'b.c': {}, a: 1 }, l: [[{}]] }
  )
  gives(t, [remove('a.**')], { a: { b: 1 }, c: 1 }, { a: {}, c: 1 })
  gives(t, [remove(/x/gy)], { ax: 1, bx: 2, cx: 3, d: 4 }, { d: 4 })
  gives(
    t, [remove([(name) => name === 'a', { names: ['b'], test (name) { return this.names.includes(name) } }, null, []])],
    { a: 1, b: 2, c: 3 }, { c: 3 }
  )
  gives(t, [remove(/^\d+$/)], { list: ['a'], map: { 0: 'a' } }, { list: ['a'], map: {} })
})

t.test('fieldOf', async (t) => {
  class User { email = 'a'; home = { zip: 1, email: 'b' } }
  class Admin extends User {}
  class Stored extends User { toJSON () { return { ...this } } }
  const hidden = { email: R, home: { zip: R, email: 'b' } }
  const rules = [redact(fieldOf(User, ['email', 'home.zip']))]
  gives(t, rules, { a: [new Admin()], b: new Stored(), c: { email: 'c' } }, { a: [hidden], b: hidden, c: { email: 'c' } })
  gives(t, rules, new User(), hidden)
  gives(t, [remove(fieldOf(User))], { a: new User(), email: 'c' }, { a: {}, email: 'c' })
  for (const pinoOptions of [{ serializers: { a: (user) => ({ ...user }) } }, { redact: ['a.other'] }]) {
    t.equal(fields({ a: new User() }, { rules }, pinoOptions), JSON.stringify({ a: hidden }))
  }
  t.equal(fields(new User(), { rules }, { mixin: () => ({}), formatters: { log: (record) => ({ ...record }) } }), JSON.stringify(hidden))
})

t.test('censors', async (t) => {
  gives(t, [redact('a', { censor: '#' }), redact('b', { censor: () => undefined })], { a: 1, b: 2 }, { a: '#' })
  gives(
    t, [redact('b', { censor: (value, path) => ({ value, path, pin: 1 }) })], { a: [{ b: 1 }] },
    { a: [{ b: { value: 1, path: ['a', '0', 'b'], pin: R } }] }
  )
  gives(t, [redact('a', { censor: (value) => `<${value}>` })], { a: S, b: S }, { a: `<${S}>`, b: R })
})

t.test('mask', async (t) => {
  t.same(
    ['4000000000001019', 12345678, '1234567', { a: 1 }, null, '😀'.repeat(8)].map((value) => mask()(value)),
    ['****1019', '****5678', '****', '****', '****', '****😀😀😀😀']
  )
  t.equal(mask({ first: 2, last: 0 })('abcdef'), 'ab****')
  t.equal(sieved((log) => log.info('%o', { cardNumber: '4000000000001019' }), { rules: [redact('cardNumber', { censor: mask() })] }),
    '{"level":30,"msg":"{\\"cardNumber\\":\\"****1019\\"}"}')
})

t.test('hash', async (t) => {
  const expected = (text) => 'hmac:' + createHmac('sha256', 'k').update(text).digest('hex').slice(0, 16)
  gives(t, [redact(/./, { censor: hash({ key: 'k' }) })], { a: 'adé', b: 42, c: { d: 1 } }, {
    a: expected('adé'),
    b: expected('42'),
    c: expected('{"d":1}')
  })
  t.equal(hash({ key: Buffer.from('k') })('a'), expected('a'))
})

t.test('only', async (t) => {
  const record = { pid: 1, name: 'api', user: { id: 1, name: 'ada', tags: [{ a: 1, pin: 2 }] }, other: { id: 2 }, note: 'x' }
  gives(t, [only('user.id', 'user.tags')], record, { pid: 1, name: 'api', user: { id: 1, tags: [{ a: 1, pin: R }] } })
  gives(t, [only('*.id')], record, { pid: 1, name: 'api', user: { id: 1 }, other: { id: 2 } })
  gives(t, [only('a[*].b', 'token')], { a: [{ b: 1, c: 2 }, 'text'], token: 't', d: { token: 't' } }, { a: [{ b: 1 }, null], token: R })
  gives(t, [only('a'), keep('b')], { a: 1, b: 2, c: 3 }, { a: 1, b: 2 })
})

t.test('view', async (t) => {
  const record = { Id: 1, Name: 'ada', CardNumber: 'c', SupportNote: 'n' }
  const table = { Id: '-', Name: '*', CardNumber: 'user', SupportNote: 'support' }
  gives(t, [view('user', table)], record, { Name: 'ada', CardNumber: R })
  gives(t, [view('support', table)], record, { Name: 'ada', SupportNote: 'n' })
  gives(t, [view('b', { x: 'a, b', y: ['a'], 'in.x': 'a' })], { x: 1, y: 2, Y: 3, in: { x: 1, y: 2, z: 3 } }, { x: 1, Y: 3, in: { z: 3 } })
})

t.test('explain', async (t) => {
  const token = 'gh' + 'p_' + randomText(36)
  const { explain } = createFilter({ rules: [remove(/^internal/), redact('iban'), rename({ Id: 'id' })] })
  t.strictSame(explain({
    Id: 1, internalNote: 'x', list: [{ iban: 'DE1', password: S, pin: R }], dsn: 'a://u:p@h', [token]: 1, echo: S, ok: 1
  }), [
    { path: ['Id'], action: 'rename', reason: 'rules[2]: rename(table)' },
    { path: ['internalNote'], action: 'remove', reason: 'rules[0]: remove(/^internal/)' },
    { path: ['list', '0', 'iban'], action: 'redact', reason: 'rules[1]: redact("iban")' },
    { path: ['list', '0', 'password'], action: 'redact', reason: 'secret name' },
    { path: ['dsn'], action: 'redact', reason: 'URL password' },
    { path: [R], action: 'redact', reason: 'GitHub token, in the name' },
    { path: ['echo'], action: 'redact', reason: 'echo of a redacted field' }
  ])
})
