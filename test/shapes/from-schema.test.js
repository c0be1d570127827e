import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'
import t from 'tap'
import { z } from 'zod'
import { shape } from 'pino-sieve'
import { warningsOf } from '../support/warnings.js'
import { outline, refusals } from './outline.js'

const MIXED = 'mixes an object that lists its fields with another type; \'any\' would let unlisted fields through'
const text = { type: 'string' }
const object = (properties, more) => ({ type: 'object', properties, required: Object.keys(properties), ...more })
const read = (schema) => outline(shape.fromJSONSchema(schema))

t.test('Zod', async (t) => {
  const A = z.object({ a: z.string() })
  const B = z.object({ b: z.int() })
  const Tree = z.object({ name: z.string(), get children () { return z.array(Tree) }, get parent () { return Tree.nullable() } })
  const rows = [
    [z.number(), 'x: number'],
    [z.boolean().optional(), 'x?: boolean'],
    [z.string().nullable(), 'x?: string'],
    [A.nullish(), 'x?: { a: string }'],
    [z.iso.datetime(), 'x: date'],
    [z.iso.date(), 'x: string'],
    [z.enum(['a', 'b']), 'x: string'],
    [z.literal(['a', 1]), 'x: any'],
    [z.union([z.int(), z.number()]), 'x: number'],
    [z.union([z.string(), z.array(z.string())]), 'x: any'],
    [z.unknown(), 'x: any'],
    [z.json(), 'x: any'],
    [z.array(A.nullable()), 'x: [{ a: string }]'],
    [z.tuple([A, B]), 'x: [{ a?: string, b?: integer }]'],
    [z.tuple([z.string()], z.number()), 'x: [any]'],
    [z.record(z.string(), A), 'x: <{ a: string }>'],
    [z.record(z.enum(['p', 'q']), A), 'x: { p: { a: string }, q: { a: string } }'],
    [z.partialRecord(z.enum(['p', 'q']), z.int()), 'x: { p?: integer, q?: integer }'],
    [z.looseObject({ a: z.string() }), 'x: { a: string }'],
    [A.catchall(z.number()), 'x: { a: string }'],
    [z.object({}), 'x: {}'],
    [z.object({ a: z.never().optional() }), 'x: {}'],
    [z.intersection(A, B), 'x: { a: string, b: integer }'],
    [z.intersection(A, z.union([B, z.object({ c: A })])), 'x: { a: string, b?: integer, c?: { a: string } }'],
    [
      z.discriminatedUnion('k', [z.object({ k: z.literal('a'), v: A }), z.object({ k: z.literal('b'), v: B })]),
      'x: { k: string, v: { a?: string, b?: integer } }'
    ],
    [A.meta({ id: 'with/slash and space' }), 'x: { a: string }'],
    [Tree, 'x: { name: string, children: [^1], parent?: ^1 }']
  ]
  for (const options of [{}, { target: 'draft-7', reused: 'ref' }, { io: 'input' }]) {
    for (const [type, expected] of rows) t.equal(read(z.toJSONSchema(z.object({ x: type }), options)), `{ ${expected} }`, expected)
  }
  t.equal(read(z.toJSONSchema(z.object({ x: A.nullable() }), { target: 'openapi-3.0' })), '{ x?: { a: string } }')

  const leaf = { name: 'c', children: [], secret: 1 }
  t.strictSame(
    shape.fromJSONSchema(z.toJSONSchema(Tree)).parse({ name: 'a', parent: null, children: [{ name: 'b', children: [leaf] }] }),
    { name: 'a', children: [{ name: 'b', children: [{ name: 'c', children: [] }] }] },
    'unlisted fields are dropped at any depth'
  )
  refusals(t, [
    [() => shape.fromJSONSchema(A), 'the schema at # is a Zod type; pass it through z.toJSONSchema() first'],
    [() => read(z.toJSONSchema(z.object({ x: z.union([z.string(), A]) }))), `the schema at #/properties/x ${MIXED}`]
  ])
})

