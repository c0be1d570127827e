import { parse } from 'lossless-json'
import { isObject, type Plain } from './plain.js'
import { lengthOf } from './strings.js'

/** A JSON number that a double would change, such as `1.10` or a 20-digit id. */
export class RawNumber {
  constructor (readonly text: string) {}

  /** Where `JSON.rawJSON` is missing, a bigint makes `JSON.stringify` give up, and `stringify` writes the value by hand. */
  toJSON (): unknown {
    return (JSON as { rawJSON?: (text: string) => unknown }).rawJSON?.(this.text) ?? 0n
  }

  toString (): string {
    return this.text
  }
}

/** Whether it is written as a JSON number. */
export function isNumeric (value: unknown): value is number | bigint | RawNumber {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof RawNumber
}

/** Whether the digits fit an aggregator's 64-bit integer. */
export function isInt64 (digits: string): boolean {
  return /^-?\d{1,19}$/.test(digits) && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits)
}

/** Whether a plain value is written as a JSON object. */
export function isRecord (value: unknown): value is Plain {
  return isObject(value) && !Array.isArray(value) && !(value instanceof RawNumber)
}

/** A string, or the digits of a number. */
export function scalarText (value: unknown): string | undefined {
  return typeof value === 'string' || isNumeric(value) ? String(value) : undefined
}

function stringifyByHand (value: unknown): string {
  if (typeof value === 'bigint' || value instanceof RawNumber) return value.toString()
  if (Array.isArray(value)) return `[${value.map(stringifyByHand).join()}]`
  if (!isObject(value)) return JSON.stringify(value) ?? 'null'
  return `{${Object.keys(value).map((key) => `${JSON.stringify(key)}:${stringifyByHand(value[key])}`).join()}}`
}

/** Up to this length, looking through a string takes less time than calling `JSON.stringify`. */
const SHORT_TEXT = 64
/** All but the characters that JSON writes as they are. Surrogates count, as a lone one is escaped. */
const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/

/** Whether a string is short and needs no escapes, so that quotes round it make it JSON. */
export function isPlainText (text: string): boolean {
  return lengthOf(text) <= SHORT_TEXT && !MAY_NEED_ESCAPE.test(text)
}

/** A string as JSON. */
export function quote (text: string): string {
  return isPlainText(text) ? `"${text}"` : JSON.stringify(text)
}

/** The JSON of a plain value, in which bigints and raw numbers keep their digits. */
export function stringify (value: unknown): string {
  if (typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value))) return `${value}`
  try {
    return JSON.stringify(value)
  } catch {
    return stringifyByHand(value)
  }
}

const NUMBER = /[:,[]\s*(-?\d[\d.eE+-]{2,}|-0)(?=\s*[,}\]])/g

/** False if the text holds a number that would not be written back as it stands, or may do so. */
function hasPlainNumbers (json: string): boolean {
  NUMBER.lastIndex = 0
  for (let match = NUMBER.exec(json); match !== null; match = NUMBER.exec(json)) {
    if (String(Number(match[1])) !== match[1]) return false
  }
  return !/^\s*-?\d/.test(json) || String(Number(json)) === json
}

export function parseNumber (text: string): number | RawNumber {
  return String(Number(text)) === text ? Number(text) : new RawNumber(text)
}

/** As `JSON.parse`, but numbers keep their digits. */
export function parseExactly (json: string): unknown {
  return hasPlainNumbers(json) ? JSON.parse(json) : parse(json, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue })
}

/**
 * The members of a JSON object as they are written, each value as text. Unlike a parser it keeps a key that
 * comes twice, and the order of keys that are numbers. The values are not checked.
 */
export function splitMembers (json: string): [key: string, value: string][] {
  const members: [string, string][] = []
  const token = /["{}[\],:]/g
  let depth = 0
  let start = 0
  let key: string | undefined
  for (let match = token.exec(json); match !== null; match = token.exec(json)) {
    const { 0: character, index } = match
    if (character === '"') {
      token.lastIndex = endOfString(json, index)
    } else if (character === '{' || character === '[') {
      if (++depth === 1) start = index + 1
    } else if (depth > 1) {
      if (character === '}' || character === ']') depth--
    } else {
      const text = json.slice(start, index)
      if (character !== ':' && key !== undefined) members.push([key, text])
      key = character === ':' ? JSON.parse(text) as string : undefined
      start = index + 1
    }
  }
  return members
}

/** The place after the quote that closes the JSON string at `open`, or the end of the text. */
export function endOfString (json: string, open: number): number {
  for (let quote = json.indexOf('"', open + 1); quote !== -1; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0
    while (json.charCodeAt(quote - 1 - backslashes) === 92) backslashes++
    if (backslashes % 2 === 0) return quote + 1
  }
  return json.length
}
