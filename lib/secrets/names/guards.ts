import { isNumeric, RawNumber } from '../../values/json.js'
import { unbox } from '../../values/kinds.js'
import { isObject, type Plain } from '../../values/plain.js'
import { holdsOpaque, isId, isOpaque, isPublicId, mayBeCredential } from '../looks/credentials.js'
import { holdsOnly, isAddress, isComplaint, isCount, isDescription, isProse, isSetting, isWorded } from '../looks/harmless.js'
import type { Guard, Sense } from '../search/judge.js'

/** Which values each kind of name hides. A strong name hides all that is not proven harmless; a weak one needs the look. */

type Test = (value: unknown, holder?: Plain, parent?: string) => boolean

export const holdsAnything: Guard = (value) => value !== null && typeof value !== 'boolean'

/** A guard is given the value as the caller wrote it, and must judge what would be printed. */
function printed (value: unknown): unknown {
  if (!isObject(value) || value instanceof RawNumber || ArrayBuffer.isView(value)) return value
  return typeof value.toJSON === 'function' ? value.toJSON('') : unbox(value)
}

function unless (isHarmless: Test, sense: Sense, isWeak = false): Guard {
  const guard: Test = (value, holder, parent) => {
    try {
      return holdsAnything(value) && !isHarmless(value, holder, parent)
    } catch {
      return true
    }
  }
  return Object.assign(guard, { sense, isWeak })
}

function onlyIf (isSecret: (text: string) => boolean, sense: Sense): Guard {
  return Object.assign((given: unknown) => {
    const value = printed(given)
    return typeof value === 'string' && isSecret(value)
  }, { sense, isWeak: true })
}

function describes (value: unknown): boolean {
  if (typeof value === 'string') return isComplaint(value) || (value.startsWith('arn:') && isPublicId(value))
  const shown = printed(value)
  return isObject(shown) && !ArrayBuffer.isView(shown) && isDescription(shown)
}

const describesOrSets = (value: unknown): boolean => (typeof value === 'string' && isSetting(value)) || describes(value)
const isSmallNumber = (value: unknown, below: number): boolean => isCount(value) && parseFloat(String(value)) < below

/** A language model's token stands beside its probability or its place in the text. */
function isPieceOfText (value: unknown, holder?: Plain): boolean {
  return typeof value === 'string' && value.length <= 32 && holder !== undefined &&
    ('logprob' in holder || 'logProbability' in holder || 'token_str' in holder || 'start_offset' in holder) && !isOpaque(value)
}

/** A count, a setting, a sentence or an address, or an object of those. Words pass where they could not be the secret itself. */
function grantsNothing (value: unknown, sense: Sense, sparesWords: boolean): boolean {
  const isTyped = sense === 'password' || sense === 'code'
  return describes(value) || holdsOnly(value, (scalar) => {
    if (isCount(scalar)) return isSmallNumber(scalar, isTyped ? 100 : Infinity)
    if (typeof scalar !== 'string') return false
    return isSetting(scalar) || (isAddress(scalar) && !scalar.includes('@')) || (sparesWords && (isProse(scalar) || (isWorded(scalar) && !/\d/.test(scalar) && sense !== 'secret')))
  })
}

const bySense = (make: (sense: Sense) => Guard): Readonly<Record<Sense, Guard>> =>
  ({ password: make('password'), code: make('code'), token: make('token'), secret: make('secret'), session: make('session') })

/** For a name that ends in its secret word. */
export const STRONG: Readonly<Record<Sense, Guard>> = {
  password: unless(describes, 'password'),
  code: unless(describes, 'code'),
  token: unless(describes, 'token'),
  secret: unless(describesOrSets, 'secret'),
  session: unless((value) => isSmallNumber(value, 100_000) || (typeof value === 'string' && /^0x[\da-f]{1,16}$/.test(value)) || describesOrSets(value), 'session')
}

/** For a name in which the secret word only qualifies another: `tokenUse`, `PasswordAdmin`. */
export const QUALIFYING = bySense((sense) => unless((value) => grantsNothing(value, sense, sense !== 'password'), sense, sense !== 'password'))

/** In an environment, people set a key to a word: `API_KEY_PARTNER=letmein`. */
export const QUALIFYING_VARIABLE = bySense((sense) => unless((value) => grantsNothing(value, sense, false), sense, sense !== 'password'))

/** For the words that have a harmless sense too. */
export const BY_WORD: ReadonlyMap<string, Guard> = new Map([
  ['token', unless((value, holder) => describesOrSets(value) || isPieceOfText(value, holder), 'token')],
  ['tokens', unless((value) => describesOrSets(value) || (isObject(value) && !isNumeric(value) ? !Array.isArray(value) && Object.keys(value).length > 0 && holdsOnly(value, isCount) : isCount(value)), 'token')],
  ['authorization', unless((value) => describesOrSets(value) || (typeof value === 'string' && value[0] !== 'B' && isPublicId(value)), 'token')],
  ['pass', unless((value, holder) => describes(value) || (isSmallNumber(value, 1000) && (holder === undefined || typeof value !== 'string')), 'password')]
])

/** `PWD` and `OLDPWD`. */
export const DIRECTORY = unless((value) => typeof value === 'string' && /^(?:\/(?:(?:[a-z_-]{2,16}|[A-Z][a-z]{2,15})(?:\/[^\n]*)?)?|[A-Za-z]:\\[^\n]*)$/.test(value), 'password')

/** `SecretId` names a secret at AWS, and is one at Vault. */
export const REFERENCE = unless((value) => holdsOnly(value, (scalar) => isCount(scalar) || (typeof scalar === 'string' && (isPublicId(scalar) || isWorded(scalar)))), 'secret', true)

/** A lone `auth` may hold a login as an object. */
export const LOGIN = unless((value) => describesOrSets(value) || (typeof value === 'string' && isProse(value)), 'secret', true)

export const WEAKLY: Readonly<Record<'scalar' | 'likely' | 'opaque', Guard>> = {
  scalar: Object.assign((given: unknown) => {
    const value = printed(given)
    return isNumeric(value) || (typeof value === 'string' && LOGIN(value))
  }, { sense: 'secret', isWeak: true } as const),
  likely: onlyIf(mayBeCredential, 'session'),
  opaque: Object.assign((given: unknown) => {
    const value = printed(given)
    if (typeof value !== 'string') return ArrayBuffer.isView(value) || (isObject(value) && value.type === 'Buffer')
    return value.split(/, ?/, 8).some((part) => !isId(part) && (isOpaque(part, 20) || (part.includes('bearer') && holdsOpaque(part))))
  }, { sense: 'session', isWeak: true } as const)
}

/** A key of no known kind is most often a map's or a file's, and those are often digests. So it needs letters of both cases. */
export const SOME_KEY = onlyIf((text) => text.length >= 24 && /[a-z]/.test(text) && /[A-Z]/.test(text) && !/[:.|]|^[A-Z]?[a-z]{3,}[/-]|^(?:user|org|file|doc|item)_/.test(text) && isOpaque(text), 'session')
