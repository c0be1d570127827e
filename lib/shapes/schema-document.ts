/** Finding one's way in a JSON Schema: its parts, their places and their references. Nothing is ever fetched. */

import { fail, isPlainObject, kindOf } from '../values/check.js'
import { isObject, type Plain } from '../values/plain.js'
import { fromSharedShortForm } from './fastify-forms.js'

/** A value in the document, which should be a schema. */
export interface Part<Value = unknown> {
  readonly value: Value
  /** A JSON Pointer from the root, for messages. */
  readonly place: string
  /** The address that its references start from. */
  readonly base: string
  /** The nearest schema around it with an `$id`, or else the root. The root has none. */
  readonly resource?: Part
}

export type Schema = Part<Plain>

// Relative ids, such as TypeBox's `T0`, need some address to be resolved against.
const ROOT_ADDRESS = 'schema:/'
const DATA_KEYWORDS = ['const', 'enum', 'default', 'example', 'examples']
const TABLE_KEYWORDS = ['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions']

export function unreadable (part: Part, problem: string): never {
  fail(`the schema at ${part.place} ${problem}`)
}

export function rootOf (value: Plain): Part {
  return { value, place: '#', base: baseOf(value, ROOT_ADDRESS) }
}

export function partOf (parent: Part, key: string): Part {
  const value = isObject(parent.value) && Object.hasOwn(parent.value, key) ? parent.value[key] : undefined
  return {
    value,
    place: `${parent.place}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`,
    base: baseOf(value, parent.base),
    resource: resourceOf(parent)
  }
}

/** The schemas of a keyword that takes an array of them, or none when it is absent. */
export function listOf (schema: Schema, keyword: string): Part[] {
  const list = partOf(schema, keyword)
  if (list.value === undefined) return []
  if (!Array.isArray(list.value)) unreadable(list, `must be an array, but is ${kindOf(list.value)}`)
  return list.value.map((_, index) => partOf(list, String(index)))
}

/** The schemas of a keyword that takes them by name, or none when it is absent. */
export function tableOf (schema: Schema, keyword: string): Map<string, Part> {
  const table = partOf(schema, keyword)
  if (table.value === undefined) return new Map()
  if (!isPlainObject(table.value)) unreadable(table, `must be an object, but is ${kindOf(table.value)}`)
  return new Map(Object.keys(table.value).map((name) => [name, partOf(table, name)]))
}

/** Makes the function that follows a schema's `$ref` within this document. */
export function createResolver (root: Part): (schema: Schema) => Part {
  const targets = indexTargets(root)
  // Schemas are told apart by identity, so each has one long form.
  const longForms = new Map<unknown, Plain | undefined>()

  function follow (schema: Schema, reference: string): Part | undefined {
    const { address, fragment } = locate(reference, schema.base)
    if (fragment !== '' && !fragment.startsWith('/')) return targets.get(`${address}#${fragment}`)
    // The enclosing schema goes first, as TypeBox repeats an `$id` in each type that it derives.
    const start = address === schema.base ? resourceOf(schema) : targets.get(address)
    const steps = fragment.split('/').slice(1).map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    return start && steps.reduce(partOf, start)
  }

  return (schema) => {
    const { $ref } = schema.value
    if (typeof $ref !== 'string') unreadable(schema, `has a $ref that is ${kindOf($ref)}`)
    const target = follow(schema, $ref)
    if (target?.value === undefined) unreadable(schema, `refers to "${$ref}", which is not in the document; add it under $defs`)
    if (!longForms.has(target.value)) longForms.set(target.value, fromSharedShortForm(target.value))
    const longForm = longForms.get(target.value)
    return longForm === undefined ? target : { ...target, value: longForm, resource: target }
  }
}

function idOf (value: unknown): string | undefined {
  return isObject(value) && typeof value.$id === 'string' && !value.$id.startsWith('#') ? value.$id : undefined
}

function baseOf (value: unknown, outer: string): string {
  const id = idOf(value)
  return id === undefined ? outer : locate(id, outer).address
}

function resourceOf (part: Part): Part {
  return idOf(part.value) === undefined ? part.resource ?? part : part
}

function locate (reference: string, base: string): { address: string, fragment: string } {
  const [target, ...rest] = reference.split('#')
  const fragment = rest.join('#')
  return {
    address: target === '' ? base : attempt(() => new URL(target, base).href, target),
    fragment: attempt(() => decodeURIComponent(fragment), fragment)
  }
}

/** Generators write references that are no valid URLs. Those are compared as they stand. */
function attempt (read: () => string, fallback: string): string {
  try {
    return read()
  } catch {
    return fallback
  }
}

/** Every schema with an `$id` or an anchor, by its address. Of two with one address, the outer one counts. */
function indexTargets (root: Part): Map<string, Part> {
  const targets = new Map<string, Part>()
  const queue = new Map<Plain, Part>([[root.value as Plain, root]])
  const register = (address: string, part: Part): void => {
    if (!targets.has(address)) targets.set(address, part)
  }
  const enqueue = (part: Part): void => {
    const { value } = part
    if ((Array.isArray(value) || isPlainObject(value)) && !queue.has(value as Plain)) queue.set(value as Plain, part)
  }

  for (const [value, part] of queue) {
    if (resourceOf(part) === part) register(part.base, part)
    if (typeof value.$id === 'string' && value.$id.startsWith('#')) register(part.base + value.$id, part)
    if (typeof value.$anchor === 'string') register(`${part.base}#${value.$anchor}`, part)
    for (const key of Object.keys(value)) {
      const inner = partOf(part, key)
      const names = TABLE_KEYWORDS.includes(key) && isObject(inner.value) ? Object.keys(inner.value) : undefined
      if (names !== undefined) names.forEach((name) => enqueue(partOf(inner, name)))
      else if (!DATA_KEYWORDS.includes(key)) enqueue(inner)
    }
  }
  return targets
}
