import { split } from 'change-case'
import { isPlainObject } from '../../values/check.js'
import { isNumeric, RawNumber } from '../../values/json.js'
import { unbox } from '../../values/kinds.js'
import { isObject } from '../../values/plain.js'
import type { Guard } from '../search/judge.js'
import {
  ABOUT, ABOUT_OR_IT, ADDRESSABLE, EVERYDAY, FILE_NAME, HARMLESS_KEY, JOINING, LAST_EVENT, LONG_SECRET, OWNER, QUALIFIED, SECRET,
  SECRET_IF_OPAQUE, SECRET_PHRASES, SECRET_SCALAR, SECRET_TAIL, STEMS
} from './vocabulary.js'

const HAS_STEM = new RegExp(STEMS.join('|'), 'i')

export const holdsAnything: Guard = (value) => value !== null && typeof value !== 'boolean'

/** A guard is given the value as the caller wrote it, and must judge what would be printed. */
function printed (value: unknown): unknown {
  if (!isObject(value) || value instanceof RawNumber || ArrayBuffer.isView(value)) return value
  return typeof value.toJSON === 'function' ? value.toJSON('') : unbox(value)
}

const isScalar: Guard = (given) => {
  const value = printed(given)
  return typeof value === 'string' || typeof value === 'number' || value instanceof RawNumber
}

const isNoCount: Guard = (value) => {
  if (typeof value === 'string') return !/^\d{1,9}$/.test(value)
  const counts = isPlainObject(value) ? Object.values(value) : []
  return holdsAnything(value) && !isNumeric(value) && !(counts.length > 0 && counts.every(isNumeric))
}

const isOpaque: Guard = (given) => {
  const value = printed(given)
  return typeof value === 'string' && /^(?!\d{4}-\d\d-\d\d(?:T|$))[\w%+/=.:~|-]{8,}$/.test(value) && (value.length >= 20 || /\d/.test(value))
}

/** Lower-case words, without the digits that number them: `newPassword2` gives `new`, `password`. */
export function wordsOf (name: string): string[] {
  return split(name)
    .flatMap((word) => word.toLowerCase().match(/^2fa|\D+/g) ?? [])
}

export function singular (word: string): string {
  if (word.endsWith('ies') && !word.endsWith('cookies')) return word.slice(0, -3) + 'y'
  return word.length > 3 && word.endsWith('s') && !word.endsWith('ss') ? word.slice(0, -1) : word
}

function isRunTogether (word: string): boolean {
  for (let cut = Math.max(1, word.length - 13); cut < word.length - 1; cut++) {
    const head = word.slice(0, cut)
    const tail = word.slice(cut)
    if (LONG_SECRET.has(tail) || (OWNER.has(head) && SECRET.has(tail))) return true
    if (SECRET_TAIL.has(tail) && head.length > 4 && (LONG_SECRET.has(head) || isRunTogether(head))) return true
    for (const qualifier of QUALIFIED.get(tail) ?? []) {
      if (qualifier.length > 5 ? head.endsWith(qualifier) : head === qualifier) return true
    }
  }
  return false
}

function isSecretWord (words: readonly string[], index: number): boolean {
  const word = singular(words[index])
  const before = words[index - 1] ?? ''
  if (EVERYDAY.has(`${before}+${word}`) || EVERYDAY.has(`${word}+${words[index + 1]}`)) return false
  if (SECRET.has(word) || QUALIFIED.get(word)?.has(before) || (word.length <= 64 && isRunTogether(word))) return true
  // Odd capitals split a word in the wrong place: `APIkey` into `ap`, `ikey`, and `SSNs` into `ss`, `ns`.
  const joined = singular(before + words[index])
  return SECRET.has(joined) || LONG_SECRET.has(joined)
}

function tellsAbout (words: readonly string[], lastSecret: number): boolean {
  const last = words.length - 1
  if (lastSecret === last || JOINING.has(words[last - 1])) return false
  if (ABOUT.has(words[last]) || ABOUT.has(singular(words[last])) || LAST_EVENT.test(words.slice(-8).join(' '))) return true
  return lastSecret === last - 1 && ADDRESSABLE.has(singular(words[lastSecret])) && /^(?:id|url|uri)s?$/.test(words[last])
}

/** How to treat values under this name, or `undefined` if the name is harmless. */
export function secretNameGuard (name: string): Guard | undefined {
  if (!HAS_STEM.test(name)) return undefined
  const words = wordsOf(name)
  const secrets = words.map((_, index) => index).filter((index) => isSecretWord(words, index))
  const last = words.at(-1) ?? ''
  if ([2, 3].some((count) => SECRET_PHRASES.has(words.slice(-count).join('+')))) return holdsAnything
  if (secrets.length > 0) {
    if (FILE_NAME.test(name) || /last[_-]?(?:4|four)$/i.test(name)) return undefined
    if (tellsAbout(words, secrets[secrets.length - 1])) return ABOUT_OR_IT.has(singular(last)) ? isOpaque : undefined
    return secrets.every((index) => words[index].endsWith('tokens')) ? isNoCount : holdsAnything
  }
  if (name.endsWith('_KEY') && words.length > 1 && !HARMLESS_KEY.has(words[words.length - 2])) return isOpaque
  if (words.length === 1 && last === 'auth') return holdsAnything
  if (SECRET_SCALAR.has(last)) return isScalar
  return SECRET_IF_OPAQUE.has(last) || (words.length === 1 && last === 'sid') ? isOpaque : undefined
}
