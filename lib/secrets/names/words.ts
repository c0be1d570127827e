import { codeOrZero } from '../../values/strings.js'
import { matchAt } from '../search/search.js'
import { TextSet } from '../search/text-set.js'
import { TRANSLATIONS } from './languages.js'
import { OWN_STEMS } from './vocabulary.js'

/** Reading a name as words, and finding the few places where a secret one may stand. */

const ENGLISH: ReadonlyMap<string, string> = new Map(Object.entries(TRANSLATIONS).flatMap(([english, list]) =>
  list.trim().split(/\s+/).map((word) => [word, english] as const)))

/** The words that `wordsOf` cannot cut out by itself: the phrases, and those with letters past ASCII. */
const FOREIGN = [...ENGLISH.keys()].filter((word) => /[^a-z]/.test(word)).sort((first, second) => second.length - first.length)

const lastPart = (phrase: string): string => phrase.slice(phrase.lastIndexOf('+') + 1)

/** Each built-in secret name holds one of these. */
export const STEMS: readonly string[] = [...new Set([...OWN_STEMS, ...[...ENGLISH.keys()].map(lastPart)])]

const STEM_SET = new TextSet([{ texts: STEMS }])
const isFound = (): boolean => true

/** Scripts with no spaces have their words anywhere in a run of letters. In the others a word has to end. */
const FOREIGN_SOURCE = FOREIGN.map((word) => word.replaceAll('+', '[ _\'’-]?') + (/^[a-zà-ӿ]+$/.test(word) ? '(?![a-zà-ӿ])' : '')).join('|')
const FOREIGN_WORD = new RegExp(FOREIGN_SOURCE, 'gi')
const AFTER_FOREIGN_WORD = new RegExp(`(?<=(${FOREIGN_SOURCE}))`, 'iy')
const MAY_BE_FOREIGN = new RegExp(['[^\\0-\\x7f]', ...FOREIGN.map(lastPart).filter((part) => /^[a-z]+$/.test(part))].join('|'), 'i')

const RUN_TOGETHER: ReadonlyMap<string, string> = new Map([...ENGLISH].map(([word, english]) => [word.replaceAll('+', ''), english]))

function translate (name: string): string {
  if (!MAY_BE_FOREIGN.test(name)) return name
  return name.replace(FOREIGN_WORD, (word) => ` ${RUN_TOGETHER.get(word.toLowerCase().replace(/[ _'’-]/g, '')) ?? word} `)
}

/** Such a word or phrase that ends at a place, if there is one. */
export function foreignWordBefore (text: string, end: number): string | undefined {
  return MAY_BE_FOREIGN.test(text.slice(Math.max(0, end - 8), end)) ? matchAt(AFTER_FOREIGN_WORD, text, end)?.[1] : undefined
}

export const mayHoldSecretWord = (text: string): boolean => STEM_SET.find(text, isFound) === true

const isCapital = (code: number): boolean => code >= 65 && code <= 90
const isSmall = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 0xc0 && code < 0x2000) || (code >= 0x3040 && code < 0xd800)

/** Lower-case English words, without the digits that number them: `neuesPasswort2` gives `neues`, `password`. */
export function wordsOf (name: string): string[] {
  const text = translate(name)
  const words: string[] = []
  for (let start = 0, end: number; start < text.length; start = Math.max(end, start + 1)) {
    for (end = start; isCapital(codeOrZero(text, end));) end++
    // The last of several capitals opens the next word.
    if (end > start + 1 && isSmall(codeOrZero(text, end))) end--
    else while (isSmall(codeOrZero(text, end))) end++
    if (end === start && text[start] === '2' && /^fa/i.test(text.slice(start + 1, start + 3))) end += 3
    if (end === start) continue
    const startsSmall = isSmall(codeOrZero(text, start)) && codeOrZero(text, start) < 128
    const word = startsSmall ? text.slice(start, end) : text.slice(start, end).toLowerCase()
    words.push(ENGLISH.get(word) ?? word)
  }
  return words
}

export function singular (word: string): string {
  if (word.charCodeAt(word.length - 1) !== 115) return word
  if (word.endsWith('ies') && !word.endsWith('cookies')) return word.slice(0, -3) + 'y'
  return word.length > 3 && !word.endsWith('ss') ? word.slice(0, -1) : word
}
