import { codeAt } from '../../values/code-at.js'
import { STEMS } from '../names/words.js'
import { isWordCharacter } from '../search/extent.js'
import { matchesAt } from '../search/search.js'
import type { Trigger } from './detector.js'

const LONGEST_WORD = 24
const LONGEST_NAME = 128

export const isLowerCase = (code: number): boolean => code >= 97 && code <= 122
const isInFileName = (code: number): boolean => isWordCharacter(code) || code === 45 || code === 46

/** As `pin` is in `shipping`, in a sentence. */
function isInOrdinaryWord (text: string, stemEnd: number): boolean {
  let end = stemEnd
  while (end < text.length && end < stemEnd + LONGEST_WORD && isLowerCase(codeAt(text, end))) end++
  const isPlural = end === stemEnd + 1 && text[stemEnd] === 's'
  if (end === stemEnd || isPlural || text.charCodeAt(stemEnd - 1) > 127) return false
  return end === text.length || (text[end] === ' ' && isLowerCase(text.charCodeAt(end + 1)) && !text.startsWith('in (', end + 1))
}

/** Stacks are full of folders such as `auth`. In a URL, the long step after one may be its value. */
function isInFolder (text: string, stemEnd: number): boolean {
  let end = stemEnd
  while (end < text.length && end < stemEnd + LONGEST_WORD && isInFileName(codeAt(text, end))) end++
  if (text[end] !== '/' || matchesAt(/[\w~%=+-]{16}|[\w-]{1,15}\.[\w-]{16}/y, text, end + 1)) return false
  let start = stemEnd
  while (start > 0 && start > stemEnd - LONGEST_WORD && isInFileName(codeAt(text, start - 1))) start--
  return text[start - 1] === '/'
}

/** A place in, or at the end of, a word that may be a secret name. The user's own names are added to these. */
export const SECRET_NAME: Trigger = { texts: STEMS, counts: (text, end) => !isInOrdinaryWord(text, end) && !isInFolder(text, end) }

const ASCII_IN_NAMES = new Uint8Array(128).map((_, code) => Number(/[\w.$@[\]-]/.test(String.fromCharCode(code))))

function isNameCharacter (code: number): boolean {
  if (code < 128) return ASCII_IN_NAMES[code] === 1
  const isChinese = code >= 0x4e00 && code <= 0x9fff
  return isChinese || (code >= 0xc0 && /\p{L}/u.test(String.fromCharCode(code)))
}

export function endOfName (text: string, start: number): number {
  const limit = Math.min(text.length, start + LONGEST_NAME)
  let end = start
  while (end < limit && isNameCharacter(text.charCodeAt(end)) && text[end] !== ']') end++
  return end
}

export function startOfName (text: string, end: number): number {
  const limit = Math.max(0, end - LONGEST_NAME)
  let start = end
  while (start > limit && isNameCharacter(text.charCodeAt(start - 1))) start--
  return start
}
