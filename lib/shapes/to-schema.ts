import type { ArrayType, FieldType, JSONSchema, MapType, Shape } from '../../types/shape.js'
import type { Plain } from '../values/plain.js'
import { keepsNulls } from './kinds.js'
import { writeStoredFields } from './stored-fields.js'

/** Nested shapes are written in place. Only one that holds itself goes under `$defs`. */
export function toJSONSchema (root: Shape): JSONSchema {
  const unfinished = new Set<Shape>()
  const names = new Map<Shape, string>()
  const definitions: Plain = {}

  function writeType (type: FieldType): JSONSchema {
    if (type === 'any') return {}
    if (type === 'date') return { type: 'string', format: 'date-time' }
    if (typeof type === 'string') return { type }
    if (type.kind === 'array') return { type: 'array', items: writeItem(type) }
    if (type.kind === 'map') return { type: 'object', additionalProperties: writeItem(type) }
    return type === root ? { $ref: '#' } : writeNested(type)
  }

  function writeItem (type: ArrayType | MapType): JSONSchema {
    return keepsNulls(type) ? { anyOf: [writeType(type.item), { type: 'null' }] } : writeType(type.item)
  }

  function writeNested (shape: Shape): JSONSchema {
    if (!names.has(shape) && unfinished.has(shape)) names.set(shape, `shape${names.size + 1}`)
    if (!names.has(shape)) {
      unfinished.add(shape)
      const schema = writeShape(shape)
      unfinished.delete(shape)
      const name = names.get(shape)
      if (name === undefined) return schema
      definitions[name] = schema
    }
    return { $ref: `#/$defs/${names.get(shape)}` }
  }

  function writeShape ({ fields }: Shape): JSONSchema {
    const properties = Object.fromEntries(fields.map((field) => [field.as, writeType(field.type)]))
    const required = fields.filter((field) => !field.optional).map((field) => field.as)
    const $defs = writeStoredFields(fields, properties)
    return { type: 'object', properties, ...required.length > 0 && { required }, additionalProperties: false, ...$defs && { $defs } }
  }

  const schema = writeShape(root)
  return names.size === 0 ? schema : { ...schema, $defs: { ...schema.$defs as Plain, ...definitions } }
}
