import t from 'tap'
import { arrayOf, reader, shape } from 'pino-sieve'
import { refusals } from './outline.js'

const data = Object.freeze({
  name: 'ada', score: 1.5, id: 7, ok: false, at: '2024-03-01', none: null, unset: undefined, cards: [{ _id: 1, pin: 2 }]
})
const root = reader(data)

t.test('reads each type', async (t) => {
  t.strictSame(
    [root.get('name').string(), root.get('score').number(), root.get('id').integer(), root.get('ok').boolean(), root.get('at').date()],
    ['ada', 1.5, 7, false, new Date('2024-03-01T00:00Z')]
  )
  t.equal(root.value(), data)
  t.equal(root.get('absent').value(), undefined)
  t.equal(reader('{}').string(), '{}')
})

t.test('sees own fields alone', async (t) => {
  t.strictSame(root.fields(), ['name', 'score', 'id', 'ok', 'at', 'none', 'cards'])
  t.strictSame(['none', 'unset', 'constructor', '__proto__'].map((name) => root.has(name)), [true, false, false, false])
  t.strictSame([null, 'abc', [1]].map((value) => reader(value).has('0')), [false, false, false])
  t.equal(root.get('constructor').value(), undefined)
  t.equal(reader(JSON.parse('{"__proto__":1}')).get('__proto__').integer(), 1)
})

t.test('walks arrays, objects and maps', async (t) => {
  const [card] = root.get('cards').items()
  t.strictSame(card.entries().map(([name, value]) => [name, value.integer()]), [['_id', 1], ['pin', 2]])
  t.equal(reader(new Map([['a', 1]])).get('a').integer(), 1)
})

t.test('into reads as parse does', async (t) => {
  t.strictSame(root.get('cards').into(arrayOf(shape().add('id', 'integer', { as: '_id' }).add('kind', 'string'))), [{ id: 1, kind: '' }])
})

t.test('errors name the path', async (t) => {
  const [card] = root.get('cards').items()
  refusals(t, [
    [() => root.string(), 'the value must be a string, but is an object'],
    [() => root.get('name').number(), 'name must be a number, but is a string'],
    [() => root.get('score').integer(), 'score must be an integer, but is a fraction'],
    [() => root.get('none').boolean(), 'none must be a boolean, but is null'],
    [() => root.get('id').date(), 'id must be a date or ISO 8601 text, but is a number'],
    [() => root.get('absent').get('x'), 'absent must be an object, but is missing'],
    [() => root.get('cards').fields(), 'cards must be an object, but is an array'],
    [() => card.items(), 'cards[0] must be an array, but is an object'],
    [() => card.entries()[1][1].string(), 'cards[0].pin must be a string, but is a number'],
    [() => card.into(shape().add('pin', 'string')), 'cards[0].pin must be a string, but is a number'],
    [() => root.get(0), 'the name in get() must be a string, but is a number'],
    [() => root.get('a', 'b'), 'too many arguments for get(name); chain one get() for each step'],
    [() => root.string('name'), 'too many arguments for string()'],
    [() => reader({}, {}), 'too many arguments for reader(value)']
  ])
  t.throws(() => root.into({}), { message: /^pino-sieve: the type in into\(\) must be .*, but is an object$/ })
})
