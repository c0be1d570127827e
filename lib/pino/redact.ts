import type { Policy } from '../filter/verdicts/policy.js'
import { secretNameGuard } from '../secrets/names/names.js'
import { parseExactly } from '../values/json.js'
import { expand, isExpandable } from '../values/kinds.js'
import { isObject, type Plain, put, storedValue } from '../values/plain.js'

/** One of the logger's own `redact` functions. It gives JSON text. */
export type Stringifier = (value: unknown) => string | undefined

const DEEPEST = 32

/** The value with its Maps and such opened, so that pino's paths reach into them. The rest is shared. */
function opened (value: unknown, policy: Policy, seen: Set<object>, depth: number): unknown {
  if (!isObject(value) || typeof value.toJSON === 'function' || ArrayBuffer.isView(value) || seen.has(value) || depth > DEEPEST) return value
  seen.add(value)
  const source = (isExpandable(value) ? expand(value, policy.limits.values) : value) as Plain
  const fields = Object.entries(source).map(([name, field]) => ({ name, field, result: opened(field, policy, seen, depth + 1) }))
  if (source === value && fields.every(({ field, result }) => Object.is(field, result))) return value
  seen.delete(value)
  const copy = (Array.isArray(source) ? [] : {}) as Plain
  for (const { name, result } of fields) put(copy, name, result)
  return policy.owners.inherit(copy, value)
}

/** JSON text has no classes, so `fieldOf` learns them from the value that it was made of. */
function inheritOwners (parsed: unknown, original: unknown, policy: Policy): void {
  if (!isObject(parsed) || !isObject(original)) return
  const json: unknown = typeof original.toJSON === 'function' ? original.toJSON() : original
  policy.owners.inherit(policy.owners.inherit(parsed, original), json)
  if (isObject(json)) for (const name of Object.keys(parsed)) inheritOwners(parsed[name], json[name], policy)
}

/** What the logger's own `redact` leaves of a value. It runs first, as its paths are in the caller's names. */
export function afterRedact (value: unknown, stringifier: Stringifier, policy: Policy): unknown {
  const source = policy.expands ? opened(value, policy, new Set(), 0) : value
  const text = stringifier(source)
  const parsed = text === undefined ? undefined : parseExactly(text)
  if (!policy.owners.isEmpty) inheritOwners(parsed, source, policy)
  return parsed
}

/** The strings under secret names that the logger's `redact` took out of `value`, which left `shown`. */
export function withheldSecrets (name: string, value: unknown, shown: unknown, budget = { values: 4096 }): string[] {
  if (typeof value === 'string') return value !== shown && secretNameGuard(name) !== undefined ? [value] : []
  if (!isObject(value) || typeof value.toJSON === 'function' || ArrayBuffer.isView(value) || !isObject(shown)) return []
  const names = Object.keys(value)
  return (budget.values -= names.length) < 0 ? [] : names.flatMap((inner) => withheldSecrets(inner, storedValue(value, inner), shown[inner], budget))
}
