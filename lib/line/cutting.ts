import { TRUNCATED } from '../values/markers.js'

/** What a cut leaves in the line. */
export interface Kept {
  /** The keys on the way to the level, the time and the message. */
  readonly headKeys: readonly string[]
  /** The key that tells that an object has lost fields. */
  readonly cutKey: string
  /** Whether the line is for an index that refuses a string among objects or booleans. */
  readonly isTyped?: boolean
}

/** The place of a value in the line's bytes. */
interface Extent {
  /** Where its key starts, or without a key the value itself. */
  readonly keyStart: number
  readonly start: number
  readonly end: number
  readonly inner: readonly Extent[] | undefined
}

const enum Byte { Quote = 34, Comma = 44, Colon = 58, OpenArray = 91, CloseArray = 93, OpenObject = 123, CloseObject = 125 }

const MARKER = `"${TRUNCATED}"`
const BACKSLASH = 92
const NULL_START = 110
const AFTER_VALUE = [Byte.Comma, Byte.CloseArray, Byte.CloseObject]
const BOOLEAN_STARTS = [102, 116]
/** A field of no more bytes is kept ahead of larger ones, and is never cut: it stays whole, or goes. */
const SMALL = 64
/** Many fields are not all cut to fewer bytes than this. The last ones go instead. */
const USEFUL = 256
const FEW = 8

const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true })
const encoder = /* @__PURE__ */ new TextEncoder()

/** The bytes of a field, with its key and its comma. */
const sizeOf = ({ keyStart, end }: Extent): number => end - keyStart + 1

/** The largest share with which all fit, if none gets more than it needs. */
function fairShare (sizes: readonly number[], room: number): { share: number, cut: number } {
  const sorted = Float64Array.from(sizes).sort()
  let left = room
  let index = 0
  while (index < sorted.length && sorted[index] * (sorted.length - index) <= left) left -= sorted[index++]
  return { share: Math.floor(left / (sorted.length - index)), cut: sorted.length - index }
}

/** Shortens one JSON text: its largest strings, and the tails of its largest lists and objects. All else keeps its bytes. */
export class Cutting {
  private place = 0

  constructor (private readonly bytes: Uint8Array, private readonly kept: Kept) {}

  to (room: number): string {
    return this.fit(this.read(undefined), room, true)
  }

  private read (keyStart: number | undefined): Extent {
    const { bytes } = this
    this.skip()
    const start = this.place
    const first = bytes[start]
    let inner: Extent[] | undefined
    if (first === Byte.Quote) {
      for (this.place++; bytes[this.place] !== Byte.Quote; this.place++) if (bytes[this.place] === BACKSLASH) this.place++
      this.place++
    } else if (first === Byte.OpenObject || first === Byte.OpenArray) {
      inner = []
      this.place++
      // The code of each closing bracket is two more than that of its opening one.
      while (this.skip() !== first + 2) inner.push(this.read(first === Byte.OpenObject ? this.read(undefined).start : undefined))
      this.place++
    } else {
      while (bytes[this.place] > 32 && !AFTER_VALUE.includes(bytes[this.place])) this.place++
    }
    return { keyStart: keyStart ?? start, start, end: this.place, inner }
  }

  /** Goes to the next value or closing bracket, and gives its first byte. */
  private skip (): number {
    const { bytes } = this
    while (bytes[this.place] <= 32 || bytes[this.place] === Byte.Comma || bytes[this.place] === Byte.Colon) this.place++
    return bytes[this.place]
  }

  private text (start: number, end: number): string {
    return decoder.decode(this.bytes.subarray(start, end))
  }

  private keyOf ({ keyStart, start }: Extent): string {
    const key = this.text(keyStart + 1, this.bytes.lastIndexOf(Byte.Quote, start - 1))
    return key.includes('\\') ? JSON.parse(`"${key}"`) as string : key
  }

  /** The fewest bytes that a field can be cut to, with its key and comma. */
  private least (extent: Extent): number {
    const { keyStart, start, inner } = extent
    if (sizeOf(extent) <= SMALL) return sizeOf(extent)
    let shortest = MARKER
    if (inner !== undefined) shortest = this.bytes[start] === Byte.OpenArray ? `[${this.lastItem(inner)}]` : `{${this.markerField()}}`
    return Math.min(sizeOf(extent), start - keyStart + shortest.length + 1)
  }

  private markerField (): string {
    return `${JSON.stringify(this.kept.cutKey)}:${MARKER}`
  }

