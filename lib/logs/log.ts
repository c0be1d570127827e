import type { Finding } from '../../types/filter.js'
import { TRUNCATED } from '../values/markers.js'
import { underColours } from './colours.js'
import { Documents, LONGEST_LINE, TOO_LONG } from './documents.js'
import { parseFaithfully } from './json/faithful.js'
import { PlainLines } from './plain-lines.js'
import { PrivateKeys } from './private-keys.js'
import type { Records } from './records.js'
import { filterText } from './text.js'

/** Lines are numbered from 1. */
export interface Listener {
  /** A filtered line, without its line break. */
  readonly onLine?: (line: string) => void
  readonly onFinding?: (finding: Finding, number: number) => void
  /** A line that is not passed on. `why` is as in `is longer than …`. */
  readonly onRefusal: (why: string, number: number) => void
}

const PAST_A_LIMIT: Finding = { path: [], action: 'remove', reason: 'past a limit' }

/** Filters the lines of one log, in order. The command and the transport both feed it. */
export class LogFilter {
  private number = 0
  private readonly documents = new Documents((text, number) => this.pass(text, number))
  private readonly plainLines: PlainLines
  private readonly privateKeys: PrivateKeys | undefined

  constructor (private readonly records: Records, private readonly listener: Listener) {
    const { censor, layers, scanner } = records.policy
    this.plainLines = new PlainLines(scanner)
    const onKey = (): void => listener.onFinding?.({ path: [], action: 'redact', reason: 'private key' }, this.number)
    this.privateKeys = layers.some(({ secrets }) => secrets.text) ? new PrivateKeys(censor, onKey) : undefined
  }

  /** Takes a line without its line feed. */
  write (written: string): void {
    if (written.length > LONGEST_LINE) return this.refuse()
    this.number++
    // Files that were joined bring their byte-order marks along.
    let start = 0
    let end = written.length
    while (written.charCodeAt(start) === 0xfeff) start++
    while (written.charCodeAt(end - 1) === 0x0d) end--
    const line = written.slice(start, end)
    if (line.charCodeAt(0) === 0x7b || /\S/.test(line)) this.documents.write(this.privateKeys?.hide(line) ?? line, this.number)
  }

  /** Counts a line that was too long to be read. */
  refuse (): void {
    this.documents.end()
    this.pass(undefined, ++this.number)
  }

  end (): void {
    this.documents.end()
  }

  private pass (text: string | undefined, number: number): void {
    const { onLine, onFinding, onRefusal } = this.listener
    if (text === undefined) return onRefusal(TOO_LONG, number)
    const findings: Finding[] | undefined = onFinding && []
    let line: string
    try {
      line = this.filter(text, findings)
    } catch (error) {
      // The message could quote the line.
      return onRefusal(`could not be filtered (${(error as Error).name}), and was left out`, number)
    }
    onLine?.(line)
    if (onFinding === undefined || line === text) return
    for (const finding of findings ?? []) if (finding.action !== 'rename') onFinding(finding, number)
    // What a limit cuts off is not examined, so the line cannot count as clean.
    if (line.split(TRUNCATED).length > text.split(TRUNCATED).length) onFinding(PAST_A_LIMIT, number)
  }

  private filter (text: string, findings: Finding[] | undefined): string {
    const { records } = this
    const record = parseFaithfully(text)
    if (record === undefined) return underColours(text, (plain) => filterText(plain, records, this.plainLines, findings))
    const line = records.write(record)
    // The writer does not tell what it hid.
    if (line !== undefined && (findings === undefined || line === text)) return line
    return records.copy({ value: record, entries: Object.entries(record), shadowed: [] }, { findings }, true)
  }
}
