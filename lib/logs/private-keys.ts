import { underColours, withoutColours } from './colours.js'

const BEGIN = /-----BEGIN [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----(?!.{0,16384}?-----END )/
const BASE64 = /[A-Za-z\d+/]+=*|=[A-Za-z\d+/]{4}$/g
/** A body's lines have 64 characters or more, but for the last. */
const FULL_LINE = 40
/** How many other lines may come before a key counts as cut short: its headers, or another program's output. */
const LONGEST_GAP = 16

/** Hides the body of a PEM private key that is spread over lines. The scanner sees one line at a time, and cannot. */
export class PrivateKeys {
  private linesLeft = 0
  /** Where the body's lines start, after any prefix. */
  private column = -1

  /** `onKey` is called once for each key. */
  constructor (private readonly censor: string, private readonly onKey: () => void) {}

  get isInKey (): boolean {
    return this.linesLeft > 0
  }

  hide (line: string): string {
    const isInKey = this.linesLeft > 0 && this.linesLeft-- > 0
    // A record is left to the rules, as in the logger.
    if (line.endsWith('}')) return line
    const shown = isInKey ? underColours(line, (plain) => this.hideBody(plain)) : line
    const marked = withoutColours(line)
    if (marked.includes('-----END ')) this.linesLeft = 0
    if (BEGIN.test(marked)) {
      this.linesLeft = LONGEST_GAP
      this.column = -1
    }
    return shown
  }

  private hideBody (line: string): string {
    return line.replace(BASE64, (run, place: number) => {
      const isLastLine = place === this.column && run !== this.censor && /^(?:\s*$|["'`\\]|-----)/.test(line.slice(place + run.length))
      // An export's ids are long numbers.
      if (run.length < FULL_LINE ? !isLastLine : !/\D/.test(run)) return run
      if (this.column === -1) this.onKey()
      this.column = place
      this.linesLeft = LONGEST_GAP
      return this.censor
    })
  }
}