  /** What a cut list of these items ends in. */
  private lastItem (items: readonly Extent[]): string {
    if (!this.kept.isTyped) return MARKER
    const item = items.find(({ start }) => this.bytes[start] !== NULL_START)
    const first = item === undefined ? undefined : this.bytes[item.start]
    if (first === Byte.OpenArray) return this.lastItem(item?.inner ?? [])
    return first === Byte.OpenObject ? `{${this.markerField()}}` : BOOLEAN_STARTS.includes(first ?? 0) ? 'null' : MARKER
  }

  private fit (extent: Extent, room: number, holdsHead: boolean): string {
    const { start, end, inner } = extent
    if (end - start <= room) return this.text(start, end)
    if (inner !== undefined) return this.container(this.bytes[start] === Byte.OpenArray, inner, room, holdsHead)
    return this.bytes[start] === Byte.Quote ? this.string(start, start + room - MARKER.length + 1) : MARKER
  }

  /** Never cuts an escape, a character or a pair of surrogates in two. */
  private string (start: number, most: number): string {
    const { bytes } = this
    let end = start + 1
    for (let next = end; next <= most;) {
      end = next
      if (bytes[next] !== BACKSLASH) next += bytes[next] < 0xc0 ? 1 : bytes[next] < 0xe0 ? 2 : bytes[next] < 0xf0 ? 3 : 4
      else next += bytes[next + 1] === 117 ? 6 : 2
    }
    return this.text(start, end).replace(/(?<!\\)\\ud[89ab]..$/i, '') + MARKER.slice(1)
  }

  private container (isList: boolean, extents: readonly Extent[], room: number, holdsHead: boolean): string {
    const heads = new Set(holdsHead && !isList ? extents.filter((extent) => this.kept.headKeys.includes(this.keyOf(extent))) : [])
    // The brackets take one byte more than the comma that the last field lacks.
    const { share, cut } = fairShare(extents.map(sizeOf), room - 1)
    const isShared = (cut <= FEW || (!isList && share >= USEFUL)) && extents.every((extent) => this.least(extent) <= share)
    const shares = isShared ? extents.map(() => share) : this.sharesWithoutTail(isList, extents, heads, room - 2)
    const parts = extents.flatMap((extent, index) => {
      if (shares[index] === 0) return []
      const isEarlierMarker = !isShared && !isList && this.keyOf(extent) === this.kept.cutKey
      if (isEarlierMarker) return []
      const roomForValue = shares[index] - 1 - (extent.start - extent.keyStart)
      return this.text(extent.keyStart, extent.start) + this.fit(extent, roomForValue, heads.has(extent))
    })
    if (parts.length < extents.length) parts.push(isList ? this.lastItem(extents) : this.markerField())
    return isList ? `[${parts.join()}]` : `{${parts.join()}}`
  }

  /** A list keeps its first items. An object keeps the head's fields, then its small ones, and then the first of the others. */
  private sharesWithoutTail (isList: boolean, extents: readonly Extent[], heads: ReadonlySet<Extent>, room: number): number[] {
    const shares = extents.map(() => 0)
    let left = room - encoder.encode(isList ? this.lastItem(extents) : this.markerField()).length
    const most = Math.max(USEFUL, Math.floor(left / FEW))
    const shareOfHead = (extent: Extent): number => {
      const useful = this.least(extent) + (extent.inner === undefined ? 0 : USEFUL)
      return Math.min(sizeOf(extent), Math.max(SMALL, left >> 2, useful))
    }
    const grant = (isWanted: (extent: Extent) => boolean, shareOf: (extent: Extent) => number): void => {
      for (const [index, extent] of extents.entries()) {
        if (!isWanted(extent)) continue
        const share = Math.min(shareOf(extent), left + shares[index])
        // Cutting a value is worth it only for the first, or one that is too large anyway.
        const mayBeCut = index === 0 || sizeOf(extent) > most || heads.has(extent)
        const isWorthIt = share >= sizeOf(extent) || (mayBeCut && share >= this.least(extent))
        if (isWorthIt && share > shares[index]) {
          left -= share - shares[index]
          shares[index] = share
        } else if (isList) {
          return
        }
      }
    }
    if (!isList) {
      grant((extent) => heads.has(extent) && sizeOf(extent) <= SMALL, sizeOf)
      grant((extent) => heads.has(extent), shareOfHead)
      grant((extent) => sizeOf(extent) <= SMALL, sizeOf)
    }
    grant(() => true, (extent) => Math.min(sizeOf(extent), most))
    // What is left over goes to the message.
    if (!isList) grant((extent) => heads.has(extent), sizeOf)
    return shares
  }
}
