import { codeAt } from '../../values/code-at.js'
import type { Span } from '../search/search.js'
import { PROBE_LENGTH } from './known.js'
import { type Spelling, spellingsOfKnown } from './spellings.js'

/** The characters that one sample reads. */
const GRAM = 4
/** Shorter spellings would leave no gap between samples, and are searched one by one. */
const NARROWEST_WINDOW = 6
/** A wider window saves few samples, and fills the table. */
const WIDEST_WINDOW = 24
const BITS_PER_MARK = 256
const MOST_BITS = 23
const BASE = 0x01000193

export interface KnownValue {
  readonly value: string
  /** What a finding says of it. */
  readonly reason: string
}

interface Entry extends Spelling {
  readonly reason: string
  /** Where its window starts in it, and the hash of that window. */
  offset: number
  hash: number
}

function gramAt (text: string, place: number): number {
  return codeAt(text, place) ^ codeAt(text, place + 1) << 7 ^ codeAt(text, place + 2) << 14 ^ codeAt(text, place + 3) << 21
}

function hashOf (text: string, start: number, length: number): number {
  let hash = 0
  for (let index = start; index < start + length; index++) hash = Math.imul(hash, BASE) + codeAt(text, index) | 0
  return hash
}

/**
 * Finds known values in a time that does not grow with their number. One window of each spelling, as wide as the
 * shortest spelling, stands for it, and a bit table holds the 4-grams of all windows. A window in a text cannot slip
 * between samples that are `width - 3` apart, so most strings are cleared by their length or by a few look-ups.
 * Round a sample that hits, a rolling hash tells which windows are really there.
 */
export class Lookup {
  /** No shorter text holds a value. */
  shortest = Infinity
  private readonly values = new Map<string, Entry[]>()
  private tiny: Entry[] = []
  private readonly byWindow = new Map<number, Entry[]>()
  private bits = new Int32Array(1)
  private shift = 27
  private width = WIDEST_WINDOW
  /** The weight of a window's first character in its hash. */
  private power = 0
  /** How many more spellings the table takes before it has to be built anew. Below 0, it has to. */
  private room = -1

  constructor (values: readonly KnownValue[] = []) {
    for (const { value, reason } of values) this.add(value, reason)
  }

  has (value: string): boolean {
    return this.values.has(value)
  }

  add (value: string, reason: string): void {
    if (this.values.has(value)) return
    const entries = spellingsOfKnown(value).map((spelling) => ({ ...spelling, reason, offset: 0, hash: 0 }))
    this.values.set(value, entries)
    for (const entry of entries) {
      this.shortest = Math.min(this.shortest, entry.text.length, PROBE_LENGTH)
      if (entry.text.length < this.width) this.room = -1
      if (--this.room >= 0) this.place(entry)
    }
  }

  /** Its bits stay until the table is next built, which costs time and nothing else. */
  delete (value: string): void {
    for (const entry of this.values.get(value) ?? []) {
      const others = this.byWindow.get(entry.hash)?.filter((other) => other !== entry) ?? []
      if (others.length > 0) this.byWindow.set(entry.hash, others)
      else this.byWindow.delete(entry.hash)
    }
    this.values.delete(value)
  }

  isIn (text: string): boolean {
    return text.length >= this.shortest && this.search(text, undefined)
  }

  /** False if no value stands in a text whose characters are these bytes. */
  mayBeIn (bytes: Uint8Array, start: number, length: number): boolean {
    if (length < this.shortest) return false
    if (this.room < 0) this.build()
    const { bits, shift, width } = this
    const stride = width - GRAM + 1
    for (let sample = start + stride - 1; sample <= start + length - GRAM; sample += stride) {
      const bit = Math.imul(bytes[sample] ^ bytes[sample + 1] << 7 ^ bytes[sample + 2] << 14 ^ bytes[sample + 3] << 21, 0x9e3779b1) >>> shift
      if ((bits[bit >>> 5] >>> bit & 1) !== 0) return true
    }
    return this.tiny.length > 0
  }

  find (text: string, spans: Span[]): void {
    if (text.length >= this.shortest) this.search(text, spans)
  }

