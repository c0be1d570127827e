import { foreignWordsIn, STEMS } from '../../../names/words.js'
import { type Detector, endOf, type Search } from '../../../search/search.js'
import { endOfName, startOfName } from '../../label.js'
import { labelAt } from './label.js'
import { findValue, mayTell } from './value.js'

/** A secret word in a sentence proves little. It hides a value a few words on, if that looks right for it. */

const CLOSING = ']"\'`'
const BEFORE_PLACEHOLDER = /["`]? ?= ?(?:\$\d|\?)/y
const PHRASE_END = /(?<=passe|sandi|ordine)\b/iy
const SESSION_ID = /(?<=session) id\b/iy

/** Chinese and Japanese set no space round a word. */
const isUnspaced = (code: number): boolean => code >= 0x3040 && code < 0xac00

/** A variable is no label, nor is a step of a path or of an ARN. */
function standsAsWord (text: string, start: number, end: number): boolean {
  const [before, after] = [text[start - 1], text[end]]
  if (text[start] === '$' || before === '/' || (before === ':' && after === ':')) return false
  return CLOSING.includes(after) ? text[end + 1] === ' ' : ' \t:：'.includes(after) || isUnspaced(text.charCodeAt(end - 1))
}

/** Reads on from the word from `start` to `wordEnd`. Returns where to go on from. */
function findAfter (search: Search, start: number, wordEnd: number): number {
  const { text } = search
  const end = Math.max(wordEnd, endOf(SESSION_ID, text, wordEnd))
  if (!standsAsWord(text, start, end) || endOf(BEFORE_PLACEHOLDER, text, end) !== -1 || !mayTell(text, end)) return end
  const label = labelAt(search, start, end)
  if (label === undefined) return end
  const closing = CLOSING.includes(text[end]) ? text[end] : ''
  // A quoted name counts only in a row of quoted words: `'password' 'abc'`.
  const isQuoted = closing !== '' && closing !== ']'
  if (isQuoted && (label.sense !== 'password' || text[start - 1] !== closing || text[end + 2] !== closing)) return end
  return findValue(search, label, end + closing.length)
}

export const sentences: Detector = {
  needs: [STEMS, [' ', ':', '\u20ac']],
  find (search) {
    const { text, stems } = search
    let done = 0
    let mayBeForeign = false
    for (const stem of stems) {
      const code = text.charCodeAt(stem)
      mayBeForeign ||= text.charCodeAt(stem - 1) > 127 || code > 127 || endOf(PHRASE_END, text, stem) !== -1
      // A stem that small letters follow is a part of another word, but for a plural's.
      if (stem <= done || (code >= 97 && code <= 122 && !(code === 115 && endOfName(text, stem) === stem + 1))) continue
      done = findAfter(search, startOfName(text, stem), endOfName(text, stem))
    }
    for (const { 0: word, index } of mayBeForeign ? foreignWordsIn(text) : []) {
      if (isUnspaced(word.charCodeAt(0))) findAfter(search, index, index + word.length)
      else findAfter(search, startOfName(text, index), endOfName(text, index + word.length))
    }
  }
}
