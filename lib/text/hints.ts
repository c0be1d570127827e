import { STEMS } from '../secrets/vocabulary.js'
import { TOKEN_TRIGGERS } from './detectors/tokens.js'

/**
 * One pass over a string tells whether it needs JSON escapes and which detectors could fire. Nearly all
 * strings end there. It is an Aho-Corasick automaton, which costs no more per character than the plain
 * loop that looks for escapes, and a third to a half of one regex with the same triggers.
 */
export const Hint = {
  NeedsEscape: 1,
  Stem: 2,
  Separator: 4,
  Scheme: 8,
  At: 16,
  Token: 32,
  Digits: 64,
  AuthScheme: 128,
  Tag: 256,
  Flag: 512,
  Sql: 1024,
  Backslash: 2048,
  Percent: 4096,
  Plus: 8192
} as const

export const HINT_COUNT = 14

// Letters match in either case, and `0` stands for any digit.
const TRIGGERS: readonly (readonly [number, readonly string[]])[] = [
  [Hint.NeedsEscape, ['"', '\\', '\n']],
  [Hint.Stem, STEMS],
  [Hint.Separator, ['=', ':']],
  [Hint.Scheme, ['://']],
  [Hint.At, ['@']],
  [Hint.Token, TOKEN_TRIGGERS],
  [Hint.Digits, ['00000000000000', '0000 0000 0000', '0000-0000-0000-0', '0000 000000 0', '0000-000000-0']],
  [Hint.AuthScheme, ['bearer ', 'bearer\n', 'basic ']],
  [Hint.Tag, ['>']],
  [Hint.Flag, [' -', '--']],
  [Hint.Sql, ['password ', 'password(', 'password\'', 'password\n', 'identified']],
  [Hint.Backslash, ['\\"', '\\\'', '\\\\', '\\/', '\\n', '\\r', '\\t', '\\u', '&quot;']],
  [Hint.Percent, ['%0']],
  [Hint.Plus, ['+']]
]

const ROW_BITS = 6
const ROW = 1 << ROW_BITS

/** The column of each UTF-16 code unit. Column 0 is for all that no trigger holds. */
const columns = new Uint8Array(0x10000)
let columnCount = 1

function columnOf (character: string): number {
  const code = character.charCodeAt(0)
  if (columns[code] === 0) {
    if (columnCount === ROW) throw new RangeError('pino-sieve: the text triggers use too many characters')
    columns[code] = columns[character.toUpperCase().charCodeAt(0)] = columnCount++
  }
  return columns[code]
}

function build (): { steps: Uint16Array, found: Uint16Array } {
  const edges: number[][] = [[]]
  const hints = [0]
  columns.fill(columnOf('0'), 48, 58)
  // Control characters and surrogates all read as a line break: what JSON may have to escape.
  columns.fill(columnOf('\n'), 0, 32).fill(columnOf('\n'), 0xd800, 0xe000)
  for (const [hint, triggers] of TRIGGERS) {
    for (const trigger of triggers) {
      let state = 0
      for (const character of trigger.toLowerCase()) state = edges[state][columnOf(character)] ??= edges.push([]) - 1
      hints[state] |= hint
    }
  }
  if (edges.length * ROW > 0x10000) throw new RangeError('pino-sieve: the text triggers need too many states')

  const steps = new Uint16Array(edges.length * ROW)
  const queue = [{ state: 0, fallback: 0 }]
  for (const { state, fallback } of queue) {
    hints[state] |= hints[fallback]
    steps.copyWithin(state * ROW, fallback * ROW, (fallback + 1) * ROW)
    edges[state].forEach((next, column) => {
      queue.push({ state: next, fallback: steps[state * ROW + column] >> ROW_BITS })
      steps[state * ROW + column] = next * ROW
    })
  }
  return { steps, found: Uint16Array.from(hints) }
}

const { steps, found } = build()

export function hintsOf (text: string): number {
  let hints = 0
  for (let index = 0, state = 0; index < text.length; index++) {
    state = steps[state + columns[text.charCodeAt(index)]]
    hints |= found[state >> ROW_BITS]
  }
  return hints
}
