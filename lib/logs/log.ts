import { LineBudget } from './budget.js'
import { isBlank, LONGEST_LINE, TOO_LONG } from './line.js'
import { Order, Slot } from './order.js'
import type { Records } from './records.js'
import type { LineReader } from './splitter.js'
import { Streams } from './stream.js'
import { type Listener, TextSieve } from './text-sieve.js'
import { CsvRows } from './wrappers/csv.js'
import type { WrapperRules } from './wrappers/rules.js'
import type { Wrapper } from './wrappers/wrapper.js'

/** Filters the lines of one log, in order. The command and the transport both feed it. */
export class LogFilter implements LineReader {
  private number = 0
  private readonly streams: Streams
  private readonly order: Order
  private readonly rows: CsvRows

  /** Without `wrappers` no JSON is opened, as what comes straight from pino is no wrapper. */
  constructor (private readonly records: Records, private readonly listener: Listener, wrappers?: WrapperRules) {
    const sieve = new TextSieve(records, listener)
    this.streams = new Streams(sieve, wrappers)
    this.order = new Order((line) => listener.onLine?.(line))
    this.rows = new CsvRows((text, number, wrapper) => this.take(text, number, wrapper), sieve.tooLong)
  }

  /** Whether finished lines wait behind one that another program has not ended. */
  get hasWaiting (): boolean {
    return this.order.hasWaiting
  }

  write (written: string): void {
    if (written.length > LONGEST_LINE) return this.refuse(TOO_LONG)
    // Files that were joined bring their byte-order marks along.
    let start = 0
    let end = written.length
    while (written.charCodeAt(start) === 0xfeff) start++
    while (written.charCodeAt(end - 1) === 0x0d) end--
    this.rows.write(written.slice(start, end), written, ++this.number)
  }

  refuse (why?: string): void {
    this.rows.end()
    this.streams.outermost.end()
    this.number++
    if (why !== undefined) this.listener.onRefusal(why, this.number)
  }

  /** Passes on the lines that wait. */
  overtake (): void {
    this.order.overtake()
  }

  end (): void {
    this.rows.end()
    this.streams.end()
    this.order.overtake()
  }

  private take (text: string, number: number, wrapper: Wrapper | undefined): void {
    if (isBlank(text)) return
    const slot = new Slot(text, number, new LineBudget(this.records.policy.scanner))
    if (wrapper === undefined) this.streams.outermost.write(slot)
    else this.streams.outermost.open(wrapper, slot)
    this.order.add(slot)
    // One limit for all streams, so that many unended lines cost no more than one.
    if (this.order.held > LONGEST_LINE) this.streams.abandon()
  }
}
