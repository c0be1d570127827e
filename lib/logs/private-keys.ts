import { endOf } from '../secrets/search/search.js'
import { underColours, withoutColours } from './colours.js'
import type { Line } from './line.js'
import type { TextSieve } from './text-sieve.js'

const BEGIN = /-----BEGIN [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/g
const END = '-----END '
const BASE64 = /[A-Za-z\d+/]+=*|=[A-Za-z\d+/]{4}$/g
const AFTER_BODY = /\s*$|["'`\\]|-----/y
/** A body's lines have 64 characters or more, but for the last. */
const FULL_LINE = 40
/** How many other lines may come before a key counts as cut short: its headers, or another program's output. */
const LONGEST_GAP = 16

/** Hides the body of a PEM private key that is spread over lines. The scanner sees one line at a time, and cannot. */
export class PrivateKeys {
  private linesLeft = 0
  /** Where the body's lines start, after any prefix. */
  private column = -1

  constructor (private readonly sieve: TextSieve) {}

  get isInKey (): boolean {
    return this.linesLeft > 0
  }

  hide (line: Line): string {
    const { text } = line
    const { isInKey } = this
    if (isInKey) this.linesLeft--
    // A record is left to the rules, as in the logger.
    if (text.endsWith('}') || (!isInKey && text.length < END.length)) return text
    const shown = isInKey ? underColours(text, (plain) => this.hideBody(plain, line)) : text
    const plain = withoutColours(text)
    if (!plain.includes('-----')) return shown
    const lastEnd = plain.lastIndexOf(END)
    if (lastEnd !== -1) this.linesLeft = 0
    if (endOf(BEGIN, plain, lastEnd + 1) !== -1) {
      this.linesLeft = LONGEST_GAP
      this.column = -1
    }
    return shown
  }

  private hideBody (text: string, line: Line): string {
    const { censor } = this.sieve.records.policy
    return text.replace(BASE64, (run, place: number) => {
      const isLastLine = place === this.column && run !== censor && endOf(AFTER_BODY, text, place + run.length) !== -1
      // An export's ids are long numbers.
      if (run.length < FULL_LINE ? !isLastLine : !/\D/.test(run)) return run
      if (this.column === -1) this.sieve.found({ path: [], action: 'redact', reason: 'private key' }, line)
      this.column = place
      this.linesLeft = LONGEST_GAP
      return censor
    })
  }
}
