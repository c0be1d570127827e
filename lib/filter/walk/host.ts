import type { Cut } from '../../values/cycles.js'

/** What a logger adds to the filtering of its records. */
export interface Host {
  /** Turns a top-level value into what the logger would print, by its serializers and its own `redact`. */
  prepare (name: string, value: unknown): unknown
  /** Where the logger cuts a value that holds a cycle. */
  cut (): Cut
  /** Secrets that the walk will not meet, whose echoes are still to be hidden: those of bindings, of `%o`, and of its own `redact`. */
  withheld: readonly string[] | undefined
  /** The logger's JSON for a top-level string. */
  readonly quote: (text: string) => string
}
