import type { Finding } from '../../types/filter.js'
import type { Scan } from '../secrets/scan.js'
import type { Plain } from '../values/plain.js'
import { underColours } from './colours.js'
import { fittedToJson } from './echoes.js'
import { parseFaithfully } from './json/faithful.js'
import { type Line, type Result, TOO_LONG } from './line.js'
import { Notes } from './notes.js'
import { PlainLines } from './plain-lines.js'
import type { Records } from './records.js'
import { filterText } from './text.js'
import type { WrapperRules } from './wrappers/rules.js'
import type { OwnFilter, Wrap, Wrapper } from './wrappers/wrapper.js'

/** Lines are numbered from 1. */
export interface Listener {
  /** A filtered line, without its line break. */
  readonly onLine?: (line: string) => void
  /** What `onLine` ends each line with, if that is not a line feed. */
  readonly lineBreak?: string
  readonly onFinding?: (finding: Finding, number: number) => void
  /** A line of which a limit has cut something. That part was not examined. */
  readonly onCut?: (number: number) => void
  /** A line that is not passed on. `why` is as in `is longer than …`. */
  readonly onRefusal: (why: string, number: number) => void
}

function filter (text: string, records: Records, lines: PlainLines, notes: Notes, keepsLines: boolean, record?: Plain): string {
  if (record !== undefined) return records.copy({ value: record }, notes, true)
  return underColours(text, (plain) => filterText(plain, records, lines, notes, keepsLines))
}

/** Filters the own fields of the wrapper on one line, and hides the echoes between those and its texts. */
class WrapperFilter implements OwnFilter {
  /** By the list of secrets that each looks for. */
  private scans: Map<readonly string[], Scan> | undefined
  private firstScan: Scan | undefined

  constructor (private readonly sieve: TextSieve, private readonly records: Records, private readonly line: Line) {}

  text (text: string, isQuiet = false): { filtered: string, secrets: readonly string[] } {
    const notes = this.sieve.notesFor(this.line, isQuiet)
    const filtered = filter(text, this.records, new PlainLines(), notes, true, parseFaithfully(text))
    if (filtered !== text) this.sieve.report(notes, this.line)
    return { filtered, secrets: notes.secrets }
  }

  fields (record: Plain, isQuiet = false): { filtered: ReadonlyMap<string, unknown>, secrets: readonly string[] } {
    const notes = this.sieve.notesFor(this.line, isQuiet)
    const filtered = this.records.fields(record, notes)
    if (Object.keys(record).some((name) => filtered.get(name) !== record[name])) this.sieve.report(notes, this.line)
    return { filtered, secrets: notes.secrets }
  }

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

/** Filters one whole text at a time, and tells the listener what it finds. */
export class TextSieve {
  /** Whether the built-in search of text is on. */
  readonly detects: boolean
  private lastCut = 0

  constructor (readonly records: Records, private readonly listener: Listener, readonly wrappers: WrapperRules | undefined) {
    this.detects = records.policy.layers.some(({ secrets }) => secrets.text)
  }

  /** `record` is the line's value, if it is at hand. */
  line (line: Line, record: Plain | undefined, plainLines: PlainLines): Result {
    const { text, budget } = line
    const notes = this.notesFor(line)
    budget.add(text.length)
    try {
      const result = this.withinLimit(filter(text, this.records, plainLines, notes, line.depth > 0, record), notes)
      budget.add(Math.max(0, result.length - text.length))
      line.event?.addInner(notes.secrets)
      // A log that was filtered before has nothing to report.
      if ((notes.isCut || notes.findings !== undefined) && result !== text) this.report(notes, line)
      return result
    } catch (error) {
      return this.failed(line, error)
    }
  }

  /** Filters the own fields of the wrapper on `line`. Gives the function that puts it round its filtered texts. */
  wrapper (line: Line, wrapper: Wrapper): (texts: readonly string[]) => Result {
    const records = wrapper.isRecord || this.wrappers === undefined ? this.records : this.wrappers.records
    const own = new WrapperFilter(this, records, line)
    try {
      const wrap = wrapper.filterOwn(own)
      return (texts) => this.wrapped(line, wrapper, texts, wrap, own)
    } catch (error) {
      return () => this.failed(line, error)
    }
  }

  /** Scans a text that is made of filtered ones, or is a part of one. */
  scanAgain (line: Line, text: string): string {
    const notes = this.notesFor(line)
    const scan = line.budget.start()
    const result = underColours(text, (plain) => notes.replace(plain, line.budget.findAgain(plain, scan), this.records.policy.censor))
    line.event?.addInner(scan.echoes?.secrets ?? [])
    this.report(notes, line)
    return result
  }

  /** Hides where a filtered text repeats a secret of the wrapper round `line`. */
  withoutEchoes (line: Line, text: string): string {
    return new WrapperFilter(this, this.records, line).withoutEchoes(text, line.event?.own ?? [])
  }

  /** With `isQuiet` they hold no findings, as the text has been reported before. */
  notesFor (line: Line, isQuiet = false): Notes {
    const isAsked = this.listener.onFinding !== undefined || this.records.policy.listeners.areListening
    return new Notes(line.budget, isAsked && !isQuiet)
  }

  report ({ findings = [], isCut }: Notes, place: Pick<Line, 'field' | 'number'>): void {
    for (const finding of findings) if (finding.action !== 'rename') this.found(finding, place)
    if (!isCut || place.number === this.lastCut) return
    this.lastCut = place.number
    this.listener.onCut?.(place.number)
  }

  /** Text has no path, so it is reported under the field that holds it. */
  found (finding: Finding, { field, number }: Pick<Line, 'field' | 'number'>): void {
    const placed = finding.path.length > 0 || field === undefined ? finding : { ...finding, path: [field] }
    this.listener.onFinding?.(placed, number)
    this.records.policy.listeners.tell([placed])
  }

  readonly tooLong = (number: number): void => this.listener.onRefusal(TOO_LONG, number)

  private wrapped (line: Line, { parcels, isRecord }: Wrapper, texts: readonly string[], wrap: Wrap, own: OwnFilter): Result {
    try {
      const result = wrap(parcels.map(({ event, field }, index) => own.withoutEchoes(texts[index], event.foreign, field)))
      for (const { event } of parcels) {
        line.event?.addInner(event.inner)
        line.event?.addInner(event.own)
      }
      // Another program's wrapper is taken off before the line is shipped, so the limit of a line is not for it.
      if (!isRecord) return result
      const notes = this.notesFor(line)
      const shortened = this.withinLimit(result, notes)
      this.report(notes, line)
      return shortened
    } catch (error) {
      return this.failed(line, error)
    }
  }

  private withinLimit (text: string, notes: Notes): string {
    const { limit } = this.records
    if (limit === undefined) return text
    const shortened = limit.hold(text, this.listener.lineBreak?.length ?? 1)
    notes.isCut ||= shortened !== text
    return shortened
  }

  /** The error's message could quote the line. */
  private failed ({ number }: Line, error: unknown): undefined {
    this.listener.onRefusal(`could not be filtered (${(error as Error).name}), and was left out`, number)
  }
}
