import type { Plain } from '../../values/plain.js'
import type { OwnNames } from './own-names.js'

/** What a secret of a name looks like. It decides which values count where the name is only a word of a sentence. */
export type Sense = 'password' | 'code' | 'token' | 'secret' | 'session'

/** Whether a value under a secret name has to be hidden. `holder` is its object and `parent` that object's name, if there are any. */
export interface Guard {
  (value: unknown, holder?: Plain, parent?: string): boolean
  /** `undefined` for a name of the user's, whose values may look like anything. */
  readonly sense?: Sense
  /** The name alone proves little, so its value echoes only if it looks like a credential. */
  readonly isWeak?: boolean
}

/** Judges a name that stands in a value, by the built-in words and the user's rules. */
export interface NameJudge {
  (name: string): Guard | undefined
  /** Whether a `keep` has the last word on a name, so that no context may hide its value either. */
  readonly keeps?: (name: string) => boolean
  /** The names that the user's rules hide, if there are any. */
  readonly own?: OwnNames
}
