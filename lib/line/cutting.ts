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

/** A value in the line's bytes. `lead` is where its key starts, if it has one. */
interface Span {
  readonly lead: number
  readonly start: number
  readonly end: number
  readonly inner: readonly Span[] | undefined
}

const enum Sign { Quote = 34, Comma = 44, Colon = 58, OpenArray = 91, CloseArray = 93, OpenObject = 123, CloseObject = 125 }

const MARKER = `"${TRUNCATED}"`
const BACKSLASH = 92
const NULL_START = 110
const BOOLEAN_STARTS = [102, 116]
/** A field of no more bytes is kept ahead of larger ones, and is never cut: it stays whole, or goes. */
const SMALL = 64
/** Many fields are not all cut to fewer bytes than this. The last ones go instead. */
const USEFUL = 256
const FEW = 8

const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true })
const encoder = /* @__PURE__ */ new TextEncoder()

/** With the comma. */
const sizeOf = ({ lead, end }: Span): number => end - lead + 1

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

  private read (lead: number | undefined): Span {
    const { bytes } = this
    this.skip()
    const start = this.place
    const first = bytes[start]
    let inner: Span[] | undefined
    if (first === Sign.Quote) {
      for (this.place++; bytes[this.place] !== Sign.Quote; this.place++) if (bytes[this.place] === BACKSLASH) this.place++
      this.place++
    } else if (first === Sign.OpenObject || first === Sign.OpenArray) {
      inner = []
      this.place++
      // Each closing sign is two past its opening one.
      while (this.skip() !== first + 2) inner.push(this.read(first === Sign.OpenObject ? this.read(undefined).start : undefined))
      this.place++
    } else {
      while (bytes[this.place] > 32 && ![Sign.Comma, Sign.CloseArray, Sign.CloseObject].includes(bytes[this.place])) this.place++
    }
    return { lead: lead ?? start, start, end: this.place, inner }
  }

  /** Goes to the next value or closing sign, and gives its first byte. */
  private skip (): number {
    const { bytes } = this
    while (bytes[this.place] <= 32 || bytes[this.place] === Sign.Comma || bytes[this.place] === Sign.Colon) this.place++
    return bytes[this.place]
  }

  private text (start: number, end: number): string {
    return decoder.decode(this.bytes.subarray(start, end))
  }

  private keyOf ({ lead, start }: Span): string {
    return JSON.parse(this.text(lead, start).replace(/:\s*$/, '')) as string
  }

  /** The fewest bytes that a field can be cut to, with its key and comma. */
  private least (span: Span): number {
    const { lead, start, inner } = span
    const value = inner === undefined ? MARKER.length : this.bytes[start] === Sign.OpenArray ? this.lastItem(inner).length + 2 : this.markerField().length + 2
    return sizeOf(span) <= SMALL ? sizeOf(span) : Math.min(sizeOf(span), start - lead + value + 1)
  }

  private markerField (): string {
    return `${JSON.stringify(this.kept.cutKey)}:${MARKER}`
  }

  /** What a cut list of these items ends in. */
  private lastItem (items: readonly Span[]): string {
    if (!this.kept.isTyped) return MARKER
    const item = items.find(({ start }) => this.bytes[start] !== NULL_START)
    const first = item === undefined ? undefined : this.bytes[item.start]
    if (first === Sign.OpenArray) return this.lastItem(item?.inner ?? [])
    return first === Sign.OpenObject ? `{${this.markerField()}}` : BOOLEAN_STARTS.includes(first ?? 0) ? 'null' : MARKER
  }

  private fit (span: Span, room: number, holdsHead: boolean): string {
    const { start, end, inner } = span
    if (end - start <= room) return this.text(start, end)
    if (inner !== undefined) return this.container(this.bytes[start] === Sign.OpenArray, inner, room, holdsHead)
    return this.bytes[start] === Sign.Quote ? this.string(start, start + room - MARKER.length + 1) : MARKER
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

  private container (isList: boolean, spans: readonly Span[], room: number, holdsHead: boolean): string {
    const heads = new Set(holdsHead && !isList ? spans.filter((span) => this.kept.headKeys.includes(this.keyOf(span))) : [])
    // The brackets take one byte more than the comma that the last field lacks.
    const { share, cut } = fairShare(spans.map(sizeOf), room - 1)
    const isShared = (cut <= FEW || (!isList && share >= USEFUL)) && spans.every((span) => this.least(span) <= share)
    const shares = isShared ? spans.map(() => share) : this.sharesWithoutTail(isList, spans, heads, room - 2)
    const parts = spans.flatMap((span, index) => shares[index] === 0 || (!isShared && !isList && this.keyOf(span) === this.kept.cutKey)
      ? []
      : this.text(span.lead, span.start) + this.fit(span, shares[index] - 1 - (span.start - span.lead), heads.has(span)))
    if (parts.length < spans.length) parts.push(isList ? this.lastItem(spans) : this.markerField())
    return isList ? `[${parts.join()}]` : `{${parts.join()}}`
  }

  /** A list keeps its first items. An object keeps the head's fields, then its small ones, and then the first of the others. */
  private sharesWithoutTail (isList: boolean, spans: readonly Span[], heads: ReadonlySet<Span>, room: number): number[] {
    const shares = spans.map(() => 0)
    let left = room - encoder.encode(isList ? this.lastItem(spans) : this.markerField()).length
    const most = Math.max(USEFUL, Math.floor(left / FEW))
    const isText = ({ inner }: Span): boolean => inner === undefined
    const grant = (isWanted: (span: Span) => boolean, shareOf: (span: Span) => number): void => {
      for (const [index, span] of spans.entries()) {
        if (!isWanted(span)) continue
        const share = Math.min(shareOf(span), left + shares[index])
        // Cutting a value is worth it only for the first, or one that is too large anyway.
        const isWorthIt = share >= sizeOf(span) || (share >= this.least(span) && (index === 0 || sizeOf(span) > most || heads.has(span)))
        if (isWorthIt && share > shares[index]) {
          left -= share - shares[index]
          shares[index] = share
        } else if (isList) {
          return
        }
      }
    }
    if (!isList) {
      grant((span) => heads.has(span) && sizeOf(span) <= SMALL, sizeOf)
      grant((span) => heads.has(span), (span) => Math.min(sizeOf(span), Math.max(SMALL, left >> 2, this.least(span) + (isText(span) ? 0 : USEFUL))))
      grant((span) => sizeOf(span) <= SMALL, sizeOf)
    }
    grant(() => true, (span) => Math.min(sizeOf(span), most))
    // What is left over goes to the message.
    if (!isList) grant((span) => heads.has(span), sizeOf)
    return shares
  }
}
