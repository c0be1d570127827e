import type { Policy } from '../filter/verdicts/policy.js'
import { contextOf } from '../secrets/context/fields.js'
import { applyMask } from '../secrets/context/mask.js'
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

/** Hides in `shown` what the contexts of `original` hide, as the logger's `redact` may have taken a name that they go by. */
function withContexts (shown: unknown, original: unknown, policy: Policy, parent = '', isElement = false, budget = { values: 4096 }): unknown {
  if (!isObject(shown) || !isObject(original) || typeof original.toJSON === 'function') return shown
  const names = Object.keys(shown)
  if ((budget.values -= names.length) < 0) return shown
  const hasLost = Object.keys(original).some((name) => typeof storedValue(original, name) === 'string' && storedValue(original, name) !== shown[name])
  const listMask = hasLost && Array.isArray(original) ? policy.scanner.start().maskOfList(original, isElement) : undefined
  for (const name of names) {
    const value = storedValue(original, name)
    const context = hasLost && !policy.scanner.keeps(name) ? contextOf(name) : undefined
    const mask = listMask?.get(Number(name)) ?? (context && policy.scanner.start().maskByContext(context, value, { holder: original, parent, above: [], message: undefined }))
    const isIntact = isObject(value) || value === shown[name]
    put(shown, name, mask !== undefined && isIntact ? applyMask(shown[name], mask, policy.censor, () => {}) : withContexts(shown[name], value, policy, name, Array.isArray(shown), budget))
  }
  return shown
}

/** What the logger's own `redact` leaves of a value. It runs first, as its paths are in the caller's names. */
export function afterRedact (value: unknown, stringifier: Stringifier, policy: Policy): unknown {
  const source = policy.expands ? opened(value, policy, new Set(), 0) : value
  const text = stringifier(source)
  const parsed = text === undefined ? undefined : parseExactly(text)
  if (!policy.owners.isEmpty) inheritOwners(parsed, source, policy)
  return withContexts(parsed, source, policy)
}

/** The strings under secret names that the logger's `redact` took out of `value`, which left `shown`. */
export function withheldSecrets (name: string, value: unknown, shown: unknown, budget = { values: 4096 }): string[] {
  if (typeof value === 'string') return value !== shown && secretNameGuard(name)?.(value) ? [value] : []
  if (!isObject(value) || typeof value.toJSON === 'function' || ArrayBuffer.isView(value) || !isObject(shown)) return []
  const names = Object.keys(value)
  return (budget.values -= names.length) < 0 ? [] : names.flatMap((inner) => withheldSecrets(inner, storedValue(value, inner), shown[inner], budget))
}
