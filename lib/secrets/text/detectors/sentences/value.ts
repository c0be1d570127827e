import { codeAt } from '../../../../values/strings.js'
import { ABOUT, words } from '../../../names/vocabulary.js'
import { singular } from '../../../names/words.js'
import { Cost } from '../../../search/budget.js'
import { endOf, endWithout, matchAt, matchesAt } from '../../../search/search.js'
import type { Search } from '../../detector.js'
import { isLowerCase, isUnspaced } from '../../name-trigger.js'
import { fits, OF_ERRORS } from './fit.js'
import type { Label } from './label.js'

const MOST_WORDS = 7
/** After these comes the name or id of something else. */
const STOP = words(`
  because reason but and or so then while when id ids hash hashed prefix hint job store bucket cache link page record row entry
  jti kid sub owner`)
/** These lead from a label to its value. */
const JOINING = words('is was are to as expected ist lautet est es é 是 为 は = : ： -> => → - –')
const CHANGED = words('changed set reset updated rotated')
/** These may stand between a joining word and the value. */
const AFTER_JOINING = words('now still set reset generated changed updated :')

const BEFORE_SECOND_VALUE = /,? (?:to|(?:but )?got|->) /y
const UNIT = /\s?(?:m?s\b|sec|min|hour|day|time|attempt|entr|item|row|user|byte|char|digit|%)/iy
const SEPARATOR = /:(?:\r?\n[ \t]{1,200})?|：|[-=]>|=(?!=)|是|为|は/y
const QUOTED = /(["'`])[^\n]{1,512}?\1(?![A-Za-z\d])/y
const BARE = /[(<[]?((?:[^\s"\\\u3000-\uffff]|"(?![,}\]])){1,2048}|[\u3040-\u9fff])/y
/** A sentence in a string of JSON ends with that string. */
const END_OF_STRING = /"[,}\]]/y
/** A further label, or a piece of JSON or markup, which other detectors read. */
const SYNTAX = /^[:"'`>]|^\$\w*\$|^[\w.-]+=[^=]|":|<\//

interface Word {
  /** Without its quotes or the punctuation after it. */
  readonly value: string
  readonly start: number
  /** With the punctuation. It is empty for a quoted word. */
  readonly bare: string
  /** Where the text goes on after it. */
  readonly next: number
}

function wordAt (search: Search, place: number): Word | undefined {
  const { text } = search
  if (matchesAt(END_OF_STRING, text, place) && text[place - 1] !== ' ') return undefined
  search.budget.spend(2 * Cost.Token)
  const quotedEnd = endOf(QUOTED, text, place)
  if (quotedEnd !== -1) {
    return { value: text.slice(place + 1, quotedEnd - 1), start: place + 1, bare: '', next: search.readTo(place, quotedEnd) }
  }
  if ('"\'`'.includes(text[place])) search.readTo(place, Math.min(search.next('\n', place), place + 512, text.length))
  const match = matchAt(BARE, text, place)
  if (match === undefined) return undefined
  const next = search.readTo(place, place + match[0].length)
  const start = next - match[1].length
  return { value: text.slice(start, endWithout('.,;:)]>}"\'`', text, start, next)), start, bare: match[1], next }
}

/** Whether a word turns the sentence to something else: `userId:`, or right after the label `token endpoint`. */
function namesOtherThing (word: string, mayBeHead: boolean): boolean {
  if (/[a-z](?:Id|ID|_id)s?$/.test(word.slice(-5))) return true
  const lower = word.toLowerCase()
  return mayBeHead && (ABOUT.has(lower) || ABOUT.has(singular(lower))) && !lower.endsWith('ed') && !OF_ERRORS.has(lower)
}

/** What a glance shows to be no value of a built-in label: a short or plain word, or a number where none is typed in. */
function isRuledOut (word: string, { sense }: Label): boolean {
  if (sense === undefined) return false
  return /^(?:[a-z]{1,9}|.{0,3})$/.test(word) || (sense !== 'code' && sense !== 'password' && /^\d+$/.test(word))
}

function isValue (search: Search, label: Label, word: Word, between: readonly string[], isJoined: boolean): boolean {
  const { value, start, bare, next } = word
  const isQuoted = bare === ''
  if (!isQuoted && isRuledOut(value, label)) return false
  search.judged(start, start + value.length)
  if (!isQuoted && (bare.endsWith(':') || bare.endsWith('...') || SYNTAX.test(value))) return false
  if (!fits(label, { value, isQuoted, isJoined: isJoined && between.at(-1) !== 'to', between })) return false
  const isAmount = label.sense === 'code' && matchesAt(UNIT, search.text, next)
  return !isAmount && label.guard(value, undefined, label.before)
}

function endsClause ({ value, bare }: Word, between: readonly string[], isJoined: boolean): boolean {
  const word = value.toLowerCase()
  const last = between.at(-1)
  const wasValue = isJoined && last !== 'to' && last !== 'as' && !AFTER_JOINING.has(word)
  return wasValue || /[.,;!?]$|=/.test(bare) || STOP.has(word) || namesOtherThing(value, between.length === 0 || bare.endsWith(':'))
}

/** Looks for the label's value in the words from `from` on. Returns the end of the last one that it hides, or `from`. */
export function findValue (search: Search, label: Label, from: number): number {
  const { text } = search
  let between: string[] = []
  let isJoined = false
  let done = from
  for (let place = from, count = 0; count <= MOST_WORDS; count++) {
    place = search.readTo(place, endOf(/[ \t]*/y, text, place))
    const afterSeparator = endOf(SEPARATOR, text, place)
    if (afterSeparator !== -1) {
      place = afterSeparator
      isJoined = true
      continue
    }
    const word = wordAt(search, place)
    if (word === undefined) break
    const { value, bare, start } = word
    place = word.next
    const isChange = (bare === 'to' || bare === 'from') && CHANGED.has(between.at(-1) ?? '')
    if (isChange || JOINING.has(bare)) {
      if (isChange || bare === 'expected') between = []
      else if (bare === 'to' || bare === 'as') between.push(bare)
      isJoined = true
    } else if (isValue(search, label, word, between, isJoined)) {
      search.hide(start, start + value.length, 'value after a label in a sentence')
      done = place
      // A second value may follow: `from … to …`, `expected …, got …`.
      place = endOf(BEFORE_SECOND_VALUE, text, place)
      if (place === -1) break
      between = []
      isJoined = true
    } else if (endsClause(word, between, isJoined)) {
      break
    } else {
      const lower = value.toLowerCase()
      if (lower !== '' && lower !== 'now') between.push(lower)
      isJoined = bare.endsWith(':') || lower === 'now'
      if (isJoined) place = Math.max(place, endOf(/\r?\n[ \t]/y, text, place))
    }
  }
  return done
}

const isCapital = (code: number): boolean => code >= 65 && code <= 90

const isLetterPastAscii = (code: number): boolean => (code >= 0xc0 && code < 0x2000) || (code >= 0xac00 && code < 0xd800)

const FARTHEST_VALUE = 160
const enum Code { LineFeed = 10, Space = 32, Quote = 34, Comma = 44, Stop = 46, SmallA = 97 }

/** Whether more than plain words follows a label before its clause ends. Most prose is passed at this. */
export function mayHoldValue ({ text, budget }: Search, from: number): boolean {
  const limit = Math.min(text.length, from + FARTHEST_VALUE)
  let index = from
  let isPlain = true
  for (let count = 0, previous: number = Code.Space; index < limit && count <= MOST_WORDS + 2 && isPlain; index++) {
    const code = codeAt(text, index)
    if (code === Code.LineFeed || (code === Code.Space && (previous === Code.Stop || previous === Code.Comma))) break
    if (code === Code.Quote && previous !== Code.Space && matchesAt(END_OF_STRING, text, index)) break
    // `findValue` takes each Chinese or Japanese character for a word, and a few of them lead to a value.
    if (code >= 0xc0 && JOINING.has(text[index])) isPlain = false
    else if (code === Code.Space || isUnspaced(code)) count++
    else if (isCapital(code)) isPlain = previous < Code.SmallA
    else isPlain = isLowerCase(code) || isLetterPastAscii(code) || (code >= Code.Comma && code <= Code.Stop)
    previous = code
  }
  budget.spend((index - from) * 2 * Cost.Character)
  return !isPlain
}
