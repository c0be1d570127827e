import { isNumeric } from '../../values/json.js'
import { isObject, type Plain, storedValue } from '../../values/plain.js'
import { hasBothCases, holdsOpaque, isId, isKeyLike, isOpaque, isPublicId, mayBeCredential } from '../looks/credentials.js'
import {
  holdsOnly, isAddress, isComplaint, isCount, isCountBelow, isDescription, isListOfReferences, isMechanism, isProse, isSetting, isWorded
} from '../looks/harmless.js'
import { isChainAddress, isNoSecret } from '../looks/no-secret.js'
import type { Guard, Sense } from '../search/judge.js'
import { BESIDE_LOGIN, BESIDE_LOOKUP, FINDING_KINDS, FOUND_BY_KEY } from './vocabulary.js'
import { singular, wordsOf } from './words.js'

/**
 * Which values each kind of name hides. A strong name hides all that is not proven harmless; a weak one needs the look.
 * A guard is given a value after its `toJSON`, and runs none of the caller's code.
 */

type Test = (value: unknown, holder?: Plain, parent?: string) => boolean

export const holdsAnything: Guard = (value) => value !== null && typeof value !== 'boolean'

function unless (isHarmless: Test, sense: Sense, isWeak = false): Guard {
  const guard: Test = (value, holder, parent) => {
    try {
      return holdsAnything(value) && !(typeof value === 'string' && isNoSecret(value)) && !isHarmless(value, holder, parent)
    } catch {
      return true
    }
  }
  return Object.assign(guard, { sense, isWeak })
}

/** A list is judged by its items, as a plural is read as its singular. */
function onlyIf (isSecret: Test, sense: Sense): Guard {
  const guard: Test = (value, holder, parent) => {
    if (!Array.isArray(value)) return isSecret(value, holder, parent)
    for (let index = 0; index < value.length; index++) {
      const item = storedValue(value, String(index))
      // What starts with no string is no list of credentials, and its items are judged on their own.
      if (typeof item !== 'string') return false
      if (isSecret(item, holder, parent)) return true
    }
    return false
  }
  return Object.assign(guard, { sense, isWeak: true })
}

function describes (value: unknown): boolean {
  if (typeof value === 'string') return isComplaint(value) || (value.startsWith('arn:') && isPublicId(value))
  return isObject(value) && !isNumeric(value) && !ArrayBuffer.isView(value) && isDescription(value)
}

const describesOrSets = (value: unknown): boolean => (typeof value === 'string' && isSetting(value)) || describes(value)
const isBytes = (value: unknown): boolean => ArrayBuffer.isView(value) || (isObject(value) && storedValue(value, 'type') === 'Buffer')

/** A language model's token stands beside its probability or its place in the text. */
function isPieceOfText (value: unknown, holder?: Plain): boolean {
  if (typeof value !== 'string' || value.length > 32 || holder === undefined) return false
  return ('logprob' in holder || 'logProbability' in holder || 'token_str' in holder || 'start_offset' in holder) && !isOpaque(value)
}

/** The names of algorithms, as in `RS256`, have digits and are still words. */
const isWords = (text: string): boolean =>
  isWorded(text) && (!/\d/.test(text) || /^(?:[HREP]S\d{3}K?|A\d{3}[A-Z\d-]{2,12}|Ed25519)$/.test(text))

/** A count, a setting, a sentence or an address, or an object of those. Words pass where they could not be the secret. */
function grantsNothing (value: unknown, sense: Sense, sparesWords: boolean): boolean {
  const isTypedIn = sense === 'password' || sense === 'code'
  return describes(value) || holdsOnly(value, (scalar) => {
    if (isCount(scalar)) return isCountBelow(isTypedIn ? 100 : Infinity, scalar)
    if (typeof scalar !== 'string') return false
    if (isSetting(scalar) || isNoSecret(scalar) || (isAddress(scalar) && !scalar.includes('@'))) return true
    return sparesWords && (isProse(scalar) || (sense !== 'secret' && isWords(scalar)))
  })
}

function bySense (make: (sense: Sense) => Guard): Readonly<Record<Sense, Guard>> {
  return { password: make('password'), code: make('code'), token: make('token'), secret: make('secret'), session: make('session') }
}

/** The number of a connection, or an id that its issuer shows openly. */
function isHandle (value: unknown): boolean {
  return isCountBelow(100_000, value) || (typeof value === 'string' && (/^0x[\da-f]{1,16}$/.test(value) || isPublicId(value)))
}

/** For a name that ends in its secret word. */
export const STRONG: Readonly<Record<Sense, Guard>> = {
  password: unless(describes, 'password'),
  code: unless(describes, 'code'),
  token: unless(describes, 'token'),
  secret: unless((value) => describesOrSets(value) || isListOfReferences(value), 'secret'),
  session: unless((value) => isHandle(value) || describesOrSets(value), 'session')
}

const doubtful = (guard: Guard): Guard => Object.assign(guard, { isDoubtful: true })

