import type { Member } from '../values/members.js'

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
  /** The bindings, and without a `nestedKey` the record too. Each name comes once, and the message is not among them. */
  readonly fields: Member[]
  /** The record, if it goes under the `nestedKey`. */
  readonly nested: Member[]
  readonly message: unknown
}

/** Gives the members of a finished line, with distinct keys. */
export type Layout = (line: Line) => Member[]
