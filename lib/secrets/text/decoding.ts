import { type Budget, Cost } from '../search/budget.js'
import { trimEnclosure } from '../search/extent.js'
import { SECRET_NAME_IN_TEXT, type Span } from '../search/search.js'
import type { Places } from './detector.js'
import { type Encoding, ENCODINGS, PERCENTS } from './encodings.js'
import { findTriggers } from './triggers.js'

/** A text with its triggers and its decoded pieces. No two pieces overlap, so each level of encoding is undone once. */
export interface Decoded {
  readonly text: string
  readonly places: Places | undefined
  readonly pieces: readonly Piece[]
}

interface Piece {
  readonly encoding: Encoding
  /** Its place in the outer text. */
  readonly start: number
  readonly end: number
  readonly escapes: readonly Escape[]
  readonly inner: Decoded
}

/** Where an escape stands in the decoded text, and where it ends in its piece. */
interface Escape {
  readonly decodedStart: number
  readonly decodedEnd: number
  readonly end: number
}

const DEEPEST = 8
const NO_PIECES: readonly Piece[] = []

function decodePiece (text: string, [start, end]: readonly number[], encoding: Encoding, budget: Budget, depth: number): Piece | undefined {
  const escapes: Escape[] = []
  let saved = 0
  const decoded = text.slice(start, end).replace(encoding.escape, (escape: string, index: number) => {
    budget.spend(Cost.Token)
    const characters = encoding.decode(escape)
    escapes.push({ decodedStart: index - saved, decodedEnd: index - saved + characters.length, end: index + escape.length })
    saved += escape.length - characters.length
    return characters
  })
  if (saved === 0) return undefined
  budget.spend(Cost.Judgement + decoded.length * 2 * Cost.Character)
  return { encoding, start, end, escapes, inner: decode(decoded, findTriggers(decoded), budget, depth + 1) }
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
    const stretch = encoding.pieceAt(text, place)
    done = stretch[1]
    budget.spend(Cost.Glance + (stretch[1] - stretch[0]) * Cost.Character)
    const piece = decodePiece(text, stretch, encoding, budget, depth)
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

/** The place in the outer text of a place in a decoded piece, given the last escape before it. */
function outerPlace (piece: Piece, place: number, escape: Escape | undefined): number {
  return piece.start + (escape === undefined ? place : escape.end + place - escape.decodedEnd)
}

/** The place after the `=` of a parameter whose name is encoded, or -1. */
function startOfValue (parameter: string): number {
  const nameStart = parameter.indexOf('?') + 1
  const equals = parameter.indexOf('=', nameStart)
  return equals !== -1 && parameter.slice(nameStart, equals).includes('%') ? equals + 1 : -1
}

function addOuterSpans (text: string, piece: Piece, found: readonly Span[], spans: Span[]): void {
  const valueOffset = piece.encoding === PERCENTS ? startOfValue(text.slice(piece.start, piece.end)) : -1
  for (const { start: from, end: to, reason, isProven, show } of found) {
    const start = outerPlace(piece, from, lastEscape(piece.escapes, ({ decodedEnd }) => decodedEnd <= from))
    const end = outerPlace(piece, to, lastEscape(piece.escapes, ({ decodedStart }) => decodedStart < to))
    // A parameter's value runs to its end, whatever it decodes to.
    const runsOn = reason === SECRET_NAME_IN_TEXT && start === piece.start + valueOffset
    spans.push({ start, end: runsOn ? Math.max(end, trimEnclosure(text, start, piece.end)) : end, reason, isProven, show })
  }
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
