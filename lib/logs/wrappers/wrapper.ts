import { createHash } from 'node:crypto'
import type { EventSecrets } from '../echoes.js'
import type { Line, Result } from '../line.js'
import type { TextSieve } from '../text-sieve.js'
import { OwnFilter } from './own-filter.js'
import type { WrapperRules } from './rules.js'

const LONGEST_SOURCE = 128

/** `sure` if the wrapper says that its text goes on in the next one, and `likely` if only a missing line feed does. */
export type Cut = 'sure' | 'likely'

/** What a program wrote, as one wrapper holds it: a line, several, or a piece of one. */
export interface Parcel {
  readonly text: string
  /** What has come back from the filter. It is empty until then. */
  filtered: string
  readonly event: EventSecrets
  /** Tells the program, and its output, from others in the same log. Without one, it is that of the line before. */
  readonly source?: string
  readonly cut?: Cut
  /** The wrapper's name for the text. */
  readonly field?: string
  /** How many lines after the wrapper's first it stands. */
  readonly linesDown?: number
}

/** One line or document, taken apart. */
export interface Wrapper {
  /** In the order in which the programs wrote them. */
  readonly parcels: readonly Parcel[]
  /** Whether it is a logger's record too, to which a format and all rules apply. */
  readonly isRecord?: boolean
  /**
   * Filters its own fields, before any parcel is, and tells each event their secrets.
   * Gives the function that puts it together again round the filtered parcels.
   */
  filterOwn (filter: OwnFilter): () => string
}

/** Filters the own fields of the wrapper on `line`. Gives the function to call for the line's result when all parcels are back. */
export function filterWrapper (wrapper: Wrapper, line: Line, sieve: TextSieve, rules: WrapperRules | undefined): () => Result {
  const { parcels, isRecord } = wrapper
  const filter = new OwnFilter(sieve, isRecord || rules === undefined ? sieve.records : rules.records, line)
  const wrap = sieve.guarded(line, () => wrapper.filterOwn(filter))
  return () => wrap && sieve.guarded(line, () => {
    for (const parcel of parcels) parcel.filtered = filter.withoutEchoes(parcel.filtered, parcel.event.foreign, parcel.field)
    const result = wrap()
    for (const { event } of parcels) {
      line.event?.addInner(event.inner)
      line.event?.addInner(event.own)
    }
    // Another program's wrapper is taken off before the line is shipped, so the limit of a line is not for it.
    if (!isRecord) return result
    const notes = sieve.notesFor(line)
    const shortened = sieve.withinLimit(result, notes)
    sieve.report(notes, line)
    return shortened
  })
}

/** A source, from the values that tell it. It is kept short, as each parcel of a wrapper looks its source up. */
export function sourceNamed (marks: readonly unknown[]): string {
  const name = marks.filter((mark) => typeof mark === 'string' || typeof mark === 'number').join(' ')
  return name.length <= LONGEST_SOURCE ? name : createHash('sha256').update(name).digest('base64')
}
