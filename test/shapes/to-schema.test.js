import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import Ajv from 'ajv'
import Ajv2020 from 'ajv/dist/2020.js'
import fc from 'fast-check'
import Fastify from 'fastify'
import t from 'tap'
import { arrayOf, mapOf, shape } from 'pino-sieve'
import { outline, refusals } from './outline.js'

// Users keep files like this one. Never edit it: a later form gets a fixture of its own.
const stored = () => JSON.parse(readFileSync(new URL('fixtures/stored-shape.json', import.meta.url), 'utf8'))
const restore = (original) => shape.fromJSONSchema(JSON.parse(JSON.stringify(original.toJSONSchema())))
const strict = { strict: true, formats: { 'date-time': /^\d{4}-\d\d-\d\dT[\d:.]+Z$/ } }

const User = shape()
  .add('id', 'integer', { as: '_id' })
  .add('cardNumber', 'string', { views: ['billing'], optional: true })
  .add('404', 'number')
  .add('joined', 'date')
  .add('extra', 'any', { views: '-' })
  .add('flags', mapOf('boolean'))
  .add('addresses', arrayOf(shape().add('city', 'string', { as: 'town', views: 'billing,support' })))
  .add('thread', shape.fromJSONSchema({ properties: { reply: { $ref: '#' } } }))
const written = {
  _id: 1, 404: 0.5, joined: '2024-03-01T00:00:00.000Z', extra: [1], flags: { a: true }, addresses: [{ town: 'x' }],
  thread: { reply: {} }
}

t.test('the stored form is pinned', async (t) => {
  t.strictSame(User.toJSONSchema(), stored())
  t.ok(isDeepStrictEqual(shape.fromJSONSchema(stored()), User))
})

t.test('a shape with no output names or views is a plain schema', async (t) => {
  t.equal(
    JSON.stringify(shape({ a: '' }).toJSONSchema()),
    '{"type":"object","properties":{"a":{"type":"string"}},"required":["a"],"additionalProperties":false}'
  )
})

t.test('strict Ajv takes the schema and checks data with it', async (t) => {
  const Plain = User.update('id', { as: 'id' })
  for (const ajv of [new Ajv(strict), new Ajv2020(strict)]) {
    const validate = ajv.compile(User.toJSONSchema())
    const changes = [
      {}, { _id: 0.5 }, { _id: undefined }, { other: 1 }, { joined: 'x' }, { flags: { a: 1 } },
      { thread: { reply: { a: 1 } } }
    ]
    t.strictSame(changes.map((change) => validate({ ...written, ...change })), [true, false, false, false, false, false, false])
    t.equal(ajv.validate(Plain.toJSONSchema(), JSON.parse(JSON.stringify(Plain.create()))), true)
  }
})

t.test('Fastify takes it for a body and a response', async (t) => {
  const app = Fastify()
  t.teardown(() => app.close())
  app.post(
    '/',
    { schema: { body: User.toJSONSchema(), response: { 200: User.toJSONSchema() } } },
    async ({ body }) => ({ ...body, other: 1 })
  )
  t.strictSame((await app.inject({ method: 'POST', url: '/', body: written })).json(), written)
  t.equal((await app.inject({ method: 'POST', url: '/', body: {} })).statusCode, 400)
})

t.test('any shape comes back whole', async (t) => {
  const name = fc.oneof(
    fc.constantFrom('__proto__', 'constructor', 'toJSON', '0', '7', '10', 'type', 'properties', '$ref', '$id', 'a/b', ''),
    fc.string()
  )
  const { record } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('string', 'number', 'integer', 'boolean', 'date', 'null', 'any'),
      tie('type').map((item) => arrayOf(item)),
      tie('type').map((item) => mapOf(item)),
      tie('record')
    ),
    field: fc.tuple(name, tie('type'), fc.record({
      as: name.filter((text) => text !== ''),
      views: fc.constantFrom('*', '-', 'a, b', ['a'], ['*'], []),
      optional: fc.boolean()
    }, { requiredKeys: [] })),
    record: fc.uniqueArray(tie('field'), { maxLength: 4, comparator: (a, b) => a[0] === b[0] || (a[2].as ?? a[0]) === (b[2].as ?? b[0]) })
      .map((fields) => fields.reduce((built, field) => built.add(...field), shape()))
  }))
  const result = fc.check(fc.property(record, (original) => isDeepStrictEqual(restore(original), original)), { numRuns: 300 })
  t.equal(result.counterexample, null)
})

t.test('recursive shapes come back whole', async (t) => {
  const team = { name: '', members: [] }
  const member = { team }
  member.manager = member
  team.members.push(member)
  t.equal(outline(restore(shape(team))), '{ name: string, members: [{ team?: ^2, manager?: ^1 }] }')
  t.equal(outline(restore(shape({ team }))), '{ team: { name: string, members: [{ team?: ^2, manager?: ^1 }] } }')
})

t.test('a stored shape may be edited, but cannot lose its views', async (t) => {
  const Card = shape().add('number', 'string', { views: '-' })
  const edited = (changes) => shape.fromJSONSchema({ ...Card.toJSONSchema(), ...changes })
  const withFields = (fields) => edited({ $defs: { 'pino-sieve-fields': { const: fields } } })
  t.strictSame(
    edited({ properties: { brand: {}, number: {} } }).fields.map(({ name, views }) => [name, views]),
    [['number', '-'], ['brand', '*']]
  )
  t.equal(shape.fromJSONSchema({ anyOf: [{ properties: { number: {} } }, Card.toJSONSchema()] }).field('number').views, '-')
  refusals(t, [
    [() => edited({ properties: { pan: {} } }), '#/$defs/pino-sieve-fields/const/0 describes "number", which is not in #/properties'],
    [
      () => withFields([{ name: 'number', view: '-' }]),
      'unknown option "view" in #/$defs/pino-sieve-fields/const/0; it takes name, as, views'
    ],
    [() => withFields(undefined), '#/$defs/pino-sieve-fields/const must be an array of fields, but is null']
  ])
})
