/** How credentials look. Each test reads a bounded part of the text. */

const GLANCE = 256
export const SHORTEST_PASSWORD = 6

/** A regex for a text that starts with any of these. */
const startsWithAny = (patterns: readonly RegExp[]): RegExp => new RegExp(`^(?:${patterns.map(({ source }) => source).join('|')})`)

const TOKEN_CHARACTERS = /^[\w+/=.~%:|*$!-]+$/
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i
/** MongoDB's ids, cuids, ULIDs, and plain numbers. */
const ROW_ID = /^(?:[\da-f]{24}|c(?![\da-f]+$)[a-z\d]{22,24}|[0-7][\dA-HJKMNP-TV-Z]{25}|\d+)$/

/** Ids that their issuers show openly: Stripe's, Twilio's, Windows SIDs, CVEs and ARNs. */
const PUBLIC_ID = startsWithAny([
  /(?:iauth|vs|cs_(?:test|live)|bps|fcsess|pk_(?:test|live)|cus|acct|ch|pi|pm|req|evt|sub|card|txn)_[A-Za-z\d]{8,}$/,
  /(?:(?!SK)[A-Z]{2}[\da-f]{32}|S-1-\d[\d-]*|CVE-\d{4}-\d+|arn:[\w-]+:[\w-]+:\S*)$/
])

const PLACE_OR_TIME = startsWithAny([
  // Dates, times and versions.
  /\d{4}-?\d\d-?\d\d(?:T\d|$)|\d\d?:\d\d(?::|$)|v?\d+(?:\.\d+)+(?:$|[:/-])/,
  // The addresses of people, of memory and on a chain.
  /[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}$|0x(?:[\da-fA-F]{1,16}|[\da-fA-F]{40})$/,
  // URLs, paths, hosts with a port, and places in a file.
  /[a-z][\w+]*:\/\/|(?:~|\.{0,2})\/[a-z.][\w.@-]*(?:\/[\w.@-]*)*$|[A-Z]:\\|[a-z][\w-]*:\d{2,5}$|\S*:\d+:\d+$/,
  // Files and domains.
  /[\w./-]+\.(?:[cm]?[jt]s|json|ya?ml|txt|pem|key|crt|env|conf|log|png|jpe?g|pdf|html|com|org|net|io|local|internal|example)(?::\d+)*$/
])

