import type { Scan } from '../secrets/scan.js'
import type { Scanner } from '../secrets/scanner.js'
import type { Span } from '../secrets/search/search.js'

/** A line may be read without its tag, and then with the other lines of its event. */
const MOST_REREADINGS = 2

/**
 * The one budget for all that a line of the file holds. Some secrets show only on a second reading, in another
 * setting, and that earns budget as the first does. But wrappers inside wrappers must not earn it again and again.
 */
export class LineBudget {
  /** How many characters may still earn budget when they are read again. A prefix is judged before its line has added any. */
  private spare = 1024
  private firstScan: Scan | undefined = undefined

  constructor (private readonly scanner: Scanner) {}

  /** A scan for one record or text, with echoes of its own. */
  start (echoes?: readonly string[]): Scan {
    return this.firstScan?.fork(echoes) ?? (this.firstScan = this.scanner.start(echoes))
  }

  /** Counts characters that have been taken out of all their wrappers, or that filtering has added. */
  add (length: number): void {
    this.spare += MOST_REREADINGS * length
  }

  findAgain (text: string, scan: Scan): readonly Span[] {
    if (text.length > this.spare) return scan.findAgain(text)
    this.spare -= text.length
    return scan.find(text)
  }
}
