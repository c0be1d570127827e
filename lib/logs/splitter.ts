import { LONGEST_LINE } from './documents.js'
import { isPlain, type StrayBytes } from './input/stray-bytes.js'
import type { LogFilter } from './log.js'

const LINE_FEED = 0x0a

/** Cuts chunks of bytes into lines for the filter. It never holds more than the longest line that is allowed. */
export class Splitter {
  private rest: Buffer[] = []
  private restLength = 0

  constructor (private readonly strayBytes: StrayBytes, private readonly filter: LogFilter) {}

  write (chunk: Buffer): void {
    const first = chunk.indexOf(LINE_FEED)
    if (first === -1) return this.hold(chunk)
    this.hold(chunk.subarray(0, first))
    this.release()
    const last = chunk.lastIndexOf(LINE_FEED)
    if (last > first) this.lines(chunk.subarray(first + 1, last + 1))
    this.hold(chunk.subarray(last + 1))
  }

  end (): void {
    if (this.restLength > 0) this.release()
    this.filter.end()
  }

  /** Each line is decoded by itself: a slice of one long string is slower to read. */
  private lines (bytes: Buffer): void {
    const arePlain = isPlain(bytes)
    for (let start = 0; start < bytes.length;) {
      const end = bytes.indexOf(LINE_FEED, start)
      this.filter.write(arePlain ? bytes.toString(undefined, start, end) : this.strayBytes.decode(bytes.subarray(start, end)))
      start = end + 1
    }
  }

  private hold (bytes: Buffer): void {
    this.restLength += bytes.length
    if (this.restLength > LONGEST_LINE) this.rest = []
    else this.rest.push(bytes)
  }

  private release (): void {
    const line = this.restLength > LONGEST_LINE ? undefined : this.strayBytes.decode(Buffer.concat(this.rest))
    this.rest = []
    this.restLength = 0
    if (line === undefined) this.filter.refuse()
    else this.filter.write(line)
  }
}
