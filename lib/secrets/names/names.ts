import { isOpaque } from '../looks/credentials.js'
import type { Guard, Sense } from '../search/judge.js'
import {
  BARE_KEY, BY_WORD, DIRECTORY, LOGIN, PRIMARY_KEY, QUALIFYING, QUALIFYING_VARIABLE, REFERENCE, STRONG, UNKNOWN_KEY, WEAKLY
} from './guards.js'
import {
  ABOUT, ABOUT_OR_IT, ACCOUNT, ADDRESSABLE, EVENTS, EVERYDAY, FILE_NAME, FINDING_KINDS, FORMS, FOUND_BY_KEY, HARMLESS_TOKEN, JOINING,
  LONG_SECRET, OWNER, PREPOSITION, QUALIFIED, QUESTION, SECRET, SECRET_PHRASES, SECRET_TAIL, WEAK
} from './vocabulary.js'
import { mayHoldSecretWord, singular, wordsOf } from './words.js'

const senseOfLong = (word: string): Sense | undefined => LONG_SECRET.has(word) ? SECRET.get(word) ?? 'password' : undefined

function senseOfPair (head: string, tail: string): Sense | undefined {
  const pair = QUALIFIED.get(tail)
  for (const qualifier of pair?.qualifiers ?? []) {
    if (qualifier.length > 5 ? head.endsWith(qualifier) : head === qualifier) return pair?.sense
  }
}

/** For words with nothing between them: `pgpassword`, `dbpass`, `passwordhash`, `accesskey`. */
function senseOfRunTogether (word: string): Sense | undefined {
  for (let cut = Math.max(1, word.length - 13); cut < word.length - 1; cut++) {
    const head = word.slice(0, cut)
    const tail = word.slice(cut)
    if (tail === 'token' && HARMLESS_TOKEN.has(head.replace(/^next(?=.)/, ''))) return undefined
    const isSecretTail = SECRET_TAIL.has(tail) && tail !== 'id' && head.length > 4
    const sense = senseOfLong(tail) ??
      (OWNER.has(head) ? SECRET.get(tail) : undefined) ??
      (isSecretTail ? senseOfLong(head) ?? senseOfRunTogether(head) : undefined) ??
      senseOfPair(head, tail)
    if (sense !== undefined) return sense
  }
}

/** A stranger's key may hold a word thousands of times, so no word's sense may depend on all the others. */
const NEARBY_WORDS = 8

function isHarmlessToken (words: readonly string[], index: number): boolean {
  const before = words[index - 1]
  if (!HARMLESS_TOKEN.has(before) && !HARMLESS_TOKEN.has(`${words[index - 2]}+${before}`)) return false
  const mayBeOfAccount = /^(?:change|update|creation|start|cancel|page)/.test(before)
  if (!mayBeOfAccount) return true
  const nearby = words.slice(Math.max(0, index - NEARBY_WORDS), index + NEARBY_WORDS)
  return !nearby.some((word) => ACCOUNT.has(word) || SECRET.get(word) === 'password')
}

/** An environment variable holds no request's state, so `SYNC_TOKEN` is some service's credential. */
const isVariable = (name: string): boolean => name.includes('_') && name === name.toUpperCase()

const IN_EVERYDAY_PAIRS: ReadonlySet<string> = new Set([...EVERYDAY].flatMap((pair) => pair.split('+')))

function isEveryday (first: string, second: string): boolean {
  return IN_EVERYDAY_PAIRS.has(first) && IN_EVERYDAY_PAIRS.has(second) && EVERYDAY.has(`${first}+${second}`)
}

function hasOtherSense (words: readonly string[], index: number, word: string): boolean {
  if (isEveryday(words[index - 1], word) || isEveryday(word, words[index + 1])) return true
  return word === 'token' ? index > 0 && isHarmlessToken(words, index) : word === 'material' && words[index - 2] === 'public'
}

/** The sense of the word at `index`, if it is a secret one there. */
function senseAt (words: readonly string[], index: number): Sense | undefined {
  const word = singular(words[index])
  const before = words[index - 1] ?? ''
  const pair = QUALIFIED.get(word)
  const sense = SECRET.get(word) ?? (pair?.qualifiers.has(before) ? pair.sense : undefined)
  if (sense !== undefined) return hasOtherSense(words, index, word) ? undefined : sense
  // Odd capitals split a word in the wrong place: `APIkey` into `ap`, `ikey`, and `SSNs` into `ss`, `ns`.
  const joined = before === '' || (before.length > 4 && word.length > 3) ? undefined : SECRET.get(singular(before + words[index]))
  const mayBeRunTogether = word.length > 4 && word.length <= 64 && pair === undefined
  return joined ?? (mayBeRunTogether && mayHoldSecretWord(word) ? senseOfRunTogether(word) : undefined)
}

function tellsAbout (words: readonly string[], secret: number): boolean {
  const last = words.length - (words.at(-1) === 'list' && secret < words.length - 2 ? 2 : 1)
  if (JOINING.has(words[last - 1])) return false
  if (ABOUT.has(words[last]) || ABOUT.has(singular(words[last]))) return true
  if (EVENTS.has(words[words.length - 1]) && words.slice(-8).includes('last')) return true
  if (PREPOSITION.has(words[last])) return secret < last - 1
  // An AWS access key id is half of a login.
  const isAddressed = secret === last - 1 && ADDRESSABLE.has(singular(words[secret])) && words[secret - 1] !== 'access'
  return (isAddressed || words[secret] === 'token') && /^(?:id|identifier|url|uri)s?$/.test(words[last]) && secret === last - 1
}

