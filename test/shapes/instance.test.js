import { inspect } from 'node:util'
import t from 'tap'
import { arrayOf, mapOf, shape } from 'pino-sieve'
import { refusals } from './outline.js'

const Address = shape().add('city', 'string', { as: 'town' }).add('lines', arrayOf('string'))
const User = shape()
  .add('id', 'integer', { as: '_id' })
  .add('score', 'number')
  .add('active', 'boolean')
  .add('joined', 'date')
  .add('extra', 'any')
  .add('address', Address)
  .add('visits', mapOf('integer'))
  .add('nick', 'string', { optional: true })
const ZERO = { id: 0, score: 0, active: false, joined: new Date(0), extra: null, address: { city: '', lines: [] }, visits: {} }

t.test('create gives zero values in field order, and no optional field', async (t) => {
  for (const instance of [User.create(), User.create({}), User.parse('{}')]) {
    t.strictSame(instance, ZERO)
    t.strictSame(Object.keys(instance), Object.keys(ZERO))
  }
  t.strictSame([arrayOf(User).create(), mapOf(User).create(), shape().create()], [[], {}, {}])
})

t.test('create fills in what its values lack, at any depth', async (t) => {
  t.strictSame(User.create({ nick: 'a', address: { city: 'Oslo' }, id: undefined }), {
    ...ZERO,
    address: { city: 'Oslo', lines: [] },
    nick: 'a'
  })
  t.strictSame(arrayOf(Address).create([{ lines: new Set(['x']) }]), [{ city: '', lines: ['x'] }])
  t.strictSame(mapOf(Address).create(new Map([['home', {}]])), { home: { city: '', lines: [] } })
})

t.test('instances share nothing', async (t) => {
  const values = { joined: new Date(5), extra: { list: [new Date(6)] }, address: { lines: ['a'] }, visits: { x: 1 } }
  const parts = (user) => [user, user.joined, user.address, user.address.lines, user.visits]
  const made = [User.create(), User.create(), User.create(values), User.create(values), User.parse(values)]
  t.equal(new Set([values, ...made].flatMap(parts)).size, 30)
  t.equal(new Set([values, ...made.slice(2)].flatMap(({ extra }) => [extra, extra.list, extra.list[0]])).size, 12)
  t.strictSame(made[2].extra, values.extra)
})

t.test('an any field keeps its cycles, and the instances of classes', async (t) => {
  const extra = { error: new Error('x') }
  extra.self = extra
  const copy = User.create({ extra }).extra
  t.strictSame([copy === extra, copy.self === copy, copy.error === extra.error], [false, true, true])
})

t.test('parse reads output names and drops the rest', async (t) => {
  const text = '{"address":{"town":"Oslo","city":"no","pin":1},"_id":7,"id":8,"joined":"2024-02-29T10:00:00Z","visits":{"a":1}}'
  const expected = { ...ZERO, id: 7, joined: new Date('2024-02-29T10:00:00Z'), address: { city: 'Oslo', lines: [] }, visits: { a: 1 } }
  t.strictSame(User.parse(text), expected)
  t.strictSame(User.parse(`\uFEFF${text}`), expected)
  t.strictSame(User.parse(Object.freeze(JSON.parse(text))), expected)
  t.strictSame(mapOf(arrayOf(Address)).parse('{"a":[{"town":"x"}]}'), { a: [{ city: 'x', lines: [] }] })
})

t.test('null counts as missing, except under any', async (t) => {
  t.strictSame(User.parse({ _id: null, address: null, nick: null }), ZERO)
  t.strictSame(arrayOf('string').parse('["a",null]'), ['a', ''])
  t.strictSame(shape().add('a', 'any', { optional: true }).parse('{"a":null}'), { a: null })
})

