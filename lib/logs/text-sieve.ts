import type { Finding } from '../../types/filter.js'
import { replaceSpans, type Span } from '../secrets/search/search.js'
import { TRUNCATED } from '../values/markers.js'
import type { Plain } from '../values/plain.js'
import { underColours } from './colours.js'
import { parseFaithfully } from './json/faithful.js'
import { type Line, type Result, TOO_LONG } from './line.js'
import { PlainLines } from './plain-lines.js'
import type { Records } from './records.js'
import { filterText, type TextNotes } from './text.js'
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
  constructor (readonly records: Records, private readonly listener: Listener, readonly wrappers: WrapperRules | undefined) {}

  /** `record` is the line's value, if it is at hand. */
  line (line: Line, record: Plain | undefined, plainLines: PlainLines): Result {
    const notes = { findings: this.listener.onFinding && [], keepsLines: line.depth > 0 }
    try {
      return this.reported(line, line.text, this.held(filter(line.text, record, this.records, plainLines, notes)), notes)
    } catch (error) {
      return this.failed(line, error)
    }
  }

  /** The wrapper of `line` round its filtered texts. */
  wrapped (line: Line, wrapper: Wrapper, texts: readonly string[]): Result {
    const records = wrapper.isRecord || this.wrappers === undefined ? this.records : this.wrappers.records
    const filterOwn: FilterOwn = (text, { echoes, isQuiet } = {}) => {
      const notes = { findings: isQuiet ? undefined : this.listener.onFinding && [], echoes, keepsLines: true }
      return this.reported(line, text, filter(text, parseFaithfully(text), records, new PlainLines(records.policy.scanner), notes), notes)
    }
    try {
      const result = wrapper.wrap(texts, filterOwn, (text, echoes) => this.hidden(line, text, records.policy.scanner.start(echoes).findEchoesInUnread(text)))
      // Another program's wrapper is taken off before the line is shipped.
      return wrapper.isRecord ? this.reported(line, result, this.held(result), { findings: undefined, keepsLines: true }) : result
    } catch (error) {
      return this.failed(line, error)
    }
  }

  /** Scans a text in which no rule has a say. */
  scanned (line: Line, text: string): string {
    return underColours(text, (plain) => this.hidden(line, plain, this.records.policy.scanner.start().find(plain)))
  }

  /** Text has no path, so it is reported under the field that holds it. */
  found (finding: Finding, { field, number }: Line): void {
    this.listener.onFinding?.(finding.path.length > 0 || field === undefined ? finding : { ...finding, path: [field] }, number)
  }

  readonly tooLong = (number: number): void => this.listener.onRefusal(TOO_LONG, number)

  private held (text: string): string {
    return this.records.limit?.hold(text, this.listener.lineBreak?.length ?? 1) ?? text
  }

  private hidden (line: Line, text: string, spans: readonly Span[]): string {
    for (const { reason } of spans) this.found({ path: [], action: 'redact', reason }, line)
    return replaceSpans(text, spans, this.records.policy.censor, text.length)
  }

  private reported (line: Line, text: string, result: string, { findings }: TextNotes): string {
    const { onCut } = this.listener
    if ((findings ?? onCut) === undefined || result === text) return result
    for (const finding of findings ?? []) if (finding.action !== 'rename') this.found(finding, line)
    if (result.split(TRUNCATED).length > text.split(TRUNCATED).length) onCut?.(line.number)
    return result
  }

  /** The error's message could quote the line. */
  private failed ({ number }: Line, error: unknown): undefined {
    this.listener.onRefusal(`could not be filtered (${(error as Error).name}), and was left out`, number)
  }
}
