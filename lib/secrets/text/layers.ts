import { trimEnclosure } from '../search/extent.js'
import { eachMatch, SECRET_NAME_IN_TEXT, type Span } from '../search/search.js'

/** An encoding that text may be wrapped in. Its pieces are decoded and scanned again. */
export interface Layer {
  /** The pieces of a text that are decoded each on its own, as start and end. */
  readonly pieces: (text: string) => [number, number][]
  readonly escape: RegExp
  readonly decode: (escape: string) => string
  /** Whether a piece is one parameter, so that a value after its own `=` runs to its end, whatever it decodes to. */
  readonly isParameter: boolean
}

const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }
const ENTITIES: Readonly<Record<string, string>> = { '&quot;': '"', '&lt;': '<', '&gt;': '>' }

const fromHex = (digits: string): string => String.fromCharCode(parseInt(digits, 16))

/** JSON, JavaScript or XML inside a string. A bare `"` belongs to the outer text, so it ends a piece. */
export const BACKSLASHES: Layer = {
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
  escape: /\\(?:["'\\/nrt]|u[\da-fA-F]{4})|&(?:quot|lt|gt);/g,
  decode: (escape) => escape[0] === '&' ? ENTITIES[escape] : escape[1] === 'u' ? fromHex(escape.slice(2)) : CONTROLS[escape[1]] ?? escape[1],
  isParameter: false
}

/** A URL, a form or JSON inside a query parameter. Each escape stands for one UTF-16 unit, so emoji stay encoded. */
export const PERCENTS: Layer = {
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

/** Where each character of the decoded piece, and its end, stands in the encoded one. */
function offsetsOf (piece: string, layer: Layer): number[] {
  const offsets: number[] = []
  let from = 0
  eachMatch(layer.escape, piece, (match, end) => {
    while (from <= match.index) offsets.push(from++)
    from = end
  })
  while (from <= piece.length) offsets.push(from++)
  return offsets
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
    const offsets = offsetsOf(piece, layer)
    const valueStart = layer.isParameter ? startOfValue(piece) : -1
    for (const { start: from, end: to, reason } of found) {
      const runsOn = reason === SECRET_NAME_IN_TEXT && offsets[from] === valueStart
      spans.push({ start: start + offsets[from], end: start + Math.max(offsets[to], runsOn ? trimEnclosure(piece, valueStart, piece.length) : 0), reason })
    }
  }
}
