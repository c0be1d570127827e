/** The built-in protection. Each part is on unless it is set to `false`. */
export interface SecretsOptions {
  /** Hide the values of fields with secret names. */
  readonly names?: boolean | undefined
  /** Scan strings, keys and the message. */
  readonly text?: boolean | undefined
  /** Hide a redacted value wherever else the same call repeats it. */
  readonly echoes?: boolean | undefined
  /** Hide the values of environment variables with secret names, and the passwords in their URLs. Default: as `text`. */
  readonly env?: boolean | undefined
  /** Known secrets, hidden wherever they stand, also URL-encoded and inside base64. */
  readonly values?: readonly string[] | undefined
  /** Each whole match is hidden. Their running time is yours to keep linear. */
  readonly patterns?: readonly RegExp[] | undefined
}
