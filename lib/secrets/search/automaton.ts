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
  // This runs before the first line, and so in the interpreter: typed arrays and plain loops take half the time.
  const letters = rows.map(([, triggers]) => triggers.join('')).join('').toLowerCase()
  // Column 1 is for all that no trigger holds.
  const columns = new Uint16Array(0x10000).fill(1, 0, 256).fill(2, 48, 58).fill(3, 0, 10).fill(3, 11, 32).fill(4, 256).fill(5, 0xd800, 0xe000)
  let width = 6
  for (const character of new Set(letters)) {
    const code = character.charCodeAt(0)
    if (columns[code] === 1) columns[code] = columns[character.toUpperCase().charCodeAt(0)] = width++
  }

  // The tree of the triggers. Each state knows its first child, its next sibling and the column that leads to it.
  const size = letters.length + 1
  const [children, siblings, leads, marks, fallbacks, queue] = Array.from({ length: 6 }, () => new Int32Array(size))
  const steps = new Int32Array(size * width)
  let count = 1
  for (const [mark, triggers] of rows) {
    for (let place = 0; place < triggers.length; place++) {
      const trigger = triggers[place].toLowerCase()
      let state = 0
      for (let index = 0; index < trigger.length; index++) {
        const column = columns[trigger.charCodeAt(index)]
        let child = steps[state * width + column]
        if (child === 0) {
          child = steps[state * width + column] = count++
          leads[child] = column
          siblings[child] = children[state]
          children[state] = child
        }
        state = child
      }
      marks[state] |= mark
    }
  }

  // Each row is its fallback's, with its own children over that.
  steps.fill(0, 0, width)
  for (let head = 0, tail = 1; head < tail; head++) {
    const state = queue[head]
    const row = state * width
    steps.copyWithin(row, fallbacks[state], fallbacks[state] + width)[row] |= marks[state]
    for (let child = children[state]; child !== 0; child = siblings[child]) {
      queue[tail++] = child
      fallbacks[child] = steps[row + leads[child]]
      steps[row + leads[child]] = child * width
    }
  }
  return { columns, steps: steps.subarray(0, count * width) }
}
