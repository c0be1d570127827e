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
  Stem = 16,
  /** The places of its triggers were noted as it was read. */
  Noted = 32,
  /** A digit or an `@`, without which no value in a sentence counts for a name of the user's. */
  Figure = 64
}

const OWN_BITS = 7
const MOST_BITS = 31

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
  [Hint.Figure, ['0', '@']],
  [Hint.Encodes, ['+', '%']],
  ...[STEMS, ...LISTS].map((list) => [hintOf(list), list] as const)
]

export const LONGEST_TRIGGER = Math.max(...TRIGGERS.flatMap(([, triggers]) => triggers.map(({ length }) => length)))

/** The hints whose places are of use: to escape a text, and to the detectors that start from their triggers. */
export const PLACED = DETECTORS.reduce((hints, { needs, isPlaced }) => isPlaced ? hints | hintOf(needs[0]) : hints, Hint.NeedsEscape | Hint.LineFeed | Hint.Stem)

export const { columns, steps } = buildAutomaton(TRIGGERS)

/** A line is put together before this place, and a long text is read after it. */
export const SCRATCH_START = 32_768

/** As a constant of a module, it costs the loops that fill it the least. */
export const copiedBytes = new Uint8Array(SCRATCH_START + 49_152)
