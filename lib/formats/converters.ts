import { isIp } from '../values/ip.js'
import { isRecord, scalarText } from '../values/json.js'
import type { Convert } from './blueprint.js'

/** Each gives `undefined` for a value that the aggregator's field cannot hold, the censor text included. */

export function when (test: (value: unknown) => boolean): Convert {
  return (value) => test(value) ? value : undefined
}

export const record = when(isRecord)
export const records = when((value) => Array.isArray(value) ? value.every(isRecord) : isRecord(value))
export const string = when((value) => typeof value === 'string')
export const ip = when((value) => typeof value === 'string' && isIp(value))

export function matching (pattern: RegExp): Convert {
  return when((value) => typeof value === 'string' && pattern.test(value))
}

/** Ids and codes come as strings and as numbers. */
export const text = scalarText

export function number (value: unknown): number | undefined {
  if (typeof value === 'number') return value
  const digits = text(value)
  return digits !== undefined && /^-?\d{1,15}(?:\.\d+)?$/.test(digits) ? Number(digits) : undefined
}

export function integer (value: unknown): number | undefined {
  const result = number(value)
  return Number.isInteger(result) ? result : undefined
}

/** From milliseconds. */
export function nanoseconds (value: unknown): number | undefined {
  const milliseconds = number(value)
  return milliseconds === undefined ? undefined : Math.round(milliseconds * 1e6)
}

export function seconds (value: unknown): number | undefined {
  const whole = nanoseconds(value)
  return whole === undefined ? undefined : whole / 1e9
}

function part (pattern: RegExp, group: number): (value: unknown) => string | undefined {
  return (value) => typeof value === 'string' ? pattern.exec(value)?.[group] || undefined : undefined
}

const REQUEST_TARGET = /^(?:[a-z][a-z\d+.-]*:\/\/[^/?#]*|(?=\/))([^?#]*)(?:\?([^#]*))?/i
const HOST = /^(?:\[(?=[\da-f.]*:))?((?<=\[)[\da-f:.]+|[\w.-]+)\]?(?::(\d{1,5}))?$/i

export const urlPath = part(REQUEST_TARGET, 1)
export const urlQuery = part(REQUEST_TARGET, 2)
export const hostName = part(HOST, 1)

const hostPortText = part(HOST, 2)

export function hostPort (value: unknown): number | undefined {
  return typeof value === 'string' && value.includes(':') ? integer(hostPortText(value)) : undefined
}
