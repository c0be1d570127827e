/** The words with which tools mark what they have taken out. */
const WORD = '(?:redacted|filtered|classified|hidden|masked|removed|censored|scrubbed|sanitized|secret|secure|sensitive|omitted|' +
  'concealed|protected|private|obfuscated|suppressed|withheld)'
/** What a mark may say beside that: which kind of value it was, or how long. */
const NOTE = '(?:(?<=redacted)[ :_-]{1,2}[a-z _-]{1,32}|[ :]{1,2}\\d{1,6} (?:chars|characters|bytes)| value)?'
/** As in `[Filtered]`, `<redacted: 20 chars>`, `(sensitive value)`, `**REDACTED**` and `***`. */
const CENSOR = `(?:[[<({][*]{0,3}${WORD}${NOTE}[*]{0,3}[\\]>)}]|[*_-]{2,4}${WORD}[*_-]{2,4}|\\[?redacted\\]?|[*•●█]{3,64})`
const SCHEME = '(?:(?:bearer|basic|token|digest) )?'

const WHOLE_CENSOR = new RegExp(`^${SCHEME}${CENSOR}$`, 'i')
const CENSORED_COOKIE = new RegExp(`^ ?[\\w.-]{1,64}=${CENSOR}$`, 'i')
const COOKIE_ATTRIBUTE = /^ (?:httponly|secure|partitioned|(?:path|domain|expires|max-age|samesite)=[^=]{0,64})$/i
/** The marks of the AWS SDK, CloudTrail and kubectl. */
const OTHER_MARKS = new Set(['***SensitiveInformation***', 'HIDDEN_DUE_TO_SECURITY_REASONS', 'DATA+OMITTED'])
const SCHEME_ALONE = /^(?:bearer|basic|token|digest) $/i
const MASK_OR_HASH = new RegExp(`^${SCHEME}(?:[\\w@.-]{0,8}\\*{4}[\\w@.-]{0,8}|hmac:[\\da-f]{16})$`, 'i')
const LONGEST = 512

/** Each censor ends in one of these, and few secrets do. */
const mayEndCensor = (text: string): boolean => text.length <= LONGEST && '])>}*_-•●█dD;'.includes(text[text.length - 1])

/** Whether a text is a tool's mark for a value that it took out. Unlike a mask, it shows nothing of that value. */
export function isCensor (text: string): boolean {
  return mayEndCensor(text) && WHOLE_CENSOR.test(text)
}

/** A censor in a URL has its brackets or dots percent-encoded, from its first character on. */
function isEncodedCensor (text: string): boolean {
  if (text[0] !== '%' || text.length > LONGEST) return false
  try {
    return isCensor(decodeURIComponent(text))
  } catch {
    return false
  }
}

/** Whether nothing is left to hide in a text: it is empty, a censor, a mask or a hash. */
export function looksCensored (text: string, censor: string): boolean {
  if (text === censor || text === '' || (text.length <= 32 && (MASK_OR_HASH.test(text) || SCHEME_ALONE.test(text)))) return true
  if (isEncodedCensor(text) || isCensor(text) || (text.length <= 32 && OTHER_MARKS.has(text))) return true
  if (text.length > LONGEST || !text.includes('=')) return false
  const [first, ...others] = text.replace(/;$/, '').split(';')
  return CENSORED_COOKIE.test(first) && others.every((part) => CENSORED_COOKIE.test(part) || COOKIE_ATTRIBUTE.test(part))
}
