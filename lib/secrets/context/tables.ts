import { isObject } from '../../values/plain.js'
import type { Guard, Judge } from '../search/judge.js'
import type { Context } from './around.js'
import { type Hiding, type MemberMasks, withPart } from './mask.js'
import { itemsOf, memberOf } from './stored.js'

/** A list of columns labels the cells of its rows. */

export const CELL: Hiding = { reason: 'cell of a secret column', isProven: false }

const COLUMN_LISTS = ['fields', 'columns', 'cols', 'columnNames', 'column_names', 'headers', 'header', 'meta', 'metaData', 'schema', 'keys']
const MOST_COLUMNS = 1024

function nameOfColumn (column: unknown): unknown {
  return isObject(column) ? memberOf(column, 'name') ?? memberOf(column, 'Name') ?? memberOf(column, 'columnName') : column
}

/** The guard of each column, if all have names and any is secret. */
export function guardsOfColumns (columns: readonly unknown[] | undefined, judge: Judge): (Guard | undefined)[] | undefined {
  const names = columns?.map(nameOfColumn)
  if (names === undefined || !names.every((name): name is string => typeof name === 'string' && name.length <= 128)) return undefined
  const guards = names.map((name) => judge.guardOf(name))
  return guards.some((guard) => guard !== undefined) ? guards : undefined
}

function maskOfRow (row: unknown, guards: readonly (Guard | undefined)[]): MemberMasks | undefined {
  if (!Array.isArray(row) || row.length !== guards.length) return undefined
  return guards.reduce<MemberMasks | undefined>((masks, guard, index) =>
    guard?.(memberOf(row, index)) ? withPart(masks, index, CELL) : masks, undefined)
}

/** `first` is the index of the first row that is no heading. */
export function maskOfRows (rows: readonly unknown[], guards: readonly (Guard | undefined)[], first = 0): MemberMasks | undefined {
  let masks: MemberMasks | undefined
  for (let index = first; index < rows.length; index++) {
    const mask = maskOfRow(rows[index], guards)
    if (mask !== undefined) masks = withPart(masks, index, mask)
  }
  return masks
}

/** For the rows of a result, or for one row, beside the list of its columns. */
export const rowsBesideColumns: Context = (value, { holder }, { judge }) => {
  if (!Array.isArray(value)) return undefined
  for (const name of COLUMN_LISTS) {
    const guards = holder[name] === value ? undefined : guardsOfColumns(itemsOf(holder[name], MOST_COLUMNS), judge)
    if (guards === undefined) continue
    return Array.isArray(memberOf(value, 0)) ? maskOfRows(itemsOf(value) ?? [], guards) : maskOfRow(value, guards)
  }
}
