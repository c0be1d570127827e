import { isUtf8 } from 'node:buffer'
import { isBinary } from './input/binary.js'
import { decodeBytes, isPlain } from './input/stray-bytes.js'
import { LONGEST_LINE, TOO_LONG } from './line.js'

const LINE_FEED = 0x0a
const BINARY = 'is binary data, and was left out with any more of it'

/** What takes the lines of a log. */
export interface LineReader {
  /** Takes a line without its line feed. */
  write (line: string): void
  /** Counts a line that could not be read, and reports it if there is a `why`. */
  refuse (why?: string): void
  end (): void
}

/** Cuts chunks of bytes into lines for the filter. It never holds more than the longest line that is allowed. */
export class Splitter {
  private rest: Buffer[] = []
  private restLength = 0
  private hasMetBinary = false

  constructor (private readonly filter: LineReader) {}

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
      if (arePlain) this.filter.write(bytes.toString(undefined, start, end))
      else this.line(bytes.subarray(start, end))
      start = end + 1
    }
  }

  private line (bytes: Buffer): void {
    if (isUtf8(bytes) || !isBinary(bytes)) return this.filter.write(decodeBytes(bytes))
    // Packed data makes thousands of such lines.
    this.filter.refuse(this.hasMetBinary ? undefined : BINARY)
    this.hasMetBinary = true
  }

  private hold (bytes: Buffer): void {
    this.restLength += bytes.length
    if (this.restLength > LONGEST_LINE) this.rest = []
    else this.rest.push(bytes)
  }

  private release (): void {
    const line = this.restLength > LONGEST_LINE ? undefined : Buffer.concat(this.rest)
    this.rest = []
    this.restLength = 0
    if (line === undefined) this.filter.refuse(TOO_LONG)
    else this.line(line)
  }
}
