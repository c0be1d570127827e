/** Checked reading of the user's data. Messages name the path and the kind of value, never the value. */

import type { ScalarType } from '../../types/shape.js'
import { fail, kindOf } from '../values/check.js'
import { isObject, type Plain } from '../values/plain.js'
import { isDate, toDate } from './dates.js'

export type Path = readonly (string | number)[]

/** Far beyond real records, and well within the call stack. */
export const MAX_DEPTH = 256

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u

export function describePath (path: Path): string {
  if (path.length === 0) return 'the value'
  return path.map((step, index) => {
    if (typeof step === 'number' || !IDENTIFIER.test(step)) return `[${JSON.stringify(step)}]`
    return index === 0 ? step : `.${step}`
  }).join('')
}

export function checkDepth (path: Path): void {
  if (path.length > MAX_DEPTH) fail(`${describePath(path.slice(0, 3))} holds a cycle, or more than ${MAX_DEPTH} levels`)
}

function describeValue (value: unknown): string {
  if (value === undefined) return 'missing'
  if (typeof value === 'number' && !Number.isFinite(value)) return 'not finite'
  if (isDate(value)) return toDate(value) === undefined ? 'an invalid date' : 'a date'
  if (ArrayBuffer.isView(value)) return 'binary data'
  return kindOf(value)
}

function mismatch (path: Path, takes: string, value: unknown, found = describeValue(value)): never {
  fail(`${describePath(path)} must be ${takes}, but is ${found}`)
}

export function isList (value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set
}

/** Whether the value is an object that holds named fields. */
export function isRecord (value: unknown): value is Plain {
  return isObject(value) && !isList(value) && !isDate(value) && !ArrayBuffer.isView(value)
}

/** An object's own enumerable field, or a Map's entry; never an inherited one, such as `constructor`. */
export function getField (record: Plain, name: string): unknown {
  if (record instanceof Map) return record.get(name)
  return Object.prototype.propertyIsEnumerable.call(record, name) ? record[name] : undefined
}

/** As in JSON, a field that holds `undefined` is not there. */
export function listFields (record: Plain): [string, unknown][] {
  const entries: [unknown, unknown][] = record instanceof Map ? [...record] : Object.entries(record)
  return entries.filter(([, value]) => value !== undefined).map(([name, value]) => [String(name), value])
}

export function readRecord (value: unknown, path: Path): Plain {
  return isRecord(value) ? value : mismatch(path, 'an object', value)
}

export function readList (value: unknown, path: Path): unknown[] {
  return isList(value) ? Array.from(value) : mismatch(path, 'an array', value)
}

export function readScalar (type: Exclude<ScalarType, 'any'>, value: unknown, path: Path): unknown {
  switch (type) {
    case 'string': return typeof value === 'string' ? value : mismatch(path, 'a string', value)
    case 'null': return value === null ? value : mismatch(path, 'null', value)
    case 'boolean': return typeof value === 'boolean' ? value : mismatch(path, 'a boolean', value)
    case 'number': return Number.isFinite(value) ? value : mismatch(path, 'a number', value)
    case 'integer':
      if (Number.isSafeInteger(value)) return value
      if (!Number.isFinite(value)) mismatch(path, 'an integer', value)
      return mismatch(path, 'an integer', value, Number.isInteger(value) ? 'too large to be exact' : 'a fraction')
    case 'date':
      return toDate(value) ?? mismatch(path, 'a date or ISO 8601 text', value, typeof value === 'string' ? 'other text' : undefined)
  }
}
