/** An Aho-Corasick automaton. A state is the place of its row in `steps`: first its marks, then the next state for each column. */
export interface Automaton {
  /** The column of each UTF-16 code unit. */
  readonly columns: Uint16Array
  readonly steps: Int32Array
}

/**
 * Letters match in either case. `0` stands for any digit, a tab for any control character but a line feed,
 * `€` for any character that does not fit in a byte, and `\ud800` for any surrogate.
 */
export function buildAutomaton (rows: readonly (readonly [marks: number, triggers: readonly string[]])[]): Automaton {
  // Column 1 is for all that no trigger holds.
  const columns = new Uint16Array(0x10000).fill(1).fill(2, 48, 58).fill(3, 0, 10).fill(3, 11, 32).fill(4, 256).fill(5, 0xd800, 0xe000)
  let width = 6
  const edges: number[][] = [[]]
  const marks = [0]
  for (const [mark, triggers] of rows) {
    for (const trigger of triggers) {
      let state = 0
      for (const character of trigger.toLowerCase()) {
        const code = character.charCodeAt(0)
        if (columns[code] === 1) columns[code] = columns[character.toUpperCase().charCodeAt(0)] = width++
        state = edges[state][columns[code]] ??= edges.push([]) - 1
      }
      marks[state] |= mark
    }
  }
  const steps = new Int32Array(edges.length * width)
  const queue = [{ state: 0, fallback: 0 }]
  for (const { state, fallback } of queue) {
    const row = state * width
    steps.copyWithin(row, fallback, fallback + width)[row] |= marks[state]
    edges[state].forEach((next, column) => {
      queue.push({ state: next, fallback: steps[row + column] })
      steps[row + column] = next * width
    })
  }
  return { columns, steps }
}
