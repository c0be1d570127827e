import { toDate } from '../../shapes/dates.js'
import { isInt64, isNumeric, isRecord } from '../../values/json.js'
import { membersOf, toObject } from '../../values/members.js'
import { isObject, type Plain } from '../../values/plain.js'
import { integer, ip, nothing, number, record, when } from '../converters.js'
import { pathsAbove, respell } from '../dots.js'
import type { Convert, FormatSpec } from '../spec.js'
import { objectsOf } from './fields.js'
import { isRefused } from './keys.js'
import { hasFewDigits, isTerm } from './terms.js'

/** What an index's `strict_date_optional_time` reads, of all that `toDate` does. */
const DATE = /^\d{4}-\d\d-\d\d(?:T(?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-](?:0\d|1[0-7])(?::?\d\d)?)?)?$/

const isScalar = (value: unknown): boolean => isNumeric(value) ? hasFewDigits(value) : !isObject(value)
const isKeyword = (value: unknown): boolean => typeof value === 'string' ? isTerm(value) : isScalar(value)

function isDate (value: unknown): boolean {
  return typeof value === 'string' ? DATE.test(value) && toDate(value) !== undefined : Number.isSafeInteger(value)
}

function long (value: unknown): unknown {
  if (typeof value === 'number') return Number.isInteger(value) && Math.abs(value) < 2 ** 63 ? value : undefined
  return integer(value) ?? (isNumeric(value) && isInt64(String(value)) ? value : undefined)
}

function double (value: unknown): unknown {
  if (!isNumeric(value)) return number(value)
  return isScalar(value) && Number.isFinite(Number(String(value))) ? value : undefined
}

/** Any field of an index may hold a list of its type. */
function orList (convert: Convert): Convert {
  function eachOf (list: readonly unknown[]): unknown {
    const items = list.map((item) => Array.isArray(item) ? eachOf(item) : item === null ? item : convert(item))
    if (items.includes(undefined)) return undefined
    return items.every((item, index) => item === list[index]) ? list : items
  }
  return (value) => {
    if (value === null) return undefined
    return Array.isArray(value) ? eachOf(value) : convert(value)
  }
}

function holdsRecord (value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsRecord) : isRecord(value)
}

/** Labels are flat, and some characters may not stand in their keys. */
function labels (value: unknown): unknown {
  if (!isRecord(value)) return undefined
  const members = membersOf(value)
  if (members.some((member) => holdsRecord(member.value))) return undefined
  const spelled = respell(members, (key) => key.replace(/[.*\\]/g, '_'), 0)
  return spelled === members ? value : toObject(spelled)
}

/** The converter of each field, and of each object that holds one. With `isClosed`, an object in a list may hold no other field. */
export function convertersOf (types: ReadonlyMap<string, string>, isClosed: boolean): Record<string, Convert> {
  const keyword = orList(when(isKeyword))
  const byType: Record<string, Convert> = {
    keyword,
    wildcard: keyword,
    text: orList(when(isScalar)),
    long: orList(long),
    double: orList(double),
    date: orList(when(isDate)),
    ip: orList(ip),
    boolean: orList(when((value) => typeof value === 'boolean')),
    flat: record
  }
  const typed: Record<string, Convert> = Object.create(null)
  for (const id of objectsOf(types)) {
    // The layout looks into an object, and mends it field by field. A list fits as a whole, or not at all.
    const isFittingItem = (item: unknown): boolean => isRecord(item) && fitsWhole(item, id)
    typed[id] = when((value) => isRecord(value) || (Array.isArray(value) && value.every(isFittingItem)))
  }
  for (const [id, type] of types) typed[id] = byType[type]
  typed.labels = labels
  typed.tags = when((value) => [value].flat().every((tag) => typeof tag === 'string' && isTerm(tag)))

  function fitsWhole (object: Plain, parent: string): boolean {
    return Object.entries(object).every(([key, value]) => {
      const id = `${parent}.${key}`
      if (!(id in typed)) return !isClosed && !liesInAValue(id, types)
      return value === null || typed[id](isRecord(value) && !types.has(id) ? [value] : value) !== undefined
    })
  }
  return typed
}

/** Whether the path goes on below a field that cannot hold an object. */
function liesInAValue (id: string, types: ReadonlyMap<string, string>): boolean {
  return pathsAbove(id).some((above) => (types.get(above) ?? 'flat') !== 'flat')
}

/** What the index takes at a path that a definition writes. */
export function acceptsFor (types: ReadonlyMap<string, string>, typed: Readonly<Record<string, Convert>>): FormatSpec['accepts'] {
  return (path) => {
    const id = path.join('.')
    if (isRefused(id) || liesInAValue(id, types)) return nothing
    if (id.startsWith('labels.')) return path.length === 2 ? typed['log.logger'] : nothing
    const isObjectField = id in typed && !types.has(id)
    return isObjectField ? when((value) => typed[id](isRecord(value) ? [value] : value) !== undefined) : typed[id]
  }
}
