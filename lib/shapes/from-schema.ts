import type { FieldType, Shape, ShapeField } from '../../types/shape.js'
import { checkNoSurplus, refuse } from '../values/check.js'
import { isObject } from '../values/plain.js'
import { collectionOf } from './collections.js'
import { MAX_DEPTH } from './data.js'
import { fromFastifyForms } from './fastify-forms.js'
import { mergeFields, plainField } from './fields.js'
import { createSetKeys } from './identity.js'
import { isShape } from './kinds.js'
import { rootOf, unreadable, type Part } from './schema-document.js'
import { fieldVariants, isOpenTuple, isRequired, itemVariants, listedNames } from './schema-members.js'
import { createExpander, type Expander, type Variant } from './schema-variants.js'
import { recursiveShape } from './shape.js'
import { readStoredFields } from './stored-fields.js'

const POINTERS = ['$ref', 'allOf', 'anyOf', 'oneOf', 'title', 'description']

export function fromJSONSchema (schema: unknown, ...surplus: unknown[]): Shape {
  checkNoSurplus('shape.fromJSONSchema(schema)', surplus)
  if (!isObject(schema) || Array.isArray(schema)) refuse('the schema in shape.fromJSONSchema()', 'an object', schema)
  return new SchemaReader(rootOf(fromFastifyForms(schema))).read()
}

/** Whether `null` is among the values of a type that has no place for it. */
function isNullable (type: FieldType, variants: readonly Variant[]): boolean {
  return type !== 'any' && type !== 'null' && variants.some(({ kind }) => kind === 'null')
}

/** Finds one type for all the variants that share a place. */
class SchemaReader {
  readonly #root: Part
  readonly #expand: Expander
  readonly #setKeyOf = createSetKeys()
  readonly #shapes = new Map<string, Shape>()
  readonly #places = new Map<Shape, Part>()

  constructor (root: Part) {
    this.#root = root
    this.#expand = createExpander(root)
  }

