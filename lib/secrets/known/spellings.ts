import { endOf } from '../search/search.js'
import { spellingsOf } from './known.js'

/** One way in which a known value may stand in a text. */
export interface Spelling {
  readonly text: string
  /** The whole of what gives the value away, if that is more than the spelling. */
  readonly widen: ((text: string, start: number, end: number) => { start: number, end: number }) | undefined
}

/** The base64 of a shorter value could turn up by chance. */
const SHORTEST_IN_BASE64 = 8
const DIGIT = /[\w+/-]/y
const PADDING = /={0,2}/y

/**
 * Base64 packs three bytes into four digits, so a value inside it has three spellings, by the count of bytes
 * before it. The digit at either end may hold bits of a neighbour too: it is not searched for, but is hidden.
 */
function inBase64 (value: string): Spelling[] {
  const bytes = Array.from(new TextEncoder().encode(value), (byte) => String.fromCharCode(byte)).join('')
  return [0, 1, 2].flatMap((lead) => {
    const [from, to] = [lead * 8 / 6, (lead + bytes.length) * 8 / 6]
    const digits = btoa('\0'.repeat(lead) + bytes).slice(Math.ceil(from), Math.floor(to))
    const widen: Spelling['widen'] = (text, start, end) => ({
      start: lead > 0 && start > 0 && endOf(DIGIT, text, start - 1) !== -1 ? start - 1 : start,
      end: Number.isInteger(to) || endOf(DIGIT, text, end) === -1 ? end : endOf(PADDING, text, end + 1)
    })
    return [...new Set([digits, digits.replaceAll('+', '-').replaceAll('/', '_')])].map((text) => ({ text, widen }))
  })
}

/** A value as it is, URL-encoded, escaped for JSON, and inside base64 of either alphabet. */
export function spellingsOfKnown (value: string): Spelling[] {
  return [...spellingsOf(value).map((text) => ({ text, widen: undefined })), ...value.length >= SHORTEST_IN_BASE64 ? inBase64(value) : []]
}
