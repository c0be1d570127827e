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

/** A tree of all the texts' beginnings, whose root is state 0. It lies in typed arrays, as objects would slow the start of a program. */
interface Tree<Tag> {
  readonly size: number
  /** For each state, the column that leads to it. */
  readonly columnTo: Uint8Array
  /** For each state, another state, or 0 for none. */
  readonly firstChild: Int32Array
  readonly nextSibling: Int32Array
  /** The tags of the texts that end in a state. */
  readonly tags: ReadonlyMap<number, readonly Tag[]>
}

function treeOf<Tag> (lists: readonly (readonly [Tag, readonly string[]])[], columns: Uint8Array, capacity: number): Tree<Tag> {
  const columnTo = new Uint8Array(capacity)
  const firstChild = new Int32Array(capacity)
  const nextSibling = new Int32Array(capacity)
  const tags = new Map<number, Tag[]>()
  let size = 1
  for (const [tag, texts] of lists) {
    for (const text of texts) {
      let state = 0
      for (let index = 0; index < text.length; index++) {
        const column = columns[text.charCodeAt(index)]
        let child = firstChild[state]
        while (child !== 0 && columnTo[child] !== column) child = nextSibling[child]
        if (child === 0) {
          child = size++
          columnTo[child] = column
          nextSibling[child] = firstChild[state]
          firstChild[state] = child
        }
        state = child
      }
      const known = tags.get(state)
      if (known === undefined) tags.set(state, [tag])
      else if (!known.includes(tag)) known.push(tag)
    }
  }
  return { size, columnTo, firstChild, nextSibling, tags }
}

/**
 * The match is loose, so whoever needs an exact one checks it. Letters match in either case, a digit stands for any digit,
 * and a control character for any but a line feed.
 */
export function buildAutomaton<Tag> (lists: readonly (readonly [Tag, readonly string[]])[]): Automaton<Tag> {
  const characters = lists.map(([, texts]) => texts.join('')).join('')
  const { columns, width } = columnsFor(characters.toLowerCase())
  const { size, columnTo, firstChild, nextSibling, tags } = treeOf(lists, columns, characters.length + 1)

  // A state's fallback is the row of the longest end of its text that starts another. Each row is a copy of its fallback's,
  // with its own children written over that. So the shallow states go first.
  const table = new Int32Array(size * width)
  const fallbacks = new Int32Array(size)
  const endings: (readonly Tag[])[] = [[]]
  const queue = new Int32Array(size)
  for (let next = 0, queued = 1; next < size; next++) {
    const state = queue[next]
    const row = state * width
    table.copyWithin(row, fallbacks[state], fallbacks[state] + width)
    const own = tags.get(state)
    if (own !== undefined) table[row] = endings.push(table[row] === 0 ? own : [...new Set([...own, ...endings[table[row]]])]) - 1
    for (let child = firstChild[state]; child !== 0; child = nextSibling[child]) {
      fallbacks[child] = table[row + columnTo[child]]
      table[row + columnTo[child]] = child * width
      queue[queued++] = child
    }
  }
  return { columns, table, endings }
}
