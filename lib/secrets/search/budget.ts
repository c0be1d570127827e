import { codeAt, lengthOf } from '../../values/strings.js'

/**
 * What each kind of work costs, in steps. A step is about a nanosecond on the benchmark's machine, but it is counted and
 * never timed, so the output is the same on any machine. `npm run bench -- growth` shows whether these still fit.
 */
export const enum Cost {
  /** One character that a loop or a regex passes over. */
  Character = 4,
  /** One character of a name that is cut into words, or of a value whose look is tested. */
  JudgedCharacter = 20,
  /** One token of SQL. */
  SqlToken = 60,
  /** One escape that is undone, or one token of a list or object. */
  Token = 120,
  /** A few anchored regexes at one place. */
  Glance = 100,
  /** Judging a name, a word or a value, or starting on a decoded piece. */
  Judgement = 600,
  /** Running the rules on a name, and making its verdict and its key. */
  NewName = 1800,
  /** Giving up on a text. */
  Refusal = 5000
}

export const STEPS_PER_BYTE = 300
/** `personal()` and `secrets.strict` read each text once more. */
export const FURTHER_STEPS_PER_BYTE = 60
/** Detecting may use this share. The rest is kept for the search for echoes, which comes last and concerns all texts. */
export const SHARE_OF_DETECTING = 0.9
/** A smaller call has the budget of this many bytes, as a short text may be all secret. */
const SMALLEST_CALL = 1024
/** The quotes and the comma round a string, and as much again: a list of short keys such as `session:7` is honest and costly. */
const BYTES_ROUND_STRING = 6

/** Thrown by `spend`. It is no `Error`, as nobody needs its stack. */
export const OVER_BUDGET = Symbol('over budget')

/** How many more bytes than characters a text has in UTF-8. */
function furtherBytesOf (text: string): number {
  let bytes = 0
  for (let index = 0, length = lengthOf(text); index < length; index++) {
    const code = codeAt(text, index)
    if (code > 0x7f) bytes += code > 0x7ff && (code < 0xd800 || code > 0xdfff) ? 2 : 1
  }
  return bytes
}

/** The work that one call may do on its texts, in proportion to the size of those that it has met so far. */
export class Budget {
  spent = 0
  private share = 1
  private suspects: string[] | undefined = undefined
  private bytes = 0

  constructor (private readonly stepsPerByte: number) {}

  get total (): number {
    return this.share * this.stepsPerByte * Math.max(SMALLEST_CALL, this.bytes)
  }

  /** Counts a text at one byte a character. */
  addText (text: string): void {
    this.bytes += lengthOf(text) + BYTES_ROUND_STRING
  }

  /** Notes a text that needs work. The further bytes of its wide characters take a pass to count, so that waits for the need. */
  noteSuspect (text: string): void {
    if (this.suspects === undefined) this.suspects = [text]
    else this.suspects.push(text)
  }

  private isOverdrawn (): boolean {
    if (this.spent <= this.total) return false
    for (const text of this.suspects?.splice(0) ?? []) this.bytes += furtherBytesOf(text)
    return this.spent > this.total
  }

  spend (steps: number): void {
    this.spent += steps
    if (!this.isOverdrawn()) return
    // Later texts bring budget of their own, and must not pay for all of this one's last step.
    this.spent = this.total + Cost.Refusal
    throw OVER_BUDGET
  }

  /** What `work` gives, or `undefined` if that share of the budget does not suffice for it. */
  within<Result> (share: number, work: () => Result): Result | undefined {
    const outer = this.share
    this.share = share
    try {
      return this.isOverdrawn() ? undefined : work()
    } catch (error) {
      if (error !== OVER_BUDGET) throw error
      return undefined
    } finally {
      this.share = outer
    }
  }

  /** Whether this much work would still leave half of the budget for the work that must be done. */
  canSpare (steps: number): boolean {
    return this.spent + steps <= this.total / 2
  }
}
