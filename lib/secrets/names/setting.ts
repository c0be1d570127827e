import { type Plain, storedValue } from '../../values/plain.js'
import { isCard } from '../looks/cards.js'
import { hasBothCases, isCredentialLike, isOneTimeCode } from '../looks/credentials.js'
import { isAddress, isWorded } from '../looks/harmless.js'
import type { Guard, Judge } from '../search/judge.js'
import { WEAKLY } from './guards.js'
import { QUALIFIED, VALUE_WORDS } from './vocabulary.js'
import { singular, wordsOf } from './words.js'

/** Reads a name with its parent, so that `encryption.key` is `encryptionKey`. */

/** The names that a parent can make secret ones. A session's id has a context of its own. */
export const NAMES_READ_WITH_PARENT: readonly string[] = [...QUALIFIED.keys(), ...VALUE_WORDS]
  .filter((word) => word !== 'id')
  .flatMap((word) => [word, word[0].toUpperCase() + word.slice(1)])
  .flatMap((word) => [word, `${word}s`])

/** Two names in a row meet by chance more often than two words of one name, so the value has to look the part. */
function looksSecret (value: unknown, guard: Guard): boolean {
  // A plural is read as its singular.
  const first = Array.isArray(value) ? storedValue(value, '0') : undefined
  if (typeof first === 'string' && looksSecret(first, guard)) return true
  if (typeof value !== 'string' && typeof value !== 'number') return WEAKLY.opaque(value)
  const text = String(value)
  const isLongOrText = text.length >= 6 || typeof value === 'string'
  if (guard.sense === 'code' && (isOneTimeCode(text) ? isLongOrText : isCard(text.slice(0, 32)))) return true
  if (guard.sense === 'password' && typeof value === 'string') return !isAddress(text)
  const isSlug = /^[a-z\d]+(?:[/:._-][a-z\d]+)+$/.test(text.slice(0, 256)) && isWorded(text)
  return isCredentialLike(text) && !isSlug
}

/** The guard that a name has under a parent, if the parent adds anything. */
export function guardUnder (parent: string, name: string, judge: Judge): Guard | undefined {
  if (parent === '' || parent.length > 64) return undefined
  const word = singular(name.toLowerCase())
  const last = QUALIFIED.has(word) ? singular(wordsOf(parent.slice(-24)).at(-1) ?? '') : ''
  const ofParent = VALUE_WORDS.has(word) ? judge.guardOf(parent) : undefined
  // The `value` of a `key` is that key. A strong name has hidden its whole object, or has found it harmless.
  const guard = ofParent?.isWeak ? ofParent : QUALIFIED.get(word)?.qualifiers.has(last) ? judge.guardOf(`${last}_${name}`) : undefined
  if (guard === undefined) return undefined
  return Object.assign((value: unknown) => guard(value) && looksSecret(value, guard), { sense: guard.sense, isWeak: true })
}

/** Searches a text for the object that a name stands in. Of the holder it gives the names alone. */
export interface Setting {
  readonly findParent: () => string
  /** For a name with no parent: the words before it. */
  readonly findWords?: () => string
  readonly findHolder?: () => Plain
}

const READ_WITH_PARENT: ReadonlySet<string> = new Set(NAMES_READ_WITH_PARENT)

/**
 * The guard of a name in text, given its `own`. There the parent has to be searched for, so that is done only for a value
 * that it could have a say on.
 */
export function guardInSetting (name: string, own: Guard | undefined, judge: Judge, setting: Setting): Guard | undefined {
  if (own === undefined ? !READ_WITH_PARENT.has(name) || judge.keeps(name) : !own.isWeak) return own
  const guard = (value: unknown): boolean => {
    const isHiddenAlone = own?.(value) === true
    if (isHiddenAlone && !own.readsSetting) return true
    if (!isHiddenAlone && !(typeof value === 'string' && (isCredentialLike(value) || isOneTimeCode(value)))) return false
    const parent = setting.findParent()
    // The words and the pairs round it can spare a digest, but no key of mixed case.
    if (isHiddenAlone && hasBothCases(String(value))) return own(value, undefined, parent)
    const nearest = parent || (setting.findWords?.() ?? '')
    const holder = own?.readsSetting ? setting.findHolder?.() : undefined
    return own?.(value, holder, nearest) === true || guardUnder(nearest, name, judge)?.(value) === true
  }
  return Object.assign(guard, { sense: own?.sense ?? 'token', isWeak: true })
}
