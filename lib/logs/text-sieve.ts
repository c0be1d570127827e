import type { Finding } from '../../types/filter.js'
import type { Plain } from '../values/plain.js'
import { underColours } from './colours.js'
import { type Line, type Result, TOO_LONG } from './line.js'
import { Notes } from './notes.js'
import type { PlainLines } from './plain-lines.js'
import type { Records } from './records.js'
import { filterText } from './text.js'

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

/** Filters one whole text at a time, and tells the listener what it finds. */
export class TextSieve {
  private lastCut = 0

  constructor (readonly records: Records, private readonly listener: Listener) {}

  /** `record` is the line's value, if it is at hand. */
  line (line: Line, record: Plain | undefined, plainLines: PlainLines): Result {
    const { records } = this
    const { text, budget, depth } = line
    const notes = this.notesFor(line)
    budget.add(text.length)
    return this.guarded(line, () => {
      const filtered = record ? records.copy({ value: record }, notes, true) : filterText(text, records, plainLines, notes, depth > 0)
      const result = this.withinLimit(filtered, notes)
      budget.add(Math.max(0, result.length - text.length))
      line.event?.addInner(notes.secrets)
      // A log that was filtered before has nothing to report.
      if (notes.hasNews && result !== text) this.report(notes, line)
      return result
    })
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

  withinLimit (text: string, notes: Notes): string {
    const { limit } = this.records
    if (limit === undefined) return text
    const shortened = limit.hold(text, this.listener.lineBreak?.length ?? 1)
    notes.isCut ||= shortened !== text
    return shortened
  }

  /** What `job` gives, or `undefined` if it fails, and the line is to be left out. The error's message could quote the line. */
  guarded<Value> ({ number }: Line, job: () => Value): Value | undefined {
    try {
      return job()
    } catch (error) {
      this.listener.onRefusal(`could not be filtered (${(error as Error).name}), and was left out`, number)
    }
  }
}
