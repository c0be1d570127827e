import { arrayOf, mapOf, reader, shape } from 'pino-sieve'
import type { ArrayType, FieldType, Infer, MapType, Shape, ShapeField } from 'pino-sieve'

type Same<First, Second> = (<Probe>() => Probe extends First ? 1 : 2) extends <Probe>() => Probe extends Second ? 1 : 2 ? true : false

/** A call compiles only when the value has exactly the expected type. */
declare function exactly<Expected> (): <Actual>(value: Actual, ...mismatch: Same<Actual, Expected> extends true ? [] : [never]) => void
declare function instanceOf<Type extends FieldType> (type: Type): Infer<Type>

// @ts-expect-error the check itself tells optional from required
exactly<{ id?: number }>()({ id: 1 })

const Address = shape().add('city', 'string').add('zip', 'string', { optional: true })
const User = shape().add('id', 'integer', { as: '_id' }).add('address', Address).add('tags', arrayOf('string'), { views: ['a'] })
type Address = { city: string, zip?: string }
type User = { id: number, address: Address, tags: string[] }

// add
exactly<User>()(instanceOf(User))
exactly<{ a: number, b: boolean, c: Date, d: unknown }>()(instanceOf(shape().add('a', 'number').add('b', 'boolean').add('c', 'date').add('d', 'any')))
exactly<{ a: string }>()(instanceOf(shape().add('a', 'string', { optional: false })))
exactly<{ a?: string }>()(instanceOf(shape().add('a', 'string', { optional: Math.random() > 0.5 })))
// @ts-expect-error no such type
shape().add('a', 'text')
// @ts-expect-error no such option
shape().add('a', 'string', { as: 'b', optinal: true })

// remove and update
exactly<{ id: number }>()(instanceOf(User.remove('address').remove('tags')))
exactly<{ zip?: string }>()(instanceOf(Address.remove('city')))
exactly<{ city: string, zip?: number }>()(instanceOf(Address.update('zip', { type: 'integer' })))
exactly<{ city: string, zip: string }>()(instanceOf(Address.update('zip', { optional: false })))
exactly<{ city?: Date[], zip?: string }>()(instanceOf(Address.update('city', { type: arrayOf('date'), optional: true })))
exactly<Address>()(instanceOf(Address.update('zip', { as: 'postcode' })))
// @ts-expect-error no such field
User.remove('name')
// @ts-expect-error no such field
User.update('name', { optional: true })
// @ts-expect-error no such change
User.update('id', { as: 'key', name: 'key' })

// merge
exactly<Address>()(instanceOf(Address.merge()))
exactly<{ city: string, zip: string, at: Date }>()(instanceOf(Address.merge(shape().add('zip', 'string'), shape().add('at', 'date'))))

// arrayOf and mapOf
exactly<Address[][]>()(instanceOf(arrayOf(arrayOf(Address))))
exactly<Record<string, number[]>>()(instanceOf(mapOf(arrayOf('integer'))))
exactly<unknown[]>()(arrayOf('any').create())
exactly<Address[]>()(arrayOf(Address).parse('[]'))
exactly<Record<string, Address>>()(mapOf(Address).create({ home: { zip: '1' } }))

// shape(sample)
exactly<{ id: number, ok: boolean, at: Date, none: unknown, empty: unknown[], rows: { n: number }[], url: string }>()(
  instanceOf(shape({ id: 1, ok: true, at: new Date(), none: null, empty: [], rows: [{ n: 1 }], url: new URL('file:///'), run () {} }))
)
exactly<{ kind: string, sizes: number[] }>()(instanceOf(shape({ kind: 'a', sizes: [1, 2] } as const)))
exactly<{ a: number, b: string }>()(instanceOf(shape({ a: 1 }).add('b', 'string')))
exactly<Record<string, unknown>>()(instanceOf(shape(JSON.parse('{}'))))
exactly<{ body: unknown }>()(instanceOf(shape({ body: JSON.parse('{}') })))
interface Tree { size: number, children: Tree[] }
exactly<number>()(shape({} as Tree).create().children[0].children[0].size)

// create, parse and reader
exactly<User>()(User.create({ address: { zip: '1' } }))
exactly<User>()(User.parse('{}'))
exactly<User>()(reader({}).into(User))
exactly<Date>()(reader({}).get('at').date())
// @ts-expect-error wrong type
User.create({ id: '1' })
// @ts-expect-error `create` goes by field name
User.create({ _id: 1 })

// Shapes that are known only at run time
export const shapes: Shape[] = [shape(), User, Address, shape({ a: 1 }), shape.fromJSONSchema({})]
export const types: [ArrayType, MapType, FieldType] = [arrayOf(User), mapOf('date'), mapOf(arrayOf(User))]
let open: Shape = shape()
for (const name of ['a', 'b']) open = open.add(name, 'string').update(name, { optional: true }).remove(name)
exactly<Record<string, unknown>>()(open.create({ anything: 1 }))
exactly<Record<string, unknown>>()(instanceOf(User.add(String(1), 'string')))
exactly<Record<string, unknown>>()(instanceOf(User.merge(...shapes)))
exactly<Record<string, unknown>>()(instanceOf(User.merge(open)))
exactly<Address>()(instanceOf(shape.fromJSONSchema<Address>({})))
// @ts-expect-error an array type is no shape
export const notShape: Shape = arrayOf('string')
// @ts-expect-error instances differ
export const otherShape: Shape<Address> = User

// Walking a shape
exactly<readonly ShapeField[]>()(User.fields)
const { type } = User.fields[0]
if (typeof type === 'string') exactly<'string' | 'number' | 'integer' | 'boolean' | 'date' | 'null' | 'any'>()(type)
else if (type.kind === 'shape') exactly<Shape>()(type)
else exactly<FieldType>()(type.item)
