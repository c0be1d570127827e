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

/** One of the fields that a format writes itself. */
export type HeadField =
  | { readonly key: string, readonly level: (level: number, label: string) => unknown }
  | { readonly key: string, readonly time: (epoch: number) => unknown }
  | { readonly key: string, readonly constant: unknown }
  /** The message. With `isText`, one that is no string becomes its JSON. */
  | { readonly key: string, readonly message: true, readonly isText: boolean, readonly isLast?: boolean }
  /** The fields that pino wrote for the level or the time, as they are. */
  | { readonly pinos: 'levelFields' | 'timeFields' }

/** Which values a format leaves alone under a top-level name. Under `Moved` it moves the value whole. */
export const enum Passes { Any, Objects, Moved, None }

/** Stands for a value that is not known yet. It is told how each move would convert it, and gives what to put there. */
export type Blank = (convert: ((value: unknown) => unknown) | undefined) => string

/** A format, compiled for one logger. */
export interface Layout {
  /** The members of a finished line, with distinct keys. */
  lay (line: Line): Member[]
  /** The rest tells enough to write a line directly, when the format has nothing to do to its record. */
  readonly head: readonly HeadField[]
  readonly readsDots: boolean
  passes (name: string, key: string): Passes
  /** What follows the head in a line that has just these fields. The value of one that is moved may be a `Blank`. */
  body (fields: readonly Member[]): Member[]
}

export interface LineSettings extends LineKeys {
  /** What follows the last field: the brace and the line break. */
  readonly end: string
  readonly layout: Layout | undefined
}
