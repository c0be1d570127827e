import { codeOrZero } from '../../../../values/strings.js'
import { foreignWordBefore } from '../../../names/words.js'
import { Cost } from '../../../search/budget.js'
import { endOf, matchesAt } from '../../../search/search.js'
import type { Detector, Search } from '../../detector.js'
import { continuesName, endOfName, isLowerCase, isUnspaced, SECRET_NAME, startOfName } from '../../name-trigger.js'
import { labelAt } from './label.js'
import { findValue, mayHoldValue } from './value.js'

/** A secret word in a sentence proves little. It hides a value a few words on, if that looks right for it. */

const CLOSING = ']"\'`'
const BEFORE_PLACEHOLDER = /["`]? ?= ?(?:\$\d|\?)/y
const SESSION_ID = /(?<=session) id\b/iy

/** A variable is no label, nor is a step of a path or of an ARN. */
function standsAsWord (text: string, start: number, end: number): boolean {
  const before = text[start - 1]
  const after = text[end]
  if (text[start] === '$' || before === '/' || (before === ':' && after === ':')) return false
  return CLOSING.includes(after) ? text[end + 1] === ' ' : ' \t:：'.includes(after) || isUnspaced(codeOrZero(text, end - 1))
}

/** Reads on from the word from `start` to `wordEnd`. Returns where to go on from. */
function readAfter (search: Search, start: number, wordEnd: number): number {
  const { text } = search
  const end = text[wordEnd] === ' ' ? Math.max(wordEnd, endOf(SESSION_ID, text, wordEnd)) : wordEnd
  search.budget.spend((end - start) * 2 * Cost.Character)
  if (!standsAsWord(text, start, end) || matchesAt(BEFORE_PLACEHOLDER, text, end) || !mayHoldValue(search, end)) return end
  const label = labelAt(search, start, end)
  if (label === undefined) return end
  const closing = CLOSING.includes(text[end]) ? text[end] : ''
  // A quoted name counts only in a row of quoted words: `'password' 'abc'`.
  const isQuoted = closing !== '' && closing !== ']'
  if (isQuoted && (label.sense !== 'password' || text[start - 1] !== closing || text[end + 2] !== closing)) return end
  return findValue(search, label, end + closing.length)
}

const words: Detector = {
  trigger: SECRET_NAME,
  read (search, place) {
    const { text } = search
    const isPlural = text[place] === 's' && !continuesName(text, place + 1)
    // A stem that small letters follow is a part of another word.
    if (isLowerCase(codeOrZero(text, place)) && !isPlural) return
    return readAfter(search, startOfName(text, place), endOfName(text, place))
  }
}

/** The secret words of other languages that are phrases, or that stand in a run of letters with no spaces. */
const foreignWords: Detector = {
  trigger: SECRET_NAME,
  read (search, place) {
    const { text } = search
    const word = foreignWordBefore(text, place)
    if (word === undefined) return
    search.budget.spend(Cost.Judgement)
    const start = place - word.length
    return isUnspaced(word.charCodeAt(0))
      ? readAfter(search, start, place)
      : readAfter(search, startOfName(text, start), endOfName(text, place))
  }
}

export const sentences: readonly Detector[] = [words, foreignWords]
