import { RawNumber } from './json.js'
import { freeKey, isObject, type Plain, put, storedValue } from './plain.js'

/** The objects that JSON, or `expand`, does not read as a mere set of fields. Tags work across realms too. */

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

const BOXES: Readonly<Record<string, (this: unknown) => unknown>> = {
  String: String.prototype.valueOf, Number: Number.prototype.valueOf, Boolean: Boolean.prototype.valueOf, BigInt: BigInt.prototype.valueOf
}
const COLLECTIONS = new Set(['Map', 'Set', 'Headers', 'URLSearchParams'])

/** Whether JSON has no value for it. */
export function isLeftOut (value: unknown): boolean {
  return value === undefined || typeof value === 'symbol' || (typeof value === 'function' && !('toJSON' in value))
}

export function isError (value: object): value is Error {
  return value instanceof Error || tagOf(value) === 'Error'
}

export function isExpandable (value: object): boolean {
  return COLLECTIONS.has(tagOf(value)) || isError(value)
}

/** Whether an object without `toJSON` is just its own enumerable fields. */
export function isOrdinary (value: object, expands: boolean): boolean {
  return !ArrayBuffer.isView(value) && !Object.hasOwn(BOXES, tagOf(value)) && !(expands && isExpandable(value))
}

/** The primitive in `new String('a')` and its kin, or in `JSON.rawJSON`; any other object as it is. */
export function unbox (value: object): unknown {
  if ((JSON as { isRawJSON?: (value: unknown) => boolean }).isRawJSON?.(value)) {
    const { rawJSON } = value as { rawJSON: string }
    return /^[\d-]/.test(rawJSON) ? new RawNumber(rawJSON) : JSON.parse(rawJSON)
  }
  const tag = tagOf(value)
  return Object.hasOwn(BOXES, tag) ? BOXES[tag].call(value) : value
}

const isByte = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value < 256

/** Stands for what a cut has taken, so that the start of a token or of a URL's password is still found. */
const LOST_END = 'a1'.repeat(48) + '@'

/** The bytes of a Buffer or Uint8Array that has been through JSON, as in bindings and in written logs. */
export function bytesInJson (value: Plain, names: readonly string[]): Uint8Array | undefined {
  let items: unknown
  if (names.length === 2 && names.includes('type') && names.includes('data')) {
    items = storedValue(value, 'type') === 'Buffer' && storedValue(value, 'data')
  } else if (names[0] === '0' && (names.at(-1) === String(names.length - 1) || names.at(-1) === '...')) {
    items = names.map((name) => storedValue(value, name))
  }
  if (!Array.isArray(items) || items.length === 0) return undefined
  // Where pino has cut the list short, a note is its last item.
  const last: unknown = items.at(-1)
  const isCut = items.length > 1 && typeof last === 'string' && last.endsWith('not stringified')
  const bytes = isCut ? [...items.slice(0, -1), ...Array.from(LOST_END, (character) => character.charCodeAt(0))] : items
  return bytes.every(isByte) ? Uint8Array.from(bytes) : undefined
}

function take<Item> (items: Iterable<Item>, most: number): Item[] {
  const taken: Item[] = []
  for (const item of items) if (taken.push(item) > most) break
  return taken
}

function openMap (entries: [unknown, unknown][]): object {
  // An object as a key has no name to go by.
  if (entries.some(([key]) => isObject(key) || typeof key === 'function')) return entries
  const opened: Plain = {}
  for (const [key, value] of entries) put(opened, freeKey(String(key), (taken) => Object.hasOwn(opened, taken)), value)
  return opened
}

/** A name that repeats gets a list. */
function openParameters (entries: [string, string][]): object {
  const lists = new Map<string, string[]>()
  for (const [name, value] of entries) lists.set(name, lists.get(name) ?? []).get(name)?.push(value)
  return Object.fromEntries([...lists].map(([name, values]) => [name, values.length === 1 ? values[0] : values]))
}

/** Fields stay getters, so that one that throws costs only itself. */
function openError (error: Error): object {
  const opened: Plain = { type: error.constructor?.name ?? error.name }
  const hidden = ['cause', 'errors'].filter((name) => Object.hasOwn(error, name))
  for (const name of ['message', 'stack', ...Object.keys(error), ...hidden]) {
    Object.defineProperty(opened, name, { get: () => Reflect.get(error, name), enumerable: true, configurable: true })
  }
  return opened
}

/** The contents of an expandable object, as an object or an array. Little more than `most` entries are read. */
export function expand (value: object, most: number): object {
  const tag = tagOf(value)
  if (!COLLECTIONS.has(tag)) return openError(value as Error)
  const entries = take(value as Iterable<[string, string]>, most)
  return tag === 'Set' ? entries : tag === 'Map' ? openMap(entries) : openParameters(entries)
}
