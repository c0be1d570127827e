import { columns, copiedBytes, Hint, LONGEST_TRIGGER, PLACED, SCRATCH_START, steps } from './hint-table.js'

/**
 * The hints of a long text, read from its bytes. Each step of the automaton waits for the one before it, so both
 * halves are read at once, which saves a third; more parts save no more. On the way it notes the places of escapes
 * and of the triggers that detectors start from.
 */

const HALVES = 2
const NOTES_PER_HALF = 256
/** No trigger holds it. It pads the text at both ends. */
const BLANK = 0x7f

const bytes = copiedBytes
/** Where the bytes of the last text stand. */
export const START = SCRATCH_START + LONGEST_TRIGGER
const scratch = bytes.subarray(START, bytes.length - HALVES)
bytes.fill(BLANK, SCRATCH_START, START)

/** For each half, a run of notes: where a trigger ends, and its hints. */
const notes = new Int32Array(HALVES * NOTES_PER_HALF * 2)
const counts = new Int32Array(HALVES)

/** Counts the texts that were read, so that a reader can tell whether the bytes and notes are still of its text. */
export const reading = { count: 0 }

export const LONGEST_TEXT = Math.floor(scratch.length / 3)

let encoder: { encodeInto (text: string, bytes: Uint8Array): { written: number } } | undefined

function note (half: number, end: number, hints: number): void {
  const count = counts[half]++
  if (count >= NOTES_PER_HALF) return
  notes[2 * (half * NOTES_PER_HALF + count)] = end
  notes[2 * (half * NOTES_PER_HALF + count) + 1] = hints
}

function hintsOfBytes (length: number): number {
  const size = (length + 1) >> 1
  let all = 0
  bytes[START + length] = BLANK
  counts[0] = counts[1] = 0
  // The second half starts early enough to see a trigger that reaches into it.
  for (let index = -LONGEST_TRIGGER, first = 0, second = 0; index < size; index++) {
    first = steps[first + columns[bytes[START + index | 0]] | 0]
    second = steps[second + columns[bytes[START + index + size | 0]] | 0]
    const hints = steps[first] | steps[second]
    all |= hints
    if ((hints & PLACED) === 0 || index < 0) continue
    if ((steps[first] & PLACED) !== 0) note(0, index + 1, steps[first])
    if ((steps[second] & PLACED) !== 0) note(1, index + size + 1, steps[second])
  }
  return Math.max(counts[0], counts[1]) > NOTES_PER_HALF ? all : all | Hint.Noted
}

/** `undefined` where there is no encoder, as in Jest's jsdom. */
export function hintsOfLong (text: string): number | undefined {
  if (encoder === undefined && typeof TextEncoder === 'undefined') return undefined
  const { written } = (encoder ??= new TextEncoder()).encodeInto(text, scratch)
  reading.count++
  const hints = hintsOfBytes(written)
  return written === text.length ? hints : hints & ~Hint.Noted | Hint.Wide | Hint.NeedsEscape | Hint.Stem
}

/** The notes of the last text, as places and hints in turn, for the triggers that have one of these hints. */
export function notedPlaces (wanted: number): number[] {
  const found: number[] = []
  for (let half = 0; half < HALVES; half++) {
    for (let index = 2 * half * NOTES_PER_HALF, end = index + 2 * counts[half]; index < end; index += 2) {
      if ((notes[index + 1] & wanted) !== 0) found.push(notes[index], notes[index + 1])
    }
  }
  return found
}

/** The letter that JSON puts after a backslash for each character, where it has one. */
const ESCAPES = new Uint8Array(128)
for (const [character, letter] of ['""', '\\\\', '\nn', '\rr', '\tt', '\bb', '\ff']) ESCAPES[character.charCodeAt(0)] = letter.charCodeAt(0)

/** The room that `copyEscaped` needs beyond the text's length. */
export const MOST_ESCAPES = HALVES * NOTES_PER_HALF

/** Copies the last text to `start` with JSON's escapes. Gives where the copy ends, or -1 for a character that needs a long one. */
export function copyEscaped (length: number, start: number): number {
  let from = 0
  let to = start
  for (let half = 0; half < HALVES; half++) {
    for (let index = 2 * half * NOTES_PER_HALF, end = index + 2 * counts[half]; index < end; index += 2) {
      if ((notes[index + 1] & (Hint.NeedsEscape | Hint.LineFeed)) === 0) continue
      const place = notes[index] - 1
      const letter = ESCAPES[bytes[START + place]]
      if (letter === 0) return -1
      bytes.copyWithin(to, START + from, START + place)
      to += place - from
      bytes[to++] = 92
      bytes[to++] = letter
      from = place + 1
    }
  }
  bytes.copyWithin(to, START + from, START + length)
  return to + length - from
}
