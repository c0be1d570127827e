import type { Scan } from '../../secrets/scan.js'
import type { Plain } from '../../values/plain.js'
import { fittedToJson } from '../echoes.js'
import { parseFaithfully } from '../json/faithful.js'
import type { Line } from '../line.js'
import { PlainLines } from '../plain-lines.js'
import type { Records } from '../records.js'
import type { TextSieve } from '../text-sieve.js'
import { filterText } from '../text.js'

export interface Filtered<Shown> {
  readonly filtered: Shown
  /** The values that were hidden. */
  readonly secrets: readonly string[]
}

/**
 * Filters what the wrapper on one line says itself, and hides the echoes between that and its texts.
 * `isQuiet` is for what has been reported before.
 */
export class OwnFilter {
  /** By the list of secrets that each looks for. */
  private scans: Map<readonly string[], Scan> | undefined = undefined
  private firstScan: Scan | undefined = undefined

  constructor (private readonly sieve: TextSieve, private readonly records: Records, private readonly line: Line) {}

  text (text: string, isQuiet = false): Filtered<string> {
    const { sieve, records, line } = this
    const notes = sieve.notesFor(line, isQuiet)
    const record = parseFaithfully(text)
    const filtered = record ? records.copy({ value: record }, notes, true) : filterText(text, records, new PlainLines(), notes, true)
    if (notes.hasNews && filtered !== text) sieve.report(notes, line)
    return { filtered, secrets: notes.secrets }
  }

  /** Gives the values by the names that they had. */
  fields (record: Plain, isQuiet = false): Filtered<ReadonlyMap<string, unknown>> {
    const notes = this.sieve.notesFor(this.line, isQuiet)
    const filtered = this.records.fields(record, notes)
    if (notes.hasNews && Object.keys(record).some((name) => filtered.get(name) !== record[name])) this.sieve.report(notes, this.line)
    return { filtered, secrets: notes.secrets }
  }

  /** Hides where a filtered text repeats one of the secrets. */
  withoutEchoes (text: string, secrets: readonly string[], field = this.line.field): string {
    if (secrets.length === 0) return text
    const { scanner, censor } = this.records.policy
    // It has a budget of its own, so that a costly text inside a wrapper cannot cost the wrapper.
    this.firstScan ??= scanner.start()
    this.scans ??= new Map()
    const scan = this.scans.get(secrets) ?? this.firstScan.fork(secrets)
    this.scans.set(secrets, scan)
    const spans = scan.findEchoesInUnread(text)
    if (spans.length === 0) return text
    const notes = this.sieve.notesFor(this.line)
    const result = notes.replace(text, fittedToJson(text, spans, censor), censor)
    this.sieve.report(notes, { number: this.line.number, field })
    return result
  }
}
