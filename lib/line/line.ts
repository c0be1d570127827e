import type { Moved } from '../rules/advice.js'
import type { Member } from '../values/members.js'
import type { Kept } from './cutting.js'

/** The logger's names for the parts of a line. */
export interface LineKeys {
  readonly messageKey: string
  readonly errorKey: string
  readonly nestedKey: string | undefined
}

/** A filtered line that is not laid out yet. */
export interface Line {
  /** pino's number and label, where they are known. */
  readonly level: number | undefined
  readonly label: string | undefined
  /** The fields that pino itself writes for the level and the time. */
  readonly levelFields: readonly Member[]
  readonly timeFields: readonly Member[]
  /** The time in milliseconds, if the first time field has been read already. */
  readonly epoch?: unknown
  /** The bindings, and without a `nestedKey` the record too. Each name comes once, and the message is not among them. */
  readonly fields: Member[]
  /** The record, if it goes under the `nestedKey`. */
  readonly nested: Member[]
  readonly message: unknown
}

/** A format, compiled for one logger. */
export interface Layout extends Kept {
  /** The members of a finished line, with distinct keys. */
  lay (line: Line): Member[]
  /** Whether it has to see each key that is odd, at any depth. */
  readonly readsDots: boolean
  /** Whether the message stands where the logger would put it. */
  readonly keepsMessageKey: boolean
  readonly moves: readonly Moved[]
  /** The default of `limits.line`. */
  readonly lineLimit: number | undefined
}

export interface LineSettings extends LineKeys {
  /** What follows the last field: the brace and the line break. */
  readonly end: string
  readonly layout: Layout | undefined
}