  read (): Shape {
    const shape = this.#typeOf(this.#expand([this.#root]), 0, [])
    if (!isShape(shape)) unreadable(this.#root, 'must describe an object and list its properties')
    const finite = new Set<Shape>()
    for (const nested of this.#places.keys()) this.#checkFinite(nested, [], finite)
    return shape
  }

  /** `enclosing` holds the keys of the collections around this place, up to the nearest shape. */
  #typeOf (allVariants: readonly Variant[], depth: number, enclosing: readonly string[]): FieldType {
    const variants = allVariants.filter(({ kind }) => kind !== 'null')
    if (depth > MAX_DEPTH) unreadable(this.#placeOf(variants), `lies more than ${MAX_DEPTH} levels deep`)
    const key = this.#keyOf(variants)
    const form = this.#formOf(variants)

    if (form === 'shape') return this.#shapes.get(key) ?? this.#shapeOf(variants, key, depth)
    if (form !== 'array' && form !== 'map' && form !== 'mixed') return form
    if (form !== 'mixed' && !enclosing.includes(key)) {
      const items = this.#itemsOf(variants)
      const item = this.#typeOf(items, depth + 1, [...enclosing, key])
      return collectionOf(form, item, isNullable(item, items))
    }
    if (this.#holdsFields(variants, new Set())) {
      const problem = 'mixes an object that lists its fields with another type; \'any\' would let unlisted fields through'
      unreadable(this.#placeOf(variants), problem)
    }
    return 'any'
  }

  #formOf (variants: readonly Variant[]): Extract<FieldType, string> | 'shape' | 'array' | 'map' | 'mixed' {
    const forms = new Set(variants.map((variant) => {
      if (variant.kind === 'object') return listedNames(variant, this.#expand) === undefined ? 'map' : 'shape'
      return variant.kind
    }))
    if (forms.has('number')) forms.delete('integer')
    if (forms.has('string')) forms.delete('date')
    const [form = 'null'] = forms
    return forms.size > 1 ? 'mixed' : form
  }

  #shapeOf (variants: readonly Variant[], key: string, depth: number): Shape {
    return recursiveShape((self) => {
      this.#shapes.set(key, self)
      this.#places.set(self, this.#placeOf(variants))
      return this.#fieldsOf(variants, depth)
    })
  }

  /** A union of objects has the fields of all. Those that some variant lacks, or lets be null, are optional. */
  #fieldsOf (variants: readonly Variant[], depth: number): ShapeField[] {
    const stored = this.#storedFields(variants)
    const listed = variants.map((variant) => new Set(listedNames(variant, this.#expand)))
    const keys = new Set([...stored.keys(), ...listed.flatMap((names) => [...names])])

    return [...keys].flatMap((key) => {
      const byVariant = variants.map((variant, index) => listed[index].has(key) ? fieldVariants(variant, key, this.#expand) : [])
      const values = byVariant.flat()
      if (values.length === 0) return []
      const type = this.#typeOf(values, depth + 1, [])
      const isAlwaysThere = variants.every((variant, index) => byVariant[index].length > 0 && isRequired(variant, key))
      return [{ ...stored.get(key) ?? plainField(key, type), type, optional: !isAlwaysThere || isNullable(type, values) }]
    })
  }

  /** By output name. Stored shapes may be joined with `allOf` or `anyOf`, and then follow the rules of `merge`. */
  #storedFields (variants: readonly Variant[]): Map<string, ShapeField> {
    const stored = new Map<string, ShapeField>()
    for (const schema of new Set(variants.flatMap((variant) => variant.schemas))) {
      for (const field of readStoredFields(schema.value, schema.place)) {
        const earlier = stored.get(field.as) ?? field
        if (earlier.name !== field.name) unreadable(schema, `gives "${field.as}" a second name`)
        stored.set(field.as, mergeFields(`the schema at ${schema.place}`, earlier, field))
      }
    }
    return stored
  }

  /** As an object that lists its fields is read as closed, so is a tuple that holds one. */
  #itemsOf (variants: readonly Variant[]): Variant[] {
    const items = variants.flatMap((variant) => itemVariants(variant, this.#expand))
    return variants.some(isOpenTuple) && !this.#holdsFields(items, new Set()) ? this.#expand([]) : items
  }

  /** Whether an object that lists its fields is among the variants, or inside their collections. */
  #holdsFields (variants: readonly Variant[], seen: Set<string>): boolean {
    return variants.some((variant) => {
      const key = this.#keyOf([variant])
      if (seen.has(key) || (variant.kind !== 'object' && variant.kind !== 'array')) return false
      seen.add(key)
      return listedNames(variant, this.#expand) !== undefined || this.#holdsFields(itemVariants(variant, this.#expand), seen)
    })
  }

  /** A shape that must hold itself has no instance. */
  #checkFinite (shape: Shape, enclosing: readonly Shape[], finite: Set<Shape>): void {
    if (finite.has(shape)) return
    if (enclosing.includes(shape)) {
      unreadable(this.#places.get(shape) ?? this.#root, 'requires itself without end; make a field on the way optional or nullable')
    }
    for (const { type, optional } of shape.fields) {
      if (!optional && isShape(type)) this.#checkFinite(type, [...enclosing, shape], finite)
    }
    finite.add(shape)
  }

  /** Schemas that only point to others are left out, so that a reference and its target give one shape. */
  #keyOf (variants: readonly Variant[]): string {
    const saysMore = (schema: object): boolean => Object.keys(schema).some((key) => !POINTERS.includes(key))
    const keys = variants.map(({ kind, schemas }) => `${kind}:${this.#setKeyOf(schemas.map(({ value }) => value).filter(saysMore))}`)
    return [...new Set(keys)].sort().join(' ')
  }

  #placeOf (variants: readonly Variant[]): Part {
    return variants.flatMap((variant) => variant.schemas)[0] ?? this.#root
  }
}
