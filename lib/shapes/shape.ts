import type { JSONSchema, Shape, ShapeField } from '../../types/shape.js'
import { checkNoSurplus, checkOptions, fail, refuse } from '../values/check.js'
import { changeField, checkName, freezeFields, mergeFields, plainField } from './fields.js'
import { createInstance, parseInstance } from './instance.js'
import { checkType, Composite, isShape } from './kinds.js'
import { toJSONSchema } from './to-schema.js'
import { compileZero } from './zero.js'

const OPTIONS = ['as', 'views', 'optional']
const CHANGES = ['type', ...OPTIONS]

/** `Shape` at run time, where any argument may be anything. */
class RecordShape extends Composite {
  readonly kind = 'shape'
  readonly fields: readonly ShapeField[]
  readonly #byName: ReadonlyMap<string, ShapeField>
  // Compiled on first use, since most shapes are only a step in a chain of `add` calls.
  #zero: (() => unknown) | undefined

  constructor (listFields: (self: Shape) => readonly ShapeField[]) {
    super()
    this.fields = freezeFields(listFields(typed(this)))
    this.#byName = new Map(this.fields.map((field) => [field.name, field]))
    Object.freeze(this)
  }

  has (name: unknown, ...surplus: unknown[]): boolean {
    checkNoSurplus('has(name)', surplus)
    return this.#byName.has(checkName('the name in has()', name))
  }

  field (name: unknown, ...surplus: unknown[]): ShapeField | undefined {
    checkNoSurplus('field(name)', surplus)
    return this.#byName.get(checkName('the name in field()', name))
  }

  add (name: unknown, type: unknown, options?: unknown, ...surplus: unknown[]): Shape {
    checkNoSurplus('add(name, type, options?)', surplus)
    const checkedName = checkName('the name in add()', name)
    const call = `add("${checkedName}")`
    const field = plainField(checkedName, checkType(`the type in ${call}`, type))
    return shapeOf([...this.fields, changeField(call, field, checkOptions(`the options of ${call}`, options, OPTIONS))])
  }

  remove (name: unknown, ...surplus: unknown[]): Shape {
    checkNoSurplus('remove(name)', surplus)
    const removed = this.#existing('remove', name)
    return shapeOf(this.fields.filter((field) => field !== removed))
  }

  update (name: unknown, changes: unknown, ...surplus: unknown[]): Shape {
    checkNoSurplus('update(name, changes)', surplus)
    const old = this.#existing('update', name)
    const call = `update("${old.name}")`
    if (changes === undefined) refuse(`the changes of ${call}`, `an object with ${CHANGES.join(', ')}`, changes)
    const changed = changeField(call, old, checkOptions(`the changes of ${call}`, changes, CHANGES))
    return shapeOf(this.fields.map((field) => field === old ? changed : field))
  }

  merge (...shapes: unknown[]): Shape {
    const merged = new Map(this.#byName)
    for (const [index, other] of shapes.entries()) {
      if (!isShape(other)) refuse(`argument ${index + 1} of merge()`, 'a shape', other)
      for (const field of other.fields) {
        const earlier = merged.get(field.name)
        merged.set(field.name, earlier === undefined ? field : mergeFields('merge()', earlier, field))
      }
    }
    return shapeOf([...merged.values()])
  }

  create (values?: unknown, ...surplus: unknown[]): unknown {
    checkNoSurplus('create(values?)', surplus)
    return values === undefined ? (this.#zero ??= compileZero(typed(this)))() : createInstance(typed(this), values)
  }

  parse (json: unknown, ...surplus: unknown[]): unknown {
    checkNoSurplus('parse(json)', surplus)
    return parseInstance(typed(this), json)
  }

  toJSONSchema (...surplus: unknown[]): JSONSchema {
    checkNoSurplus('toJSONSchema()', surplus)
    return toJSONSchema(typed(this))
  }

  #existing (method: string, name: unknown): ShapeField {
    return this.#byName.get(checkName(`the name in ${method}()`, name)) ?? fail(`the shape has no field "${name}" to ${method}`)
  }
}

/** The type argument of `Shape` exists for the compiler alone, so no class can implement it. */
function typed (shape: RecordShape): Shape {
  return shape as unknown as Shape
}

/** A shape of fields that are already checked. Throws when two share a name or an output name. */
export function shapeOf (fields: readonly ShapeField[]): Shape {
  return recursiveShape(() => fields)
}

/**
 * A shape that may hold itself. `listFields` may use `self` as a type, but must not read it yet.
 * Each cycle needs an optional field, an array or a map on it, or `create` would never end.
 */
export function recursiveShape (listFields: (self: Shape) => readonly ShapeField[]): Shape {
  return typed(new RecordShape(listFields))
}
