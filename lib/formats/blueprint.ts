import type { HeadField } from '../line/line.js'

export type Path = readonly string[]

/** Gives the value for a target, or `undefined` if the value does not suit it. */
export type Convert = (value: unknown) => unknown

export interface Move {
  /** In the caller's names. */
  readonly from: Path
  readonly to: Path
  readonly convert?: Convert
  /** Leaves the source where it is. */
  readonly copies?: boolean
  /** The source is an object, and each of its fields gets a key of its own: `to`, with the field's name at its end. */
  readonly spreads?: boolean
}

/** A format as data. `defineFormat` builds one from its definition, and each aggregator's file writes one out. */
export interface Blueprint {
  readonly head: readonly HeadField[]
  /** In the order of their targets in the line. Of two with one target, the first that has a value wins. */
  readonly moves: readonly Move[]
  /** Keys that no user's field may take, beside those of the head. */
  readonly reserved?: readonly string[]
  /** The values that a user's field must have to keep these keys. What is returned is written. */
  readonly typed?: Readonly<Record<string, Convert>>
  /** Whether the aggregator reads `a.b` as `b` inside `a`. */
  readonly readsDots?: boolean
}
