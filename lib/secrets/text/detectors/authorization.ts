import { Cost } from '../../search/budget.js'
import { endWithout, matchAt } from '../../search/search.js'
import type { Detector } from '../detector.js'

const CREDENTIALS = /(?<=(?<![a-z\d])(bearer|basic)[ \t])[ \t]{0,7}["']?([\w~+/%-][\w.~+/%|:!*$-]*={0,2})/iy
const WORDS = /^(?:[A-Z]?[a-z]+|[A-Z]+)(?:[-/_](?:[A-Z]?[a-z]+|[A-Z]+)){0,3}=?$/

/** Words after "Bearer" are prose; a token has digits, inner capitals or great length. */
function isBearerToken (token: string): boolean {
  if (WORDS.test(token.slice(0, 64))) return /[A-Za-z]{20}/.test(token)
  return token.length >= 6 && /[A-Za-z\d]/.test(token) && !/^(?:OAuth2?|RFC-?\d+|JWTs)$/i.test(token)
}

/** Base64 of `user:password`. */
function isBasicPair (encoded: string): boolean {
  const start = encoded.slice(0, endWithout('=', encoded, 0, Math.min(encoded.length, 256)))
  if (!/^[A-Za-z\d+/]{4,}$/.test(start) || /^[A-Z]?[a-z]+$/.test(start)) return false
  const decoded = atob(start.length % 4 === 1 ? start.slice(0, -1) : start)
  if (/^[ -~\x80-\xff]*$/.test(decoded) && decoded.includes(':')) return true
  return start.length >= 16 && /\d/.test(start) && /[a-z][A-Z\d]/.test(start)
}

export const authorization: Detector = {
  trigger: { texts: ['bearer ', 'bearer\t', 'basic ', 'basic\t'] },
  read (search, place) {
    const match = matchAt(CREDENTIALS, search.text, place)
    if (match === undefined) return
    const { 0: whole, 1: scheme, 2: run } = match
    const start = place + whole.length - run.length
    const end = endWithout('.:!*', search.text, start, start + run.length)
    const credentials = search.text.slice(start, end)
    search.budget.spend(Cost.Judgement)
    if (scheme.length === 6 && isBearerToken(credentials)) search.hide(start, end, 'Bearer credentials')
    if (scheme.length === 5 && isBasicPair(credentials)) search.hide(start, end, 'Basic credentials')
    return end
  }
}
