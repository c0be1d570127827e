import { type Budget, Cost } from '../search/budget.js'
import { trimEnclosure } from '../search/extent.js'
import { matchesAt, SECRET_NAME_IN_TEXT, type Span } from '../search/search.js'
import type { Places } from './detector.js'
import { BACKSLASHES, BASE64, type Encoding, ENCODINGS, PERCENTS } from './encodings.js'
import { findTriggers } from './triggers.js'

/** A text with its triggers and its decoded pieces. No two pieces overlap, so each level of encoding is undone once. */
export interface Decoded {
  readonly text: string
  /** The encoding that was undone to give it, if it is a piece of another. */
  readonly encoding?: Encoding
  readonly places: Places | undefined
  readonly pieces: readonly Piece[]
}

interface Piece {
  /** Its place in the outer text. */
  readonly start: number
  readonly end: number
  readonly escapes: readonly Escape[]
  readonly inner: Decoded
}

/** Where an escape stands in the decoded text, and in its piece. */
interface Escape {
  readonly decodedStart: number
  readonly decodedEnd: number
  readonly start: number
  readonly end: number
}

const DEEPEST = 8
const NO_PIECES: readonly Piece[] = []

function decodePiece (
  text: string, [start, end]: readonly number[], encoding: Encoding, budget: Budget, depth: number
): Piece | undefined {
  const escapes: Escape[] = []
  let saved = 0
  const decoded = text.slice(start, end).replace(encoding.escape, (escape: string, index: number) => {
    budget.spend(Cost.Token + escape.length * 2 * Cost.Character)
    const characters = encoding.decode(escape)
    const decodedStart = index - saved
    escapes.push({ decodedStart, decodedEnd: decodedStart + characters.length, start: index, end: index + escape.length })
    saved += escape.length - characters.length
    return characters
  })
  if (saved === 0) return undefined
  budget.spend(Cost.Judgement + decoded.length * 2 * Cost.Character)
  const { places, pieces } = decode(decoded, findTriggers(decoded), budget, depth + 1)
  return { start, end, escapes, inner: { text: decoded, encoding, places, pieces } }
}

/** `taken`, and the pieces of one more encoding that lie outside those. */
function withPieces (
  taken: readonly Piece[], text: string, places: readonly number[], encoding: Encoding, budget: Budget, depth: number
): Piece[] {
  const pieces: Piece[] = []
  let next = 0
  let done = 0
  for (const place of places) {
    while (next < taken.length && taken[next].start < place) {
      done = Math.max(done, taken[next].end)
      pieces.push(taken[next++])
    }
    if (place <= done) continue
    const [start, end] = encoding.pieceAt(text, place)
    budget.spend(Cost.Glance + (end - Math.min(start, place)) * 2 * Cost.Character)
    const overlaps = start < done || (next < taken.length && taken[next].start < end)
    done = end
    const piece = overlaps ? undefined : decodePiece(text, [start, end], encoding, budget, depth)
    if (piece !== undefined) pieces.push(piece)
  }
  return pieces.concat(taken.slice(next))
}

/** `places` are the triggers of the text. */
export function decode (text: string, places: Places | undefined, budget: Budget, depth = 0): Decoded {
  let pieces = NO_PIECES
  if (places === undefined) return { text, places, pieces }
  for (const found of places.values()) budget.spend(found.length * Cost.JudgedCharacter)
  for (const encoding of depth < DEEPEST ? ENCODINGS : []) {
    const found = places.get(encoding.trigger)
    if (found !== undefined) pieces = withPieces(pieces, text, found, encoding, budget, depth)
  }
  return { text, places, pieces }
}

/** The last escape for which `isBefore` holds. It holds for the first so many of them. */
function lastEscape (escapes: readonly Escape[], isBefore: (escape: Escape) => boolean): Escape | undefined {
  let low = 0
  for (let high = escapes.length; low < high;) {
    const middle = (low + high) >> 1
    if (isBefore(escapes[middle])) low = middle + 1
    else high = middle
  }
  return low === 0 ? undefined : escapes[low - 1]
}

/** Where the character at a place of a decoded piece starts in the outer text. */
function outerStart ({ start, escapes }: Piece, place: number): number {
  const escape = lastEscape(escapes, ({ decodedStart }) => decodedStart <= place)
  if (escape === undefined) return start + place
  return start + (place < escape.decodedEnd ? escape.start : escape.end + place - escape.decodedEnd)
}

/** Where the character before a place ends there. */
function outerEnd ({ start, escapes }: Piece, place: number): number {
  const escape = lastEscape(escapes, ({ decodedStart }) => decodedStart < place)
  return start + (escape === undefined ? place : escape.end + Math.max(0, place - escape.decodedEnd))
}

/** The place after the `=` of a parameter whose name is encoded, or -1. */
function startOfValue (parameter: string): number {
  const nameStart = parameter.indexOf('?') + 1
  const equals = parameter.indexOf('=', nameStart)
  return equals !== -1 && parameter.slice(nameStart, equals).includes('%') ? equals + 1 : -1
}

function addOuterSpans (text: string, piece: Piece, found: readonly Span[], spans: Span[]): void {
  const valueOffset = piece.inner.encoding === PERCENTS ? startOfValue(text.slice(piece.start, piece.end)) : -1
  for (const { start: from, end: to, reason, isProven, show } of found) {
    const start = outerStart(piece, from)
    const end = outerEnd(piece, to)
    // A parameter's value runs to its end, whatever it decodes to.
    const runsOn = reason === SECRET_NAME_IN_TEXT && start === piece.start + valueOffset
    spans.push({ start, end: runsOn ? Math.max(end, trimEnclosure(text, start, piece.end)) : end, reason, isProven, show })
  }
}

/** The stretches of a text that are not read again as a decoded piece. A `+` is lost in decoding a URL, so its pieces stay. */
export function stretchesOutsidePieces ({ text, pieces }: Decoded): [start: number, end: number][] {
  const stretches: [number, number][] = []
  let from = 0
  for (const { start, end, inner } of pieces) {
    if (inner.encoding === BASE64 || (inner.encoding === PERCENTS && text.slice(start, end).includes('+'))) continue
    stretches.push([from, start])
    from = end
  }
  return [...stretches, [from, text.length]]
}

/** The pieces that are whole strings of JSON. Their escapes are surely escapes, so only the decoded text needs reading. */
export function stringsOfJson ({ text, pieces }: Decoded): readonly Piece[] {
  return pieces.filter(({ start, end, inner }) =>
    inner.encoding === BACKSLASHES && matchesAt(/(?<=(?:": ?|[[,])")/y, text, start) && matchesAt(/"[,}\]\n]/y, text, end))
}

/** What `find` gives for a text and for each piece in it, at any depth, as places in the text itself. */
export function findAtAllLevels (decoded: Decoded, find: (level: Decoded) => Span[], budget: Budget): Span[] {
  const spans = find(decoded)
  for (const piece of decoded.pieces) {
    const found = findAtAllLevels(piece.inner, find, budget)
    budget.spend(Cost.Glance + found.length * Cost.Token)
    if (found.length > 0) addOuterSpans(decoded.text, piece, found, spans)
  }
  return spans
}
