import { isNumeric } from '../../values/json.js'
import { isObject, storedValue } from '../../values/plain.js'
import { nextOf } from '../search/search.js'
import { holdsOpaque, isJumble, isPasswordLike, isPlaceOrTime, isPublicId } from './credentials.js'

/** Proofs that a value under a secret name grants nothing. */

const SETTING = /^(?:true|false|null|none|yes|no|on|off|auto|always|never|all|any|read|write|include|omit|same-origin|inherit|lax|strict|optional|required|enabled?|disabled?|allow(?:ed)?|den(?:y|ied)|inf|infinity|unlimited|seconds|minutes|hours|days|valid|invalid|expired|missing|present|unset|not[ _]set|ok|success|failed|n\/a)$/i

const COMPLAINT = /\b(?:must|should|needs?|has to|cannot|can't|may not) (?:not )?(?:be|have|contain|include|match|consist|start|exceed)\b|\b(?:is|are|was) (?:required|invalid|missing|incorrect|empty|expired|not (?:valid|allowed|strong|long))\b|\btoo (?:short|long|weak|common|small|big)\b|\b(?:do|does|did)(?: not|n't) match\b|\bha(?:s|ve) expired\b|\bat (?:least|most) \d|^(?:Required|Invalid|Missing|Incorrect|Wrong|Expected|Please (?:enter|provide|choose))(?: [a-z]|$)/i
/** What a complaint speaks of. A passphrase may hold "must be" too, but hardly with one of these. */
const COMPLAINT_TOPIC = /\b(?:pass(?:word|phrase|code)s?|token|secret|key|pin|otp|code|field|value|input|string|characters?|letters?|digits?|numbers?|length|blank|empty|required|invalid|short|long|weak|match)\b/i

const FUNCTION_WORD = /\b(?:not|no|is|are|was|were|has|have|been|the|for|to|from|with|of|in|on|by|at|as|and|or|cannot|could|will|[a-z]{3,}(?:ed|ing))\b/i

/** The keys of objects that describe a secret: a cookie's attributes, a schema, a volume's source. */
const FACT = /^(?:(?:original)?_?maxAge|_?expires|httpOnly|secure|sameSite|path|domain|partitioned|priority|signed|overwrite|type|format|(?:min|max)(?:Length|imum|Items)?|required|optional|nullable|pattern|description|title|writeOnly|readOnly|secretName|name|namespace|defaultMode|items|mode|arn|enabled)$/

/** The keys of a validator's error. Those that hold the refused value are hidden by their context. */
const OF_VALIDATOR = /^(?:message|msg|kind|type|name|code|path|param|location|value|stringValue|valueType|properties|reason|stack)$/

/** A word that switches something, as in `credentials: 'include'`, or the version of a package called `cookie`. */
export function isSetting (text: string): boolean {
  return text.length <= 12 && (SETTING.test(text) || /^[~^]?\d{1,3}\.\d{1,3}\.\d{1,3}$/.test(text))
}

/** A validator's message, such as `Must have at least 8 characters`. */
export function isComplaint (text: string): boolean {
  if (text === 'Required') return true
  // Each hidden string is asked, and nearly all are one word, or a scheme and a word.
  const space = text.length > 200 ? -1 : text.indexOf(' ')
  if (space === -1 || (text.length - space > 16 && !text.includes(' ', space + 1))) return false
  return COMPLAINT.test(text) && COMPLAINT_TOPIC.test(text) && !text.split(' ').some(isPasswordLike)
}

/** Words that read as a sentence, with nothing opaque among them. */
export function isProse (text: string): boolean {
  const start = text.slice(0, 200)
  return /^[A-Za-z][a-z']*[,:]? [^=\s]/.test(start) && FUNCTION_WORD.test(start) && !holdsOpaque(start.replace(/\b[\da-f]{8}-[\da-f-]{27}\b/g, ''))
}

/** A number, or a duration such as `6m0s`. */
export function isCount (value: unknown): boolean {
  return typeof value === 'string' ? /^\d{1,9}(?:\.\d+)?(?:(?:ms|[smhd])(?:\d{1,2}(?:\.\d+)?(?:ms|[sm])){0,2})?$/.test(value) : isNumeric(value)
}

/** A name made of words, as of an enumeration's member or a stored secret: `SHA_256`, `prod/orders-db`. */
export function isWorded (text: string): boolean {
  return text.length <= 256 && /^[\w/.:+=@ -]*$/.test(text) && !holdsOpaque(text) &&
    text.split(/[\W_]+/).every((part) => (part.length < 4 && !/^(?=.*\d)(?=.*[A-Z]).*[a-z]/.test(part)) || /^\d+$/.test(part) || !isJumble(part) || /^[A-Z]+\d*$/.test(part))
}

/** A date, URL, path or public id that carries no token. */
export function isAddress (text: string): boolean {
  return isPublicId(text) || (isPlaceOrTime(text) && !holdsOpaque(text) && !text.includes('=', nextOf(/[?#]/g, text, 0)))
}

/**
 * Whether `test` holds for each scalar in a value, and for its keys. What is large, deep or not plainly data
 * is no proof.
 */
export function holdsOnly (value: unknown, test: (scalar: unknown, name: string) => boolean, name = '', budget = { values: 64 }): boolean {
  if (value === null || typeof value === 'boolean') return true
  if (!isObject(value) || isNumeric(value)) return test(value, name)
  if (value instanceof Date) return true
  if (typeof value.toJSON === 'function' || !/^\[object (?:Object|Array)\]$/.test(Object.prototype.toString.call(value))) return false
  const isList = Array.isArray(value)
  if (isList && value.length > budget.values) return false
  const keys = Object.keys(value)
  return (budget.values -= keys.length + 1) > 0 && keys.every((key) => {
    const { value: field, get } = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor
    return get === undefined && !holdsOpaque(key) && (field === undefined || holdsOnly(field, test, isList ? name : key, budget))
  })
}

/** An object that only describes a secret, or a validator's complaints about one. Its own fields are still judged. */
export function isDescription (value: object): boolean {
  const keys = Array.isArray(value) ? value.slice(0, 1) : Object.keys(value)
  if (keys.length === 0) return false
  const message = storedValue(value, 'message') ?? storedValue(value, 'msg')
  const properties = storedValue(value, 'properties')
  const isValidatorError = typeof message === 'string' && keys.length > 1 && keys.every((key) => OF_VALIDATOR.test(key)) && (!isObject(properties) || 'path' in properties)
  // One fact alone is no proof: `{ name: 'hunter2' }`.
  const mayHoldFacts = keys.length > 1 || /^(?:secretName|type|maxAge)$/.test(String(keys[0]))
  return isValidatorError || holdsOnly(value, (scalar, name) =>
    (typeof scalar === 'string' && isComplaint(scalar)) || (mayHoldFacts && FACT.test(name) && !(typeof scalar === 'string' && holdsOpaque(scalar))))
}
