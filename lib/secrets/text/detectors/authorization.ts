import { type Detector, eachMatch, type Search } from '../../search/search.js'

const CREDENTIALS = /(?<![A-Za-z\d])(bearer|basic)[ \t]{1,8}["']?([\w~+/%-][\w.~+/%|:!*$-]*={0,2})/gi

/** Words after "Bearer" are prose; a token has digits, inner capitals or great length. */
function isBearerToken (token: string): boolean {
  if (/^(?:[A-Z]?[a-z]+|[A-Z]+)(?:[-/_](?:[A-Z]?[a-z]+|[A-Z]+)){0,3}=?$/.test(token.slice(0, 64))) return /[A-Za-z]{20}/.test(token)
  return token.length >= 6 && /[A-Za-z\d]/.test(token) && !/^(?:OAuth2?|RFC-?\d+|JWTs)$/i.test(token)
}

/** Base64 of `user:password`. */
function isBasicPair (encoded: string): boolean {
  const start = encoded.slice(0, 256).replace(/=+$/, '')
  if (!/^[A-Za-z\d+/]{4,}$/.test(start) || /^[A-Z]?[a-z]+$/.test(start)) return false
  const decoded = atob(start.length % 4 === 1 ? start.slice(0, -1) : start)
  if (/^[ -~\x80-\xff]*$/.test(decoded) && decoded.includes(':')) return true
  return start.length >= 16 && /\d/.test(start) && /[a-z][A-Z\d]/.test(start)
}

function findAuthorization ({ text, spans }: Search): void {
  eachMatch(CREDENTIALS, text, ([, scheme, run], runEnd) => {
    const start = runEnd - run.length
    let end = runEnd
    while ('.:!*'.includes(text[end - 1])) end--
    const credential = text.slice(start, end)
    const isBearer = scheme.length === 6
    if (isBearer ? isBearerToken(credential) : isBasicPair(credential)) {
      spans.push({ start, end, reason: isBearer ? 'Bearer credentials' : 'Basic credentials' })
    } else if (/^(?:bearer|basic)$/i.test(run)) {
      return start
    }
  })
}

export const authorization: Detector = { needs: [['bearer ', 'bearer\t', 'basic\t', 'basic ']], find: findAuthorization }
