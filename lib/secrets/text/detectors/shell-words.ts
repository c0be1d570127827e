import type { Written } from '../../context/written.js'
import { Cost } from '../../search/budget.js'
import { closingQuote, isQuote, trimEnclosure } from '../../search/extent.js'
import { endOf, matchesAt, nextOf } from '../../search/search.js'
import type { Search } from '../detector.js'

/** Cuts a command line into words as a shell does, though it may stand in a sentence or in a string. */

/** A backslash before a line's end goes on with the next line. */
const GAP = /(?:[ \t]|\\\r?\n){1,200}/y
/** White space that is not escaped, or the end of the string that holds the command. */
const WORD_END = /(?<!\\|\\\r)\s|\\[rn"]|["'`][,:}\]]/g
/** What stands before a quote that opens within a word: `-p'a b'`, and after a flag `bob:'a b'`. */
const ATTACHED_FLAG = /-[A-Za-z](?=["']\S)/y
const NAME_BEFORE_QUOTE = /[\w.@-]{0,128}[:=](?=["']\S)/y
/** A shell joins quoted pieces that touch into one word. */
const JOINED_PIECES = /(?:"[^"\n]{1,256}"|'[^'\n]{1,256}'){1,8}(?=$|\s)/y
/** A quote opens a word only after these. Elsewhere it holds a command of its own: `sh -c "…"`. */
const TAKES_VALUE = /^-(?!c$|lc$)|^auth$|pass|secret|token/i
const LONGEST_OVER_LINES = 512
/** After so many words with no flag, the rest of a long line is something else. */
const MOST_WITHOUT_FLAG = 48

/** A quoted word may go on over a line's end, if it is closed soon after. */
function closingQuoteOfWord (search: Search, open: number): number {
  const { text } = search
  const inLine = closingQuote(text, open, true)
  if (text[inLine] !== '\n') return inLine
  const closing = search.next(text[open], inLine)
  return closing - open < LONGEST_OVER_LINES && matchesAt(/$|\s/y, text, closing + 1) ? closing : inLine
}

/** Adds the word at a place, and gives where the text goes on after it. */
function readWord (search: Search, place: number, words: Written[]): number {
  const { text } = search
  const add = (start: number, end: number): void => void words.push({ value: text.slice(start, end), start, end, name: '' })
  const previous = words.at(-1)?.value
  const afterQuote = (closing: number): number => isQuote(text[closing]) ? closing + 1 : closing
  const isValue = typeof previous === 'string' && TAKES_VALUE.test(previous.slice(0, 64))
  const open = text.startsWith('$\'', place) ? place + 1 : place
  if (isValue && isQuote(text[open])) {
    const closing = closingQuoteOfWord(search, open)
    const end = Math.max(afterQuote(closing), endOf(JOINED_PIECES, text, afterQuote(closing)))
    // Only a word that is one plain string keeps its quotes.
    if (open === place && end === afterQuote(closing)) add(open + 1, closing)
    else add(place, end)
    return end
  }
  const quote = Math.max(endOf(ATTACHED_FLAG, text, place), isValue ? endOf(NAME_BEFORE_QUOTE, text, place) : -1)
  const quotedUpTo = quote === -1 ? place : afterQuote(closingQuoteOfWord(search, quote))
  const next = Math.max(place + 1, nextOf(WORD_END, text, quotedUpTo))
  const start = isQuote(text[place]) ? place + 1 : place
  add(start, Math.max(quotedUpTo, trimEnclosure(text, start, next)))
  return next
}

/** The words from `start` on, past the flag at `flag`, to the end of the command's last line or of its flags, and that end. */
export function readWords (search: Search, start: number, flag: number): { words: Written[], end: number } {
  const { text } = search
  const words: Written[] = []
  let place = Math.max(start, endOf(GAP, text, start))
  for (let sinceFlag = 0; place < text.length && text[place] !== '\n' && sinceFlag < MOST_WITHOUT_FLAG; sinceFlag++) {
    search.budget.spend(4 * Cost.Token)
    if (place <= flag || text[place] === '-') sinceFlag = 0
    const next = readWord(search, place, words)
    place = Math.max(next, endOf(GAP, text, next))
    if (place > next) continue
    if (matchesAt(/$|[\r\n]/y, text, place)) break
    // A string has ended here, and what follows is no argument of the flag before.
    words.push({ value: undefined, start: place, end: place, name: '' })
  }
  return { words, end: place }
}
