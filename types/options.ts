import type { Finding } from './filter.js'
import type { Format } from './format.js'
import type { Rule } from './rules.js'
import type { SecretsOptions } from './secrets.js'

/** Past a limit stands `'[Truncated]'`. */
export interface Limits {
  /** Levels of nesting. Default 100; a setting above 1000 counts as 1000. */
  readonly depth?: number | undefined
  /** Values in one record. Default 1,000,000. The message is written even when they are used up. */
  readonly values?: number | undefined
  /**
   * Characters in one string. Default 4,000,000. A key is cut here or at 1024, and all the strings of one record
   * end here or at 64 million, whichever is greater.
   */
  readonly text?: number | undefined
  /** Bytes in a finished line, with its line break. Default 256,000 under `gcp()` and `loki()`, and else `Infinity`. */
  readonly line?: number | undefined
}

/** The keys and levels of the logger that wrote a log. */
export interface Producer {
  readonly messageKey?: string | undefined
  readonly errorKey?: string | undefined
  readonly nestedKey?: string | undefined
  readonly levelKey?: string | undefined
  readonly timeKey?: string | undefined
  readonly customLevels?: Readonly<Record<string, number>> | undefined
}

export interface FilterOptions {
  /** Run in order, after the built-in secret names. */
  readonly rules?: readonly Rule[] | undefined
  /** Default `true`. Adding a rule never turns this off. */
  readonly secrets?: boolean | SecretsOptions | undefined
  /** The text that replaces a secret. Default `'[Redacted]'`. */
  readonly censor?: string | undefined
  /**
   * Open what JSON prints as `{}`: Map, Set, Headers, URLSearchParams and errors.
   * Default `false` in `sieve`, `true` in `createFilter`.
   */
  readonly expand?: boolean | undefined
  readonly limits?: Limits | undefined
  /**
   * Called when a rule, censor, getter, serializer or `toJSON` throws. The error is passed as it was
   * thrown, unfiltered. Default: one process warning per cause.
   */
  readonly onError?: ((error: unknown, path: readonly string[]) => void) | undefined
  /**
   * Called with what `explain` gives for each thing that is redacted or removed, so never with a value. Bindings report
   * once, when they are bound. What it throws is ignored, and what it logs is filtered but not reported.
   */
  readonly onRedact?: ((finding: Finding) => void) | undefined
  /** Read by the command and the transport alone, so that one module of options can serve them and your program. */
  readonly logger?: Producer | undefined
}

export interface Options extends FilterOptions {
  /** Lays the filtered line out for an aggregator. */
  readonly format?: Format | undefined
}

/** pino's `hooks` option. It is spelt out here, as pino is an optional peer. */
export interface Hooks {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- pino's own types for these differ from release to release
  logMethod?: (this: any, args: any, method: (...args: any[]) => void, level: number) => void
  streamWrite?: (line: string) => string
}
