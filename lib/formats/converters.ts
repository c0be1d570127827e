import { isIp } from '../values/ip.js'
import { isRecord, scalarText, stringify } from '../values/json.js'
import { type Convert, Kind } from './blueprint.js'

/** Each gives `undefined` for a value that the aggregator's field cannot hold, the censor text included. */

export function keeping<Converter extends Convert> (keeps: number, convert: Converter): Converter {
  return Object.assign(convert, { keeps })
}

export function when (test: (value: unknown) => boolean, keeps = 0): Convert {
  return keeping(keeps, (value) => test(value) ? value : undefined)
}

/** `second` checks what `first` gives. */
export function both (first: Convert | undefined, second: Convert | undefined): Convert | undefined {
  if (first === undefined || second === undefined) return first ?? second
  return keeping((first.keeps ?? 0) & (second.keeps ?? 0), (value) => {
    const converted = first(value)
    return converted === undefined ? undefined : second(converted)
  })
}

export const nothing: Convert = () => undefined
export const record = /* @__PURE__ */ when(isRecord, Kind.Object)
export const string = /* @__PURE__ */ when((value) => typeof value === 'string', Kind.Text | Kind.LongText)
export const ip = /* @__PURE__ */ when((value) => typeof value === 'string' && isIp(value))

export function matching (pattern: RegExp): Convert {
  return when((value) => typeof value === 'string' && pattern.test(value))
}

/** Ids and codes come as strings and as numbers. */
export const text = /* @__PURE__ */ keeping(Kind.Text | Kind.LongText, (value) => scalarText(value))

/** A string, or else the value's JSON. */
export const anyText = /* @__PURE__ */ keeping(Kind.Text | Kind.LongText, (value) => typeof value === 'string' ? value : stringify(value))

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

export const urlPath = /* @__PURE__ */ part(REQUEST_TARGET, 1)
export const urlQuery = /* @__PURE__ */ part(REQUEST_TARGET, 2)
export const hostName = /* @__PURE__ */ part(HOST, 1)

const hostPortText = /* @__PURE__ */ part(HOST, 2)

export function hostPort (value: unknown): number | undefined {
  return typeof value === 'string' && value.includes(':') ? integer(hostPortText(value)) : undefined
}
