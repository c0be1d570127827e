import { codeAt, codeOrZero, lengthOf } from '../../values/strings.js'
import { STEMS } from '../names/words.js'
import { isWordCharacter } from '../search/extent.js'
import { matchesAt } from '../search/search.js'
import type { Trigger } from './detector.js'

const LONGEST_WORD = 24
const LONGEST_NAME = 128
const CLOSING_BRACKET = 93

export const isLowerCase = (code: number): boolean => code >= 97 && code <= 122
/** Chinese and Japanese set no space round a word. */
export const isUnspaced = (code: number): boolean => code >= 0x3040 && code < 0xac00
const isInFileName = (code: number): boolean => isWordCharacter(code) || code === 45 || code === 46

/** As `pin` is in `shipping`, in a sentence. */
function isInOrdinaryWord (text: string, stemEnd: number): boolean {
  const limit = Math.min(lengthOf(text), stemEnd + LONGEST_WORD)
  let end = stemEnd
  while (end < limit && isLowerCase(codeAt(text, end))) end++
  const isPlural = end === stemEnd + 1 && text[stemEnd] === 's'
  if (end === stemEnd || isPlural || codeOrZero(text, stemEnd - 1) > 127) return false
  return end === text.length || (text[end] === ' ' && isLowerCase(codeOrZero(text, end + 1)) && !text.startsWith('in (', end + 1))
}

/** Stacks are full of folders such as `auth`. In a URL, the long step after one may be its value. */
function isInFolder (text: string, stemEnd: number): boolean {
  const limit = Math.min(lengthOf(text), stemEnd + LONGEST_WORD)
  let end = stemEnd
  while (end < limit && isInFileName(codeAt(text, end))) end++
  if (text[end] !== '/' || matchesAt(/[\w~%=+-]{16}|[\w-]{1,15}\.[\w-]{16}/y, text, end + 1)) return false
  let start = stemEnd
  while (start > stemEnd - LONGEST_WORD && isInFileName(codeOrZero(text, start - 1))) start--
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

/** Whether a name goes on at a place. A closing bracket ends it, as in `user[password]`. */
export function continuesName (text: string, place: number): boolean {
  const code = codeOrZero(text, place)
  return code !== CLOSING_BRACKET && isNameCharacter(code)
}

export function endOfName (text: string, start: number): number {
  let end = start
  while (end < start + LONGEST_NAME && continuesName(text, end)) end++
  return end
}

export function startOfName (text: string, end: number): number {
  const limit = Math.max(0, end - LONGEST_NAME)
  let start = end
  while (start > limit && isNameCharacter(codeAt(text, start - 1))) start--
  return start
}
