import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { arrayOf, mapOf, shape } from 'pino-sieve'
import t from 'tap'
import { isArrayType, isShape } from '../../dist/lib/shapes/kinds.js'
import { outline, refusals } from './outline.js'

const entry = new URL('../../dist/lib/shapes/index.js', import.meta.url)
const TYPES = '\'string\', \'number\', \'integer\', \'boolean\', \'date\', \'any\', a shape, arrayOf(type) or mapOf(type)'
const User = shape().add('id', 'integer', { as: '_id' }).add('card', 'string', { views: ['billing'], optional: true })

t.test('fields have their defaults, in the order added', async (t) => {
  t.strictSame(User.fields, [
    { name: 'id', type: 'integer', as: '_id', views: '*', optional: false },
    { name: 'card', type: 'string', as: 'card', views: ['billing'], optional: true }
  ])
  t.equal(outline(shape().add('b', 'any').add('2', 'any').add('1', 'any')), '{ b: any, 2: any, 1: any }')
  t.equal(User.field('id'), User.fields[0])
  t.equal(User.field('constructor'), undefined)
  t.strictSame(['id', '_id', 'toString'].map((name) => User.has(name)), [true, false, false])
})

t.test('a shape never changes', async (t) => {
  const views = ['a']
  const before = shape().add('x', arrayOf('string'), { views })
  views.push('b')
  before.add('y', 'any').merge(User)
  before.update('x', { as: 'z' })
  before.remove('x')
  const [field] = before.fields
  t.strictSame(before.fields, [{ name: 'x', type: arrayOf('string'), as: 'x', views: ['a'], optional: false }])
  t.strictSame([before, before.fields, field, field.views, field.type, views].map(Object.isFrozen), [true, true, true, true, true, false])
})

t.test('update changes only what it is given, in place', async (t) => {
  t.strictSame(User.update('id', { type: 'string', as: undefined }).fields, [{ ...User.fields[0], type: 'string' }, User.fields[1]])
  t.strictSame(
    User.update('card', { as: 'pan', views: '-', optional: false }).field('card'),
    { name: 'card', type: 'string', as: 'pan', views: '-', optional: false }
  )
  t.equal(outline(User.remove('id').add('id', 'date')), '{ card?: string, id: date }')
})

t.test('merge', async (t) => {
  const plain = shape().add('card', 'string').add('at', 'date').add('id', 'integer', { optional: true })
  t.equal(outline(User.merge(plain, shape().add('z', 'any'))), '{ id: integer, card: string, at: date, z: any }')
  for (const merged of [User.merge(plain), plain.merge(User)]) {
    t.strictSame([merged.field('id').as, merged.field('card').views], ['_id', ['billing']], 'a default gives way')
  }
  t.strictSame(User.merge().fields, User.fields)
  t.strictSame(User.merge(User.update('card', { views: ' billing' })).fields, User.fields, 'views are compared by meaning')

  const nested = (sample) => shape().add('rows', mapOf(arrayOf(shape(sample))))
  t.equal(outline(nested({ a: 1, b: '' }).merge(nested({ b: '', a: 1 }))), '{ rows: <[{ a: number, b: string }]> }')
  const list = () => shape.fromJSONSchema({ properties: { next: { $ref: '#' } } })
  t.equal(outline(list().merge(list())), '{ next?: { next?: ^1 } }')

  refusals(t, [
    [() => User.merge(shape().add('id', 'number')), 'the field "id" has two types in merge()'],
    [() => nested({ a: 1 }).merge(nested({ b: 1 })), 'the field "rows" has two types in merge()'],
    [() => shape().add('a', arrayOf('any')).merge(shape().add('a', mapOf('any'))), 'the field "a" has two types in merge()'],
    [() => User.merge(User.update('id', { as: 'key' })), 'the field "id" has two output names in merge()'],
    [() => User.merge(User.update('card', { views: '-' })), 'the field "card" has two lists of views in merge()'],
    [() => User.merge(shape().add('_id', 'any')), 'the fields "id" and "_id" have the same output name, "_id"'],
    [() => User.merge(User, {}), 'argument 2 of merge() must be a shape, but is an object']
  ])
})

t.test('the guards tell types from each other and from data', async (t) => {
  const values = [User, arrayOf('any'), mapOf('any'), 'string', null, { ...User }, { kind: 'array', item: 'any' }]
  t.strictSame(values.filter(isShape), [User])
  t.strictSame(values.filter(isArrayType), [values[1]])
})

t.test('bad arguments throw at once', async (t) => {
  refusals(t, [
    [() => User.add('id', 'any'), 'the shape already has a field "id"'],
    [() => User.add('key', 'any', { as: '_id' }), 'the fields "id" and "key" have the same output name, "_id"'],
    [() => User.add(1, 'any'), 'the name in add() must be a string, but is a number'],
    [() => User.add('a'), `the type in add("a") must be ${TYPES}, but is undefined`],
    [() => User.add('a', 'text'), `the type in add("a") must be ${TYPES}, but is "text"`],
    [() => User.add('a', 'any', { view: 'x' }), 'unknown option "view" in the options of add("a"); it takes as, views, optional'],
    [() => User.add('a', 'any', { as: '' }), 'as in add("a") must be a string that is not empty, but is an empty string'],
    [() => User.add('a', 'any', { optional: 1 }), 'optional in add("a") must be true or false, but is a number'],
    [
      () => User.add('a', 'any', { views: 'a,-' }),
      'views in add("a") must be \'*\', \'-\', or view names as \'a,b\' or an array, but is "a,-"'
    ],
    [() => User.remove('a'), 'the shape has no field "a" to remove'],
    [() => User.update('a', {}), 'the shape has no field "a" to update'],
    [() => User.update('id'), 'the changes of update("id") must be an object with type, as, views, optional, but is undefined'],
    [() => User.update('id', { name: 'a' }), 'unknown option "name" in the changes of update("id"); it takes type, as, views, optional'],
    [() => User.has(), 'the name in has() must be a string, but is undefined'],
    [() => arrayOf(String), `the type in arrayOf() must be ${TYPES}, but is a function`],
    [() => mapOf('string', 'number'), 'too many arguments for mapOf(type)'],
    [() => shape({}, {}), 'too many arguments for shape(sample?)'],
    [() => shape.fromJSONSchema({}, {}), 'too many arguments for shape.fromJSONSchema(schema)'],
    [() => User.add('a', 'any', {}, {}), 'too many arguments for add(name, type, options?)'],
    [() => User.remove('id', 'card'), 'too many arguments for remove(name)'],
    [() => User.update('id', {}, {}), 'too many arguments for update(name, changes)'],
    [() => User.has('id', 'card'), 'too many arguments for has(name)'],
    [() => User.field('id', 'card'), 'too many arguments for field(name)'],
    [() => User.create({}, {}), 'too many arguments for create(values?)'],
    [() => arrayOf(User).parse('[]', {}), 'too many arguments for parse(json)'],
    [() => User.toJSONSchema({}), 'too many arguments for toJSONSchema()']
  ])
})

t.test('bundles for a browser, and runs with no code generation', async (t) => {
  const contents = `import { shape } from ${JSON.stringify(fileURLToPath(entry))}
    console.log(JSON.stringify(shape.fromJSONSchema(shape({ a: { b: [1] } }).toJSONSchema()).create()))`
  const { outputFiles } = await build({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false, platform: 'browser' })
  const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', '-'], {
    input: outputFiles[0].text,
    encoding: 'utf8',
    env: { ...process.env, NODE_OPTIONS: '' }
  })
  t.equal(output, '{"a":{"b":[]}}\n')
})
