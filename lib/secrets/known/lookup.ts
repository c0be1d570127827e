import { NO_LIMIT } from '../../values/no-limit.js'
import { codeAt, lengthOf } from '../../values/strings.js'
import { type Budget, Cost } from '../search/budget.js'
import type { Span } from '../search/search.js'
import type { Spelling } from './spellings.js'

/** A longer text is looked for by this much of its start, which keeps the search linear and finds one that was cut short. */
export const LONGEST_START = 128
/** The characters that one sample reads. */
const SAMPLE = 4
/** Shorter spellings would leave no gap between samples. */
const NARROWEST_WINDOW = 5
/** A wider window saves few samples, and fills the table. */
const WIDEST_WINDOW = 24
const BITS_PER_MARK = 256
const MOST_BITS = 23
const BASE = 0x01000193
/** Until it has searched this many characters for single spellings, a table is not worth building. */
const WORTH_A_TABLE = 16_384

interface Entry extends Spelling {
  readonly reason: string
  /** Where its window starts in it, and the hash of that window. */
  offset: number
  hash: number
}

function sampleAt (text: string, place: number): number {
  return codeAt(text, place) ^ codeAt(text, place + 1) << 7 ^ codeAt(text, place + 2) << 14 ^ codeAt(text, place + 3) << 21
}

function hashOf (text: string, start: number, length: number): number {
  let hash = 0
  for (let index = start; index < start + length; index++) hash = Math.imul(hash, BASE) + codeAt(text, index) | 0
  return hash
}

/** Adds the span of a spelling, if it stands at `start`. */
function addSpan (text: string, start: number, { text: spelling, reason, adjust }: Entry, spans: Span[], budget: Budget): void {
  const longest = Math.min(spelling.length, text.length - start)
  let length = 0
  while (start >= 0 && length < longest && codeAt(text, start + length) === codeAt(spelling, length)) length++
  budget.spend(Cost.JudgedCharacter + length * 2 * Cost.Character)
  if (length < Math.min(spelling.length, LONGEST_START)) return
  // One run of base64 may hold a value many times.
  const last = spans.at(-1)
  if (last?.reason === reason && last.start <= start && start + length <= last.end) return
  const found = adjust === undefined ? [start, start + length] : adjust(text, start, start + length)
  if (found === undefined) return
  budget.spend(Cost.Token + (found[1] - found[0]) * Cost.Character)
  spans.push({ start: found[0], end: found[1], reason })
}

/**
 * Finds spellings in a time that does not grow with their number. One window of each, as wide as the shortest spelling,
 * stands for it, and a table of bits marks each four characters in a row of all windows. A window in a text cannot slip
 * between samples that are `width - 3` apart, so most strings are cleared by a few look-ups. Round a sample that is
 * marked, a rolling hash tells which windows are really there.
 */
class Table {
  /** How many more spellings it takes before it has to be built anew. */
  private room: number
  private readonly width: number
  /** The weight of a window's first character in its hash. */
  private readonly firstWeight: number
  private readonly bits: Int32Array
  private readonly shift: number
  private readonly byWindow = new Map<number, Entry[]>()

  constructor (entries: readonly Entry[]) {
    this.width = entries.reduce((least, { text }) => Math.min(least, text.length), WIDEST_WINDOW)
    this.firstWeight = hashOf('\x01'.padEnd(this.width, '\0'), 0, this.width)
    this.room = 2 * entries.length + 8
    const size = Math.min(MOST_BITS, Math.ceil(Math.log2(this.room * this.width * BITS_PER_MARK)))
    this.bits = new Int32Array(2 ** (size - 5))
    this.shift = 32 - size
    for (const entry of entries) this.add(entry)
  }

  /** False if there is no room. Tokens of one issuer start alike, so the window is the last that the fewest others have. */
  add (entry: Entry): boolean {
    const { width, byWindow } = this
    const { text } = entry
    if (text.length < width || this.room-- === 0) return false
    let fewest = Infinity
    for (let offset = Math.min(text.length, LONGEST_START) - width; offset >= 0 && fewest > 0; offset--) {
      const hash = hashOf(text, offset, width)
      const others = byWindow.get(hash)?.length ?? 0
      if (others < fewest) Object.assign(entry, { offset, hash })
      fewest = Math.min(fewest, others)
    }
    byWindow.set(entry.hash, [...byWindow.get(entry.hash) ?? [], entry])
    this.mark(entry.hash)
    for (let place = entry.offset; place <= entry.offset + width - SAMPLE; place++) this.mark(sampleAt(text, place))
    return true
  }

