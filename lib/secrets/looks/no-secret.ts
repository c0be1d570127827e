import { isCensor } from '../search/censored.js'
import { isJumble } from './credentials.js'

/** Values that are no secret under any name, and in any place of a text. */

/** With a fallback, as in `${NAME:-hunter2}`, it may hold the secret after all. */
const REFERENCES: readonly RegExp[] = [
  /^\$\{((?:env:)?[A-Za-z_][\w.]{0,63})(?::-|:\?[\w ]{0,64})?\}$/,
  /^\$?\{\{ ?(\.?[A-Za-z_$][\w.-]{0,63})(?: ?\| ?[a-z\d]{1,16}){0,2} ?\}\}$/,
  /^\$\{([a-z]{1,24}(?:[.-][a-z]{1,24}){1,7})\}$/,
  /^\$\(([A-Z][A-Z\d_]{0,63})\)$/,
  /^%([A-Z][A-Z\d]{0,31}_[A-Z\d_]{1,31})%$/,
  /^\$([A-Z][A-Z\d]{0,31}_[A-Z\d_]{1,31}|PASSWORD|TOKEN|SECRET)$/
]

const LONGEST_REFERENCE = 112

const START_OF_VERSION = /^(?:\d{1,3}\.|[~^<>=]|workspace:)/
const VERSION = /^(?:[~^]|[<>]=?|=)?\d{1,3}\.(?:\d{1,3}|x)\.(?:\d{1,3}|x)(?:-(?:alpha|beta|rc|next|dev|canary)[.\d]{0,8})?$/
const PART_OF_RANGE = /^(?:(?:[~^]|[<>]=?)\d{1,3}(?:\.\d{1,3})?|\d{1,3}\.x|workspace:[*^~])$/

/** A reference to a variable, such as `${DB_PASSWORD}` or `{{ secrets.token }}`. */
function isReference (text: string): boolean {
  if (text[0] !== '$' && text[0] !== '{' && text[0] !== '%') return false
  const name = REFERENCES.map((pattern) => pattern.exec(text)?.[1]).find((found) => found !== undefined)
  return name !== undefined && name.split(/[\W_]/).every((word) => word.length < 8 || word === word.toUpperCase() || !isJumble(word))
}

/** A package may be called `cookie` or `passport-jwt`. */
function isVersionOrRange (text: string): boolean {
  if (text.length > 48 || !START_OF_VERSION.test(text)) return false
  return text.split(/ (?:\|\| |- )?/).every((part) => VERSION.test(part) || PART_OF_RANGE.test(part))
}

/** The address of a contract or a wallet, which people call a token too. */
export function isChainAddress (text: string): boolean {
  return /^(?:0x[\da-fA-F]{40}|(?:bc|tb|cosmos|osmo|addr)1[a-z\d]{38,98})$/.test(text)
}

/** The credentials of an `Authorization` header, or else the text itself. */
export function withoutScheme (text: string): string {
  const length = text[6] === ' ' ? 7 : text[5] === ' ' ? 6 : text[3] === ' ' ? 4 : 0
  return length > 0 && /^(?:bearer|basic|token|bot|apikey) /i.test(text) ? text.slice(length) : text
}

/** Whether a stretch of a text is no secret, or starts in the middle of a reference with spaces in it, such as `{{ name }}`. */
export function isNoSecretIn (text: string, start: number, end: number): boolean {
  if (isNoSecret(text.slice(start, end))) return true
  const from = Math.max(0, start - LONGEST_REFERENCE)
  const window = text.slice(from, start + LONGEST_REFERENCE)
  const open = window.lastIndexOf('{{', start - from + 1)
  const close = open === -1 ? -1 : window.indexOf('}}', open) + 2
  const first = window[open - 1] === '$' ? open - 1 : open
  const isInside = first === start - from ? end - from <= close : first < start - from && start - from < close
  return isInside && isReference(window.slice(first, close))
}

export function isNoSecret (text: string): boolean {
  // Our own censor is written again, as an outer sieve may have another.
  return isReference(withoutScheme(text)) || isVersionOrRange(text) || (text !== '[Redacted]' && isCensor(text))
}
