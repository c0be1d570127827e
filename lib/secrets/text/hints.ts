import { codeAt } from '../../values/code-at.js'
import { columns, copiedBytes, Hint, PLACED, steps } from './hint-table.js'
import { hintsOfLong, LONGEST_TEXT, notedPlaces } from './long-text.js'

export const enum Length {
  /** From here on, encoding a string to bytes first saves more than it costs. */
  Long = 96
}

export function hintsOf (text: string): number {
  const ofBytes = text.length >= Length.Long && text.length <= LONGEST_TEXT ? hintsOfLong(text) : undefined
  if (ofBytes !== undefined) return ofBytes
  let hints = 0
  for (let index = 0, state = 0, { length } = text; index < length; index++) {
    state = steps[state + columns[codeAt(text, index)]]
    hints |= steps[state]
  }
  return hints
}

const OF_DETECTORS = PLACED & ~(Hint.NeedsEscape | Hint.LineFeed)

/** The ends of the triggers that detectors start from, and their hints, in turn. No other text may be read after this one's `hints`. */
export function placesIn (text: string, hints: number): number[] {
  if ((hints & Hint.Noted) !== 0) return notedPlaces(OF_DETECTORS)
  const places: number[] = []
  for (let index = 0, state = 0, { length } = text; index < length && (hints & OF_DETECTORS) !== 0; index++) {
    state = steps[state + columns[codeAt(text, index)]]
    if ((steps[state] & OF_DETECTORS) !== 0) places.push(index + 1, steps[state])
  }
  return places
}

/** As `hintsOf`, and copies the text on the way. The copy is good unless it is wide. */
export function copyWithHints (text: string, start: number): number {
  let hints = 0
  for (let index = 0, state = 0, { length } = text; index < length; index++) {
    const code = codeAt(text, index)
    copiedBytes[start + index | 0] = code
    state = steps[state + columns[code] | 0]
    hints |= steps[state]
  }
  return hints
}
