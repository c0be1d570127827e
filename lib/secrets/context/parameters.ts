import { isObject } from '../../values/plain.js'
import type { Guard } from '../search/judge.js'
import { type Hiding, type Mask, type MemberMasks, withPart } from './mask.js'
import type { Statement } from './statement.js'

const PARAMETER: Hiding = { reason: 'SQL parameter of a secret column', isProven: true }
export const STRAY: Hiding = { reason: 'SQL parameter that may be of a secret column', isProven: false }

const MOST_PARAMETERS = 100_000

function maskOfEach (list: readonly unknown[], maskOf: (value: unknown, index: number) => Mask | undefined): MemberMasks | undefined {
  let parts: MemberMasks | undefined
  for (let index = 0; index < Math.min(list.length, MOST_PARAMETERS); index++) {
    const mask = maskOf(list[index], index)
    if (mask !== undefined) parts = withPart(parts, index, mask)
  }
  return parts
}

function maskOfStrings (value: unknown, depth = 0): Mask | undefined {
  if (typeof value === 'string' || ArrayBuffer.isView(value)) return STRAY
  return Array.isArray(value) && depth < 3 ? maskOfEach(value, (item) => maskOfStrings(item, depth + 1)) : undefined
}

const maskBy = (guard: Guard | null | undefined, value: unknown): Mask | undefined => value !== undefined && guard?.(value) ? PARAMETER : undefined

/** `$1`, `1` and `p1` name a place in the list. */
function guardByName ({ parameters }: Statement, written: string): Guard | undefined {
  const name = written.replace(/^[$:@]/, '')
  return parameters.get(name) ?? (/^p?\d+$/.test(name) ? parameters.get(Number(name.replace('p', '')) - 1) : undefined)
}

/** The bound values of secret columns, in a list or by name. Where that cannot be told, all strings. */
export function maskOfParameters (statement: Statement, values: unknown): Mask | undefined {
  const { parameters, rows, count, hasStray, namesSecret } = statement
  if (!isObject(values) || (!namesSecret && parameters.size === 0)) return undefined
  if (!Array.isArray(values)) {
    let parts: MemberMasks | undefined
    for (const key of Object.keys(values)) {
      const mask = maskBy(guardByName(statement, key), values[key]) ?? (hasStray && namesSecret ? maskOfStrings(values[key]) : undefined)
      if (mask !== undefined) parts = withPart(parts, key, mask)
    }
    return parts
  }
  if (values.length > MOST_PARAMETERS) return STRAY
  const isRow = (row: unknown, width: number): row is unknown[] => Array.isArray(row) && row.length === width
  // A batch runs the statement once for each inner list.
  if (count > 1 && values.length > 0 && values.every((row) => isRow(row, count))) return maskOfEach(values, (row) => maskOfParameters(statement, row))
  const isMatched = !hasStray && values.length === count
  return maskOfEach(values, (value, index) => {
    if (rows !== undefined && Array.isArray(value)) {
      return maskOfEach(value, (row) => isRow(row, rows.length) ? maskOfEach(row, (cell, place) => maskBy(rows[place], cell)) : maskOfStrings(row))
    }
    const named = isObject(value) && typeof value.name === 'string' ? maskBy(guardByName(statement, value.name), value.value) : undefined
    if (named !== undefined) return withPart(undefined, 'value', named)
    return maskBy(parameters.get(index), value) ?? (isMatched || !namesSecret ? undefined : maskOfStrings(value))
  })
}
