import t from 'tap'
import { Type } from '@sinclair/typebox'
import { z } from 'zod'
import { arrayOf, conform, createFilter, mapOf, mask, redact, remove, rename, shape, snakeCase } from 'pino-sieve'
import { fields, SECRET as S, sieved } from '../support/logging.js'

const User = shape()
  .add('id', 'integer', { as: 'ID' })
  .add('fullName', 'string')
  .add('plan', 'string', { views: ['billing'] })
  .add('note', 'string', { views: '-' })
  .add('tags', arrayOf('string'))
  .add('home', shape().add('zip', 'string'))

const at = (options) => ({ rules: [conform(User, { at: 'user', ...options }), rename(snakeCase)] })

t.test('only the shape\'s fields, in its order and under their names', async (t) => {
  const user = { extra: 1, home: { zip: 'a', street: 'b' }, note: 'n', plan: 'p', fullName: null, id: 1 }
  t.equal(fields({ user, other: 1 }, at()), '{"user":{"ID":1,"full_name":null,"plan":"p","home":{"zip":"a"}},"other":1}')
  t.equal(fields({ in: { user } }, at({ view: 'support' })), '{"in":{"user":{"ID":1,"full_name":null,"home":{"zip":"a"}}}}')
  t.equal(fields({ user: [{ id: 1, extra: 1 }] }, at()), '{"user":[{"ID":1}]}')
})

t.test('at the root, pino\'s own bindings and the message stay', async (t) => {
  t.equal(sieved(
    (log) => log.child({ reqId: 1 }).info({ extra: 1, id: 2 }, 'x'),
    { rules: [conform(User)] },
    { base: { pid: 1, hostname: 'h' }, name: 'api' }
  ),
  '{"level":30,"pid":1,"hostname":"h","name":"api","ID":2,"msg":"x"}')
})

t.test('types are pinned', async (t) => {
  for (const [type, value, expected] of [
    ['integer', '42', { a: 42 }], ['integer', 4.5, { a_raw: '4.5' }], ['integer', '007', { a_raw: '007' }], ['integer', '', { a_raw: '' }],
    ['integer', 1e30, { a_raw: '1e+30' }], ['integer', '1e+30', { a_raw: '1e+30' }], [
      'integer',
      2n ** 64n,
      { a_raw: '18446744073709551616' }
    ],
    ['number', '1.5', { a: 1.5 }], [
      'number',
      '12345678901234567890',
      { a_raw: '12345678901234567890' }
    ], ['number', true, { a_raw: 'true' }],
    ['string', 42, { a: '42' }], ['string', { pin: 1 }, { a_raw: '{"pin":"[Redacted]"}' }],
    ['boolean', 'false', { a: false }], ['boolean', 'yes', { a_raw: 'yes' }],
    [
      'date',
      new Date(0),
      { a: '1970-01-01T00:00:00.000Z' }
    ], ['date', 1000, { a: '1970-01-01T00:00:01.000Z' }], ['date', 'soon', { a_raw: 'soon' }],
    ['any', { b: [1] }, { a: { b: [1] } }],
    [arrayOf('integer'), ['1', null], { a: [1, null] }], [arrayOf('integer'), [1, 'x'], { a_raw: '[1,"x"]' }],
    [mapOf('string'), { b: 1 }, { a: { b: '1' } }],
    [User, 'ada', { a_raw: 'ada' }], [User, [{ id: 1, extra: 2 }], { a_raw: '[{"ID":1}]' }], [
      arrayOf(User),
      { id: 1, extra: 2 },
      { a_raw: '{"ID":1}' }
    ]
  ]) t.equal(fields({ a: value }, { rules: [conform(shape().add('a', type))] }), JSON.stringify(expected))
  t.equal(fields({ user: `token=${S}` }, at()), '{"user_raw":"token=[Redacted]"}')
})

t.test('it uncovers nothing', async (t) => {
  const Login = shape().add('password', 'string', { as: 'p' }).add('pin', 'integer').add('gone', 'string')
  t.equal(
    fields({ password: S, pin: 1, gone: 'x' }, { rules: [remove('gone'), conform(Login)] }),
    '{"p":"[Redacted]","pin_raw":"[Redacted]"}'
  )
})

t.test('a schema from Zod or TypeBox is an allow-list', async (t) => {
  const Tree = z.object({ id: z.int(), get children () { return z.array(Tree).optional() } })
  const boxed = Type.Recursive((Self) => Type.Object({ id: Type.Integer(), children: Type.Optional(Type.Array(Self)) }))
  for (const schema of [z.toJSONSchema(Tree), boxed]) {
    t.equal(
      fields({ id: '1', email: 'a', children: [{ id: 2, email: 'b' }] }, { rules: [conform(shape.fromJSONSchema(schema))] }),
      '{"id":1,"children":[{"id":2}]}'
    )
  }
})

t.test('a schema that allows no data lets none through', async (t) => {
  for (const [schema, value, expected] of [
    [z.record(z.string(), z.never()), { email: 'ada' }, '{"a":{}}'], [z.record(z.never(), z.string()), { email: 'ada' }, '{"a":{}}'],
    [z.null(), { email: 'ada' }, '{"a":null}'], [z.null(), 'ada', '{"a":null}'], [z.null(), null, '{"a":null}'],
    [z.tuple([]), [], '{"a":[]}'], [z.tuple([]), [{ email: 'ada' }], '{"a":[null]}'], [
      z.array(z.never()),
      { email: 'ada' },
      '{"a_raw":"{}"}'
    ]
  ]) t.equal(fields({ a: value }, { rules: [conform(shape.fromJSONSchema(z.toJSONSchema(z.object({ a: schema }))))] }), expected)
})

t.test('convertShape describes what convert gives', async (t) => {
  const Account = shape().add('userId', 'integer').add('user_id', 'string').add('pin', 'integer')
    .add('hasPassword', 'boolean').add('maxTokens', 'integer')
    .add('internal', 'any').add('cards', arrayOf(shape().add('iban', 'number').add('credentials', mapOf('string'))))
  const { convert, convertShape } = createFilter({
    rules: [remove('internal'), redact('cards[*].iban', { censor: mask() }), rename(snakeCase)]
  })
  const converted = convertShape(Account)
  const list = ({ fields }) => fields.map(({ name, type }) => [name, typeof type === 'string' ? type : list(type.item)])
  t.same(list(converted), [
    ['user_id_2', 'integer'], ['user_id', 'string'], ['pin', 'string'], ['has_password', 'boolean'], ['max_tokens', 'integer'],
    ['cards', [['iban', 'string'], ['credentials', 'string']]]
  ])
  const value = convert(Account.create({ cards: [{}] }))
  t.strictSame(converted.parse(value), value)

  const Node = shape.fromJSONSchema({ type: 'object', properties: { token: { type: 'integer' }, nextNode: { $ref: '#' } } })
  t.equal(convertShape(Node).field('next_node').type.field('next_node').type.field('token').type, 'string')
  t.same(list(createFilter(at()).convertShape(shape().add('user', shape({ extra: 1, id: 'a' }))).field('user').type), [['ID', 'integer']])
})
