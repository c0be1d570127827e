import { STEMS } from '../names/words.js'
import { buildAutomaton } from '../search/automaton.js'
import { DETECTORS } from './detectors/index.js'
import { LAYERS } from './layers.js'

/**
 * One pass over a string tells whether it needs JSON escapes and which detectors could fire. Nearly all
 * strings end there. It is an Aho-Corasick automaton, which costs no more per character than the plain
 * loop that looks for escapes, and a third to a half of one regex with the same triggers.
 */
export const enum Hint {
  /** Other than for a line feed. */
  NeedsEscape = 1,
  LineFeed = 2,
  /** A character that does not fit in a byte. */
  Wide = 4,
  /** A `%` or `+`, with which a text may spell a secret in another way. */
  Encodes = 8,
  Stem = 16
}

const OWN_BITS = 5
const MOST_BITS = 30

const LISTS = [...new Set([...DETECTORS.flatMap(({ needs }) => needs), ...LAYERS.map(({ triggers }) => triggers)])].filter((list) => list !== STEMS)

/** The hint of a list of triggers. Lists that share one cost some needless searching, and miss nothing. */
export function hintOf (triggers: readonly string[]): number {
  return triggers === STEMS ? Hint.Stem : 1 << OWN_BITS + LISTS.indexOf(triggers) % (MOST_BITS - OWN_BITS)
}

const TRIGGERS: readonly (readonly [number, readonly string[]])[] = [
  [Hint.NeedsEscape, ['"', '\\', '\t']],
  [Hint.LineFeed, ['\n']],
  [Hint.Wide, ['\u20ac']],
  [Hint.Wide | Hint.NeedsEscape, ['\ud800']],
  [Hint.Encodes, ['+', '%']],
  ...[STEMS, ...LISTS].map((list) => [hintOf(list), list] as const)
]

const LONGEST_TRIGGER = Math.max(...TRIGGERS.flatMap(([, triggers]) => triggers.map(({ length }) => length)))

const { columns, steps } = buildAutomaton(TRIGGERS)

export const enum Length {
  /** From here on, encoding a string to bytes first saves more than it costs. */
  Long = 96
}

/** Jest's jsdom has none. */
const encoder = typeof TextEncoder === 'function' ? new TextEncoder() : undefined
const scratch = new Uint8Array(16_384)

/** Reads both halves at once, as each step has to wait for the one before it. A third of the time of `charCodeAt`. */
function hintsOfBytes (length: number): number {
  const half = (length + LONGEST_TRIGGER) >> 1
  const offset = length - half
  let hints = 0
  for (let index = 0, first = 0, second = 0; index < half; index++) {
    first = steps[first + columns[scratch[index]]]
    second = steps[second + columns[scratch[index + offset]]]
    hints |= steps[first] | steps[second]
  }
  scratch.fill(0, 0, length)
  return hints
}

export function hintsOf (text: string): number {
  if (text.length >= Length.Long && text.length <= scratch.length / 3 && encoder !== undefined) {
    const { written } = encoder.encodeInto(text, scratch)
    return hintsOfBytes(written) | (written > text.length ? Hint.Wide | Hint.NeedsEscape | Hint.Stem : 0)
  }
  let hints = 0
  for (let index = 0, state = 0; index < text.length; index++) {
    state = steps[state + columns[text.charCodeAt(index)]]
    hints |= steps[state]
  }
  return hints
}

/** Where `copyWithHints` copies to. As a constant of this module, it costs that loop the least. */
const copies = new Uint8Array(16_384)
export const copiedBytes: Uint8Array = copies

/** As `hintsOf`, and copies the text on the way. The copy is good unless it is wide. */
export function copyWithHints (text: string, start: number): number {
  let hints = 0
  for (let index = 0, state = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    copies[start + index] = code
    state = steps[state + columns[code]]
    hints |= steps[state]
  }
  return hints
}

/** What each byte says by itself. */
const ALONE = new Int32Array(256).map((_, code) => steps[steps[columns[code]]])

/** As `copyWithHints`, for a text that is not scanned. No step waits for the one before it, which saves 4% of a log call. */
export function copyUnscanned (text: string, start: number): number {
  let hints = 0
  let all = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    copies[start + index] = code
    hints |= ALONE[code & 255]
    all |= code
  }
  return all > 255 ? hints | Hint.Wide | Hint.NeedsEscape : hints
}
