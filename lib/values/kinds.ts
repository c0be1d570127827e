import { RawNumber } from './json.js'
import { memberOf, separateKeys, toObject } from './members.js'
import { isObject, type Plain, storedValue } from './plain.js'

/** The objects that JSON, or `expand`, does not read as a mere set of fields. Tags work across realms too. */

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

const BOXES: Readonly<Record<string, (this: unknown) => unknown>> = {
  String: String.prototype.valueOf,
  Number: Number.prototype.valueOf,
  Boolean: Boolean.prototype.valueOf,
  BigInt: BigInt.prototype.valueOf
}
const NO_NAMES: readonly string[] = []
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

/** The primitive in `new String('a')` and its kin, or in `JSON.rawJSON`; any other object as it is. */
export function unbox (value: object): unknown {
  if ((JSON as { isRawJSON?: (value: unknown) => boolean }).isRawJSON?.(value)) {
    const { rawJSON } = value as { rawJSON: string }
    return /^[\d-]/.test(rawJSON) ? new RawNumber(rawJSON) : JSON.parse(rawJSON)
  }
  const tag = tagOf(value)
  return Object.hasOwn(BOXES, tag) ? BOXES[tag].call(value) : value
}

const isByte = (value: unknown): value is number => typeof value === 'number' && value >= 0 && value < 256

/** Stands for what a cut has taken, so that the start of a token or of a URL's password is still found. */
const LOST_END = 'a1'.repeat(48) + '@'

const utf8 = /* @__PURE__ */ new TextDecoder()

/** The names '0', '1' and so on that the names start with. */
export function indicesOf (names: readonly string[]): readonly string[] {
  return names.length > 0 && names[0] === '0' ? names.filter((name, index) => name === String(index)) : NO_NAMES
}

/** The items of what a Buffer or a Uint8Array is in JSON, if the fields have that form. */
function itemsInJson (fields: Plain, names: readonly string[]): unknown {
  if (names.length === 2 && fields.type === 'Buffer' && names.includes('type')) return fields.data
  const isNumbered = names[0] === '0' && (names.at(-1) === String(names.length - 1) || names.at(-1) === '...')
  return isNumbered ? names.map((name) => fields[name]) : undefined
}

/**
 * The text that bytes spell, or `undefined` if `source` is no bytes. They may have been through JSON, as in bindings
 * and in written logs. `fields` is a shallow copy of `source`.
 */
export function textOfBytes (source: object, fields: Plain, names: readonly string[]): string | undefined {
  if (ArrayBuffer.isView(source) && (source as Uint8Array).BYTES_PER_ELEMENT === 1) return utf8.decode(source as Uint8Array)
  const items = itemsInJson(fields, names)
  if (!Array.isArray(items) || items.length === 0) return undefined
  // Where pino has cut the list short, a note is its last item.
  const last = storedValue(items, String(items.length - 1))
  const isCut = items.length > 1 && typeof last === 'string' && last.endsWith('not stringified')
  if (!isCut && !isByte(last)) return undefined
  const bytes = new Uint8Array(items.length - Number(isCut))
  for (let index = 0; index < bytes.length; index++) {
    const item: unknown = items[index]
    if (!isByte(item)) return undefined
    bytes[index] = item
  }
  return utf8.decode(bytes) + (isCut ? LOST_END : '')
}

function take<Item> (items: Iterable<Item>, most: number): Item[] {
  const taken: Item[] = []
  for (const item of items) if (taken.push(item) > most) break
  return taken
}

function openMap (entries: [unknown, unknown][]): object {
  // An object as a key has no name to go by.
  if (entries.some(([key]) => isObject(key) || typeof key === 'function')) return entries
  const members = entries.map(([key, value]) => memberOf(String(key), value))
  separateKeys(members)
  return toObject(members)
}

/** A name that repeats gets a list. */
function openParameters (entries: [string, string][]): object {
  const lists = new Map<string, string[]>()
  for (const [name, value] of entries) {
    const values = lists.get(name) ?? []
    values.push(value)
    lists.set(name, values)
  }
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
