import type { FieldType } from '../../types/shape.js'
import { isInt64, isNumeric, RawNumber } from '../values/json.js'
import { membersOf, toObject } from '../values/members.js'
import { isObject } from '../values/plain.js'
import { toDate } from './dates.js'

/** What `pin` gives for a value that cannot take the type without loss. */
export const MISFIT = Symbol('misfit')

function toNumber (value: unknown): unknown {
  if (isNumeric(value)) return value
  // `'007'` and `'1.10'` would not come back as they were.
  return typeof value === 'string' && Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : MISFIT
}

/** Whether it fits an aggregator's 64-bit field. A plain number that large has lost its last digits, so it does not count. */
function isLong (value: unknown): boolean {
  return typeof value !== 'number' && isInt64(String(value))
}

function toDateText (value: unknown): unknown {
  if (typeof value === 'string') return toDate(value) === undefined ? MISFIT : value.replace(' ', 'T')
  return Number.isInteger(value) ? new Date(value as number).toJSON() ?? MISFIT : MISFIT
}

const BOOLEANS = new Map<unknown, boolean>([[true, true], ['true', true], [false, false], ['false', false]])

const SCALARS: Readonly<Record<string, (value: unknown) => unknown>> = {
  any: (value) => value,
  // It stands for a schema that allows no data, so none may move to `<key>_raw` either.
  null: () => null,
  string: (value) => !isObject(value) || value instanceof RawNumber ? String(value) : MISFIT,
  number: toNumber,
  integer (value) {
    const number = toNumber(value)
    return number !== MISFIT && (Number.isSafeInteger(Number(String(number))) || isLong(number)) ? number : MISFIT
  },
  boolean: (value) => BOOLEANS.get(value) ?? MISFIT,
  date: toDateText
}

/** A filtered value in the given type. The fields of a shape have been pinned on their own. */
export function pin (value: unknown, type: FieldType): unknown {
  if (value === null) return value
  if (typeof type === 'string') return SCALARS[type](value)
  if (!isObject(value) || value instanceof RawNumber || Array.isArray(value) !== (type.kind === 'array')) return MISFIT
  if (type.kind === 'shape') return value
  if (Array.isArray(value)) {
    const items = value.map((item) => pin(item, type.item))
    return items.includes(MISFIT) ? MISFIT : items
  }
  const members = membersOf(value).map((member) => ({ ...member, value: pin(member.value, type.item) }))
  return members.some((member) => member.value === MISFIT) ? MISFIT : toObject(members, true)
}
