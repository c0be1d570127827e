import { codeAt, lengthOf } from '../../values/strings.js'

/** What is to be found under one tag. */
export interface Wanted {
  /** The match is loose: letters match in either case, a digit stands for any digit, and a control for any but a line feed. */
  readonly texts: readonly string[]
  /** For a run of `Run.Length` characters: a bit for each place of it at which an ASCII character can stand. */
  readonly fitsRun?: (code: number) => number
}

/** Characters that match alike share a column. So do letters past ASCII, in eight columns, which keeps the tables small. */
const enum Column { Other, Digit, Control, FirstShared, FirstFree = FirstShared + 8, Bits = 7, Mask = (1 << Bits) - 1 }

/**
 * The filter looks at the last four pairs of characters, for eight groups of texts. Its state has a byte for each pair
 * and in it a bit for each group, which is set while the pairs so far fit some text of that group.
 */
const enum Filter {
  Pairs = 4,
  Groups = 8,
  PairMask = (1 << 2 * Column.Bits) - 1,
  /** A text's last pair has the highest byte, so a shorter text starts in a higher one. */
  Starts = 0b00000001_00000010_00000100_11111000,
  Ends = 0xff << 24
}
/** The groups for texts of one or two characters, of three, of four, and of more, as `Filter.Starts` has them. */
const GROUPS_BY_LENGTH: readonly (readonly number[])[] = [[0], [1], [2], [3, 4, 5, 6, 7]]

/** There is room for two kinds of run. Each has a bit for each of its places, which is set while the characters fit. */
export const enum Run { Length = 12, Places = (1 << Length) - 1, Starts = 1 | 1 << Length, Ends = Starts << Length - 1 }

/** Adds a find to the result so far, which is `undefined` at first. */
export type Collect<Tag, Result> = (result: Result | undefined, tag: Tag, text: string, end: number) => Result | undefined

/**
 * Many short texts, to be found in one pass. A filter (shift-and over pairs of characters) tells where one may end, and a
 * tree of the texts, read backwards, tells which do. In an automaton each look-up waits for the one before, and here none does.
 */
export class TextSet<Tag extends Wanted> {
  /** For each UTF-16 code unit, its column, and above that its places in the runs. */
  private readonly characters = new Int32Array(0x10000).fill(Column.Digit, 48, 58).fill(Column.Control, 0, 10).fill(Column.Control, 11, 32)
  /** For two columns in a row, the bits of the filter's state that they fit. */
  private readonly pairs = new Int32Array(Filter.PairMask + 1)
  /** A row for each node: the index in `tags` of the texts that are whole there, and then the next row for each column. */
  private readonly tree: Int32Array
  private readonly tags: Tag[][] = [[]]
  private readonly tagsOfRuns: readonly Tag[]
  private columnCount: number = Column.FirstFree
  private rowCount = 1

  constructor (tags: readonly Tag[]) {
    const allTexts = tags.map(({ texts }) => texts.join('')).join('')
    for (const character of new Set(allTexts.toLowerCase())) this.addColumn(character)
    this.tree = new Int32Array((allTexts.length + 1) * (this.columnCount + 1))
    for (const tag of tags) {
      for (const text of tag.texts) {
        this.addToTree(text, tag)
        this.addToFilter(text)
      }
    }
    this.tagsOfRuns = tags.filter(({ fitsRun }) => fitsRun !== undefined)
    this.tagsOfRuns.forEach(({ fitsRun }, kind) => {
      for (let code = 0; code < 128; code++) this.characters[code] |= (fitsRun?.(code) ?? 0) << Column.Bits + kind * Run.Length
    })
  }

  private addColumn (character: string): void {
    const code = character.charCodeAt(0)
    if (this.characters[code] !== Column.Other) return
    const column = code < 128 ? this.columnCount++ : Column.FirstShared + code % (Column.FirstFree - Column.FirstShared)
    this.characters[code] = this.characters[character.toUpperCase().charCodeAt(0)] = column
  }

  private columnAt (text: string, index: number): number {
    return this.characters[codeAt(text, index)] & Column.Mask
  }

  private addToTree (text: string, tag: Tag): void {
    const { tree, tags } = this
    let row = 0
    for (let index = text.length - 1; index >= 0; index--) {
      row = tree[row + 1 + this.columnAt(text, index)] ||= this.rowCount++ * (this.columnCount + 1)
    }
    const known = tags[tree[row] ||= tags.push([]) - 1]
    if (!known.includes(tag)) known.push(tag)
  }

  private addToFilter (text: string): void {
    const last = text.length - 1
    const groups = GROUPS_BY_LENGTH[Math.min(Math.max(last - 1, 0), Filter.Pairs - 1)]
    // Texts that end alike share a group, so that few pairs fit each.
    const group = groups[this.columnAt(text, last) % groups.length]
    const allow = (first: number, distance: number): void => {
      this.pairs[first << Column.Bits | this.columnAt(text, last - distance)] |= 1 << group + Filter.Groups * (Filter.Pairs - 1 - distance)
    }
    if (last === 0) for (let column = 0; column < this.columnCount; column++) allow(column, 0)
    for (let distance = 0; distance < Math.min(last, Filter.Pairs); distance++) allow(this.columnAt(text, last - distance - 1), distance)
  }

  /** Collects the finds in a text, in the order of their ends. */
  find<Result> (text: string, collect: Collect<Tag, Result>): Result | undefined {
    const { characters, pairs } = this
    let result: Result | undefined
    const length = lengthOf(text)
    for (let end = 0, pair = 0, state = 0, runs = 0; end < length;) {
      // With no call inside it, this loop keeps all that it needs in registers.
      do {
        const character = characters[codeAt(text, end++)]
        pair = (pair << Column.Bits | character & Column.Mask) & Filter.PairMask
        state = (state << Filter.Groups | Filter.Starts) & pairs[pair]
        runs = (runs << 1 | Run.Starts) & character >> Column.Bits
      } while ((state & Filter.Ends | runs & Run.Ends) === 0 && end < length)
      if ((state & Filter.Ends) !== 0) result = this.collectEndingAt(text, end, result, collect)
      if ((runs & Run.Ends) === 0) continue
      const kind = (runs & Run.Ends) > Run.Places ? 1 : 0
      result = collect(result, this.tagsOfRuns[kind], text, end)
      runs &= ~(Run.Places << kind * Run.Length)
    }
    return result
  }

  private collectEndingAt<Result> (
    text: string, end: number, earlier: Result | undefined, collect: Collect<Tag, Result>
  ): Result | undefined {
    const { tree } = this
    let result = earlier
    for (let index = end - 1, row = 0; index >= 0; index--) {
      row = tree[row + 1 + this.columnAt(text, index)]
      if (row === 0) break
      if (tree[row] !== 0) for (const tag of this.tags[tree[row]]) result = collect(result, tag, text, end)
    }
    return result
  }
}
