import type { Views } from '../../types/rules.js'
import type { FieldType, Shape, ShapeField } from '../../types/shape.js'
import { checkBoolean, checkText, fail, refuse } from '../values/check.js'
import type { Plain } from '../values/plain.js'
import { checkType, isShape } from './kinds.js'
import { checkViews, listViews } from './views.js'

export const ALL_VIEWS = '*'

/** Any string will do, as in JSON. */
export function checkName (option: string, name: unknown): string {
  return typeof name === 'string' ? name : refuse(option, 'a string', name)
}

export function plainField (name: string, type: FieldType, optional = false): ShapeField {
  return { name, type, as: name, views: ALL_VIEWS, optional }
}

/** `field` with the user's changes, each of them checked. `call` names their source in messages. */
export function changeField (call: string, field: ShapeField, { type, as, views, optional }: Plain): ShapeField {
  return {
    name: field.name,
    type: type === undefined ? field.type : checkType(`the type in ${call}`, type),
    as: as === undefined || as === field.as ? field.as : checkText(`as in ${call}`, as),
    views: views === undefined ? field.views : checkViews(`views in ${call}`, views),
    optional: checkBoolean(`optional in ${call}`, optional, field.optional)
  }
}

/** Frozen copies. Throws when two fields share a name or an output name. */
export function freezeFields (fields: readonly ShapeField[]): readonly ShapeField[] {
  const names = new Set<string>()
  const owners = new Map<string, string>()
  return Object.freeze(fields.map(({ name, type, as, views, optional }) => {
    if (names.has(name)) fail(`the shape already has a field "${name}"`)
    if (owners.has(as)) fail(`the fields "${owners.get(as)}" and "${name}" have the same output name, "${as}"`)
    names.add(name)
    owners.set(as, name)
    return Object.freeze({ name, type, as, views: typeof views === 'string' ? views : Object.freeze([...views]), optional })
  }))
}

/**
 * One field from two of the same name. A default gives way to an explicit setting, but no explicit one
 * is overruled: that could show a field which one of the shapes hides.
 */
export function mergeFields (call: string, first: ShapeField, second: ShapeField): ShapeField {
  const { name } = first
  const conflict = (what: string): never => fail(`the field "${name}" has two ${what} in ${call}`)
  if (!isSameType(first.type, second.type, new Map())) conflict('types')
  if (first.as !== name && second.as !== name && first.as !== second.as) conflict('output names')
  const [firstViews, secondViews] = [spellViews(first.views), spellViews(second.views)]
  if (firstViews !== ALL_VIEWS && secondViews !== ALL_VIEWS && firstViews !== secondViews) conflict('lists of views')
  return {
    name,
    type: first.type,
    as: first.as === name ? second.as : first.as,
    views: firstViews === ALL_VIEWS ? second.views : first.views,
    optional: first.optional && second.optional
  }
}

/** The same text for `'a, b'` and `['b', 'a']`. */
function spellViews (views: Views): string {
  return listViews(String(views)).sort().join()
}

/** By structure, in any order of fields. A pair that is met again counts as equal, so recursive shapes end. */
function isSameType (first: FieldType, second: FieldType, compared: Map<Shape, Set<Shape>>): boolean {
  if (first === second) return true
  if (typeof first === 'string' || typeof second === 'string') return false
  if (!isShape(first)) return first.kind === second.kind && !isShape(second) && isSameType(first.item, second.item, compared)
  if (!isShape(second) || first.fields.length !== second.fields.length) return false

  const partners = compared.get(first) ?? new Set()
  if (partners.has(second)) return true
  compared.set(first, partners.add(second))
  return first.fields.every((field) => {
    const other = second.field(field.name)
    return other !== undefined && other.as === field.as && other.optional === field.optional &&
      spellViews(other.views) === spellViews(field.views) && isSameType(field.type, other.type, compared)
  })
}
