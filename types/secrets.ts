import type { Censor } from './rules.js'

/** A regex with a censor of its own, which is given each match. */
export interface SecretPattern {
  readonly pattern: RegExp
  /** Default: the option `censor`. In place of a result that is no string or number stands that option too. */
  readonly censor?: Censor | undefined
}

/** The built-in protection. */
export interface SecretsOptions {
  /** Hide the values of fields with secret names. Default `true`. */
  readonly names?: boolean | undefined
  /** Scan strings, keys and the message. Default `true`. */
  readonly text?: boolean | undefined
  /** Hide a redacted value wherever else the same call repeats it. Default `true`. */
  readonly echoes?: boolean | undefined
  /** Hide the values of environment variables with secret names, and the passwords in their URLs. Default: as `text`. */
  readonly env?: boolean | undefined
  /** Known secrets, hidden wherever they stand, also URL-encoded and inside base64. */
  readonly values?: readonly string[] | undefined
  /** Each whole match is hidden. Their running time is yours to keep linear. */
  readonly patterns?: readonly (RegExp | SecretPattern)[] | undefined
  /** Hide each random-looking token, under any name and in any text, unless it is plainly an id. Default `false`. */
  readonly strict?: boolean | undefined
  /**
   * A value or a piece of text that equals or matches one of these is spared by the built-in detection. Your rules,
   * patterns and known values still hide it.
   */
  readonly allow?: readonly (string | RegExp)[] | undefined
}
