import { codeOrZero } from '../../values/strings.js'
import { before, endOf, matchesAt, nextOf } from '../search/search.js'
import { decodeRun, endsTextRun, fromUtf8, placesInTextRun, runAround } from './base64.js'
import type { Trigger } from './detector.js'

/** A way in which one text is wrapped in another. */
export interface Encoding {
  readonly trigger: Trigger
  /** The start and end of the piece round a trigger. Each piece is decoded, and searched on its own. */
  readonly pieceAt: (text: string, place: number) => readonly [start: number, end: number]
  /** A global regex with no groups. */
  readonly escape: RegExp
  readonly decode: (escape: string) => string
}

const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }
const ENTITIES: Readonly<Record<string, string>> = { '&quot;': '"', '&lt;': '<', '&gt;': '>' }

const fromHex = (digits: string): string => String.fromCharCode(parseInt(digits, 16))
const wholeText: Encoding['pieceAt'] = (text) => [0, text.length]

/* eslint-disable no-control-regex -- a colour code starts with the escape character */
export const COLOURS: Encoding = {
  trigger: { texts: ['\x1b['], counts: (text, end) => matchesAt(/\x1b\[[\d;]{0,32}m/y, text, end - 2) },
  pieceAt: wholeText,
  escape: /\x1b\[[\d;]{0,32}m/g,
  decode: () => ''
}
/* eslint-enable no-control-regex */

const DOUBLED_KEY_OR_VALUE = /(?<=""[\w.-]{1,128}"":|''[\w.-]{1,128}'':)|(?<=="")[^\s",;&>/}]/y

/** JSON in a cell of CSV, or in a string of SQL. */
const DOUBLED_QUOTES: Encoding = {
  trigger: { texts: ['"":', '\'\':', '=""'], counts: (text, end) => matchesAt(DOUBLED_KEY_OR_VALUE, text, end) },
  pieceAt: wholeText,
  escape: /""|''/g,
  decode: (escape) => escape[0]
}

/** Its first backslash starts no escape, so neither does the one in `\token.txt`. */
const WINDOWS_PATH = /[A-Za-z]:(?!\\[nrtux])(?:\\[\w.$~-]{1,255}){1,32}\\?(?="|$)/y

const REST_OF_MEMBER = /": ?(?:"(?:[^"\\]|\\[^"]){0,512}"|\d{1,32})/y

/** JSON, JavaScript or XML inside a string. A `"` that is not escaped belongs to the outer text, so it ends a piece. */
export const BACKSLASHES: Encoding = {
  trigger: { texts: ['\\"', '\\\'', '\\\\', '\\/', '\\n', '\\r', '\\t', '\\u', '\\x', '&quot;', '&lt;'] },
  pieceAt (text, place) {
    let end = place
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1
    end = Math.min(end, text.length)
    const start = text.lastIndexOf('"', place - 2) + 1
    // Python and PHP escape the letters of a key, which says nothing apart from its value.
    const endOfMember = text[place - 1] === 'u' && start > 0 ? endOf(REST_OF_MEMBER, text, end) : -1
    if (endOfMember !== -1) return [start - 1, endOfMember]
    return [endOf(WINDOWS_PATH, text, start) === end ? end : start, end]
  },
  escape: /\\(?:["'\\/nrt]|u[\da-fA-F]{4}|x[\da-fA-F]{2})|&(?:quot|lt|gt);/g,
  decode (escape) {
    if (escape[0] === '&') return ENTITIES[escape]
    return escape.length > 2 ? fromHex(escape.slice(2)) : CONTROLS[escape[1]] ?? escape[1]
  }
}

const PARAMETER_END = /[\s&"<>]/g
const isInParameter = (code: number): boolean => code > 32 && code !== 34 && code !== 38 && code !== 60 && code !== 62

/** A URL, a form or JSON inside a query parameter. Bytes that are no UTF-8 stay encoded. */
export const PERCENTS: Encoding = {
  trigger: { texts: ['%0', '%c', '%d', '%e', '%f0'] },
  pieceAt (text, place) {
    let start = place
    while (isInParameter(codeOrZero(text, start - 1))) start--
    return [start, nextOf(PARAMETER_END, text, place)]
  },
  escape: /%[0-7][\dA-F]|%(?:C[2-9A-F]|D[\dA-F]|(?:E[\dA-F]|F0%[9AB][\dA-F])%[89AB][\dA-F])%[89AB][\dA-F]|\+/gi,
  decode (escape) {
    if (escape === '+') return ' '
    return escape.length === 3 ? fromHex(escape.slice(1)) : fromUtf8(escape.slice(1).split('%').map(fromHex).join(''))
  }
}

const FEWEST_BYTES = 12
const NEXT_BYTES = /(?: [\da-f]{2}\b){1,1024}/y

/** Bytes as `util.inspect` and S3's errors print them. The triggers are the codes of `:` and `=`. */
const HEX_BYTES: Encoding = {
  trigger: { texts: [' 0a 0', ' 0d 0'] },
  pieceAt (text, place) {
    let start = place - 1
    while (/^\W?[\da-f]{2} $/.test(before(text, start, 4))) start -= 3
    let end = place - 2
    for (let next = end; next !== -1; next = endOf(NEXT_BYTES, text, next)) end = next
    return end - start >= 3 * FEWEST_BYTES - 1 ? [start, end] : [place, place]
  },
  escape: /[\da-f]{2} ?/g,
  decode: fromHex
}

/** The whole run is one escape, so it is hidden whole if it holds a secret. */
export const BASE64: Encoding = {
  trigger: { texts: [], fitsRun: placesInTextRun, counts: endsTextRun },
  pieceAt: runAround,
  escape: /[^]+/g,
  decode: decodeRun
}

/** From the outside in. Where the pieces of two overlap, the first is undone, and the other is met again inside that. */
export const ENCODINGS: readonly Encoding[] = [COLOURS, DOUBLED_QUOTES, BACKSLASHES, PERCENTS, HEX_BYTES, BASE64]