function guardOfSecret (name: string, words: readonly string[], secret: number, sense: Sense): Guard | undefined {
  const tail = words.slice(secret + 1)
  if (tail.length > 0 && (FILE_NAME.test(name) || /last[_-]?(?:4|four)$/i.test(name))) return undefined
  if (tail.length > 0 && tellsAbout(words, secret)) return ABOUT_OR_IT.has(singular(words[words.length - 1])) ? WEAKLY.likely : undefined
  if (name === 'PWD' || name === 'OLDPWD') return DIRECTORY
  if (singular(words[secret]) === 'secret' && tail.length > 0 && /^ids?(?: list)?$/.test(tail.join(' '))) return REFERENCE
  const qualifies = !tail.every((word) => SECRET_TAIL.has(singular(word))) && !tail.some((word) => JOINING.has(word))
  if (qualifies || (QUESTION.has(words[0]) && secret > 0)) return isVariable(name) ? QUALIFYING_VARIABLE[sense] : QUALIFYING[sense]
  return BY_WORD.get(words[secret]) ?? (words[secret].endsWith('tokens') ? BY_WORD.get('tokens') : STRONG[sense])
}

function guardOfKey (name: string, kind: string): Guard | undefined {
  if (kind === 'primary' && !name.endsWith('_KEY')) return PRIMARY_KEY
  if (FINDING_KINDS.has(kind) || /s3/i.test(name)) return undefined
  // In an environment, a key of any issuer's is named so.
  if (name.endsWith('_KEY')) return WEAKLY.likely
  return FOUND_BY_KEY.has(kind) ? undefined : UNKNOWN_KEY
}

function guardOfWeak (name: string, allWords: readonly string[]): Guard | undefined {
  const words = allWords.length > 1 && FORMS.has(singular(allWords[allWords.length - 1])) ? allWords.slice(0, -1) : allWords
  const last = singular(words.at(-1) ?? '')
  const before = words.at(-2)
  const need = WEAK.get(`${before}+${last}`) ?? WEAK.get(last)
  if (need === undefined) return undefined
  if (last === 'key') return before === undefined ? BARE_KEY : guardOfKey(name, before)
  if (before !== undefined) return last === 'sid' ? undefined : WEAKLY[need]
  // `Sid` names a statement of an AWS policy.
  return name === 'Sid' ? WEAKLY.opaque : allWords.join() === 'auth' ? LOGIN : WEAKLY[need]
}

const ENDS_OF_PHRASES: ReadonlySet<string> = new Set([...SECRET_PHRASES.keys()].map((phrase) => phrase.slice(phrase.lastIndexOf('+') + 1)))

function senseOfPhrase (words: readonly string[]): Sense | undefined {
  if (words.length < 2 || !ENDS_OF_PHRASES.has(words[words.length - 1])) return undefined
  return SECRET_PHRASES.get(words.slice(-2).join('+')) ?? SECRET_PHRASES.get(words.slice(-3).join('+'))
}

/** A key that is random itself spells a short secret word now and then. */
function isRandom (name: string, words: readonly string[]): boolean {
  if (words.length <= 6 || !/^[A-Za-z\d]+$/.test(name) || words.some((word) => LONG_SECRET.has(word))) return false
  return /\d[A-Za-z]{1,64}\d/.test(name) && isOpaque(name, 20)
}

/** The tokens that page a list, and those of a language model's vocabulary. */
const HARMLESS_VARIABLE = /^(?:NEXT_)?(?:PAGE_)?TOKEN$|^(?:[BE]OS|PAD|UNK)_/

function guardOf (name: string): Guard | undefined {
  const words = wordsOf(name)
  if (isRandom(name, words)) return undefined
  const phrase = senseOfPhrase(words)
  if (phrase !== undefined) return STRONG[phrase]
  for (let index = words.length - 1; index >= 0; index--) {
    const sense = senseAt(words, index)
    if (sense !== undefined) return guardOfSecret(name, words, index, sense)
  }
  return isVariable(name) && name.endsWith('_TOKEN') && !HARMLESS_VARIABLE.test(name) ? STRONG.token : guardOfWeak(name, words)
}

/** The guards of the vocabulary's own words, which most names in text are. Each is worked out when it is first asked for. */
const OF_WORDS = new Map<string, { guard: Guard | undefined } | null>(
  [...SECRET.keys(), ...QUALIFIED.keys(), ...WEAK.keys()].map((word) => [word, null])
)

/** How to treat values under this name, or `undefined` if the name is harmless. */
export function secretNameGuard (name: string): Guard | undefined {
  if (!mayHoldSecretWord(name)) return undefined
  const known = OF_WORDS.get(name)
  if (known !== undefined && known !== null) return known.guard
  const guard = guardOf(name)
  if (known === null) OF_WORDS.set(name, { guard })
  return guard
}

/** Whether a guard is that of a name which ends in a word that hides any value. */
export function isStrong (guard: Guard | undefined): boolean {
  return guard?.sense !== undefined && !guard.isWeak && !guard.isDoubtful
}

/** Whether a name ends in a word that hides any value, as `MAILER_API_KEY` does and `JWT_ISSUER` does not. */
export function endsInStrongWord (name: string): boolean {
  return isStrong(secretNameGuard(name))
}
