import type { Finding } from '../../types/filter.js'
import type { Span } from '../secrets/search/search.js'
import { TRUNCATED } from '../values/markers.js'
import type { Plain } from '../values/plain.js'
import { underColours } from './colours.js'
import { parseFaithfully } from './json/faithful.js'
import { type Line, type Result, TOO_LONG } from './line.js'
import { PlainLines } from './plain-lines.js'
import type { Records } from './records.js'
import { filterText, replaceNoting, type TextNotes } from './text.js'
import type { WrapperRules } from './wrappers/rules.js'
import type { FilterOwn, Wrapper } from './wrappers/wrapper.js'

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

function filter (text: string, record: Plain | undefined, records: Records, plainLines: PlainLines, notes: TextNotes): string {
  if (record === undefined) return underColours(text, (plain) => filterText(plain, records, plainLines, notes))
  return records.copy({ value: record, entries: Object.entries(record), shadowed: [] }, notes, true)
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
    const notes = this.notesFor(line, line.depth > 0)
    line.budget.add(line.text.length)
    try {
      const result = this.held(filter(line.text, record, this.records, plainLines, notes))
      line.budget.add(Math.max(0, result.length - line.text.length))
      return this.reported(line, line.text, result, notes)
    } catch (error) {
      return this.failed(line, error)
    }
  }

  /** The wrapper of `line` round its filtered texts. */
  wrapped (line: Line, wrapper: Wrapper, texts: readonly string[]): Result {
    const records = wrapper.isRecord || this.wrappers === undefined ? this.records : this.wrappers.records
    const filterOwn: FilterOwn = (text, { echoes, isQuiet } = {}) => {
      const notes = { ...this.notesFor(line, true, isQuiet), echoes }
      return this.reported(line, text, filter(text, parseFaithfully(text), records, new PlainLines(), notes), notes)
    }
    try {
      const hide = (text: string, echoes: readonly string[]): string =>
        echoes.length === 0 ? text : this.hidden(line, text, line.budget.start(echoes).findEchoesInUnread(text))
      const result = wrapper.wrap(texts, filterOwn, hide)
      // Another program's wrapper is taken off before the line is shipped.
      return wrapper.isRecord ? this.reported(line, result, this.held(result), this.notesFor(line, true, true)) : result
    } catch (error) {
      return this.failed(line, error)
    }
  }

  /** Scans a text that is made of filtered ones, or is a part of one. */
  scanAgain (line: Line, text: string): string {
    return underColours(text, (plain) => this.hidden(line, plain, line.budget.findAgain(plain, line.budget.start())))
  }

  /** Text has no path, so it is reported under the field that holds it. */
  found (finding: Finding, { field, number }: Line): void {
    this.listener.onFinding?.(finding.path.length > 0 || field === undefined ? finding : { ...finding, path: [field] }, number)
  }

  readonly tooLong = (number: number): void => this.listener.onRefusal(TOO_LONG, number)

  /** Tells of each line once. */
  private cut ({ number }: Line): void {
    if (number !== this.lastCut) this.listener.onCut?.(number)
    this.lastCut = number
  }

  private held (text: string): string {
    return this.records.limit?.hold(text, this.listener.lineBreak?.length ?? 1) ?? text
  }

  private hidden (line: Line, text: string, spans: readonly Span[]): string {
    const notes = this.notesFor(line, true)
    const result = replaceNoting(text, spans, this.records.policy.censor, notes)
    for (const finding of notes.findings ?? []) this.found(finding, line)
    return result
  }

  private notesFor (line: Line, keepsLines: boolean, isQuiet = false): TextNotes {
    const { onFinding } = this.listener
    return { budget: line.budget, findings: isQuiet ? undefined : onFinding && [], keepsLines, onCut: () => this.cut(line) }
  }

  private reported (line: Line, text: string, result: string, { findings }: TextNotes): string {
    const { onCut } = this.listener
    if ((findings ?? onCut) === undefined || result === text) return result
    for (const finding of findings ?? []) if (finding.action !== 'rename') this.found(finding, line)
    if (result.split(TRUNCATED).length > text.split(TRUNCATED).length) this.cut(line)
    return result
  }

  /** The error's message could quote the line. */
  private failed ({ number }: Line, error: unknown): undefined {
    this.listener.onRefusal(`could not be filtered (${(error as Error).name}), and was left out`, number)
  }
}
