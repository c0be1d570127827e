import { codeOrZero } from '../../values/strings.js'
import { isWordCharacter } from '../search/extent.js'
import { endOf, matchesAt } from '../search/search.js'

/** One way in which a known text may stand in another. */
export interface Spelling {
  readonly text: string
  /** What is hidden where the spelling stands, if that is more or less than the spelling. `undefined` is nothing. */
  readonly adjust?: (text: string, start: number, end: number) => readonly [start: number, end: number] | undefined
}

const ESCAPED_IN_FORMS = /[!'()~]/g
const BARE_IN_PATHS = /%(?:2[346BCF]|3[ABDF]|40)/g

/** Half a pair of surrogates would make `encodeURIComponent` throw. */
const encoded = (text: string): string => encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, '\ufffd'))

/**
 * A secret as it is, URL-encoded in the usual ways, and escaped for JSON. Decoding finds all other escapes, but these
 * may leave a sign as it is that would be decoded, or that ends a parameter.
 */
export function spellingsOf (secret: string): Spelling[] {
  if (/^[\w.-]*$/.test(secret)) return [{ text: secret }]
  const component = encoded(secret)
  const form = component.replaceAll('%20', '+').replace(ESCAPED_IN_FORMS, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`)
  const path = component.replace(BARE_IN_PATHS, decodeURIComponent)
  return [...new Set([secret, form, component, path, JSON.stringify(secret).slice(1, -1)])].map((text) => ({ text }))
}

/** The base64 of a shorter value could turn up by chance. */
const SHORTEST_IN_BASE64 = 8
const REST_OF_RUN = /[\w+/-]*={0,2}/y
const isDigit = (code: number): boolean => isWordCharacter(code) || code === 43 || code === 45 || code === 47

const wholeRun: Spelling['adjust'] = (text, start, end) => {
  let first = start
  while (isDigit(codeOrZero(text, first - 1))) first--
  return [first, endOf(REST_OF_RUN, text, end)]
}

/**
 * Finds a value also in base64 that does not decode to text. Three bytes become four digits, so a value has three
 * spellings, by the count of bytes before it. The digit at either end may hold bits of a neighbour too, and is left out.
 */
export function spellingsInBase64 (value: string): Spelling[] {
  if (value.length < SHORTEST_IN_BASE64) return []
  const bytes = encoded(value).replace(/%../g, (escape) => String.fromCharCode(parseInt(escape.slice(1), 16)))
  return [0, 1, 2].flatMap((offset) => {
    const digits = btoa('\0'.repeat(offset) + bytes).slice(Math.ceil(offset * 8 / 6), Math.floor((offset + bytes.length) * 8 / 6))
    return [...new Set([digits, digits.replaceAll('+', '-').replaceAll('/', '_')])].map((text) => ({ text, adjust: wholeRun }))
  })
}

const withoutQuotes: Spelling['adjust'] = (_, start, end) => [start + 1, end - 1]
const atEndOfLine: Spelling['adjust'] = (text, start, end) => matchesAt(/$|\n/y, text, end) ? [start + 2, end] : undefined

/** How an error's message quotes a value. A secret that is short, or a plain word, is hidden only in these places. */
export function spellingsInQuotes (secret: string): Spelling[] {
  return spellingsOf(secret).flatMap(({ text }) => [
    ...['""', '\'\'', '``', '()'].map(([opening, closing]) => ({ text: opening + text + closing, adjust: withoutQuotes })),
    { text: `: ${text}`, adjust: atEndOfLine }
  ])
}