t.test('dates are read from ISO 8601 text alone', async (t) => {
  const rows = [
    ['2024-03-01', '2024-03-01T00:00:00.000Z'],
    ['2024-03-01T10:20', '2024-03-01T10:20:00.000Z'],
    ['2024-03-01t10:20:30.123456789z', '2024-03-01T10:20:30.123Z'],
    ['2024-03-01T00:20:30+05:30', '2024-02-29T18:50:30.000Z'],
    ['2024-03-01T10:20:30-0100', '2024-03-01T11:20:30.000Z'],
    ['2024-03-01 10:20:30.5+02', '2024-03-01T08:20:30.500Z'],
    ['+012024-03-01T00:00:00.000Z', '+012024-03-01T00:00:00.000Z']
  ]
  for (const [text, iso] of rows) t.equal(User.parse({ joined: text }).joined.toISOString(), iso, text)
  refusals(t, ['room 12', '2023-02-29', '2024-13-01', '2024-03-01T25:00Z', '1 March 2024', ''].map((joined) => [
    () => User.parse({ joined }),
    'joined must be a date or ISO 8601 text, but is other text'
  ]))
})

t.test('names of Object.prototype are ordinary names', async (t) => {
  const Odd = shape().add('__proto__', shape().add('admin', 'boolean')).add('constructor', 'string').add('toJSON', 'any')
  const zero = '{"__proto__":{"admin":false},"constructor":"","toJSON":null}'
  const text = '{"__proto__":{"admin":true},"constructor":"c","toJSON":{"__proto__":{"a":1}}}'
  const rows = [
    [Odd.create(), zero], [Odd.parse({}), zero], [Odd.parse(text), text], [Odd.create(JSON.parse(text)), text],
    [mapOf('any').parse(text), text]
  ]
  for (const [instance, expected] of rows) {
    t.equal(JSON.stringify(instance), expected)
    t.equal(Object.getPrototypeOf(instance), Object.prototype)
  }
})

t.test('a wrong type throws, naming the path and not the value', async (t) => {
  const List = shape.fromJSONSchema({ properties: { next: { $ref: '#' } } })
  const ring = {}
  ring.next = ring
  refusals(t, [
    [() => User.parse({ _id: '7' }), '_id must be an integer, but is a string'],
    [() => User.parse({ _id: 1.5 }), '_id must be an integer, but is a fraction'],
    [() => User.parse('{"_id":9007199254740993}'), '_id must be an integer, but is too large to be exact'],
    [() => User.parse({ score: NaN }), 'score must be a number, but is not finite'],
    [() => User.parse({ active: 0 }), 'active must be a boolean, but is a number'],
    [() => User.parse({ joined: new Date(NaN) }), 'joined must be a date or ISO 8601 text, but is an invalid date'],
    [() => User.parse({ address: [] }), 'address must be an object, but is an array'],
    [() => User.parse({ address: { lines: 'x' } }), 'address.lines must be an array, but is a string'],
    [() => User.parse({ visits: { 'a.b': new Date() } }), 'visits["a.b"] must be an integer, but is a date'],
    [() => arrayOf(Address).parse([{}, { lines: ['a', 2] }]), '[1].lines[1] must be a string, but is a number'],
    [() => User.parse('null'), 'the value must be an object, but is null'],
    [() => User.parse(), 'the value must be an object, but is missing'],
    [() => User.parse(Buffer.from('{}')), 'the value must be an object, but is binary data'],
    [() => User.create({ id: '7' }), 'id must be an integer, but is a string'],
    [() => User.create({ address: { town: 'x' } }), 'address.town is not a field of the shape'],
    [() => List.parse(ring), 'next.next.next holds a cycle, or more than 256 levels']
  ])
})

t.test('broken JSON is not quoted', async (t) => {
  refusals(t, [
    [() => User.parse('{"a":hunter2}'), 'the text given to parse() is not valid JSON'],
    [() => User.parse('{"a":"hunter2",}'), 'the text given to parse() is not valid JSON at position 15']
  ])
  const error = t.throws(() => User.parse(['hunter', 2].join('')), SyntaxError)
  t.notMatch(inspect(error), 'hunter2')
})
