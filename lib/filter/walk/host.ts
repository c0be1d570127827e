import type { Cut } from '../../values/cycles.js'

/** What a logger adds to the filtering of its records. */
export interface Host {
  /** Turns a top-level value into what the logger would print, by its serializers and its own `redact`. */
  prepare (name: string, value: unknown): unknown
  /** Where the logger cuts a value that holds a cycle. */
  cut (): Cut
  /** The secrets that its own `redact` has taken out of the values so far, whose echoes are still to be hidden. */
  readonly withheld: readonly string[] | undefined
  /** The logger's JSON for a top-level string. */
  readonly quote: (text: string) => string
}
