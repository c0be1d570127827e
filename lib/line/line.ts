import type { Moved } from '../rules/advice.js'
import type { Member } from '../values/members.js'
import type { Kept } from './cutting.js'

/** The logger's names for the parts of a line. */
export interface LineKeys {
  readonly messageKey: string
  readonly errorKey: string
  readonly nestedKey: string | undefined
}

/** What a layout has worked out about a logger's bindings. Only that layout can read it. */
export type PreparedBindings = object

/** A line whose values are filtered, and that is not laid out yet. A layout changes nothing in it. */
export interface FilteredLine {
  /** pino's number and label, where they are known. */
  readonly level: number | undefined
  readonly label: string | undefined
  /** The fields that pino itself writes for the level and the time. */
  readonly levelFields: readonly Member[]
  readonly timeFields: readonly Member[]
  /**
   * Given by a logger whose bindings stand apart from its records. As in pino, a field under the `messageKey` is then
   * the message of a call that has none, and is otherwise replaced by the message.
   */
  readonly bindings?: PreparedBindings
  /** The other top-level fields, with each name once. They replace bindings of the same name. */
  readonly fields: readonly Member[]
  /** The record, if it goes under the `nestedKey`. */
  readonly nested: readonly Member[]
  readonly message: unknown
}

/** A format, compiled for one logger. */
export interface Layout extends Kept {
  /** Does the work that all lines with these filtered bindings share. Keep the result for as long as they do not change. */
  prepare (bindings: readonly Member[]): PreparedBindings
  /** The members of the finished line, with distinct keys. */
  lay (line: FilteredLine): readonly Member[]
  /** The JSON of those members. `end` is the closing brace and what follows it. */
  write (line: FilteredLine, end: string): string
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
