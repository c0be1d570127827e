import { isIp } from '../values/ip.js'
import { isRecord, scalarText, stringify } from '../values/json.js'
import { type Convert, Kind } from './blueprint.js'

/** Each gives `undefined` for a value that the aggregator's field cannot hold, the censor text included. */

export function keeping<Converter extends Convert> (keeps: number, convert: Converter, addsNoEscapes = false): Converter {
  return Object.assign(convert, { keeps, addsNoEscapes })
}

export function when (test: (value: unknown) => boolean, keeps = 0): Convert {
  return keeping(keeps, (value) => test(value) ? value : undefined, true)
}

/** `second` checks what `first` gives. */
export function both (first: Convert | undefined, second: Convert | undefined): Convert | undefined {
  if (first === undefined || second === undefined) return first ?? second
  return keeping((first.keeps ?? 0) & (second.keeps ?? 0), (value) => {
    const converted = first(value)
    return converted === undefined ? undefined : second(converted)
  }, first.addsNoEscapes === true && second.addsNoEscapes === true)
}

export const nothing: Convert = () => undefined
export const record = /* @__PURE__ */ when(isRecord, Kind.Object)
export const string = /* @__PURE__ */ when((value) => typeof value === 'string', Kind.Text | Kind.LongText)
export const ip = /* @__PURE__ */ when((value) => typeof value === 'string' && isIp(value))

export function matching (pattern: RegExp): Convert {
  return when((value) => typeof value === 'string' && pattern.test(value))
}

/** Ids and codes come as strings and as numbers. */
export const text = /* @__PURE__ */ keeping(Kind.Text | Kind.LongText, (value) => scalarText(value), true)

/** A string, or else the value's JSON. */
export const anyText = /* @__PURE__ */ keeping(Kind.Text | Kind.LongText, (value) => typeof value === 'string' ? value : stringify(value))

export function number (value: unknown): number | undefined {
  if (typeof value === 'number') return value
  const digits = text(value)
  return digits !== undefined && /^-?\d{1,15}(?:\.\d+)?$/.test(digits) ? Number(digits) : undefined
}

export const integer = /* @__PURE__ */ keeping(Kind.Count, (value): number | undefined => {
  const result = number(value)
  return Number.isInteger(result) ? result : undefined
})

/** From milliseconds. */
export function nanoseconds (value: unknown): number | undefined {
  const milliseconds = number(value)
  return milliseconds === undefined ? undefined : Math.round(milliseconds * 1e6)
}

export function seconds (value: unknown): number | undefined {
  const whole = nanoseconds(value)
  return whole === undefined ? undefined : whole / 1e9
}

/** A converter that gives a piece of a string, unless that is empty. */
function piece (find: (text: string) => string | undefined): Convert {
  return keeping(0, (value) => typeof value === 'string' ? find(value) || undefined : undefined, true)
}

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i
const HOST = /^(?:\[(?=[\da-f.]*:))?((?<=\[)[\da-f:.]+|[\w.-]+)\]?(?::(\d{1,5}))?$/i
const NAME = /^[\w.-]+$/

/** The path and the query of a request's target. */
function pathAndQuery (url: string): string {
  const start = url.charCodeAt(0) === 47 ? 0 : ORIGIN.exec(url)?.[0].length ?? url.length
  const end = url.indexOf('#')
  return url.slice(start, end === -1 ? url.length : end)
}

export const urlPath = /* @__PURE__ */ piece((url) => {
  const target = pathAndQuery(url)
  const mark = target.indexOf('?')
  return mark === -1 ? target : target.slice(0, mark)
})

export const urlQuery = /* @__PURE__ */ piece((url) => {
  const target = pathAndQuery(url)
  const mark = target.indexOf('?')
  return mark === -1 ? undefined : target.slice(mark + 1)
})

export const hostName = /* @__PURE__ */ piece((host) => NAME.test(host) ? host : HOST.exec(host)?.[1])

export function hostPort (value: unknown): number | undefined {
  return typeof value === 'string' && value.includes(':') ? integer(HOST.exec(value)?.[2]) : undefined
}
