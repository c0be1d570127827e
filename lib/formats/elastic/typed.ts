import type { FieldType } from '../../../types/shape.js'
import { isArrayType, isShape } from '../../shapes/kinds.js'
import { fail, refuse } from '../../values/check.js'
import { pathsAbove } from '../dots.js'
import { objectsOf } from './fields.js'
import { isRefused } from './keys.js'

const INDEX_TYPES: Readonly<Record<string, string | undefined>> = {
  string: 'keyword',
  number: 'double',
  integer: 'long',
  boolean: 'boolean',
  date: 'date'
}
/** The ECS types that a shape's types stand for, beside their own. */
const COMPATIBLE: Readonly<Record<string, readonly string[] | undefined>> = {
  keyword: ['wildcard', 'text', 'ip', 'date'],
  double: ['long']
}

/** The index's type for each field of a type. One that takes `'any'` has none, and a shape that holds itself ends there. */
function* fieldsOf (type: FieldType, id: string, within: readonly FieldType[]): Generator<[id: string, type: string]> {
  if (typeof type === 'string') {
    if (INDEX_TYPES[type] !== undefined) yield [id, INDEX_TYPES[type]]
  } else if (within.includes(type)) {
    return
  } else if (isShape(type)) {
    const prefix = within.length === 0 ? '' : id + '.'
    for (const field of type.fields) yield* fieldsOf(field.type, prefix + field.as, [...within, type])
  } else if (isArrayType(type)) {
    yield* fieldsOf(type.item, id, [...within, type])
  } else {
    yield [id, 'flat']
  }
}

/** An index takes 1,000 fields by default, objects included. */
const MOST_FIELDS = 700

/** Adds the fields of the `typed` option to those of ECS. */
export function withTyped (types: Map<string, string>, typed: unknown): Map<string, string> {
  if (typed === undefined) return types
  if (!isShape(typed)) refuse('typed in ecs', 'a shape, such as shape().add(\'total\', \'number\')', typed)
  const objects = objectsOf(types)
  const room = types.size + objects.size + MOST_FIELDS
  for (const [id, type] of fieldsOf(typed, '', [])) {
    const name = JSON.stringify(id)
    const known = types.get(id)
    if (isRefused(id)) fail(`typed in ecs has the field ${name}, whose key an index refuses`)
    if (known === type || COMPATIBLE[type]?.includes(known as string)) continue
    const value = [...pathsAbove(id), id].find((above) => types.has(above))
    if (value !== undefined) fail(`typed in ecs has the field ${name}, but the index has ${value} with the type ${types.get(value)}`)
    if (objects.has(id)) fail(`typed in ecs has the field ${name}, which must be an object`)
    types.set(id, type)
    for (const above of pathsAbove(id)) objects.add(above)
    if (types.size + objects.size > room) fail(`typed in ecs has more than ${MOST_FIELDS} fields, which would overfill an index`)
  }
  return types
}