t.test('TypeBox', async (t) => {
  const A = Type.Object({ a: Type.String() })
  const B = Type.Object({ b: Type.Integer() })
  const Tree = Type.Recursive((Self) => Type.Object({ children: Type.Array(Self) }))
  const rows = [
    [Type.Optional(Type.Number()), 'x?: number'],
    [Type.Union([A, Type.Null()]), 'x?: { a: string }'],
    [Type.Union([Type.String(), Type.Undefined()]), 'x?: string'],
    [Type.Union([Type.Literal('a'), Type.Literal('b')]), 'x: string'],
    [Type.String({ format: 'date-time' }), 'x: date'],
    [Type.Date(), 'x: date'],
    [Type.BigInt(), 'x: any'],
    [Type.Object({}), 'x: {}'],
    [Type.Record(Type.String(), A), 'x: <{ a: string }>'],
    [Type.Tuple([A, B]), 'x: [{ a?: string, b?: integer }]'],
    [Type.Tuple([]), 'x: [null]'],
    [Type.Intersect([A, Type.Partial(B)], { unevaluatedProperties: false }), 'x: { a: string, b?: integer }'],
    [Type.Intersect([Type.Object({ v: A }), Type.Object({ v: B })]), 'x: { v: { a: string, b: integer } }'],
    [Type.Intersect([A, Type.Record(Type.String(), Type.Unknown())]), 'x: { a: string }'],
    [Tree, 'x: { children: [^1] }'],
    [Type.Module({ A, Pair: Type.Object({ left: Type.Ref('A') }) }).Import('Pair'), 'x: { left: { a: string } }']
  ]
  for (const [type, expected] of rows) t.equal(read(Type.Object({ x: type })), `{ ${expected} }`, expected)
  t.equal(read(Tree), '{ children: [^1] }')
  refusals(t, [
    [() => read(Type.Object({ x: Type.Function([], A) })), 'the schema at #/properties/x has a type that no shape has: "Function"'],
    [() => read(Type.Object({ x: Type.Tuple([Type.String(), A]) })), `the schema at #/properties/x/items/0 ${MIXED}`]
  ])
})

t.test('Fastify', async (t) => {
  const app = Fastify()
  t.teardown(() => app.close())
  app.addSchema({
    $id: 'common',
    definitions: { city: text, address: object({ city: { $ref: '#/definitions/city' } }, { $id: '#address' }) }
  })
  app.addSchema({ $id: 'https://example.com/user.json', ...object({ id: { type: 'integer' }, nick: { type: 'string', nullable: true } }) })
  const schema = object({
    user: { $ref: 'https://example.com/user.json#' },
    home: { $ref: 'common#/definitions/address' },
    work: { $ref: 'common#address' }
  })
  const body = { user: { id: 1, nick: 'a', hash: 'x' }, home: { city: 'a', pin: 1 }, work: { city: 'b' }, token: 'x' }
  app.get('/', { schema: { response: { 200: schema } } }, async () => body)

  const Reply = shape.fromJSONSchema({ ...schema, $defs: app.getSchemas() })
  t.equal(outline(Reply), '{ user: { id: integer, nick?: string }, home: { city: string }, work: { city: string } }')
  t.strictSame(Reply.parse(body), (await app.inject('/')).json(), 'keeps what Fastify sends')
  t.equal(
    read({ name: text, type: text, items: { type: 'array', items: text } }),
    '{ name?: string, type?: string, items?: [string] }',
    'shorthand'
  )
  refusals(t, [
    [
      () => read(schema),
      'the schema at #/properties/user refers to "https://example.com/user.json#", which is not in the document; add it under $defs'
    ]
  ])
})

