/** Whether a value under a secret name has to be hidden. */
export type Guard = (value: unknown) => boolean

/** Judges a name that stands in a value, by the built-in words and the user's rules. */
export type NameJudge = (name: string) => Guard | undefined
