/** The ways of writing a schema that Fastify takes beside JSON Schema's own. */

import { isPlainObject } from '../values/check.js'
import type { Plain } from '../values/plain.js'

const OBJECT_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties']
/** A shared schema with nothing but these is a list or a condition, and no object with fields of such names. */
const OTHER_KEYWORDS = ['items', 'contains', 'not', 'if', 'then', 'else', 'propertyNames', 'const', 'default']

/** Parts a schema's address and definitions, which each form may have, from the rest. */
function split (schema: Plain): { frame: Plain, rest: Plain } {
  const isFrame = ([key, value]: [string, unknown]): boolean =>
    key === '$defs' || key === 'definitions' || ((key === '$id' || key === '$schema') && typeof value === 'string')
  const entries = Object.entries(schema)
  const frame = Object.fromEntries(entries.filter(isFrame))
  return { frame, rest: Object.fromEntries(entries.filter((entry) => !isFrame(entry))) }
}

/** The short form of an object's schema is its `properties` alone. */
function isShortForm (rest: Plain): boolean {
  const entries = Object.entries(rest)
  return entries.length > 0 && entries.every(([name, value]) => isPlainObject(value) && !OBJECT_KEYWORDS.includes(name))
}

/** The schemas of `{ content: { 'application/json': { schema } } }`: those for JSON, if it has any. */
function schemasOfContent ({ content }: Plain): Plain[] {
  const media = Object.entries(isPlainObject(content) ? content : {}).flatMap(([type, entry]) =>
    type.includes('/') && isPlainObject(entry) && isPlainObject(entry.schema) ? [{ type, schema: entry.schema }] : [])
  const json = media.filter(({ type }) => /[/+]json\b/i.test(type))
  return (json.length > 0 ? json : media).map(({ schema }) => schema)
}

/** A route's schema as plain JSON Schema. */
export function fromFastifyForms (schema: Plain): Plain {
  const { frame, rest } = split(schema)
  // With an `$id`, each member is a document of its own, in which `#` finds its own definitions.
  const members = schemasOfContent(rest).map((member, index) => ({ $id: `content-${index}`, ...fromFastifyForms(member) }))
  if (members.length > 0) return { ...frame, anyOf: members }
  return isShortForm(rest) ? { ...frame, properties: rest } : schema
}

/** The long form of a schema that `addSchema` was given in the short one, or else `undefined`. */
export function fromSharedShortForm (schema: unknown): Plain | undefined {
  if (!isPlainObject(schema) || typeof schema.$id !== 'string') return undefined
  const { rest } = split(schema)
  return isShortForm(rest) && !Object.keys(rest).every((key) => OTHER_KEYWORDS.includes(key)) ? { properties: rest } : undefined
}
