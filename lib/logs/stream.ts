import { Documents } from './documents.js'
import { parseFaithfully } from './json/faithful.js'
import { derive, gather, isBlank, type Line, type Result } from './line.js'
import { Pieces } from './pieces.js'
import { PlainLines } from './plain-lines.js'
import { PrivateKeys } from './private-keys.js'
import type { TextSieve } from './text-sieve.js'
import { unwrapJson } from './wrappers/json.js'
import { unwrapPrefix } from './wrappers/prefixes.js'
import type { WrapperRules } from './wrappers/rules.js'
import { filterWrapper, type Wrapper } from './wrappers/wrapper.js'

/** A wrapper inside more than this many is filtered as any other text. */
const MOST_WRAPPERS = 12
/** A parcel of more lines is filtered as one text. */
const MOST_LINES = 100_000
/** Past this many sources, the half that has been silent longest counts as ended. */
const MOST_STREAMS = 4096
/** Lambda writes a carriage return for each line feed inside an event. */
const LINE_BREAK = /(\r*\n|\r+)/

/**
 * The lines of one program's output, and all that is remembered from one to the next. A wrapper's text goes to the
 * stream of its source, so that programs which share a log do not come between each other's lines.
 */
export class Stream {
  /** The number of the last line that reached it. */
  lastNumber = 0
  /** The number of streams round it. */
  readonly depth: number
  private readonly pieces: Pieces
  private readonly documents: Documents
  private readonly plainLines = new PlainLines()
  private readonly privateKeys: PrivateKeys | undefined
  /** The streams of the sources inside this one. */
  private inner: Map<string, Stream> | undefined
  /** Of the last prefix. A line that names no source goes on with it, as the lines of a stack do. */
  private lastSource: string | undefined

  constructor (private readonly streams: Streams, private readonly outer?: Stream, private readonly source = '') {
    const { sieve } = streams
    this.depth = outer === undefined ? 0 : outer.depth + 1
    this.pieces = new Pieces(sieve, (line) => this.split(line))
    this.documents = new Documents((line) => this.filter(line), sieve.tooLong)
    this.privateKeys = sieve.records.policy.layers.some(({ secrets }) => secrets.text) ? new PrivateKeys(sieve) : undefined
  }

  /** Takes a whole line. */
  write (line: Line): void {
    if (isBlank(line.text)) return line.settle(line.text)
    const wrapper = line.depth < MOST_WRAPPERS ? unwrapPrefix(line, this.streams.sieve.records.policy.scanner) : undefined
    if (wrapper === undefined) return this.speaker(line).read(line)
    const { source } = wrapper.parcels[0]
    if (source !== undefined) this.documents.end()
    this.lastSource = source ?? this.lastSource
    this.open(wrapper, line)
  }

  /** Sends each parcel to its stream, and settles the line when all are back. */
  open (wrapper: Wrapper, line: Line): void {
    const { parcels } = wrapper
    const wrap = filterWrapper(wrapper, line, this.streams.sieve, this.streams.wrappers)
    if (parcels.length === 0) return line.settle(wrap())
    let waiting = parcels.length
    let isLeftOut = true
    for (const parcel of parcels) {
      const settle = (result: Result): void => {
        parcel.filtered = result ?? ''
        isLeftOut &&= result === undefined
        if (--waiting === 0) line.settle(isLeftOut ? undefined : wrap())
      }
      const { text, event, source, cut, field = line.field, linesDown = 0 } = parcel
      const stream = source === undefined ? this.speaker(line) : this.streamOf(source, line)
      stream.pieces.write({ text, number: line.number + linesDown, depth: line.depth + 1, field, budget: line.budget, event, settle }, cut)
    }
  }

  end (): void {
    this.pieces.end()
    this.documents.end()
  }

  /** Ends it for good. A later line of its source starts a new stream. */
  close (): void {
    this.outer?.inner?.delete(this.source)
    this.end()
  }

  abandon (): void {
    this.pieces.abandon()
    this.documents.abandon()
  }

  private streamOf (source: string, { number }: Line): Stream {
    this.inner ??= new Map()
    let stream = this.inner.get(source)
    if (stream === undefined) {
      stream = new Stream(this.streams, this, source)
      this.streams.add(stream)
      this.inner.set(source, stream)
    }
    stream.lastNumber = Math.max(stream.lastNumber, number)
    return stream
  }

  /** The stream that a line with no source belongs to. */
  private speaker (line: Line): Stream {
    return this.lastSource === undefined || this.privateKeys?.isInKey ? this : this.streamOf(this.lastSource, line).speaker(line)
  }

  /** Takes a parcel, which may hold several lines. */
  private split (parcel: Line): void {
    if (!LINE_BREAK.test(parcel.text)) return this.write(parcel)
    const parts = parcel.text.split(LINE_BREAK, 2 * MOST_LINES)
    if (parts.length === 2 * MOST_LINES) return this.write(parcel)
    const lines = parts.filter((_, index) => index % 2 === 0)
    const settleOf = gather(lines.length, (results) => {
      if (results.every((result, index) => result === undefined || (index > 0 && lines[index] === ''))) return parcel.settle(undefined)
      const text = results.map((result, index) => result === undefined ? '' : result + (parts[2 * index + 1] ?? '')).join('')
      // Some secrets show only in the whole, as the part of a form does.
      parcel.settle(lines.length > 2 || lines[1] !== '' ? this.streams.sieve.scanAgain(parcel, text) : text)
    })
    lines.forEach((text, index) => this.write(derive(parcel, text, settleOf(index))))
  }

  /** Takes a line that has no prefix. */
  private read (line: Line): void {
    const text = this.privateKeys?.hide(line) ?? line.text
    this.documents.write(text === line.text ? line : derive(line, text))
  }

  /** Takes a line or a document. */
  private filter (line: Line): void {
    const { sieve, wrappers } = this.streams
    const record = parseFaithfully(line.text)
    const wrapper = wrappers !== undefined && line.depth < MOST_WRAPPERS ? unwrapJson(line.text, record, wrappers) : undefined
    if (wrapper === undefined) line.settle(sieve.line(line, record, this.plainLines))
    else this.open(wrapper, line)
  }
}

/** All streams of one log. */
export class Streams {
  readonly outermost: Stream
  private readonly open = new Set<Stream>()

  constructor (readonly sieve: TextSieve, readonly wrappers: WrapperRules | undefined) {
    this.outermost = new Stream(this)
  }

  add (stream: Stream): void {
    if (this.open.size >= MOST_STREAMS) {
      // An outer stream comes after those inside it, which no line can reach without it.
      const fromMostSilent = [...this.open].sort((a, b) => a.lastNumber - b.lastNumber || b.depth - a.depth)
      this.close(fromMostSilent.slice(0, MOST_STREAMS / 2))
    }
    this.open.add(stream)
  }

  end (): void {
    this.outermost.end()
    while (this.open.size > 0) this.close([...this.open])
  }

  abandon (): void {
    for (const stream of [this.outermost, ...this.open]) stream.abandon()
  }

  /** From the outside in, as what a stream lets go of may be held again by one inside it. */
  private close (streams: Stream[]): void {
    for (const stream of streams.sort((a, b) => a.depth - b.depth)) {
      if (this.open.delete(stream)) stream.close()
    }
  }
}