  /** With no `spans` to fill, it stops at the first find and gives true. */
  private search (text: string, spans: Span[] | undefined): boolean {
    if (this.room < 0) this.build()
    if (this.tiny.length > 0 && this.searchTiny(text, spans)) return true
    const { bits, shift, width } = this
    const stride = width - GRAM + 1
    for (let sample = stride - 1; sample <= text.length - GRAM; sample += stride) {
      const bit = Math.imul(gramAt(text, sample), 0x9e3779b1) >>> shift
      if ((bits[bit >>> 5] >>> bit & 1) !== 0 && this.searchRound(text, sample, spans)) return true
    }
    return false
  }

  private searchRound (text: string, sample: number, spans: Span[] | undefined): boolean {
    const { width, power } = this
    const first = sample - (width - GRAM)
    const last = Math.min(sample, text.length - width)
    let hash = hashOf(text, first, width)
    for (let start = first; start <= last; start++) {
      if (start > first) hash = Math.imul(hash - Math.imul(text.charCodeAt(start - 1), power), BASE) + text.charCodeAt(start + width - 1) | 0
      if (!this.isMarked(hash)) continue
      for (const entry of this.byWindow.get(hash) ?? []) if (match(text, start - entry.offset, entry, spans)) return true
    }
    return false
  }

  private searchTiny (text: string, spans: Span[] | undefined): boolean {
    for (const entry of this.tiny) {
      for (let start = text.indexOf(entry.text); start !== -1; start = text.indexOf(entry.text, start + entry.text.length)) {
        if (match(text, start, entry, spans)) return true
      }
    }
    return false
  }

  private build (): void {
    const all = [...this.values.values()].flat()
    const entries = all.filter(({ text }) => text.length >= NARROWEST_WINDOW)
    this.tiny = all.filter(({ text }) => text.length < NARROWEST_WINDOW)
    this.shortest = all.reduce((least, { text }) => Math.min(least, text.length, PROBE_LENGTH), Infinity)
    this.width = entries.reduce((least, { text }) => Math.min(least, text.length), WIDEST_WINDOW)
    this.power = hashOf('\x01'.padEnd(this.width, '\0'), 0, this.width)
    this.room = entries.length + 8
    const size = Math.min(MOST_BITS, Math.ceil(Math.log2(2 * this.room * this.width * BITS_PER_MARK)))
    this.bits = new Int32Array(2 ** (size - 5))
    this.shift = 32 - size
    this.byWindow.clear()
    for (const entry of entries) this.place(entry)
  }

  /** Tokens of one issuer start alike, so the window is the last one that the fewest others have. */
  private place (entry: Entry): void {
    const { width, byWindow } = this
    const { text } = entry
    let fewest = Infinity
    for (let offset = Math.min(text.length, PROBE_LENGTH) - width; offset >= 0 && fewest > 0; offset--) {
      const hash = hashOf(text, offset, width)
      const rivals = byWindow.get(hash)?.length ?? 0
      if (rivals < fewest) Object.assign(entry, { offset, hash })
      fewest = Math.min(fewest, rivals)
    }
    byWindow.set(entry.hash, [...byWindow.get(entry.hash) ?? [], entry])
    this.mark(entry.hash)
    for (let place = entry.offset; place <= entry.offset + width - GRAM; place++) this.mark(gramAt(text, place))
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

/** Adds the span of a spelling that stands at `start`. With no `spans`, gives true for one. */
function match (text: string, start: number, { text: spelling, reason, widen }: Entry, spans: Span[] | undefined): boolean {
  const probe = spelling.slice(0, PROBE_LENGTH)
  if (start < 0 || !text.startsWith(probe, start)) return false
  if (spans === undefined) return true
  let length = probe.length
  // A value that overlaps itself, in a text that repeats it, would be read through again from each start.
  const last = spans.at(-1)
  if (last !== undefined && last.start < start && last.end > start + PROBE_LENGTH && text.startsWith(probe, last.start)) return false
  while (length < spelling.length && text.charCodeAt(start + length) === spelling.charCodeAt(length)) length++
  spans.push({ start, end: start + length, ...widen?.(text, start, start + length), reason })
  return false
}
