import { isNumeric } from '../../values/json.js'
import { isObject, storedValue } from '../../values/plain.js'
import { nextOf } from '../search/search.js'
import { holdsOpaque, isJumble, isPasswordLike, isPlaceOrTime, isPublicId } from './credentials.js'
import { isNoSecret } from './no-secret.js'

/** Proofs that a value under a secret name grants nothing. */

const setOf = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/))

const SETTINGS = setOf(`
  true false null none yes no on off auto always never all any read write include omit same-origin inherit lax strict optional
  required enable enabled disable disabled allow allowed deny denied inf infinity unlimited seconds minutes hours days valid
  invalid expired missing present unset not_set ok success failed n/a`)

/** The ways to log in that a mail, chat or database server offers. */
const MECHANISM =
  /^(?:PLAIN|LOGIN|X?OAUTH[2A-Z]{0,10}|(?:CRAM|DIGEST)-MD5|SCRAM-SHA-\d{1,3}|GSSAPI|NTLM|EXTERNAL|ANONYMOUS)(?:-[A-Z]{4,11})?$/

const COMPLAINTS: readonly RegExp[] = [
  /\b(?:must|should|needs?|has to|cannot|can't|may not) (?:not )?(?:be|have|contain|include|match|consist|start|exceed)\b/i,
  /\b(?:is|are|was) (?:required|invalid|missing|incorrect|empty|expired|not (?:valid|allowed|strong|long))\b/i,
  /\btoo (?:short|long|weak|common|small|big)\b|\b(?:do|does|did)(?: not|n't) match\b|\bha(?:s|ve) expired\b|\bat (?:least|most) \d/i,
  /^(?:Required|Invalid|Missing|Incorrect|Wrong|Expected|Please (?:enter|provide|choose))(?: [a-z]|$)/i
]
/** What a complaint speaks of. A passphrase may hold "must be" too, but hardly with one of these. */
const TOPICS = setOf(`
  password passwords passphrase passphrases passcode passcodes token secret key pin otp code field value input string character
  characters letter letters digit digits number numbers length blank empty required invalid short long weak match`)

const FUNCTION_WORD = /\b(?:not|no|is|are|was|were|has|have|been|the|for|to|from|with|of|in|on|by|at|as|and|or|cannot|could|will)\b/i
const PARTICIPLE = /\b[a-z]{3,}(?:ed|ing)\b/i

/** The keys of objects that describe a secret: a cookie's attributes, a schema, a volume's source. */
const FACTS = setOf(`
  maxAge _maxAge originalMaxAge original_maxAge expires _expires httpOnly secure sameSite path domain partitioned priority signed
  overwrite type format min max minLength maxLength minimum maximum minItems maxItems required optional nullable pattern description
  title writeOnly readOnly secretName name namespace defaultMode items mode arn enabled`)

/** The keys of a validator's error. Those that hold the refused value are hidden by their context. */
const OF_VALIDATOR = setOf('message msg kind type name code path param location value stringValue valueType properties reason stack')

/** A word that switches something, as in `credentials: 'include'`. */
export function isSetting (text: string): boolean {
  return text.length <= 12 && SETTINGS.has(text.toLowerCase().replace(' ', '_'))
}

export const isMechanism = (text: string): boolean => MECHANISM.test(text)

/** A validator's message, such as `Must have at least 8 characters`. */
export function isComplaint (text: string): boolean {
  if (text === 'Required') return true
  // Each hidden string is asked, and nearly all are one word, or a scheme and a word.
  const space = text.length > 200 ? -1 : text.indexOf(' ')
  if (space === -1 || (text.length - space > 16 && !text.includes(' ', space + 1))) return false
  if (!COMPLAINTS.some((pattern) => pattern.test(text))) return false
  return text.toLowerCase().split(/\W/).some((word) => TOPICS.has(word)) && !text.split(' ').some(isPasswordLike)
}

/** Words that read as a sentence, with nothing opaque among them. */
export function isProse (whole: string): boolean {
  const text = whole.slice(0, 200)
  if (!/^[A-Za-z][a-z']*[,:]? [^=\s]/.test(text) || !(FUNCTION_WORD.test(text) || PARTICIPLE.test(text))) return false
  return !holdsOpaque(text.replace(/\b[\da-f]{8}-[\da-f-]{27}\b/g, ''))
}

const COUNT = /^\d{1,9}(?:\.\d+)?(?:(?:ms|[smhd])(?:\d{1,2}(?:\.\d+)?(?:ms|[sm])){0,2})?$/

/** A number, or a duration such as `6m0s`. */
export function isCount (value: unknown): boolean {
  return typeof value === 'string' ? COUNT.test(value) : isNumeric(value)
}

export const isCountBelow = (limit: number, value: unknown): boolean => isCount(value) && parseFloat(String(value)) < limit

function isWordOrNumber (part: string): boolean {
  const isShortJumble = /\d/.test(part) && /[A-Z]/.test(part) && /[a-z]/.test(part)
  return (part.length < 4 && !isShortJumble) || /^(?:\d+|[A-Z]+\d*)$/.test(part) || !isJumble(part)
}

/** A name made of words, as of an enumeration's member or a stored secret: `SHA_256`, `prod/orders-db`. */
export function isWorded (text: string): boolean {
  return text.length <= 256 && /^[\w/.:+=@ -]*$/.test(text) && !holdsOpaque(text) && text.split(/[\W_]+/).every(isWordOrNumber)
}

/** A date, URL, path or public id that carries no token. */
export function isAddress (text: string): boolean {
  return isPublicId(text) || (isPlaceOrTime(text) && !holdsOpaque(text) && !text.includes('=', nextOf(/[?#]/g, text, 0)))
}

const DEEPEST_PROOF = 8

type ScalarTest = (scalar: unknown, name: string) => boolean

/** Whether `test` holds for each scalar in a value, and no key is opaque. What is large or not plainly data is no proof. */
export function holdsOnly (value: unknown, test: ScalarTest, name = '', left = { values: 64 }, depth = 0): boolean {
  if (value === null || typeof value === 'boolean') return true
  if (!isObject(value) || isNumeric(value)) return test(value, name)
  if (value instanceof Date) return true
  // What is shown is judged again at each level, so the depth multiplies the cost.
  if (depth === DEEPEST_PROOF) return false
  if ('toJSON' in value || !/^\[object (?:Object|Array)\]$/.test(Object.prototype.toString.call(value))) return false
  const isList = Array.isArray(value)
  if (isList && value.length > left.values) return false
  const keys = Object.keys(value)
  left.values -= keys.length + 1
  return left.values > 0 && keys.every((key) => {
    const { value: field, get } = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor
    return get === undefined && (field === undefined || holdsOnly(field, test, isList ? name : key, left, depth + 1)) && !holdsOpaque(key)
  })
}

function isValidatorError (value: object, keys: readonly string[]): boolean {
  const message = storedValue(value, 'message') ?? storedValue(value, 'msg')
  const properties = storedValue(value, 'properties')
  if (typeof message !== 'string' || keys.length < 2 || !keys.every((key) => OF_VALIDATOR.has(key))) return false
  return !isObject(properties) || 'path' in properties
}

/** An object that only describes a secret, or a validator's complaints about one. Its own fields are still judged. */
export function isDescription (value: object): boolean {
  const isList = Array.isArray(value)
  const keys = isList ? [] : Object.keys(value)
  if (isList ? value.length === 0 : keys.length === 0) return false
  // One fact alone is no proof: `{ name: 'hunter2' }`.
  const mayHoldFacts = keys.length > 1 || keys[0] === 'secretName' || keys[0] === 'type' || keys[0] === 'maxAge'
  return isValidatorError(value, keys) || holdsOnly(value, (scalar, name) => {
    if (typeof scalar !== 'string') return mayHoldFacts && FACTS.has(name)
    return isComplaint(scalar) || isNoSecret(scalar) || (mayHoldFacts && FACTS.has(name) && !holdsOpaque(scalar))
  })
}

/** Abbreviations such as those of `ghcr-pull` are no words. */
const SHORT_PARTS = /^[a-z]{1,12}(?:[.-][a-z]{1,12}){0,7}$/

/** A list that names stored secrets, as Kubernetes' `imagePullSecrets: [{ name }]` does. */
export function isListOfReferences (value: unknown): boolean {
  const isName: ScalarTest = (scalar, name) => /^(?:name|namespace|kind|secretName)$/.test(name) &&
    typeof scalar === 'string' && (isWorded(scalar) || SHORT_PARTS.test(scalar))
  return Array.isArray(value) && value.length > 0 && holdsOnly(value, isName)
}
