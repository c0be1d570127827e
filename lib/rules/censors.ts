import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { checkCount, checkNoSurplus, checkOptions, refuse } from '../values/check.js'
import { scalarText, stringify } from '../values/json.js'

const STARS = '****'

/** The censors that are known to give a string, which `convertShape` cannot tell of others. */
export const textCensors = new WeakSet<object>()

function givesText (censor: (value: unknown) => string): (value: unknown) => string {
  textCensors.add(censor)
  return censor
}

const joined = (characters: string | string[]): string => typeof characters === 'string' ? characters : characters.join('')

/**
 * A censor that gives `****1019`. There are always four stars, so the length does not show. Stars stand
 * alone when more than half of the value would show, or it is no string or number.
 *
 * @example
 * redact('phone', { censor: mask({ first: 3, last: 2 }) }) // "+44****23"
 */
export function mask (options?: { readonly first?: number | undefined, readonly last?: number | undefined }): (value: unknown) => string
export function mask (options?: unknown, ...surplus: unknown[]): (value: unknown) => string {
  checkNoSurplus('mask(options)', surplus)
  const given = checkOptions('the options of mask', options, ['first', 'last'])
  const first = checkCount('the first option of mask', given.first, 0, 0)
  const last = checkCount('the last option of mask', given.last, 0, 4)
  return givesText((value) => {
    const text = scalarText(value) ?? ''
    // A character past 16 bits takes two places in a string, and must not be cut in two.
    const characters = /[\ud800-\udfff]/.test(text) ? [...text] : text
    if ((first + last) * 2 > characters.length) return STARS
    return joined(characters.slice(0, first)) + STARS + joined(characters.slice(characters.length - last))
  })
}

function textOf (value: unknown): string {
  const json: unknown = typeof (value as Date | null)?.toJSON === 'function' ? (value as Date).toJSON() : value
  return scalarText(json) ?? stringify(json)
}

/**
 * A censor that gives `hmac:` and the first 16 hex digits of the HMAC-SHA-256 of the value's text, so that
 * one user's lines can be joined. The text of an object is its JSON.
 *
 * @example
 * redact('userId', { censor: hash({ key: process.env.LOG_HASH_KEY }) })
 */
export function hash (options: { readonly key: string | Uint8Array | undefined }): (value: unknown) => string
export function hash (options?: unknown, ...surplus: unknown[]): (value: unknown) => string {
  checkNoSurplus('hash(options)', surplus)
  const { key } = checkOptions('the options of hash', options, ['key'])
  if (!(typeof key === 'string' || key instanceof Uint8Array) || key.length === 0) {
    refuse('the key of hash', 'a string or bytes, and not empty', key)
  }
  const keyed = hmac.create(sha256, typeof key === 'string' ? utf8ToBytes(key) : key)
  // One line may hold thousands of values to hash, and new buffers for each would take a third of the time.
  const working = keyed.clone()
  const digest = new Uint8Array(sha256.outputLen)
  return givesText((value) => {
    const bytes = utf8ToBytes(textOf(value))
    keyed._cloneInto(working).update(bytes).digestInto(digest)
    return `hmac:${bytesToHex(digest.subarray(0, 8))}`
  })
}
