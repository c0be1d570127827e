import { copiedBytes, Hint, SCRATCH_START } from '../../secrets/text/hint-table.js'
import { copyWithHints, hintsOf, Length } from '../../secrets/text/hints.js'
import { copyEscaped, MOST_ESCAPES, reading } from '../../secrets/text/long-text.js'
import { builtin } from '../../values/builtin.js'
import { RawNumber } from '../../values/json.js'
import { type Literal, LONGEST_LITERAL } from '../../values/literal.js'
import type { Member } from '../../values/members.js'
import { isObject, type Plain } from '../../values/plain.js'

export const enum Sign { Quote = 34, Comma = 44, Colon = 58, OpenArray = 91, CloseArray = 93, OpenObject = 123, CloseObject = 125 }

/** No single write is longer than this, so one check before it is enough. */
const ROOM = LONGEST_LITERAL + 8
const SIZE = SCRATCH_START - ROOM

type Bytes = Uint8Array & { latin1Slice (start: number, end: number): string }

/** Node makes a string of bytes natively, and elsewhere the language does. */
function bytesOver (buffer: ArrayBufferLike): Bytes {
  const native = builtin('node:buffer')?.Buffer.from(buffer) as Bytes | undefined
  return native ?? Object.assign(new Uint8Array(buffer), { latin1Slice: (start: number, end: number) => String.fromCharCode(...new Uint8Array(buffer, start, end - start)) })
}

const bytes = bytesOver(copiedBytes.buffer)
const view = new DataView(copiedBytes.buffer)

/**
 * Builds JSON in a run of bytes. Joining strings would make a rope of several pieces a field, which costs more
 * to build and flatten than all the filtering. Only what is long, wide or escaped is joined as a string.
 */
export class Output {
  /** The output whose text is in the bytes. */
  private static current: Output | undefined

  private readonly outer = Output.current
  private length = 0

  /** `close` must follow, whatever is thrown. */
  constructor (private json: string) {
    // A getter may log while a line is half written. That line takes its text out of the way.
    this.outer?.flush()
    reading.count++
    Output.current = this
  }

  /** All that was written. */
  close (): string {
    Output.current = this.outer
    this.flush()
    return this.json
  }

  sign (code: number): void {
    if (this.length >= SIZE) this.flush()
    bytes[this.length++] = code
  }

  literal ({ words, text, size }: Literal): void {
    if (words === undefined) return this.join(text)
    if (this.length >= SIZE) this.flush()
    const { length } = this
    for (let index = 0; index < words.length; index++) view.setInt32(length + 4 * index, words[index], true)
    this.length = length + size
  }

  /** A sign, and a literal after it. */
  signed (code: number, literal: Literal): void {
    const { words } = literal
    if (words === undefined || this.length >= SIZE) {
      this.sign(code)
      return this.literal(literal)
    }
    const start = this.length + 1
    copiedBytes[start - 1] = code
    for (let index = 0; index < words.length; index++) view.setInt32(start + 4 * index, words[index], true)
    this.length = start + literal.size
  }

  /** JSON as it stands. */
  join (json: string): void {
    this.flush()
    this.json += json
  }

  /** Looks at a string, and gives its hints. `accept` must follow at once if the string is to be written as it is. */
  offer (text: string): number {
    if (text.length >= Length.Long) return hintsOf(text)
    if (this.length >= SIZE) this.flush()
    return copyWithHints(text, this.length + 1)
  }

  /** Where the bytes of a short text stand that has just been offered. */
  get offered (): number {
    return this.length + 1
  }

  /** As `accept`, for a short text that is neither wide nor in need of escapes. */
  acceptPlain (size: number): void {
    const { length } = this
    copiedBytes[length] = copiedBytes[length + size + 1] = Sign.Quote
    this.length = length + size + 2
  }

  accept (text: string, hints: number, quote: (text: string) => string): void {
    if ((hints & (Hint.NeedsEscape | Hint.LineFeed)) !== 0) {
      if ((hints & Hint.Noted) === 0 || !this.escaped(text.length)) this.join(quote(text))
      return
    }
    if ((hints & Hint.Wide) !== 0 || text.length >= Length.Long) this.join('"' + text + '"')
    else this.acceptPlain(text.length)
  }

