import { ABOUT, words } from '../../../names/vocabulary.js'
import { singular } from '../../../names/words.js'
import { endOf, type Search } from '../../../search/search.js'
import { DOUBT, fits } from './fit.js'
import type { Label } from './label.js'

const MOST_WORDS = 7
/** After these comes the name or id of something else. */
const STOP = words(`
  because reason but and or so then while when id ids hash hashed prefix hint job store bucket cache link page record row entry jti kid sub owner`)
const VERB_OF_JOIN = words('is was are to as expected ist lautet est es é 是 为 は = : ： -> => → - –')
const BEFORE_SECOND = /,? (?:to|(?:but )?got|->) /y
const UNIT = /^\s?(?:m?s\b|sec|min|hour|day|time|attempt|entr|item|row|user|byte|char|digit|%)/i
/** The next word with the signs round it, or a joining sign. */
const WORD = /[ \t]*(?:(:(?:\r?\n[ \t]+)?|：|[-=]>|=(?!=)|是|为|は)|(["'`])([^\n]{1,512}?)\2(?![A-Za-z\d])|[(<[]?([^\s\\\u3000-\uffff]{1,2048}|[\u3040-\u9fff]))/y
/** A further label, or a piece of JSON or markup, which other detectors read. */
const NO_VALUE = /^[:"'`>]|^\$\w*\$|^[\w.-]+=[^=]|"[:,}\]]|<\//
const TRAILING = /[.,;:)\]>}"'`]+$/

/** Whether a word turns the sentence to something else: `userId:`, or right after the label `token endpoint`. */
function namesOtherThing (word: string, isHead: boolean): boolean {
  const lower = word.toLowerCase()
  return /[a-z](?:Id|ID|_id)s?$/.test(word) || (isHead && (ABOUT.has(lower) || ABOUT.has(singular(lower))) && !lower.endsWith('ed') && !DOUBT.has(lower))
}

/** Looks for the label's value in the words from `from` on. */
export function findValue ({ text, spans }: Search, label: Label, from: number): number {
  const between: string[] = []
  let isJoined = false
  for (let place = from, count = 0; count <= MOST_WORDS; count++) {
    WORD.lastIndex = place
    const match = WORD.exec(text)
    if (match === null) break
    const { 1: sign, 3: quoted, 4: bare = '' } = match
    place = WORD.lastIndex
    const isChange = (bare === 'to' || bare === 'from') && /^(?:changed|set|reset|updated|rotated)$/.test(between.at(-1) ?? '')
    if (isChange || bare === 'expected') between.length = 0
    if (sign !== undefined || isChange || VERB_OF_JOIN.has(bare)) {
      isJoined = true
      if (!isChange && (bare === 'to' || bare === 'as')) between.push(bare)
      continue
    }
    const value = quoted ?? bare.replace(TRAILING, '')
    const start = place - (quoted === undefined ? bare.length : quoted.length + 1)
    const candidate = { value, isQuoted: quoted !== undefined, isJoined: isJoined && between.at(-1) !== 'to', between }
    const isSyntax = quoted === undefined && NO_VALUE.test(bare.endsWith(':') || bare.endsWith('...') ? ':' : value)
    if (!isSyntax && fits(label, candidate) && !UNIT.test(label.sense === 'code' ? text.slice(place, place + 10) : '') && (label.guard.isWeak || label.guard(value))) {
      spans.push({ start, end: start + value.length, reason: 'value after a label in a sentence' })
      // A second value may follow: `from … to …`, `expected …, got …`.
      const next = endOf(BEFORE_SECOND, text, place)
      if (next === -1) return place
      from = place
      place = next
      between.length = 0
      isJoined = true
      continue
    }
    const word = value.toLowerCase()
    const hasEnded = (isJoined && !/^(?:to|as)$/.test(between.at(-1) ?? '') && !/^(?:now|still|set|reset|generated|changed|updated|:)$/.test(word)) || /[.,;!?]$|=/.test(bare)
    if (hasEnded || STOP.has(word) || namesOtherThing(value, between.length === 0 || bare.endsWith(':'))) break
    if (word !== '' && word !== 'now') between.push(word)
    isJoined = bare.endsWith(':') || word === 'now'
    if (isJoined) place = Math.max(place, endOf(/\r?\n[ \t]/y, text, place))
  }
  return from
}

/** Whether more than plain words follows a label before its clause ends. Most prose is passed at this. */
export function mayTell (text: string, from: number): boolean {
  for (let index = from, words = 0, before = 32; index < text.length && index < from + 160 && words <= MOST_WORDS + 2; index++) {
    const code = text.charCodeAt(index)
    if (code === 10 || (code === 32 && (before === 46 || before === 44))) return false
    if (code === 32) words++
    else if (code >= 65 && code <= 90 ? before >= 97 : (code < 97 || code > 122) && code !== 44 && code !== 45 && code !== 46) return true
    before = code
  }
  return false
}
