import type { FieldType, Shape, ShapeField } from '../../types/shape.js'
import { fail, refuse } from '../values/check.js'
import { isObject, type Plain } from '../values/plain.js'
import { warn } from '../values/warn.js'
import { arrayOf, mapOf } from './collections.js'
import { checkDepth, describePath, isList, isRecord, listFields, type Path } from './data.js'
import { isDate } from './dates.js'
import { plainField } from './fields.js'
import { createSetKeys } from './identity.js'
import { isComposite, isShape } from './kinds.js'
import { recursiveShape } from './shape.js'

export function fromSample (sample: unknown): Shape {
  const sampler = new Sampler()
  const written = sampler.resolve(sample, [])
  if (!isRecord(written)) refuse('the sample in shape()', 'an object with fields', written)
  // This only warns, as a record about a schema looks the same.
  if (written.type === 'object' && isObject(written.properties)) {
    warn('PINO_SIEVE_RULE', 'shape(sample) was given what looks like a JSON Schema, and takes type and properties for fields; ' +
    'write shape.fromJSONSchema(schema)')
  }
  return sampler.shapeOf([written], [])
}

/** By the marks of Standard Schema (Zod, Valibot, ArkType), TypeBox, Joi and Yup. */
function isSchema (value: unknown): boolean {
  const marks = ['~standard', Symbol.for('TypeBox.Kind'), '~kind', '$_root', '__isYupSchema__']
  return (isObject(value) || typeof value === 'function') && marks.some((mark) => mark in value)
}

/** Finds one type for all the values that share a place, such as one field of an array's items. */
class Sampler {
  readonly #keyOf = createSetKeys()
  readonly #written = new Map<object, unknown>()
  readonly #shapes = new Map<string, Shape>()
  /** The shapes around the current place, each with the objects it describes. */
  readonly #unfinished = new Map<Shape, Set<Plain>>()

  /** Calls `toJSON` once for each object, so that a cycle through its results is still seen as one. */
  resolve (value: unknown, path: Path): unknown {
    if (isComposite(value)) fail(`${describePath(path)} is a type, but shape(sample) takes data; use add() or merge()`)
    if (isSchema(value)) {
      fail(`${describePath(path)} is a schema, but shape(sample) takes data; give its JSON Schema to shape.fromJSONSchema, ` +
        'as in shape.fromJSONSchema(z.toJSONSchema(schema))')
    }
    if (!isRecord(value) || typeof value.toJSON !== 'function') return value
    if (!this.#written.has(value)) this.#written.set(value, value.toJSON())
    return this.#written.get(value)
  }

  shapeOf (records: readonly Plain[], path: Path): Shape {
    const key = this.#keyOf(records)
    return this.#shapes.get(key) ?? this.#enclosingShapeOf(records) ?? recursiveShape((self) => {
      this.#shapes.set(key, self)
      this.#unfinished.set(self, new Set(records))
      const fields = this.#fieldsOf([...new Set(records)], path)
      this.#unfinished.delete(self)
      return fields
    })
  }

  /** One object met again closes a cycle. Waiting for the whole set to recur takes exponential time on an ORM graph. */
  #enclosingShapeOf (records: readonly Plain[]): Shape | undefined {
    return [...this.#unfinished].find(([, described]) => records.some((record) => described.has(record)))?.[0]
  }

  #fieldsOf (records: readonly Plain[], path: Path): ShapeField[] {
    const columns = new Map<string, unknown[]>()
    for (const record of records) {
      for (const [name, value] of record instanceof Map ? listFields(record) : Object.entries(record)) {
        if (typeof value === 'function' || typeof value === 'symbol') continue
        if (!columns.has(name)) columns.set(name, [])
        columns.get(name)?.push(value)
      }
    }
    return [...columns].map(([name, values]) => {
      const type = this.#typeOf(values, [...path, name], [])
      const present = values.filter((value) => value !== undefined && (value !== null || type === 'any'))
      const closesCycle = isShape(type) && this.#unfinished.has(type)
      return plainField(name, type, present.length < records.length || closesCycle)
    })
  }

  /** `enclosing` holds the keys of the collections around this place, up to the nearest shape. */
  #typeOf (samples: readonly unknown[], path: Path, enclosing: readonly string[]): FieldType {
    checkDepth(path)
    const values = [...new Set(samples)].map((value) => this.resolve(value, path)).filter((value) => value !== null && value !== undefined)

    // Objects win a mixture: 'any' would let their unlisted fields through an allow-list.
    const records = values.filter(isRecord).filter((record) => !(record instanceof Map))
    if (records.length > 0) return this.shapeOf(records, path)

    const lists = values.filter(isList)
    const maps = values.filter((value) => value instanceof Map)
    const key = this.#keyOf([...lists, ...maps])
    if (key === '') return scalarOf(values)
    if (enclosing.includes(key)) return 'any'

    const inside = (items: unknown[]): FieldType => this.#typeOf(items, [...path, 0], [...enclosing, key])
    const candidates: FieldType[] = []
    if (lists.length > 0) candidates.push(arrayOf(inside(lists.flatMap((list) => Array.from(list)))))
    if (maps.length > 0) candidates.push(mapOf(inside(maps.flatMap((map) => [...map.values()]))))
    const isUniform = lists.length === values.length || maps.length === values.length
    return isUniform ? candidates[0] : candidates.find(holdsShape) ?? 'any'
  }
}

function holdsShape (type: FieldType): boolean {
  return typeof type !== 'string' && (type.kind === 'shape' || holdsShape(type.item))
}

/** Never 'integer': a price that is whole in the sample need not be so in the next record. */
function scalarOf (values: readonly unknown[]): FieldType {
  const kinds = new Set(values.map((value) => isDate(value) ? 'date' : typeof value))
  const [kind] = kinds
  return kinds.size === 1 && (kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'date') ? kind : 'any'
}
