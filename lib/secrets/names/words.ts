import { codeAt } from '../../values/code-at.js'
import { buildAutomaton } from '../search/automaton.js'
import { TRANSLATIONS } from './languages.js'
import { OWN_STEMS } from './vocabulary.js'

/** Reading a name as words, and finding the few places where a secret one may stand. */

const ENGLISH: ReadonlyMap<string, string> = new Map(Object.entries(TRANSLATIONS).flatMap(([english, list]) =>
  list.trim().split(/\s+/).map((word) => [word, english] as const)))

const longestAsciiPart = (word: string): string => word.split(/[^a-z]/).reduce((longest, part) => part.length > longest.length ? part : longest)
const hasAsciiStem = (word: string): boolean => longestAsciiPart(word).length >= Math.min(word.length, 4) && /^[a-z]/.test(word)

const FOREIGN = [...ENGLISH.keys()]

/** Each built-in secret name holds one of these. The last stands for any letter past Latin-1. */
export const STEMS: readonly string[] = [...new Set([...OWN_STEMS, ...FOREIGN.filter(hasAsciiStem).map(longestAsciiPart), '\u20ac'])]

const { columns, steps } = buildAutomaton([[1, STEMS]])

let foreignWords: RegExp | undefined

/** The words that the stems miss, and the phrases. Scripts with no spaces have them anywhere in a run of letters. */
function foreignPattern (): RegExp {
  return foreignWords ??= new RegExp(FOREIGN.filter((word) => /[^a-z]/.test(word)).sort((a, b) => b.length - a.length)
    .map((word) => word.replaceAll('+', '[ _\'’-]?') + (/^[a-zà-ӿ]+$/.test(word) ? '(?![a-zà-ӿ])' : '')).join('|'), 'gi')
}

const PHRASES: ReadonlyMap<string, string> = new Map(FOREIGN.map((word) => [word.replaceAll('+', ''), ENGLISH.get(word) as string]))
const MAY_BE_FOREIGN = /[^\0-\x7f]|passe|sandi|ordine/i

function translate (name: string): string {
  if (!MAY_BE_FOREIGN.test(name)) return name
  return name.replace(foreignPattern(), (word) => ` ${PHRASES.get(word.toLowerCase().replace(/[ _'’-]/g, '')) ?? word} `)
}

/** The secret words of other languages that are phrases, or have letters outside ASCII. */
export function foreignWordsIn (text: string): RegExpExecArray[] {
  return MAY_BE_FOREIGN.test(text) ? [...text.matchAll(foreignPattern())] : []
}

export function mayHoldSecretWord (text: string): boolean {
  for (let index = 0, state = 0, { length } = text; index < length; index++) {
    state = steps[state + columns[codeAt(text, index)]]
    if (steps[state] !== 0) return true
  }
  return false
}

const isCapital = (code: number): boolean => code >= 65 && code <= 90
const isSmall = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 0xc0 && code < 0x2000) || (code >= 0x3040 && code < 0xd800)

/** Lower-case English words, without the digits that number them: `neuesPasswort2` gives `neues`, `password`. */
export function wordsOf (name: string): string[] {
  const text = translate(name)
  const words: string[] = []
  for (let start = 0, end: number; start < text.length; start = Math.max(end, start + 1)) {
    for (end = start; isCapital(text.charCodeAt(end));) end++
    // The last of several capitals opens the next word.
    if (end > start + 1 && isSmall(text.charCodeAt(end))) end--
    else while (isSmall(text.charCodeAt(end))) end++
    if (end === start && text[start] === '2' && /^fa/i.test(text.slice(start + 1, start + 3))) end += 3
    if (end === start) continue
    const word = isSmall(text.charCodeAt(start)) && text.charCodeAt(start) < 128 ? text.slice(start, end) : text.slice(start, end).toLowerCase()
    words.push(ENGLISH.get(word) ?? word)
  }
  return words
}

export function singular (word: string): string {
  if (word.charCodeAt(word.length - 1) !== 115) return word
  if (word.endsWith('ies') && !word.endsWith('cookies')) return word.slice(0, -3) + 'y'
  return word.length > 3 && !word.endsWith('ss') ? word.slice(0, -1) : word
}
