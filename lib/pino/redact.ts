import type { Policy } from '../filter/verdicts/policy.js'
import { contextOf } from '../secrets/context/fields.js'
import { applyMask, type Mask } from '../secrets/context/mask.js'
import { secretNameGuard } from '../secrets/names/names.js'
import type { Scan } from '../secrets/scan.js'
import { parseExactly } from '../values/json.js'
import { expand, isExpandable } from '../values/kinds.js'
import { isObject, type Plain, put, storedValue } from '../values/plain.js'

/** One of the logger's own `redact` functions. It gives JSON text. */
export type Stringifier = (value: unknown) => string | undefined

const DEEPEST = 32
/** How many fields of one value are compared with what the logger's `redact` has left of them. */
const MOST_COMPARED = 4096

/** An object's fields that are data. The logger's `redact` runs the getters, and they must not run again. */
function storedFields (object: object): Plain {
  const fields = (Array.isArray(object) ? [] : {}) as Plain
  for (const name of Object.keys(object)) put(fields, name, storedValue(object, name))
  return fields
}

const shallowCopy = (object: object): Plain => (Array.isArray(object) ? [...object] : { ...object }) as Plain

/** The value with its Maps and such opened, so that pino's paths reach into them. The rest is shared. */
function opened (value: unknown, policy: Policy, seen: Set<object>, depth: number): unknown {
  if (!isObject(value) || typeof value.toJSON === 'function' || ArrayBuffer.isView(value)) return value
  if (seen.has(value) || depth > DEEPEST) return value
  seen.add(value)
  const source = isExpandable(value) ? shallowCopy(expand(value, policy.limits.values)) : value
  const stored = storedFields(source)
  const changes = Object.keys(stored)
    .map((name) => ({ name, result: opened(stored[name], policy, seen, depth + 1) }))
    .filter(({ name, result }) => !Object.is(result, stored[name]))
  if (source === value && changes.length === 0) return value
  seen.delete(value)
  const copy = shallowCopy(source)
  for (const { name, result } of changes) put(copy, name, result)
  return policy.owners.inherit(copy, value)
}

/** JSON text has no classes, so `fieldOf` learns them from the value that it was made of. */
function inheritOwners (parsed: unknown, original: unknown, policy: Policy): void {
  if (!isObject(parsed) || !isObject(original)) return
  const json: unknown = typeof original.toJSON === 'function' ? original.toJSON() : original
  policy.owners.inherit(policy.owners.inherit(parsed, original), json)
  if (isObject(json)) for (const name of Object.keys(parsed)) inheritOwners(parsed[name], json[name], policy)
}

/** Whether the logger's `redact` has taken a name, or a list of names. */
const isLost = (before: unknown, after: unknown): boolean =>
  typeof before === 'string' ? before !== after : Array.isArray(before) && !isObject(after)

/** Hides what the contexts of a value hide, where the logger's `redact` has taken a name that they go by. */
class LostContexts {
  private fieldsLeft = MOST_COMPARED

  constructor (private readonly policy: Policy, private readonly scan: Scan) {}

  /** Changes `shown`, which is what the logger's `redact` left of `original`. */
  apply (shown: unknown, original: unknown, parent: string, isElement: boolean): void {
    if (!isObject(shown) || !isObject(original) || typeof original.toJSON === 'function' || this.fieldsLeft < 0) return
    const holder = storedFields(original)
    const names = Object.keys(holder)
    if ((this.fieldsLeft -= names.length) < 0) return
    const hasLost = names.some((name) => isLost(holder[name], shown[name]))
    const listMask = hasLost && Array.isArray(holder) ? this.scan.maskOfList(holder, isElement) : undefined
    for (const name of Object.keys(shown)) {
      const value = holder[name]
      const mask = hasLost ? listMask?.get(Number(name)) ?? this.maskOf(name, holder, parent) : undefined
      const isIntact = isObject(value) ? isObject(shown[name]) : value === shown[name]
      if (mask !== undefined && isIntact) put(shown, name, applyMask(shown[name], mask, this.policy.censor, () => {}))
      else this.apply(shown[name], value, name, Array.isArray(shown))
    }
  }

  private maskOf (name: string, holder: Plain, parent: string): Mask | undefined {
    const context = this.policy.scanner.keeps(name) ? undefined : contextOf(name)
    return context && this.scan.maskByContext(context, holder[name], { holder, parent, outer: undefined, message: undefined })
  }
}

/** What the logger's own `redact` leaves of a value. It runs first, as its paths are in the caller's names. */
export function afterRedact (value: unknown, stringifier: Stringifier, policy: Policy, scan: Scan): unknown {
  const source = policy.expands ? opened(value, policy, new Set(), 0) : value
  const text = stringifier(source)
  const parsed = text === undefined ? undefined : parseExactly(text)
  if (!policy.owners.isEmpty) inheritOwners(parsed, source, policy)
  new LostContexts(policy, scan).apply(parsed, source, '', false)
  return parsed
}

/** The strings under secret names that the logger's `redact` took out of `topValue`, which left `topShown`. */
export function withheldSecrets (topName: string, topValue: unknown, topShown: unknown): string[] {
  const seen = new Set<object>()
  let fieldsLeft = MOST_COMPARED
  function search (name: string, value: unknown, shown: unknown, depth: number): string[] {
    if (typeof value === 'string') return value !== shown && secretNameGuard(name)?.(value) ? [value] : []
    if (!isObject(value) || typeof value.toJSON === 'function' || ArrayBuffer.isView(value)) return []
    // Where nothing is shown of an object, only this ends a cycle.
    if (!isObject(shown) && (seen.has(value) || depth > DEEPEST)) return []
    seen.add(value)
    const names = Object.keys(value)
    if ((fieldsLeft -= names.length) < 0) return []
    return names.flatMap((inner) => search(inner, storedValue(value, inner), isObject(shown) ? shown[inner] : undefined, depth + 1))
  }
  return search(topName, topValue, topShown, 0)
}
