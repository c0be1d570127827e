import { Documents } from './documents.js'
import { parseFaithfully } from './json/faithful.js'
import { derive, gather, type Line, type Result } from './line.js'
import { PlainLines } from './plain-lines.js'
import { PrivateKeys } from './private-keys.js'
import type { TextSieve } from './text-sieve.js'
import { unwrapJson } from './wrappers/json.js'
import { Pieces } from './wrappers/pieces.js'
import { unwrapPrefix } from './wrappers/prefixes.js'
import type { Wrapper } from './wrappers/wrapper.js'

/** A wrapper inside more than this many is filtered as any other text. */
const MOST_WRAPPERS = 12
/** A parcel of more lines is filtered as one text. */
const MOST_LINES = 100_000
/** Lambda writes a carriage return for each line feed inside an event. */
const LINE_BREAK = /(\r*\n|\r+)/

/** What the streams of one log share. */
export interface Surroundings {
  readonly sieve: TextSieve
  /** The stream of a source inside this one. */
  readonly inner: (outer: Stream, source: string) => Stream
}

/**
 * The lines of one program's output, and all that is remembered from one to the next. A wrapper's text goes to the
 * stream of its source, so that programs which share a log do not come between each other's lines.
 */
export class Stream {
  private readonly pieces: Pieces
  private readonly documents: Documents
  private readonly plainLines: PlainLines
  private readonly privateKeys: PrivateKeys | undefined
  private current: Line | undefined
  /** Of the last prefix. A line that names no source goes on with it, as the lines of a stack do. */
  private lastSource: string | undefined

  /** `depth` is the number of streams round it. */
  constructor (private readonly surroundings: Surroundings, readonly id: string, readonly depth: number) {
    const { sieve } = surroundings
    const { censor, layers, scanner } = sieve.records.policy
    this.pieces = new Pieces({ censor, pass: (line) => this.split(line), scan: (line, text) => sieve.scanned(line, text), onTooLong: sieve.tooLong })
    this.documents = new Documents((line) => this.filter(line), sieve.tooLong)
    this.plainLines = new PlainLines(scanner)
    const onKey = (): void => sieve.found({ path: [], action: 'redact', reason: 'private key' }, this.current as Line)
    this.privateKeys = layers.some(({ secrets }) => secrets.text) ? new PrivateKeys(censor, onKey) : undefined
  }

  /** Takes a whole line. */
  write (line: Line): void {
    const { text } = line
    if (text.charCodeAt(0) !== 0x7b && !/\S/.test(text)) return line.settle(text)
    const wrapper = line.depth < MOST_WRAPPERS ? unwrapPrefix(text, this.surroundings.sieve.records.policy.scanner) : undefined
    if (wrapper === undefined) return this.speaker().read(line)
    const { source } = wrapper.parcels[0]
    if (source !== undefined) this.documents.end()
    this.lastSource = source ?? this.lastSource
    this.open(wrapper, line)
  }

  /** Sends each parcel to its stream, and settles the line when all are back. */
  open (wrapper: Wrapper, line: Line): void {
    const { sieve, inner } = this.surroundings
    const { parcels } = wrapper
    const finish = (results: readonly Result[]): void => {
      const isLeftOut = results.length > 0 && results.every((result) => result === undefined)
      line.settle(isLeftOut ? undefined : sieve.wrapped(line, wrapper, results.map((result) => result ?? '')))
    }
    if (parcels.length === 0) return finish([])
    const settleOf = gather(parcels.length, finish)
    parcels.forEach(({ text, source, cut, field = line.field, linesDown = 0 }, index) => {
      const stream = source === undefined ? this.speaker() : inner(this, source)
      stream.pieces.write({ text, number: line.number + linesDown, depth: line.depth + 1, field, settle: settleOf(index) }, cut)
    })
  }

  end (): void {
    this.pieces.end()
    this.documents.end()
  }

  abandon (): void {
    this.pieces.abandon()
    this.documents.abandon()
  }

  private speaker (): Stream {
    return this.lastSource === undefined || this.privateKeys?.isInKey ? this : this.surroundings.inner(this, this.lastSource).speaker()
  }

  /** Takes a parcel, which may hold several lines. */
  private split (parcel: Line): void {
    const parts = parcel.text.split(LINE_BREAK, 2 * MOST_LINES)
    if (parts.length === 1 || parts.length === 2 * MOST_LINES) return this.write(parcel)
    const lines = parts.filter((_, index) => index % 2 === 0)
    const settleOf = gather(lines.length, (results) => {
      if (results.every((result, index) => result === undefined || (index > 0 && lines[index] === ''))) return parcel.settle(undefined)
      const text = results.map((result, index) => result === undefined ? '' : result + (parts[2 * index + 1] ?? '')).join('')
      // Some secrets show only in the whole, as the part of a form does.
      parcel.settle(lines.length > 2 || lines[1] !== '' ? this.surroundings.sieve.scanned(parcel, text) : text)
    })
    lines.forEach((text, index) => this.write(derive(parcel, text, settleOf(index))))
  }

  /** Takes a line that has no prefix. */
  private read (line: Line): void {
    this.current = line
    const text = this.privateKeys?.hide(line.text) ?? line.text
    this.current = undefined
    this.documents.write(text === line.text ? line : derive(line, text))
  }

  /** Takes a line or a document. */
  private filter (line: Line): void {
    const { sieve } = this.surroundings
    const record = parseFaithfully(line.text)
    const wrapper = sieve.wrappers !== undefined && line.depth < MOST_WRAPPERS ? unwrapJson(line.text, record, sieve.wrappers) : undefined
    if (wrapper === undefined) line.settle(sieve.line(line, record, this.plainLines))
    else this.open(wrapper, line)
  }
}
