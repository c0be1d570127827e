import type { Level } from './levels.js'

export type Path = readonly string[]

/** The kinds of value that a plan tells apart. They are bits, so that a converter can name several. */
export const enum Kind {
  Text = 1,
  LongText = 2,
  /** A whole number from 0 to 999,999,999. */
  Count = 4,
  Number = 8,
  Null = 16,
  Object = 32,
  Other = 64
}

/** Gives the value for a target, or `undefined` if the value does not suit it. It must be pure. */
export interface Convert {
  (value: unknown): unknown
  /** The kinds that it gives back as they are. A plan need not ask it about those. */
  readonly keeps?: number
  /** Whether a string that it gives needs no escape in JSON, unless the value did. */
  readonly addsNoEscapes?: boolean
}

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

export interface LevelField { readonly path: Path, readonly level: (level: Level) => unknown }
export interface TimeField { readonly path: Path, readonly time: (epoch: number) => unknown }
export interface MessageField { readonly path: Path, readonly message: Convert | undefined, readonly isLast?: boolean }
export interface ConstantField { readonly path: Path, readonly constant: unknown }

/** One of the fields that a format writes itself, or those that pino wrote for the level or the time, as they are. */
export type HeadField = LevelField | TimeField | MessageField | ConstantField | { readonly pinos: 'levelFields' | 'timeFields' }

/** What becomes of the fields that no move took. */
export interface Rest {
  readonly flatten?: string
  readonly prefix?: string
  readonly under?: Path
  /** For each value, once it is flattened. `undefined` leaves the field out. */
  readonly convert?: Convert
}

/** The fields that an index knows. An id is a path, joined by dots. */
export interface Schema {
  /** The index's type for each field that holds a value. */
  readonly types: ReadonlyMap<string, string>
  /** Whether the known fields stay in their place, while all others go under `rest.under`. */
  readonly gathers: boolean
}

/** A format as data. `defineFormat` builds one from its definition, and each aggregator's file writes one out. */
export interface Blueprint {
  readonly head: readonly HeadField[]
  /** In the order of their targets in the line. Of two with one target, the first that has a value wins. */
  readonly moves: readonly Move[]
  /** For the targets that the aggregator requires, if nothing else has filled them. */
  readonly defaults?: readonly ConstantField[]
  /** Top-level keys that come first, in this order. */
  readonly order?: readonly string[]
  readonly rest?: Rest
  /** Keys that no user's field may take, beside those of the head. */
  readonly reserved?: readonly string[]
  /** The values that a user's field must have to keep these keys. What is returned is written. */
  readonly typed?: Readonly<Record<string, Convert>>
  readonly schema?: Schema
  /** Whether the aggregator reads `a.b` as `b` inside `a`. */
  readonly readsDots?: boolean
  /** A key that the aggregator takes, for one at this depth that it may not. */
  readonly spellKey?: (key: string, depth: number) => string
  /** What the aggregator takes at a path that a definition writes, if that is more than `typed` tells. */
  readonly takes?: (path: Path) => Convert | undefined
  /** The default of `limits.line`. */
  readonly lineLimit?: number
}

const STEP = '\0'

/** What joins the steps of a path to an id. Where dots nest, `a.b` and `a: { b }` get one id. */
export function separatorOf ({ readsDots }: Pick<Blueprint, 'readsDots'>): string {
  return readsDots ? '.' : STEP
}

/** The id of a nested key, for a blueprint that does not read dots. */
export function nested (...path: Path): string {
  return path.join(STEP)
}

export function pathsOf (head: readonly HeadField[]): Path[] {
  return head.flatMap((field) => 'path' in field ? [field.path] : [])
}

export function startsWith (path: Path, start: Path): boolean {
  return start.every((step, index) => step === path[index])
}
