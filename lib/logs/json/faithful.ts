import { endOfString } from '../../values/json.js'
import type { Plain } from '../../values/plain.js'

/** `JSON.parse` needs memory for each level of a hostile line, which the reader does not. */
const LONGEST = 1 << 20
const DEEPEST = 64
/** Escapes that `JSON.stringify` may spell another way. */
const FREE_ESCAPE = /\\[u/]/
const QUOTE = 0x22

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39

function afterString (line: string, place: number, text: string, hasEscapes: boolean): number {
  if (line.charCodeAt(place) !== QUOTE) return -1
  if (hasEscapes) return endOfString(line, place)
  return line.charCodeAt(place + text.length + 1) === QUOTE ? place + text.length + 2 : -1
}

function afterNumber (line: string, place: number, value: number): number {
  let end = place
  while (isDigit(line.charCodeAt(end))) end++
  const hasFraction = line.charCodeAt(end) === 0x2e
  if (hasFraction) do end++; while (isDigit(line.charCodeAt(end)))
  // A double keeps 15 digits, so most numbers need not be spelled again to know that they come back the same.
  const isShort = end > place && end - place < 16 && (line.charCodeAt(end) | 0x20) !== 0x65
  if (isShort && (!hasFraction || (line.charCodeAt(end - 1) !== 0x30 && value >= 1e-6))) return end
  const text = String(value)
  return line.startsWith(text, place) ? place + text.length : -1
}

/** Where `value` ends if the line spells it at `place`, or -1. */
function after (line: string, place: number, value: unknown, hasEscapes: boolean, depth: number): number {
  if (typeof value === 'string') return afterString(line, place, value, hasEscapes)
  if (typeof value === 'number') return afterNumber(line, place, value)
  if (typeof value !== 'object' || value === null) return place + (value === false ? 5 : 4)
  if (depth === DEEPEST) return -1
  let end = place
  if (Array.isArray(value)) {
    for (const item of value) {
      if (line.charCodeAt(end) !== (end === place ? 0x5b : 0x2c) || (end = after(line, end + 1, item, hasEscapes, depth + 1)) === -1) return -1
    }
  } else {
    for (const key in value) {
      if (line.charCodeAt(end) !== (end === place ? 0x7b : 0x2c) || (end = afterString(line, end + 1, key, hasEscapes)) === -1) return -1
      // An object puts keys that are numbers first, and so ahead of the level.
      if (line.charCodeAt(end) !== 0x3a || (depth === 0 && isDigit(key.charCodeAt(0)))) return -1
      if ((end = after(line, end + 1, (value as Plain)[key], hasEscapes, depth + 1)) === -1) return -1
    }
  }
  if (end === place) end++
  return (line.charCodeAt(end) | 0x20) === 0x7d ? end + 1 : -1
}

/**
 * The object on a line, if `JSON.parse` loses nothing of it: no digits, repeated key, order or spacing.
 * Stepping through the line by the lengths of the parsed values tells that without reading its strings again,
 * at a fraction of the cost of comparing it with `JSON.stringify`.
 */
export function parseFaithfully (line: string): Plain | undefined {
  if (line.charCodeAt(0) !== 0x7b || line.charCodeAt(line.length - 1) !== 0x7d || line.length > LONGEST) return undefined
  const hasEscapes = line.includes('\\')
  if (hasEscapes && FREE_ESCAPE.test(line)) return undefined
  try {
    const record = JSON.parse(line) as Plain
    return after(line, 0, record, hasEscapes, 0) === line.length ? record : undefined
  } catch {
    return undefined
  }
}
