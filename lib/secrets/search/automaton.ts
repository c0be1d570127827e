/**
 * An Aho-Corasick automaton, which finds many short texts in one pass. Its table has a row for each state, and a state is
 * the place of its row. A row holds an index into `endings`, and then the next state for each column.
 */
export interface Automaton<Tag> {
  /** The column of each UTF-16 code unit. */
  readonly columns: Uint8Array
  readonly table: Int32Array
  /** The tags of the texts that end in a state. Index 0 is for the states in which none does. */
  readonly endings: readonly (readonly Tag[])[]
}

const enum Column { Other = 1, Digit, Control, FirstFree }

/** Letters past ASCII share this many columns, which keeps the table small. */
const SHARED_COLUMNS = 8

function columnsFor (characters: string): { columns: Uint8Array, width: number } {
  const columns = new Uint8Array(0x10000).fill(Column.Other).fill(Column.Digit, 48, 58).fill(Column.Control, 0, 32)
  columns['\n'.charCodeAt(0)] = Column.Other
  let width = Column.FirstFree + SHARED_COLUMNS
  for (const character of new Set(characters)) {
    const code = character.charCodeAt(0)
    if (columns[code] !== Column.Other) continue
    const column = code < 128 ? width++ : Column.FirstFree + code % SHARED_COLUMNS
    columns[code] = columns[character.toUpperCase().charCodeAt(0)] = column
  }
  return { columns, width }
}

interface State<Tag> {
  readonly row: number
  /** The column that leads here. */
  readonly column: number
  readonly children: State<Tag>[]
  tags: readonly Tag[]
  /** The row of the longest end of this state's text that is the start of another. */
  fallback: number
}

/**
 * The match is loose, so whoever needs an exact one checks it. Letters match in either case, a digit stands for any digit,
 * and a control character for any but a line feed.
 */
export function buildAutomaton<Tag> (lists: readonly (readonly [Tag, readonly string[]])[]): Automaton<Tag> {
  const { columns, width } = columnsFor(lists.flatMap(([, texts]) => texts).join('').toLowerCase())
  const states: State<Tag>[] = []
  function addState (column: number, parent?: State<Tag>): State<Tag> {
    const state = { row: states.length * width, column, children: [], tags: [], fallback: 0 }
    states.push(state)
    parent?.children.push(state)
    return state
  }

  const root = addState(0)
  for (const [tag, texts] of lists) {
    for (const text of texts) {
      let state = root
      for (let index = 0; index < text.length; index++) {
        const column = columns[text.charCodeAt(index)]
        state = state.children.find((child) => child.column === column) ?? addState(column, state)
      }
      if (!state.tags.includes(tag)) state.tags = [...state.tags, tag]
    }
  }

  // Each row is a copy of its fallback's, with its own children written over that. So the shallow states go first.
  const table = new Int32Array(states.length * width)
  const endings: (readonly Tag[])[] = [[]]
  const queue = [root]
  for (const { row, fallback, tags, children } of queue) {
    table.copyWithin(row, fallback, fallback + width)
    if (tags.length > 0) table[row] = endings.push([...new Set([...tags, ...endings[table[row]]])]) - 1
    for (const child of children) {
      child.fallback = table[row + child.column]
      table[row + child.column] = child.row
      queue.push(child)
    }
  }
  return { columns, table, endings }
}
