/** Which kinds of value a schema allows. */

import { isPlainObject, kindOf } from '../values/check.js'
import { isObject } from '../values/plain.js'
import { listOf, unreadable, type Schema } from './schema-document.js'

export type Kind = 'string' | 'number' | 'integer' | 'boolean' | 'date' | 'null' | 'array' | 'object' | 'any'

const KINDS = new Map<unknown, Kind>([
  ...(['string', 'number', 'integer', 'boolean', 'null', 'array', 'object'] as const).map((kind) => [kind, kind] as const),
  // TypeBox's JavaScript types.
  ['Date', 'date'],
  ['RegExp', 'string'],
  ['undefined', 'null'],
  ['void', 'null'],
  ['bigint', 'any'],
  ['Uint8Array', 'any']
])
const OBJECT_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties', 'unevaluatedProperties', 'propertyNames']
const ARRAY_KEYWORDS = ['items', 'prefixItems', 'unevaluatedItems', 'contains']
const NESTING_KEYWORDS = ['$defs', 'definitions', 'not', 'if', 'then', 'else', 'dependencies', 'dependentSchemas', 'dependentRequired']
const ANNOTATIONS = ['default', 'example', 'examples', 'contentSchema', 'discriminator', 'externalDocs', 'xml', 'errorMessage']

/** The kinds that all the schemas allow at once. None means that no value fits. */
export function kindsOf (schemas: readonly Schema[]): Kind[] {
  const declared = schemas.map(declaredKinds).filter((kinds) => kinds !== undefined)
  const kinds = declared.length > 0 ? declared.reduce(intersect) : [impliedKind(schemas)]
  const isDateTime = schemas.some(({ value }) => value.format === 'date-time')
  const isNullable = schemas.some(({ value }) => value.nullable === true)
  return [...kinds.map((kind) => kind === 'string' && isDateTime ? 'date' : kind), ...isNullable ? ['null' as const] : []]
}

/** The values of `const` or `enum`, if the schema has either. */
export function constantsOf (schema: Schema): unknown[] | undefined {
  if (schema.value.const !== undefined) return [schema.value.const]
  return schema.value.enum === undefined ? undefined : listOf(schema, 'enum').map((part) => part.value)
}

function declaredKinds (schema: Schema): Kind[] | undefined {
  const { type } = schema.value
  const constants = constantsOf(schema)
  if (constants?.some(holdsRecord) && !uses([schema], ['properties', 'items'])) {
    unreadable(schema, 'has an object in const or enum; list its fields under properties')
  }
  if (type === undefined) return constants && [...new Set(constants.map(kindOfConstant))]
  const spelled = (name: unknown): string => typeof name === 'string' ? `"${name}"` : kindOf(name)
  return [type].flat().map((name) => KINDS.get(name) ?? unreadable(schema, `has a type that no shape has: ${spelled(name)}`))
}

function holdsRecord (value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsRecord) : isObject(value)
}

function kindOfConstant (value: unknown): Kind {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  return Number.isInteger(value) ? 'integer' : KINDS.get(typeof value) ?? 'any'
}

function intersect (first: Kind[], second: Kind[]): Kind[] {
  const within = (others: Kind[]) => (kind: Kind) => others.includes(kind) || (kind === 'integer' && others.includes('number'))
  return [...new Set([...first.filter(within(second)), ...second.filter(within(first))])]
}

function uses (schemas: readonly Schema[], keywords: readonly string[]): boolean {
  return schemas.some(({ value }) => keywords.some((keyword) => value[keyword] !== undefined))
}

function impliedKind (schemas: readonly Schema[]): Kind {
  if (uses(schemas, OBJECT_KEYWORDS)) return 'object'
  if (uses(schemas, ARRAY_KEYWORDS)) return 'array'
  checkNoStrayFields(schemas)
  return 'any'
}

/** Fields written without `properties`, or under a misspelling of it, would allow everything. */
export function checkNoStrayFields (schemas: readonly Schema[]): void {
  const keywords = [...OBJECT_KEYWORDS, ...NESTING_KEYWORDS, ...ANNOTATIONS]
  const isKeyword = (key: string): boolean => keywords.includes(key) || key.startsWith('x-')
  for (const schema of schemas) {
    const stray = Object.keys(schema.value).find((key) => isPlainObject(schema.value[key]) && !isKeyword(key))
    if (stray !== undefined) unreadable(schema, `has the unknown keyword "${stray}"; fields belong under properties`)
  }
}