t.test('Fastify\'s content form and short forms', async (t) => {
  const app = Fastify()
  t.teardown(() => app.close())
  app.addSchema({ $id: 'city', ...object({ name: text }) })
  const own = object({ home: { $ref: 'city#' }, code: { $ref: '#/$defs/code' } }, { $defs: { code: { type: 'integer' } } })
  const schema = { description: 'A user', content: { 'application/json': { schema: own }, 'text/plain': { schema: text } } }
  const body = { home: { name: 'a', pin: 1 }, code: 7, token: 'x' }
  app.get('/', { schema: { response: { 200: schema } } }, async () => body)

  t.strictSame(shape.fromJSONSchema({ ...schema, $defs: app.getSchemas() }).parse(body), (await app.inject('/')).json())
  t.equal(
    read({ content: { 'application/json': { schema: { a: text } }, 'application/v2+json': { schema: object({ b: text }) } } }),
    '{ a?: string, b?: string }'
  )
  t.equal(read({ content: text }), '{ content?: string }', 'a field of that name')
  const shared = { user: { $id: 'user', name: text, friend: { $ref: 'user#' } }, names: { $id: 'names', items: text } }
  t.equal(read({ by: { $ref: 'user#' }, nick: { $ref: 'user#/name' }, all: { $ref: 'names#' }, $defs: shared }),
    '{ by?: { name?: string, friend?: ^1 }, nick?: string, all?: [string] }')
  t.equal(read({ ...object({ by: { $ref: 'user#' }, code: { $ref: '#/$defs/code' } }), $defs: { ...own.$defs, ...shared } }),
    '{ by: { name?: string, friend?: ^1 }, code: integer }')
})

t.test('an open tuple takes any further item, unless it holds an object with fields', async (t) => {
  const A = object({ a: text })
  for (const [schema, expected] of [
    [{ prefixItems: [text] }, '[any]'], [
      { items: [text], additionalItems: true },
      '[any]'
    ], [{ prefixItems: [text], maxItems: 1 }, '[string]'],
    [{ prefixItems: [A] }, '[{ a: string }]'], [z.toJSONSchema(z.tuple([z.object({ a: z.string() })], z.unknown())), '[{ a: string }]']
  ]) t.equal(read(object({ x: schema })), `{ x: ${expected} }`)
})

t.test('null stays among nullable items, also once the shape has been stored', async (t) => {
  const Scores = shape.fromJSONSchema(
    z.toJSONSchema(z.object({ list: z.array(z.int().nullable()), map: z.record(z.string(), z.string().nullable()), none: z.null() }))
  )
  const value = { list: [1, null], map: { a: null }, none: null }
  t.strictSame(Scores.parse(value), value)
  t.strictSame(shape.fromJSONSchema(Scores.toJSONSchema()).create(value), value)
  refusals(t, [[() => Scores.parse({ none: 1 }), 'none must be null, but is a number']])
})

t.test('a schema is no sample', async (t) => {
  const remedy = 'is a schema, but shape(sample) takes data; give its JSON Schema to shape.fromJSONSchema, ' +
    'as in shape.fromJSONSchema(z.toJSONSchema(schema))'
  refusals(t, [
    [() => shape(z.object({})), `the value ${remedy}`],
    [() => shape(Type.Object({})), `the value ${remedy}`],
    [() => shape({ id: z.int() }), `id ${remedy}`]
  ])
  t.match(warningsOf(() => shape(object({ a: text }))), [/write shape.fromJSONSchema\(schema\)$/])
})

