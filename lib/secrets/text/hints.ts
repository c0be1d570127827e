import { STEMS } from '../names/vocabulary.js'
import { buildAutomaton } from '../search/automaton.js'
import { TOKEN_TRIGGERS } from './detectors/tokens.js'

/**
 * One pass over a string tells whether it needs JSON escapes and which detectors could fire. Nearly all
 * strings end there. It is an Aho-Corasick automaton, which costs no more per character than the plain
 * loop that looks for escapes, and a third to a half of one regex with the same triggers.
 */
export const enum Hint {
  /** Other than for a line feed. */
  NeedsEscape = 1,
  Stem = 2,
  Separator = 4,
  Scheme = 8,
  At = 16,
  Token = 32,
  Digits = 64,
  AuthScheme = 128,
  Tag = 256,
  Flag = 512,
  Sql = 1024,
  Backslash = 2048,
  Percent = 4096,
  List = 8192,
  /** All of the above: the hints that a detector can ask for. */
  OfDetectors = 16383,
  Plus = 16384,
  /** A character that does not fit in a byte. */
  Wide = 32768,
  LineFeed = 65536
}

// Letters match in either case, and `0` stands for any digit.
const TRIGGERS: readonly (readonly [number, readonly string[]])[] = [
  [Hint.NeedsEscape, ['"', '\\', '\t']],
  [Hint.LineFeed, ['\n']],
  [Hint.Stem, STEMS],
  [Hint.Separator, ['=', ':']],
  [Hint.Scheme, ['://', '@tcp(', '@unix(', ':thin:', ':oci:']],
  [Hint.At, ['@']],
  [Hint.Token, TOKEN_TRIGGERS],
  [Hint.Digits, ['00000000000000', '0000 0000 0000', '0000-0000-0000-0', '0000 000000 0', '0000-000000-0']],
  [Hint.AuthScheme, ['bearer ', 'bearer\t', 'basic\t', 'basic ']],
  [Hint.Tag, ['>']],
  [Hint.Flag, [' -', '--']],
  [Hint.Sql, ['password ', 'password(', 'password\'', 'password\n', 'password\t', 'identified']],
  [Hint.Backslash, ['\\"', '\\\'', '\\\\', '\\/', '\\n', '\\r', '\\t', '\\u', '&quot;', '&lt;']],
  [Hint.Percent, ['%0', '%c', '%d', '%e']],
  [Hint.List, ['",', '\',']],
  [Hint.Plus, ['+']],
  [Hint.Wide, ['\u20ac']],
  [Hint.Wide | Hint.NeedsEscape, ['\ud800']]
]

const LONGEST_TRIGGER = Math.max(...TRIGGERS.flatMap(([, triggers]) => triggers.map(({ length }) => length)))
const { columns, steps } = buildAutomaton(TRIGGERS)

export const enum Length {
  /** From here on, encoding a string to bytes first saves more than it costs. */
  Long = 96
}

const encoder = new TextEncoder()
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
  if (text.length >= Length.Long && text.length <= scratch.length / 3) {
    const { written } = encoder.encodeInto(text, scratch)
    return hintsOfBytes(written) | (written > text.length ? Hint.Wide | Hint.NeedsEscape : 0)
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

/** What each byte says by itself. Any `%` counts as a `+`: the text may spell a secret in another way. */
const ALONE = new Int32Array(256).map((_, code) => code === 37 ? Hint.Plus : steps[steps[columns[code]]])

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
