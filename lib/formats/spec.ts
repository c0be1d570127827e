import type { Member } from '../values/members.js'
import type { SpellKey } from './dots.js'
import type { LogLevel } from './levels.js'

export type Path = readonly string[]

/** Gives the value for a target, or `undefined` if the value does not suit it. It must be pure. */
export type Convert = (value: unknown) => unknown

/** Mends the members of a line that is laid out, where an aggregator needs more than the rest of a spec can say. */
export type Finish = (members: Member[]) => Member[]

export interface Move {
  /** The source, in the names that were logged. */
  readonly from: Path
  /** The target in the line. */
  readonly to: Path
  readonly convert?: Convert
  /** Leaves the source where it is. */
  readonly copies?: boolean
  /** The source is an object, and each of its fields gets a top-level key: `to`, followed by the field's name. */
  readonly spreads?: boolean
  /** Top-level names. The move is not made in a line where one of them has a value other than `null` or `''`. */
  readonly unless?: readonly string[]
}

export interface LevelField {
  readonly path: Path
  readonly level: (level: LogLevel) => unknown
  /** Whether `level` is the user's function, which is then asked for every line. */
  readonly isCustom?: boolean
}

export interface TimeField {
  readonly path: Path
  readonly time: (epoch: number) => unknown
  /** Whether `time` is the user's function, which is then asked for every line. */
  readonly isCustom?: boolean
}

export interface MessageField {
  readonly path: Path
  readonly message: Convert | undefined
  /** Whether the message closes the line, as pino's does. */
  readonly isLast?: boolean
}

export interface ConstantField {
  readonly path: Path
  readonly constant: unknown
}

/** The fields that pino wrote for the level or the time, left as they are. */
export interface PinoFields {
  readonly fromPino: 'levelFields' | 'timeFields'
}

/** The head of a line is its level, time, message and constants. */
export type HeadField = LevelField | TimeField | MessageField | ConstantField | PinoFields

/** What becomes of the fields that no move took. */
export interface Rest {
  readonly flatten?: string
  readonly prefix?: string
  readonly under?: Path
  /** Applied to each flattened value. `undefined` leaves the field out. */
  readonly convert?: Convert
}

/** The fields that a search index knows. */
export interface IndexSchema {
  /** The index's type for each field that holds a value, by its id. */
  readonly types: ReadonlyMap<string, string>
  /** Whether only these fields stay in their place, while all others go under `rest.under`. */
  readonly isClosed: boolean
}

/**
 * A format as data. Each aggregator's file writes one out, and `defineFormat` builds one from its definition.
 * An id is a path as one string: see `idOf`.
 */
export interface FormatSpec {
  readonly head: readonly HeadField[]
  /** In the order of their targets in the line. Of two with one target, the first that has a value wins. */
  readonly moves: readonly Move[]
  /** Values for the targets that the aggregator requires, if nothing else has filled them. */
  readonly defaults?: readonly ConstantField[]
  /** Top-level keys that come first, in this order. */
  readonly order?: readonly string[]
  readonly rest?: Rest
  /** The ids that no logged field may take, beside those of the head. */
  readonly reserved?: readonly string[]
  /** A logged field keeps one of these ids only if the converter accepts its value, and the result is written. */
  readonly typed?: Readonly<Record<string, Convert>>
  readonly schema?: IndexSchema
  /** Whether the aggregator reads `a.b` as `b` inside `a`. */
  readonly readsDots?: boolean
  readonly spellKey?: SpellKey
  /** What the aggregator accepts at a path that a definition writes, where `typed` does not tell enough. */
  readonly accepts?: (path: Path) => Convert | undefined
  /** Makes the last step for each line. It is given the final spec, as a definition may have extended this one. */
  readonly finishFor?: (spec: FormatSpec) => Finish
  /** The default of `limits.line`. */
  readonly lineLimit?: number
}

/** What joins the steps of a path to an id. Where dots mean nesting, `a.b` and `a: { b }` get the same id. */
export function separatorOf ({ readsDots }: Pick<FormatSpec, 'readsDots'>): string {
  return readsDots ? '.' : '\0'
}

export function idOf (path: Path, spec: Pick<FormatSpec, 'readsDots'> = {}): string {
  return path.join(separatorOf(spec))
}

export function pathsOf (head: readonly HeadField[]): Path[] {
  return head.flatMap((field) => 'path' in field ? [field.path] : [])
}

export function startsWith (path: Path, start: Path): boolean {
  return start.every((step, index) => step === path[index])
}