t.test('other keywords', async (t) => {
  const A = object({ a: text })
  const rows = [
    [true, 'x: any'],
    [{ type: 'null' }, 'x: null'],
    [{ type: ['integer', 'null'] }, 'x?: integer'],
    [{ ...A, type: ['object', 'null'] }, 'x?: { a: string }'],
    [{ enum: [1, 2.5, null] }, 'x?: number'],
    [{ const: false }, 'x: boolean'],
    [{ allOf: [{ type: 'number' }, { type: 'integer' }] }, 'x: integer'],
    [{ anyOf: [text, { type: 'string', format: 'date-time' }] }, 'x: string'],
    [{ type: 'object' }, 'x: <any>'],
    [{ type: 'object', additionalProperties: false }, 'x: {}'],
    [{ type: 'array' }, 'x: [any]'],
    [{ items: A }, 'x: [{ a: string }]'],
    [{ patternProperties: { '^a': A, '^b': object({ b: text }) } }, 'x: <{ a?: string, b?: string }>'],
    [{ properties: { ab: {}, c: {} }, patternProperties: { '^a': A } }, 'x: { ab?: { a: string }, c?: any }'],
    [{ properties: { a: text, b: text }, oneOf: [{ required: ['a'] }, { required: ['a', 'b'] }] }, 'x: { a: string, b?: string }'],
    [
      { ...A, if: {}, then: object({ b: text }), else: object({ c: text }), dependencies: { a: object({ d: text }), b: ['a'] } },
      'x: { a: string, b?: string, c?: string, d?: string }'
    ],
    [{ $ref: '#named', properties: { b: text }, $defs: { a: { ...A, $anchor: 'named' } } }, 'x: { b?: string, a: string }'],
    [{ type: 'array', items: { $ref: '#/properties/x' } }, 'x: [any]']
  ]
  for (const [schema, expected] of rows) t.equal(read(object({ x: schema })), `{ ${expected} }`, expected)
})

t.test('recursion', async (t) => {
  const expression = { oneOf: [object({ value: { type: 'number' } }), object({ left: { $ref: '#' }, right: { $ref: '#' } })] }
  t.equal(read(expression), '{ value?: number, left?: ^1, right?: ^1 }')
  const $defs = { list: { type: 'array', items: object({ rest: { $ref: '#/$defs/list' } }) } }
  t.equal(read(object({ all: { $ref: '#/$defs/list' } }, { $defs })), '{ all: [{ rest: [^1] }] }')
  const linked = { properties: {} }
  linked.properties.next = linked
  t.equal(read(linked), '{ next?: ^1 }')
})

t.test('what cannot be read throws, naming the place', async (t) => {
  const A = object({ a: text })
  const at = (schema) => () => read(object({ x: schema }))
  const union = () => ({ anyOf: Array.from({ length: 20 }, () => ({})) })
  refusals(t, [
    [() => read('{}'), 'the schema in shape.fromJSONSchema() must be an object, but is a string'],
    [() => read({}), 'the schema at # must describe an object and list its properties'],
    [() => read({ type: 'array', items: A }), 'the schema at # must describe an object and list its properties'],
    [at('string'), 'the schema at #/properties/x must be a plain object, but is a string'],
    [at(shape()), 'the schema at #/properties/x must be a plain object, but is an instance of a class'],
    [at({ type: 'text' }), 'the schema at #/properties/x has a type that no shape has: "text"'],
    [at({ anyOf: A }), 'the schema at #/properties/x/anyOf must be an array, but is an object'],
    [at({ properties: [] }), 'the schema at #/properties/x/properties must be an object, but is an array'],
    [at({ name: text }), 'the schema at #/properties/x has the unknown keyword "name"; fields belong under properties'],
    [
      at({ type: 'object', propertes: { a: text } }),
      'the schema at #/properties/x has the unknown keyword "propertes"; fields belong under properties'
    ],
    [at({ const: { a: 1 } }), 'the schema at #/properties/x has an object in const or enum; list its fields under properties'],
    [at({ anyOf: [A, {}] }), `the schema at #/properties/x ${MIXED}`],
    [at({ anyOf: [A, { type: 'object' }] }), `the schema at #/properties/x ${MIXED}`],
    [at({ anyOf: [text, { items: { additionalProperties: A } }] }), `the schema at #/properties/x ${MIXED}`],
    [at({ $dynamicRef: '#a' }), 'the schema at #/properties/x uses $dynamicRef, which is not supported'],
    [
      at({ $ref: '#/constructor' }),
      'the schema at #/properties/x refers to "#/constructor", which is not in the document; add it under $defs'
    ],
    [at({ $ref: '#/properties/x' }), 'the schema at #/properties/x is defined by itself alone'],
    [at({ $ref: '#' }), 'the schema at # requires itself without end; make a field on the way optional or nullable'],
    [at({ allOf: [union(), union(), union()] }), 'the schema at #/properties/x/allOf/2 makes more than 4096 combinations of unions']
  ])
})
