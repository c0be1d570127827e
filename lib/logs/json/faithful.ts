import { endOfString } from '../../values/json.js'
import type { Plain } from '../../values/plain.js'
import { JsonReader } from './reader.js'

/** `JSON.parse` needs memory for each level of a hostile line, which the reader does not. */
const LONGEST = 1 << 20
/** The exception of a failed `JSON.parse` costs many times a short line. So after one, this many characters are checked first. */
const CHECKED_AFTER_FAILURE = 2048
const DEEPEST = 64
/** Escapes that `JSON.stringify` may spell another way. */
const FREE_ESCAPE = /\\[u/]/
const [QUOTE, COMMA, COLON, POINT, ZERO] = [0x22, 0x2c, 0x3a, 0x2e, 0x30]
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = [0x7b, 0x7d, 0x5b, 0x5d]

let leftToCheck = 0

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9

function afterString (line: string, place: number, text: string, hasEscapes: boolean): number {
  if (line.charCodeAt(place) !== QUOTE) return -1
  if (hasEscapes) return endOfString(line, place)
  return line.charCodeAt(place + text.length + 1) === QUOTE ? place + text.length + 2 : -1
}

function afterNumber (line: string, place: number, value: number): number {
  let end = place
  while (isDigit(line.charCodeAt(end))) end++
  const hasFraction = line.charCodeAt(end) === POINT
  if (hasFraction) do end++; while (isDigit(line.charCodeAt(end)))
  // A double keeps 15 digits, so most numbers need not be spelled again to know that they come back the same.
  const isShort = end > place && end - place < 16 && line[end] !== 'e' && line[end] !== 'E'
  if (isShort && (!hasFraction || (line.charCodeAt(end - 1) !== ZERO && value >= 1e-6))) return end
  const text = String(value)
  return line.startsWith(text, place) ? place + text.length : -1
}

function afterList (line: string, place: number, list: readonly unknown[], hasEscapes: boolean, depth: number): number {
  if (list.length === 0) return line.startsWith('[]', place) ? place + 2 : -1
  let end = place
  for (const item of list) {
    if (line.charCodeAt(end) !== (end === place ? OPEN_BRACKET : COMMA)) return -1
    end = after(line, end + 1, item, hasEscapes, depth + 1)
    if (end === -1) return -1
  }
  return line.charCodeAt(end) === CLOSE_BRACKET ? end + 1 : -1
}

function afterObject (line: string, place: number, object: Plain, hasEscapes: boolean, depth: number): number {
  let end = place
  for (const key in object) {
    // An object puts keys that are numbers first, and so ahead of the level.
    if (depth === 0 && isDigit(key.charCodeAt(0))) return -1
    if (line.charCodeAt(end) !== (end === place ? OPEN_BRACE : COMMA)) return -1
    end = afterString(line, end + 1, key, hasEscapes)
    if (end === -1 || line.charCodeAt(end) !== COLON) return -1
    end = after(line, end + 1, object[key], hasEscapes, depth + 1)
    if (end === -1) return -1
  }
  if (end === place) return line.startsWith('{}', place) ? place + 2 : -1
  return line.charCodeAt(end) === CLOSE_BRACE ? end + 1 : -1
}

/** Where `value` ends if the line spells it at `place`, or -1. */
function after (line: string, place: number, value: unknown, hasEscapes: boolean, depth: number): number {
  if (typeof value === 'string') return afterString(line, place, value, hasEscapes)
  if (typeof value === 'number') return afterNumber(line, place, value)
  if (typeof value !== 'object' || value === null) return place + (value === false ? 5 : 4)
  if (depth === DEEPEST) return -1
  if (Array.isArray(value)) return afterList(line, place, value, hasEscapes, depth)
  return afterObject(line, place, value as Plain, hasEscapes, depth)
}

function mayParse (line: string): boolean {
  if (leftToCheck <= 0) return true
  leftToCheck -= line.length
  const reader = new JsonReader({ deepest: 0, isStrict: true })
  return reader.read(line, 0) === 'whole' && reader.end === line.length
}

/**
 * The object on a line, if `JSON.parse` loses nothing of it: no digits, repeated key, order or spacing.
 * Stepping through the line by the lengths of the parsed values tells that without reading its strings again,
 * at a fraction of the cost of comparing it with `JSON.stringify`.
 */
export function parseFaithfully (line: string): Plain | undefined {
  if (line.charCodeAt(0) !== OPEN_BRACE || line.charCodeAt(line.length - 1) !== CLOSE_BRACE) return undefined
  if (line.length > LONGEST || !mayParse(line)) return undefined
  const hasEscapes = line.includes('\\')
  if (hasEscapes && FREE_ESCAPE.test(line)) return undefined
  try {
    const record = JSON.parse(line) as Plain
    return after(line, 0, record, hasEscapes, 0) === line.length ? record : undefined
  } catch {
    leftToCheck = CHECKED_AFTER_FAILURE
    return undefined
  }
}
