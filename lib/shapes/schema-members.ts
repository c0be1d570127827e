/** What lies inside one variant of an object or an array. */

import { isPlainObject } from '../values/check.js'
import { listOf, partOf, tableOf, type Part, type Schema } from './schema-document.js'
import { checkNoStrayFields, constantsOf } from './schema-kinds.js'
import type { Expander, Variant } from './schema-variants.js'

/** The names of an object's fields, or `undefined` for an array, a scalar or an object that takes any key. */
export function listedNames ({ kind, schemas }: Variant, expand: Expander): string[] | undefined {
  if (kind !== 'object') return undefined
  const names = schemas.flatMap((schema) => [...tableOf(schema, 'properties').keys(), ...enumeratedNames(schema, expand)])
  if (names.length > 0) return [...new Set(names)]
  if (schemas.some((schema) => allowsNoKey(schema, expand))) return []
  if (schemas.some((schema) => valueParts(schema).length > 0)) return undefined
  if (schemas.some(isClosed)) return []
  checkNoStrayFields(schemas)
  return undefined
}

function isClosed ({ value }: Schema): boolean {
  return value.properties !== undefined || (value.additionalProperties ?? value.unevaluatedProperties) === false
}

function allowsNoKey (schema: Schema, expand: Expander): boolean {
  const allowsNothing = (part: Part): boolean => part.value !== undefined && expand([part]).length === 0
  const values = valueParts(schema)
  if (schema.value.maxProperties === 0 || allowsNothing(partOf(schema, 'propertyNames'))) return true
  return values.length > 0 && values.every(allowsNothing)
}

function allowsNoItem (schema: Schema): boolean {
  return schema.value.maxItems === 0 || (positionsOf(schema).length === 0 && laterItems(schema).some(({ value }) => value === false))
}

export function isRequired ({ schemas }: Variant, name: string): boolean {
  return schemas.some(({ value }) => Array.isArray(value.required) && value.required.includes(name))
}

/** What a listed field may be. `additionalProperties: false` is passed over: `allOf` is meant to join closed objects too. */
export function fieldVariants ({ schemas }: Variant, name: string, expand: Expander): Variant[] {
  return expandChoices(schemas.flatMap((schema) => {
    const byPattern = [...tableOf(schema, 'patternProperties')].filter(([pattern]) => matches(pattern, name)).map(([, part]) => part)
    const parts = [partOf(partOf(schema, 'properties'), name), ...byPattern].filter(({ value }) => value !== undefined)
    return parts.length > 0 ? parts.map((part) => [part]) : [restParts(schema)]
  }), expand)
}

/** What an array's item, or a map's value, may be. */
export function itemVariants ({ kind, schemas }: Variant, expand: Expander): Variant[] {
  if (kind !== 'array') return expandChoices(schemas.map(valueParts), expand)
  return schemas.some(allowsNoItem) ? [] : expandChoices(schemas.map(itemParts), expand)
}

/** Whether anything at all may follow a tuple's positions. */
export function isOpenTuple ({ kind, schemas }: Variant): boolean {
  const count = Math.max(0, ...schemas.map((schema) => positionsOf(schema).length))
  const allowsMore = (schema: Schema): boolean => !(Number(schema.value.maxItems) <= count) && laterItems(schema).every(allowsAnything)
  return kind === 'array' && count > 0 && schemas.every(allowsMore)
}

/** A value is true to one part of each choice. An empty choice says nothing about it. */
function expandChoices (choices: readonly Part[][], expand: Expander): Variant[] {
  return choices
    .filter((parts) => parts.length > 0)
    .reduce((picks: Part[][], parts) => picks.flatMap((pick) => parts.map((part) => [...pick, part])), [[]])
    .flatMap(expand)
}

function isGiven ({ value }: Part): boolean {
  return value !== undefined && value !== false
}

/** The schemas for keys that `properties` does not list. */
function valueParts (schema: Schema): Part[] {
  return [...tableOf(schema, 'patternProperties').values(), ...restParts(schema)].filter(isGiven)
}

function restParts (schema: Schema): Part[] {
  return [partOf(schema, 'additionalProperties'), partOf(schema, 'unevaluatedProperties')].filter(isGiven)
}

function matches (pattern: string, name: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(name)
  } catch {
    return false // Patterns are not otherwise checked, so one in another dialect is no reason to refuse a schema.
  }
}

function positionsOf (schema: Schema): Part[] {
  return [...listOf(schema, 'prefixItems'), ...Array.isArray(schema.value.items) ? listOf(schema, 'items') : []]
}

/** The schemas for the items after a tuple's positions, or for all items of a list. */
function laterItems (schema: Schema): Part[] {
  return [partOf(schema, Array.isArray(schema.value.items) ? 'additionalItems' : 'items'), partOf(schema, 'unevaluatedItems')]
}

function allowsAnything ({ value }: Part): boolean {
  return value === undefined || value === true || (isPlainObject(value) && Object.keys(value).length === 0)
}

/** A tuple's positions count as alternatives, since a shape's arrays have one type of item. */
function itemParts (schema: Schema): Part[] {
  const positions = positionsOf(schema)
  const later = laterItems(schema).filter((part) => positions.length === 0 || !allowsAnything(part))
  const parts = [...positions, ...later].filter(isGiven)
  return parts.length > 0 ? parts : [partOf(schema, 'contains')].filter(isGiven)
}

/** The keys of a record over an enum, which are fields in all but spelling. */
function enumeratedNames (schema: Schema, expand: Expander): string[] {
  if (!isPlainObject(schema.value.propertyNames)) return []
  const variants = expand([partOf(schema, 'propertyNames')])
  const lists = variants.map(({ schemas }) => schemas.map(constantsOf).find((list) => list !== undefined))
  return lists.includes(undefined) ? [] : lists.flat().map(String)
}
