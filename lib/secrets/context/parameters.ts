import { isObject } from '../../values/plain.js'
import type { Guard } from '../search/judge.js'
import { type Hiding, type Mask, type MemberMasks, withPart } from './mask.js'
import type { Statement } from './statement.js'
import { itemsOf, memberOf } from './stored.js'

const PARAMETER: Hiding = { reason: 'SQL parameter of a secret column', isProven: true }
export const UNPLACED: Hiding = { reason: 'SQL parameter that may be of a secret column', isProven: false }

const MOST_PARAMETERS = 100_000

function maskOfEach (list: unknown, maskOf: (value: unknown, index: number) => Mask | undefined): MemberMasks | undefined {
  let masks: MemberMasks | undefined
  itemsOf(list, MOST_PARAMETERS)?.forEach((item, index) => {
    const mask = maskOf(item, index)
    if (mask !== undefined) masks = withPart(masks, index, mask)
  })
  return masks
}

function maskOfStrings (value: unknown, depth = 0): Mask | undefined {
  if (typeof value === 'string' || ArrayBuffer.isView(value)) return UNPLACED
  return depth < 3 ? maskOfEach(value, (item) => maskOfStrings(item, depth + 1)) : undefined
}

function maskBy (guard: Guard | null | undefined, value: unknown): Mask | undefined {
  return value !== undefined && guard?.(value) ? PARAMETER : undefined
}

/** `$1`, `1` and `p1` name a place in the list. */
function guardByName ({ parameters }: Statement, written: string): Guard | undefined {
  const name = written.replace(/^[$:@]/, '')
  return parameters.get(name) ?? (/^p?\d+$/.test(name) ? parameters.get(Number(name.replace('p', '')) - 1) : undefined)
}

function maskOfNamed (statement: Statement, values: object): MemberMasks | undefined {
  const isUnclear = statement.hasUnplaced && statement.namesSecret
  let masks: MemberMasks | undefined
  for (const key of Object.keys(values)) {
    const value = memberOf(values, key)
    const mask = maskBy(guardByName(statement, key), value) ?? (isUnclear ? maskOfStrings(value) : undefined)
    if (mask !== undefined) masks = withPart(masks, key, mask)
  }
  return masks
}

const isRow = (row: unknown, width: number): boolean => Array.isArray(row) && row.length === width

/** The bound values of secret columns, in a list or by name. Where that cannot be told, all strings. */
export function maskOfParameters (statement: Statement, values: unknown): Mask | undefined {
  const { parameters, rows, count, hasUnplaced, namesSecret } = statement
  if (!isObject(values) || (!namesSecret && parameters.size === 0)) return undefined
  if (!Array.isArray(values)) return maskOfNamed(statement, values)
  if (values.length > MOST_PARAMETERS) return UNPLACED
  // A batch runs the statement once for each inner list.
  const isBatch = count > 1 && isRow(memberOf(values, 0), count) && itemsOf(values)?.every((row) => isRow(row, count))
  const maskOfCall = (call: readonly unknown[]): Mask | undefined => maskOfEach(call, (value, index) => {
    if (rows !== undefined && Array.isArray(value)) {
      const maskOfCells = (row: unknown): Mask | undefined => maskOfEach(row, (cell, place) => maskBy(rows[place], cell))
      return maskOfEach(value, (row) => isRow(row, rows.length) ? maskOfCells(row) : maskOfStrings(row))
    }
    const name = memberOf(value, 'name')
    const named = typeof name === 'string' ? maskBy(guardByName(statement, name), memberOf(value, 'value')) : undefined
    if (named !== undefined) return withPart(undefined, 'value', named)
    const isUnclear = namesSecret && (hasUnplaced || call.length !== count)
    return maskBy(parameters.get(index), value) ?? (isUnclear ? maskOfStrings(value) : undefined)
  })
  return isBatch ? maskOfEach(values, (call) => maskOfCall(call as unknown[])) : maskOfCall(values)
}
