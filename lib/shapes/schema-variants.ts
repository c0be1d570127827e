/** Multiplies out `$ref`, `allOf`, `anyOf`, `oneOf` and conditions, into a flat list of what a value may be. */

import { isPlainObject, kindOf } from '../values/check.js'
import { isObject } from '../values/plain.js'
import { MAX_DEPTH } from './data.js'
import { createResolver, listOf, partOf, tableOf, unreadable, type Part, type Schema } from './schema-document.js'
import { kindsOf, type Kind } from './schema-kinds.js'

/** One thing that a value may be: of this kind, and true to all these schemas. */
export interface Variant {
  readonly kind: Kind
  readonly schemas: readonly Schema[]
}

/** The variants of a value that is true to all the parts. With no part, it may be anything. */
export type Expander = (parts: readonly Part[]) => Variant[]

type Branch = readonly Schema[]

// Each union in an intersection multiplies the count.
const MAX_BRANCHES = 4096

export function createExpander (root: Part): Expander {
  const resolve = createResolver(root)

  /** Adds the part to the branch, which splits at each union. */
  function extend (branch: Branch, part: Part, enclosing: readonly unknown[]): Branch[] {
    if (typeof part.value === 'boolean') return part.value ? [branch] : []
    const schema = checkSchema(part)
    const { value } = schema
    if (enclosing.includes(value)) unreadable(schema, 'is defined by itself alone')
    if (enclosing.length > MAX_DEPTH) unreadable(schema, `lies more than ${MAX_DEPTH} levels deep`)
    if (value.not === true || (isObject(value.not) && Object.keys(value.not).length === 0)) return []
    if (branch.some((member) => member.value === value)) return [branch]

    const choices = [
      ...value.$ref === undefined ? [] : [[resolve(schema)]],
      ...listOf(schema, 'allOf').map((member) => [member]),
      ...['anyOf', 'oneOf'].filter((keyword) => value[keyword] !== undefined).map((keyword) => listOf(schema, keyword))
    ]
    return choices.reduce((branches, members) => choose(branches, members, [...enclosing, value]), [[...branch, schema]] as Branch[])
  }

  function choose (branches: readonly Branch[], members: readonly Part[], enclosing: readonly unknown[]): Branch[] {
    const result: Branch[] = []
    for (const branch of branches) {
      for (const member of members) {
        result.push(...extend(branch, member, enclosing))
        if (result.length > MAX_BRANCHES) unreadable(member, `makes more than ${MAX_BRANCHES} combinations of unions`)
      }
    }
    return result
  }

  /** The branch, and the branch under each single condition. Their combinations would list no further field. */
  function withConditions (branch: Branch, start: number): Branch[] {
    const conditional = choose([branch], branch.slice(start).flatMap(conditionsOf), [])
    return [branch, ...conditional.flatMap((longer) => withConditions(longer, branch.length))]
  }

  return (parts) => parts
    .reduce((branches, part) => choose(branches, [part], []), [[]] as Branch[])
    .flatMap((branch) => withConditions(branch, 0))
    .flatMap((schemas) => kindsOf(schemas).map((kind) => ({ kind, schemas })))
}

function checkSchema (part: Part): Schema {
  const { value } = part
  if (isObject(value) && ('_zod' in value || '_def' in value) && typeof value.parse === 'function') {
    unreadable(part, 'is a Zod type; pass it through z.toJSONSchema() first')
  }
  if (!isPlainObject(value)) {
    const found = isObject(value) && !Array.isArray(value) ? 'an instance of a class' : kindOf(value)
    unreadable(part, `must be a plain object, but is ${found}`)
  }
  const unsupported = ['$dynamicRef', '$recursiveRef', '$merge', '$patch'].find((keyword) => value[keyword] !== undefined)
  if (unsupported !== undefined) unreadable(part, `uses ${unsupported}, which is not supported`)
  return part as Schema
}

function conditionsOf (schema: Schema): Part[] {
  const dependents = ['dependentSchemas', 'dependencies'].flatMap((keyword) => [...tableOf(schema, keyword).values()])
  return [partOf(schema, 'then'), partOf(schema, 'else'), ...dependents]
    .filter(({ value }) => value !== undefined && !Array.isArray(value))
}