  /** Its marks stay until the table is next built, which costs time and nothing else. */
  delete (entry: Entry): void {
    const others = this.byWindow.get(entry.hash)?.filter((other) => other !== entry) ?? []
    if (others.length > 0) this.byWindow.set(entry.hash, others)
    else this.byWindow.delete(entry.hash)
  }

  /** Whether `test` holds for any spelling whose window stands in the text. It is given the place at which that would start. */
  some (text: string, test: (entry: Entry, start: number) => boolean, budget?: Budget): boolean {
    const stride = this.width - SAMPLE + 1
    for (let place = stride - 1, last = lengthOf(text) - SAMPLE; place <= last; place += stride) {
      if (this.isMarked(sampleAt(text, place)) && this.someRound(text, place, test, budget)) return true
    }
    return false
  }

  /** The same for the windows that hold the sample at a place. */
  private someRound (text: string, sample: number, test: (entry: Entry, start: number) => boolean, budget?: Budget): boolean {
    const { width, firstWeight } = this
    const first = sample - (width - SAMPLE)
    const last = Math.min(sample, text.length - width)
    if (last < first) return false
    budget?.spend(3 * width * Cost.Character)
    let hash = hashOf(text, first, width)
    for (let start = first; start <= last; start++) {
      if (start > first) {
        hash = Math.imul(hash - Math.imul(codeAt(text, start - 1), firstWeight), BASE) + codeAt(text, start + width - 1) | 0
      }
      if (this.isMarked(hash) && this.byWindow.get(hash)?.some((entry) => test(entry, start - entry.offset))) return true
    }
    return false
  }

  private mark (number: number): void {
    const bit = Math.imul(number, 0x9e3779b1) >>> this.shift
    this.bits[bit >>> 5] |= 1 << bit
  }

  private isMarked (number: number): boolean {
    const bit = Math.imul(number, 0x9e3779b1) >>> this.shift
    return (this.bits[bit >>> 5] >>> bit & 1) !== 0
  }
}

const isAny = (): boolean => true
const fitsTable = ({ text }: Entry): boolean => text.length >= NARROWEST_WINDOW

/** The one search for known text: for the values that the sieve is given, and for echoes. */
export class Lookup {
  /** No shorter text holds a value. */
  shortest = NO_LIMIT
  private readonly values = new Map<string, Entry[]>()
  private table: Table | undefined = undefined
  /** The spellings that are not in the table, and are searched one by one. */
  private singles: Entry[] = []
  private searchedSingly = 0

  get size (): number {
    return this.values.size
  }

  has (value: string): boolean {
    return this.values.has(value)
  }

  /** `reason` is what a finding says of it. */
  add (value: string, spellings: readonly Spelling[], reason: string): void {
    if (this.values.has(value)) return
    const entries = spellings.map(({ text, adjust }) => ({ text, adjust, reason, offset: 0, hash: 0 }))
    this.values.set(value, entries)
    for (const entry of entries) {
      this.shortest = Math.min(this.shortest, entry.text.length, LONGEST_START)
      if (this.table?.add(entry) === true) continue
      this.singles.push(entry)
      if (fitsTable(entry) && this.searchedSingly > WORTH_A_TABLE) this.searchedSingly = 0
    }
  }

  delete (value: string): void {
    const entries = this.values.get(value) ?? []
    for (const entry of entries) this.table?.delete(entry)
    this.singles = this.singles.filter((entry) => !entries.includes(entry))
    this.values.delete(value)
  }

  /** False if the text surely holds no value. */
  mayBeIn (text: string): boolean {
    return lengthOf(text) >= this.shortest && (this.singles.length > 0 || this.table?.some(text, isAny) === true)
  }

  find (text: string, spans: Span[], budget: Budget): void {
    if (text.length < this.shortest) return
    const hadTable = this.searchedSingly > WORTH_A_TABLE
    this.searchedSingly += text.length * this.singles.length
    if (!hadTable && this.searchedSingly > WORTH_A_TABLE) this.buildTable()

    for (const entry of this.singles) {
      const start = entry.text.slice(0, LONGEST_START)
      for (let place = text.indexOf(start); place !== -1; place = text.indexOf(start, place + start.length)) {
        addSpan(text, place, entry, spans, budget)
      }
    }
    this.table?.some(text, (entry, start) => {
      addSpan(text, start, entry, spans, budget)
      return false
    }, budget)
  }

  private buildTable (): void {
    const entries = [...this.values.values()].flat()
    this.table = new Table(entries.filter(fitsTable))
    this.singles = entries.filter((entry) => !fitsTable(entry))
  }
}