  /** For a stack or a kilobyte of prose, this takes a fraction of the time of `JSON.stringify` before Node 25. */
  private escaped (length: number): boolean {
    if (this.length + length + MOST_ESCAPES >= SIZE) this.flush()
    const end = copyEscaped(length, this.length + 1)
    if (end === -1) return false
    bytes[this.length] = bytes[end] = Sign.Quote
    this.length = end + 1
    return true
  }

  /** The characters so far. */
  get size (): number {
    return this.json.length + this.length
  }

  string (text: string, quote: (text: string) => string = JSON.stringify): void {
    if (text.length >= Length.Long) this.join(quote(text))
    else this.accept(text, this.offer(text), quote)
  }

  /** A value that is filtered already, and so plain. For the small objects of a line, this beats `JSON.stringify`. */
  value (value: unknown, quote?: (text: string) => string): void {
    if (typeof value === 'string') this.string(value, quote)
    else if (typeof value === 'number') this.number(value)
    else if (!isObject(value) || value instanceof RawNumber) this.ascii(String(value ?? null))
    else if (Array.isArray(value)) this.list(value)
    else this.object(value)
  }

  private list (items: readonly unknown[]): void {
    this.sign(Sign.OpenArray)
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.sign(Sign.Comma)
      this.value(items[index])
    }
    this.sign(Sign.CloseArray)
  }

  private object (fields: Plain): void {
    let opening = Sign.OpenObject
    for (const key in fields) {
      if (!Object.prototype.hasOwnProperty.call(fields, key) || fields[key] === undefined) continue
      this.sign(opening)
      opening = Sign.Comma
      this.key(key)
      this.value(fields[key])
    }
    if (opening === Sign.OpenObject) this.sign(opening)
    this.sign(Sign.CloseObject)
  }

  key (key: string): void {
    this.string(key)
    this.sign(Sign.Colon)
  }

  /** Counts and amounts are written digit by digit, which saves making a string of each. */
  number (value: number): void {
    if (this.length >= SIZE) this.flush()
    if (value >= 0 && (value | 0) === value) return this.digits(value | 0)
    const thousandths = Math.round(value * 1000)
    if (!(value > 0 && thousandths < 2 ** 31 && thousandths / 1000 === value)) return this.ascii(Number.isFinite(value) ? `${value}` : 'null')
    const whole = thousandths / 1000 | 0
    this.digits(whole)
    const point = this.length
    this.digits(thousandths - whole * 1000 + 1000 | 0)
    bytes[point] = 46
    while (bytes[this.length - 1] === 48) this.length--
  }

  /** Milliseconds since 1970, which are too many for `digits`. */
  epoch (value: number): void {
    if (!(Number.isInteger(value) && value >= 1e9 && value < 1e15)) return this.number(value)
    const millions = Math.floor(value / 1e6)
    this.number(millions)
    const last = bytes[--this.length]
    const place = this.length
    this.digits(value - millions * 1e6 + 1e6 | 0)
    bytes[place] = last
  }

  /** A short text that is JSON already. */
  ascii (text: string): void {
    if (text.length >= Length.Long) return this.join(text)
    if (this.length >= SIZE) this.flush()
    for (let index = 0; index < text.length; index++) bytes[this.length + index] = text.charCodeAt(index)
    this.length += text.length
  }

  private digits (whole: number): void {
    let end = this.length + 1
    for (let bound = 10; bound <= whole; bound *= 10) end++
    this.length = end
    let rest = whole
    do {
      const tens = rest / 10 | 0
      bytes[--end] = 48 + rest - tens * 10
      rest = tens
    } while (rest > 0)
  }

  private flush (): void {
    if (this.length === 0) return
    this.json += bytes.latin1Slice(0, this.length)
    this.length = 0
  }
}

/** `start`, each filtered member after a comma, and `end`. If `start` is just the brace, no comma follows it. */
export function joinMembers (start: string, members: readonly Member[], end: string, quote?: (text: string) => string): string {
  const output = new Output(start)
  let json: string
  try {
    for (let index = 0; index < members.length; index++) {
      if (index > 0 || start !== '{') output.sign(Sign.Comma)
      output.key(members[index].key)
      output.value(members[index].value, quote)
    }
    output.ascii(end)
  } finally {
    json = output.close()
  }
  return json
}
