import { type Line, LONGEST_LINE, TOO_LONG } from './line.js'
import { Order } from './order.js'
import type { Records } from './records.js'
import { Stream, type Surroundings } from './stream.js'
import { type Listener, TextSieve } from './text-sieve.js'
import { CsvRows } from './wrappers/csv.js'
import type { WrapperRules } from './wrappers/rules.js'
import type { Wrapper } from './wrappers/wrapper.js'

/** Past this many sources, the half that has been silent longest counts as ended. */
const MOST_STREAMS = 4096
const LONGEST_SOURCE = 512

/** Filters the lines of one log, in order. The command and the transport both feed it. */
export class LogFilter {
  private number = 0
  private readonly surroundings: Surroundings
  private readonly order: Order
  private readonly rows: CsvRows
  private readonly outermost: Stream
  /** From the least recently used on. */
  private readonly streams = new Map<string, Stream>()

  /** Without `wrappers` no JSON is opened, as what comes straight from pino is no wrapper. */
  constructor (records: Records, private readonly listener: Listener, wrappers?: WrapperRules) {
    const sieve = new TextSieve(records, listener, wrappers)
    this.surroundings = { sieve, inner: (outer, source) => this.streamOf(outer, source) }
    this.order = new Order((line) => listener.onLine?.(line))
    this.rows = new CsvRows((text, number, wrapper) => this.take(text, number, wrapper), sieve.tooLong)
    this.outermost = new Stream(this.surroundings, '', 0)
  }

  /** Whether finished lines wait behind one that another program has not ended. */
  get hasWaiting (): boolean {
    return this.order.hasWaiting
  }

  /** Takes a line without its line feed. */
  write (written: string): void {
    if (written.length > LONGEST_LINE) return this.refuse(TOO_LONG)
    // Files that were joined bring their byte-order marks along.
    let start = 0
    let end = written.length
    while (written.charCodeAt(start) === 0xfeff) start++
    while (written.charCodeAt(end - 1) === 0x0d) end--
    this.rows.write(written.slice(start, end), written, ++this.number)
  }

  /** Counts a line that could not be read, and reports it if there is a `why`. */
  refuse (why?: string): void {
    this.rows.end()
    this.outermost.end()
    this.number++
    if (why !== undefined) this.listener.onRefusal(why, this.number)
  }

  /** Passes on the lines that wait. */
  overtake (): void {
    this.order.overtake()
  }

  end (): void {
    this.rows.end()
    this.outermost.end()
    // What a stream lets go of may be held again by one inside it.
    while (this.streams.size > 0) {
      for (const stream of [...this.streams.values()].sort((a, b) => a.depth - b.depth)) this.close(stream)
    }
    this.order.overtake()
  }

  private readonly writeLine = (line: Line): void => this.outermost.write(line)

  private take (text: string, number: number, wrapper: Wrapper | undefined): void {
    if (text.charCodeAt(0) !== 0x7b && !/\S/.test(text)) return
    this.order.add(text, number, wrapper === undefined ? this.writeLine : (line) => this.outermost.open(wrapper, line))
    // One limit for all streams, so that many unended lines cost no more than one.
    if (this.order.held > LONGEST_LINE) for (const stream of [this.outermost, ...this.streams.values()]) stream.abandon()
  }

  private streamOf (outer: Stream, source: string): Stream {
    const { streams } = this
    const id = `${outer.id}\n${source.slice(0, LONGEST_SOURCE)}`
    if (!streams.has(id) && streams.size >= MOST_STREAMS) {
      for (const silent of [...streams.values()].slice(0, MOST_STREAMS / 2)) this.close(silent)
    }
    const stream = streams.get(id) ?? new Stream(this.surroundings, id, outer.depth + 1)
    streams.delete(id)
    streams.set(stream.id, stream)
    return stream
  }

  private close (stream: Stream): void {
    this.streams.delete(stream.id)
    stream.end()
  }
}
