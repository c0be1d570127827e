/** Each converter gives `undefined` for a value that the aggregator's field cannot hold, the censor text included. */

import { isIp } from '../values/ip.js'
import { isRecord, scalarText, stringify } from '../values/json.js'
import type { Convert } from './spec.js'

/** A converter that lets a value through unchanged if it passes the test. */
export function when (test: (value: unknown) => boolean): Convert {
  return (value) => test(value) ? value : undefined
}

/** `second` checks what `first` gives. */
export function both (first: Convert | undefined, second: Convert | undefined): Convert | undefined {
  if (first === undefined || second === undefined) return first ?? second
  return (value) => {
    const converted = first(value)
    return converted === undefined ? undefined : second(converted)
  }
}

export const nothing: Convert = () => undefined
export const record: Convert = (value) => isRecord(value) ? value : undefined
export const string: Convert = (value) => typeof value === 'string' ? value : undefined
export const ip: Convert = (value) => typeof value === 'string' && isIp(value) ? value : undefined

export function matching (pattern: RegExp): Convert {
  return (value) => typeof value === 'string' && pattern.test(value) ? value : undefined
}

/** A string, or a number's digits: ids and codes come as both. */
export const text = scalarText

/** A string, or else the value's JSON. */
export function anyText (value: unknown): string {
  return typeof value === 'string' ? value : stringify(value)
}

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

/** From milliseconds, with at most nine decimals. */
export function seconds (value: unknown): number | undefined {
  const whole = nanoseconds(value)
  return whole === undefined ? undefined : whole / 1e9
}

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i
/** A name or an address of version 6 in brackets, and then perhaps a port. */
const HOST = /^(?:\[(?=[\da-f.]*:))?((?<=\[)[\da-f:.]+|[\w.-]+)\]?(?::(\d{1,5}))?$/i
const NAME = /^[\w.-]+$/

/** The path and the query of a request's URL, which may be absolute. */
function pathAndQuery (url: unknown): string {
  if (typeof url !== 'string') return ''
  const start = url.startsWith('/') ? 0 : ORIGIN.exec(url)?.[0].length ?? url.length
  const end = url.indexOf('#')
  return url.slice(start, end === -1 ? url.length : end)
}

export function urlPath (url: unknown): string | undefined {
  const target = pathAndQuery(url)
  const mark = target.indexOf('?')
  return (mark === -1 ? target : target.slice(0, mark)) || undefined
}

export function urlQuery (url: unknown): string | undefined {
  const target = pathAndQuery(url)
  const mark = target.indexOf('?')
  return mark === -1 ? undefined : target.slice(mark + 1) || undefined
}

export function hostName (host: unknown): string | undefined {
  if (typeof host !== 'string') return undefined
  return NAME.test(host) ? host : HOST.exec(host)?.[1]
}

export function hostPort (host: unknown): number | undefined {
  return typeof host === 'string' && host.includes(':') ? integer(HOST.exec(host)?.[2]) : undefined
}
