/** One way in which a kind of personal data is written. */
export interface Form {
  /** A global regex for the candidates. */
  readonly pattern: RegExp
  /** The place of the piece, or `undefined` for a look-alike. It may read only a window round the candidate. */
  readonly confirm: (text: string, start: number, end: number) => readonly [start: number, end: number] | undefined
}
