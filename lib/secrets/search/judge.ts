import type { Plain } from '../../values/plain.js'
import { type Budget, Cost } from './budget.js'
import type { OwnNames } from './own-names.js'

/** What a secret of a name looks like. It decides which values count where the name is only a word of a sentence. */
export type Sense = 'password' | 'code' | 'token' | 'secret' | 'session'

/** Whether a value under a secret name has to be hidden. `holder` is its object, and `parent` that object's name. */
export interface Guard {
  (value: unknown, holder?: Plain, parent?: string): boolean
  /** `undefined` for a name of the user's, whose values may look like anything. */
  readonly sense?: Sense
  /** The name alone proves little, so its value echoes only if it looks like a credential. */
  readonly isWeak?: boolean
  /** The secret word only qualifies another, as in `PasswordAdmin`, or is often no secret, as `PWD` is. */
  readonly isDoubtful?: boolean
  /** Of a weak name: the holder and the parent have a say. */
  readonly readsSetting?: boolean
}

/** Judges a name that stands in a value, by the built-in words and the user's rules. */
export interface NameJudge {
  (name: string): Guard | undefined
  /** Whether a `keep` has the last word on a name, so that no context may hide its value either. */
  readonly keeps?: (name: string) => boolean
  /** The names that the user's rules hide, if there are any. */
  readonly own?: OwnNames
}

const MOST_REMEMBERED = 65_536

/**
 * Asks the rules about the names that one call meets in its values. With a budget it reads text, where names repeat, and
 * judges each once. Those names are parts of logged values, so they are not remembered past the call.
 */
export class Judge {
  private guards: Map<string, Guard | null> | undefined = undefined
  /** Several detectors ask in turn whether one name is kept. */
  private lastAsked: string | undefined = undefined
  private isLastKept = false

  constructor (readonly rules: NameJudge, private readonly budget?: Budget) {}

  guardOf (name: string): Guard | undefined {
    if (this.budget === undefined) return this.rules(name)
    const guards = this.guards ??= new Map()
    const known = guards.get(name)
    this.budget.spend(known === undefined ? Cost.Judgement + name.length * Cost.JudgedCharacter : name.length * Cost.Character)
    if (known !== undefined) return known ?? undefined
    const guard = this.rules(name)
    if (guards.size < MOST_REMEMBERED) guards.set(name, guard ?? null)
    return guard
  }

  /** Whether a value is a secret under a name. */
  hides (name: string, value: unknown): boolean {
    return this.guardOf(name)?.(value) === true
  }

  keeps (name: string): boolean {
    if (this.rules.keeps === undefined) return false
    if (name !== this.lastAsked) {
      this.budget?.spend(2 * Cost.Judgement)
      this.isLastKept = this.rules.keeps(name)
      this.lastAsked = name
    }
    return this.isLastKept
  }
}
