import { createHash } from 'node:crypto'
import type { Plain } from '../../values/plain.js'
import type { EventSecrets } from '../echoes.js'

const LONGEST_SOURCE = 128

/** `sure` if the wrapper says that its text goes on in the next one, and `likely` if only a missing line feed does. */
export type Cut = 'sure' | 'likely'

/** What a program wrote, as one wrapper holds it: a line, several, or a piece of one. */
export interface Parcel {
  readonly text: string
  readonly event: EventSecrets
  /** Tells the program, and its output, from others in the same log. Without one, it is that of the line before. */
  readonly source?: string
  readonly cut?: Cut
  /** The wrapper's name for the text. */
  readonly field?: string
  /** How many lines after the wrapper's first it stands. */
  readonly linesDown?: number
}

/** Filters what a wrapper says itself, and gives the values that it has hidden. `isQuiet` is for what has been reported before. */
export interface OwnFilter {
  text (text: string, isQuiet?: boolean): { filtered: string, secrets: readonly string[] }
  /** Gives the values by the names that they had. */
  fields (record: Plain, isQuiet?: boolean): { filtered: ReadonlyMap<string, unknown>, secrets: readonly string[] }
  /** Hides where a filtered text repeats one of the secrets. */
  withoutEchoes (text: string, secrets: readonly string[], field?: string): string
}

/** Puts a wrapper together again, with a filtered text for each parcel. */
export type Wrap = (texts: readonly string[]) => string

/** One line or document, taken apart. */
export interface Wrapper {
  /** In the order in which the programs wrote them. */
  readonly parcels: readonly Parcel[]
  /** Whether it is a logger's record too, to which a format and all rules apply. */
  readonly isRecord?: boolean
  /** Filters its own fields, before any parcel is, and tells each event their secrets. */
  filterOwn (filter: OwnFilter): Wrap
}

/** A source, from the values that tell it. It is kept short, as each parcel of a wrapper looks its source up. */
export function sourceNamed (marks: readonly unknown[]): string {
  const name = marks.filter((mark) => typeof mark === 'string' || typeof mark === 'number').join(' ')
  return name.length <= LONGEST_SOURCE ? name : createHash('sha256').update(name).digest('base64')
}
