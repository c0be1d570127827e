import { trimEnclosure } from '../search/extent.js'
import { eachMatch, SECRET_NAME_IN_TEXT, type Span } from '../search/search.js'

/** An encoding that text may be wrapped in. Its pieces are decoded and scanned again. */
export interface Layer {
  readonly triggers: readonly string[]
  /** The pieces of a text that are decoded each on its own, as start and end. */
  readonly pieces: (text: string) => [number, number][]
  readonly escape: RegExp
  /** Gives one character, or none. */
  readonly decode: (escape: string) => string
  /** Whether a piece is one parameter, so that a value after its own `=` runs to its end, whatever it decodes to. */
  readonly isParameter: boolean
}

const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }
const ENTITIES: Readonly<Record<string, string>> = { '&quot;': '"', '&lt;': '<', '&gt;': '>' }

const fromHex = (digits: string): string => String.fromCharCode(parseInt(digits, 16))

/** JSON, JavaScript or XML inside a string. A bare `"` belongs to the outer text, so it ends a piece. */
const BACKSLASHES: Layer = {
  triggers: ['\\"', '\\\'', '\\\\', '\\/', '\\n', '\\r', '\\t', '\\u', '\\x', '&quot;', '&lt;'],
  pieces (text) {
    const pieces: [number, number][] = []
    let start = 0
    let isEscaped = false
    eachMatch(/\\[^]|&(?:quot|lt);|"|$/g, text, (match, end) => {
      if (match[0].length > 1) {
        isEscaped = true
        return
      }
      if (isEscaped) pieces.push([start, match.index])
      start = end
      isEscaped = false
    })
    return pieces
  },
  escape: /\\(?:["'\\/nrt]|u[\da-fA-F]{4}|x[\da-fA-F]{2})|&(?:quot|lt|gt);/g,
  decode: (escape) => escape[0] === '&' ? ENTITIES[escape] : escape.length > 2 ? fromHex(escape.slice(2)) : CONTROLS[escape[1]] ?? escape[1],
  isParameter: false
}

/** A URL, a form or JSON inside a query parameter. Each escape stands for one UTF-16 unit, so emoji stay encoded. */
const PERCENTS: Layer = {
  triggers: ['%0', '%c', '%d', '%e'],
  pieces (text) {
    const pieces: [number, number][] = []
    eachMatch(/[^\s&"<>]+/g, text, (match, end) => {
      if (match[0].includes('%')) pieces.push([match.index, end])
    })
    return pieces
  },
  escape: /%[0-7][\dA-F]|%(?:C[2-9A-F]|D[\dA-F]|E[1-9A-C]%[89AB][\dA-F])%[89AB][\dA-F]|\+/gi,
  decode: (escape) => escape === '+' ? ' ' : decodeURIComponent(escape),
  isParameter: true
}

const wholeIf = (pattern: RegExp): Layer['pieces'] => (text) => pattern.test(text) ? [[0, text.length]] : []

/* eslint-disable no-control-regex -- a colour code starts with the escape character */
export const COLOURS: Layer = { triggers: ['\x1b['], pieces: wholeIf(/\x1b\[[\d;]{0,32}m/), escape: /\x1b\[[\d;]{0,32}m/g, decode: () => '', isParameter: false }
/* eslint-enable no-control-regex */

/** JSON in a cell of CSV, or in a string of SQL. */
const DOUBLED_QUOTES: Layer = {
  triggers: ['"":', '\'\':', '=""'],
  pieces: wholeIf(/(["'])\1[\w.-]{1,128}\1\1:|=""[^\s",;&>/}]/),
  escape: /""|''/g,
  decode: (escape) => escape[0],
  isParameter: false
}

/** Bytes as `util.inspect` and S3's errors print them. The triggers are the codes of `:` and `=`. */
const HEX_BYTES: Layer = {
  triggers: [' 0a 0', ' 0d 0'],
  pieces: (text) => [...text.matchAll(/\b[\da-f]{2}(?: [\da-f]{2}\b){11,}/g)].map(({ 0: run, index }) => [index, index + run.length]),
  escape: /[\da-f]{2} ?/g,
  decode: fromHex,
  isParameter: false
}

export const LAYERS: readonly Layer[] = [BACKSLASHES, PERCENTS, COLOURS, DOUBLED_QUOTES, HEX_BYTES]

/** Where each character of the decoded piece starts and ends in the encoded one. */
function offsetsOf (piece: string, layer: Layer): { starts: number[], ends: number[] } {
  const starts: number[] = []
  const ends: number[] = []
  let from = 0
  const copyUpTo = (place: number): void => {
    while (from < place) ends[starts.push(from) - 1] = ++from
  }
  eachMatch(layer.escape, piece, (match, end) => {
    copyUpTo(match.index)
    if (layer.decode(match[0]) !== '') ends[starts.push(from) - 1] = end
    from = end
  })
  copyUpTo(piece.length)
  return { starts, ends }
}

/** The place after the `=` of a parameter whose name is encoded, or -1. */
function startOfValue (piece: string): number {
  return /^(?:[^?]*\?)?(?=[^=?]*%)[^=?]*=/.exec(piece)?.[0].length ?? -1
}

export function findInLayer (text: string, layer: Layer, find: (decoded: string) => readonly Span[], spans: Span[]): void {
  for (const [start, end] of layer.pieces(text)) {
    const piece = text.slice(start, end)
    const decoded = piece.replace(layer.escape, layer.decode)
    const found = decoded.length < piece.length ? find(decoded) : []
    if (found.length === 0) continue
    const { starts, ends } = offsetsOf(piece, layer)
    const valueStart = layer.isParameter ? startOfValue(piece) : -1
    for (const { start: from, end: to, reason, isProven, show } of found) {
      const runsOn = reason === SECRET_NAME_IN_TEXT && starts[from] === valueStart
      spans.push({ start: start + starts[from], end: start + Math.max(ends[to - 1], runsOn ? trimEnclosure(piece, valueStart, piece.length) : 0), reason, isProven, show })
    }
  }
}
