/** `sure` if the wrapper says that its text goes on in the next one, and `likely` if only a missing line feed does. */
export type Cut = 'sure' | 'likely'

/** What a program wrote, as one wrapper holds it: a line, several, or a piece of one. */
export interface Parcel {
  readonly text: string
  /** Tells the program, and its output, from others in the same log. Without one, it is that of the line before. */
  readonly source?: string
  readonly cut?: Cut
  /** The wrapper's name for the text. */
  readonly field?: string
  /** How many lines after the wrapper's first it stands. */
  readonly linesDown?: number
}

const LONGEST_MARK = 128

/** A source, from the values that tell it. Only their starts count, as each parcel of a wrapper looks its source up. */
export function sourceNamed (marks: readonly string[]): string {
  return marks.map((mark) => mark.slice(0, LONGEST_MARK)).join(' ')
}

/** Filters what a wrapper says itself. The values that it hides are added to `echoes`. */
export type FilterOwn = (text: string, options?: { readonly echoes?: string[], readonly isQuiet?: boolean }) => string

/** One line or document, taken apart. */
export interface Wrapper {
  readonly parcels: readonly Parcel[]
  /** Whether it is a logger's record too, to which a format and all rules apply. */
  readonly isRecord?: boolean
  /** Puts it together again, with a filtered text for each parcel. `hide` censors echoes in one of those. */
  wrap (texts: readonly string[], filterOwn: FilterOwn, hide: (text: string, echoes: readonly string[]) => string): string
}