const TECHNICAL = startsWithAny([
  // Error codes and constants.
  /(?:(?:E[A-Z]{0,7}|[A-Z]{1,3})-?\d{3,6}|\d\d[A-Z\d]\d\d|[A-Z][A-Z\d]*(?:_[A-Z\d]+)+)$/,
  // Algorithms.
  /(?:sha|md|aes|rsa|hs|rs|es|utf|base|argon|pbkdf|scram|oauth|tls|ipv|x)[-_]?v?\d[\w-]{0,12}$/,
  /(?:SHA|MD|AES|RSA|HS|RS|ES|UTF|PBKDF|SCRAM|OAuth|TLS|Argon|Base)(?:-SHA)?[-_]?v?\d[\w-]{0,12}$/,
  // Amounts with a unit.
  /\d+(?:\.\d+)?-?(?:ms|s|secs?|m|mins?|h|d|days?|[kmg]i?b|bits?|bytes?|chars?|digits?)$/,
  // Variables, types, placeholders, and what is masked or cut short already.
  /\$\{|\$[A-Za-z_]+$|\[?(?:String|Int|ID|Boolean)[!\]]+$|<.*>$|.*(?:\*{3}|\.{3}|…)/
])

function isWord (piece: string): boolean {
  return piece.length > 2 ? /[aeiouy]/i.test(piece) && !/[^aeiouy]{5}/i.test(piece) : /^(?:id|by|of|to|in|on|or|is|db)$/i.test(piece)
}

/** Whether a run of letters and digits is no string of words, with perhaps a number or two among them. */
export function isJumble (run: string): boolean {
  const enoughNumbers = run.length >= 16 && !/[a-z][A-Z]/.test(run) ? 2 : 3
  const pieces = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g
  let inWords = 0
  let numbers = 0
  for (let match = pieces.exec(run); match !== null; match = pieces.exec(run)) {
    const [piece] = match
    if (piece[0] > '9') {
      if (isWord(piece)) inWords += piece.length - 1
    } else if (++numbers === enoughNumbers) {
      return true
    } else if (numbers === 1 && piece.length >= 4 && (run.startsWith(piece) || run.endsWith(piece)) && !/^[\da-f]{16,}$/i.test(run)) {
      // A year or a serial number at either end is like a word.
      inWords += piece.length
    }
  }
  return inWords < 0.55 * run.length
}

export const isUuid = (text: string): boolean => text.length === 36 && UUID.test(text)

/** What names a row of a database. Some services issue such values as tokens, so the context has to decide. */
export const isId = (text: string): boolean => isUuid(text) || ROW_ID.test(text)

export const isPublicId = (text: string): boolean => PUBLIC_ID.test(text.slice(0, GLANCE))

export const isPlaceOrTime = (text: string): boolean => PLACE_OR_TIME.test(text.slice(0, GLANCE))

const isOrdinary = (text: string): boolean => isPlaceOrTime(text) || isPublicId(text) || TECHNICAL.test(text)

/** Whether a text is mostly random characters, as a generated token is. A UUID counts. */
export function isOpaque (whole: string, shortest = 16): boolean {
  if (whole.length < shortest) return false
  const text = whole.slice(0, GLANCE)
  if (isUuid(text.slice(-36))) return /^(?:[a-z]{1,8}_)?.{36}$/.test(text)
  if (!TOKEN_CHARACTERS.test(text) || isOrdinary(text)) return false
  const jumbled = (text.match(/[A-Za-z\d]{5,}/g) ?? []).reduce((sum, run) => sum + (isJumble(run) ? run.length : 0), 0)
  return jumbled >= 8 && jumbled >= 0.45 * text.length
}

/** Whether a text holds an opaque piece anywhere, as a link with a token does. */
export function holdsOpaque (text: string): boolean {
  return text.length >= 12 && (text.slice(0, 8 * GLANCE).match(/[\w+~-]{12,}/g) ?? []).some((piece) => isOpaque(piece, 12))
}

export const hasBothCases = (text: string): boolean => /[a-z]/.test(text) && /[A-Z]/.test(text)

/** An opaque text that is neither an id nor made of parts, as the keys that find things are: `user:7f3a…`, `avatars/7f3a…`. */
export function isKeyLike (whole: string, shortest: number): boolean {
  const text = whole.slice(0, GLANCE)
  // Hex and base32 need more characters to be as hard to guess.
  if (text.length < (hasBothCases(text) ? shortest : 32)) return false
  const isOfParts = /[:.|]|^[A-Z]?[a-z]{3,}[/-]|^(?:user|org|file|doc|item)_/.test(text) || (!hasBothCases(text) && /[/_-]/.test(text))
  return !isOfParts && !isId(text) && isOpaque(text)
}

/** One word with letters and a digit or sign, or of jumbled letters, that is no error code, date, address or path. */
export function isPasswordLike (whole: string): boolean {
  const text = whole.slice(0, GLANCE)
  if (text.length < SHORTEST_PASSWORD || /\s|\w\(|^[[{]/.test(text) || !/[A-Za-z]/.test(text)) return false
  const isJumbled = (): boolean => text.length >= 8 && /^[A-Za-z]+$/.test(text) && /[a-z][A-Z]/.test(text) && isJumble(text)
  return (/[\d!@#$%^&*+?~]/.test(text) || isJumbled()) && !isOrdinary(text)
}

/** 4 to 8 digits, perhaps in groups. */
export function isOneTimeCode (text: string): boolean {
  return /^(?:\d{4,8}|\d{3,4}-\d{3,4}|\d{3}-\d\d-\d{3})$/.test(text)
}

const IDENTIFIER = /^(?:[a-z]+(?:[A-Z][a-z]{2,})+|(?:[A-Z][a-z]{2,})+|[A-Za-z]{2,12}(?:[_-][A-Za-z]{2,12})+)$/
const DATE_OR_NUMBER = /^(?:\d{4}-\d\d-\d\d(?:T|$)|[\d_.-]{1,23}$|0x[\da-f]{1,16}$)/

/** The least that a credential looks like: no spaces, and some length or a digit. It errs towards hiding. */
export function mayBeCredential (whole: string): boolean {
  const text = whole.slice(0, GLANCE)
  if (!/^[\w%+/=.:~|-]{8,}$/.test(text) || DATE_OR_NUMBER.test(text) || isPublicId(text)) return false
  return /\d/.test(text) || (text.length >= 20 && !IDENTIFIER.test(text))
}

export function isCredentialLike (text: string): boolean {
  return isPasswordLike(text) || isOpaque(text)
}