function qualifying (sense: Sense, sparesWords: boolean): Guard {
  return doubtful(unless((value) => grantsNothing(value, sense, sparesWords), sense, sense !== 'password'))
}

/** For a name in which the secret word only qualifies another: `tokenUse`, `PasswordAdmin`. */
export const QUALIFYING = bySense((sense) => qualifying(sense, sense !== 'password'))

/** In an environment, people set a key to a word: `API_KEY_PARTNER=letmein`. */
export const QUALIFYING_VARIABLE = bySense((sense) => qualifying(sense, false))

const isAddressOnChain = (value: unknown): boolean => typeof value === 'string' && isChainAddress(value)

function countsTokens (value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0 && holdsOnly(value, isAddressOnChain)
  return isObject(value) && !isNumeric(value) ? Object.keys(value).length > 0 && holdsOnly(value, isCount) : isCount(value)
}

/** Kafka numbers its requests by an `apiKey`, and MongoDB's index on a field is 1 or -1. */
const KEY = unless((value) => describes(value) || value === -1 || value === '-1' || isCountBelow(100, value), 'token')

/** For the words that have a harmless sense too. */
export const BY_WORD: ReadonlyMap<string, Guard> = new Map([
  ['token', unless((value, holder) => describesOrSets(value) || isPieceOfText(value, holder) || isAddressOnChain(value), 'token')],
  ['tokens', unless((value) => describesOrSets(value) || countsTokens(value), 'token')],
  ['key', KEY],
  ['apikey', KEY],
  ['authorization', unless((value) => describesOrSets(value) ||
    (typeof value === 'string' && value[0] !== 'B' && isPublicId(value)), 'token')],
  ['pass', unless((value, holder) => describes(value) || (isCountBelow(1000, value) && (!holder || typeof value !== 'string')), 'password')]
])

const DIRECTORY_PATH = /^(?:\/(?:(?:[a-z_-]{2,16}|[A-Z][a-z]{2,15})(?:\/[^\n]*)?)?|[A-Za-z]:\\[^\n]*)$/

/** `PWD` and `OLDPWD`. */
export const DIRECTORY = doubtful(unless((value) => typeof value === 'string' && DIRECTORY_PATH.test(value), 'password'))

const isName = (scalar: unknown): boolean => isCount(scalar) || (typeof scalar === 'string' && (isPublicId(scalar) || isWorded(scalar)))

/** `SecretId` names a secret at AWS, and is one at Vault. */
export const REFERENCE = unless((value) => holdsOnly(value, isName), 'secret', true)

/** A lone `auth` may hold a login as an object. */
export const LOGIN = unless((value) => describesOrSets(value) ||
  (typeof value === 'string' && (isProse(value) || isMechanism(value))), 'secret', true)

function holdsOpaquePart (text: string): boolean {
  return text.split(/, ?/, 8).some((part) => !isId(part) && (isOpaque(part, 20) || (part.includes('bearer') && holdsOpaque(part))))
}

/** For a weak name, by how much its value has to show. */
export const WEAKLY: Readonly<Record<'scalar' | 'likely' | 'opaque', Guard>> = {
  scalar: onlyIf((value) => isNumeric(value) || (typeof value === 'string' && LOGIN(value)), 'secret'),
  likely: onlyIf((value) => typeof value === 'string' && mayBeCredential(value), 'session'),
  opaque: onlyIf((value) => typeof value === 'string' ? holdsOpaquePart(value) : isBytes(value), 'session')
}

/** Whether a parent's name, or a sentence, speaks of the kind of key that finds things. */
function speaksOfFinding (text: string): boolean {
  return wordsOf(text.slice(-80)).some((word) => FINDING_KINDS.has(singular(word)))
}

/** A key of no known kind, which may be a credential or may find things. */
function keyGuard (shortest: number): Guard {
  const guard = onlyIf((value, holder, parent = '') => {
    if (typeof value !== 'string' || value.length < 16) return false
    const isBeside = (names: readonly string[]): boolean => holder !== undefined && names.some((name) => name in holder)
    const isOfLogin = isBeside(BESIDE_LOGIN) && !/[:/]/.test(value) && !isId(value) && isOpaque(value)
    if (!(isOfLogin || isKeyLike(value, shortest)) || speaksOfFinding(parent)) return false
    // A digest is the usual key of a cache or a store, so there its parent and the fields beside it have a say.
    return (hasBothCases(value) && isKeyLike(value, shortest)) || !(isBeside(BESIDE_LOOKUP) || FOUND_BY_KEY.has(singular(parent)))
  }, 'session')
  return Object.assign(guard, { readsSetting: true })
}

/** A `primaryKey` finds a row, unless it is base64 of 32 bytes or more, as the first of Azure's two keys is. */
export const PRIMARY_KEY = onlyIf((value) =>
  typeof value === 'string' && /^[A-Za-z\d+/]{42,86}==?$/.test(value) && isOpaque(value), 'secret')
export const BARE_KEY = keyGuard(24)
/** With a word before it that the vocabulary lacks, as in `transactionKey`. */
export const UNKNOWN_KEY = keyGuard(16)
