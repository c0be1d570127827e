import { isId, isOneTimeCode, isOpaque, isPasswordLike, isUuid } from '../../looks/credentials.js'
import { WEAKLY } from '../../names/guards.js'
import { ABOUT, QUALIFIED, words } from '../../names/vocabulary.js'
import { foreignWordsIn, singular, STEMS, wordsOf } from '../../names/words.js'
import type { Guard, NameJudge, Sense } from '../../search/judge.js'
import { type Detector, endOf, type Search } from '../../search/search.js'
import { endOfName, startOfName } from '../label.js'

/** A secret word in a sentence proves little. It hides a value a few words on, if that looks right for it. */

const MOST_WORDS = 7
/** Before a value, these make it someone's or something's id: `token for user 7c1f…`. */
const OWNER = words(`
  user account tenant member customer workspace client org organization team project app application device shop order request
  job task id uid uuid trace container socket connection worker host node pod port pid uri url version commit
  for of by from at in on with within after against via than über für de pour para di`)
/** After these comes an error, or the name of something else. */
const STOP = words(`
  failed failure fails error errors err exception refused denied stalled said says because reason but and or so then while when timed
  id ids hash hashed prefix hint mail email job store bucket cache lookup link page record row entry jti kid sub owner`)
/** What is done to a stored thing, which is then named by its id. */
const ACT = /^(?:delet|remov|revok|disabl|enabl|renam|retir|archiv|paus|updat|rotat|deactivat|purg|tagg|unset|expir|creat)(?:e|es|ed|ing)?$/
/** Alone in a sentence, these have their everyday sense. */
const EVERYDAY_WORD = words('key keys sig signature salt seed pass plaintext')
const VERB_OF_JOIN = words('is was are to as ist est es é 是 为 = : ： -> => → - –')
const FOLLOWS_LABEL = ' \t:：是为]"\'`'
const BEFORE_PLACEHOLDER = /["`]? ?= ?(?:\$\d|\?)/y
const PHRASE_END = /(?<=passe|sandi|ordine)\b/iy
const UNIT = /^\s?(?:m?s\b|sec|min|hour|day|time|attempt|entr|item|row|user|byte|char|digit|%)/i
/** A bare `code` is a one-time one only in such a sentence. */
const CODE_CUE = /sign|log ?in|verif|confirm|enter|sms|text|sen[dt]|mail|reset|auth|one.time|2fa|mfa|invit|pair|enviad|envoy|bestätig|подтвержд/i
const OTHER_CODE = /(?:status|error|exit|http|response|return|result|reason|zip|postal|area|country|product|promo|coupon|sort|bank|with|err)[ _-]?$/i

/** The next word with the signs round it, or a joining sign. */
const WORD = /[ \t]*(?:(:(?:\r?\n[ \t]+)?|：|[-=]>|=|是|为)|(["'`])([^\n]{1,512}?)\2(?![A-Za-z\d])|[(<[]?([^\s\\：，。]{1,2048}))/y
/** A further label, or a piece of JSON or markup, which other detectors read. */
const NO_VALUE = /^[:"'`>]|^\$\w*\$|^[\w.-]+=[^=]|"[:,}\]]|<\//
const TRAILING = /[.,;:)\]>}"'`]+$/

interface Label {
  readonly sense: Sense | undefined
  readonly guard: Guard
  /** The words before it in its clause. */
  readonly before: string
}

interface Candidate {
  readonly value: string
  readonly isQuoted: boolean
  /** Whether a colon, an arrow or a verb such as `is` leads to it. */
  readonly isJoined: boolean
  /** The words between the label and it. */
  readonly between: readonly string[]
}

const isActedOn = ({ before }: Label, { between }: Candidate): boolean =>
  [...before.toLowerCase().split(' ').slice(-4), ...between].some((word) => ACT.test(word))

function fitsPassword (label: Label, candidate: Candidate): boolean {
  const { value, isQuoted, isJoined, between } = candidate
  const isDirect = between.length === 0
  if (!isDirect && !isJoined) return false
  if (isId(value) && !isDirect) return /^\d{6,12}$/.test(value) && between.length === 1 && !isActedOn(label, candidate)
  if (isPasswordLike(value)) return !/^(?:[a-z]+-)+\d{1,4}$|^\d+-[a-z]+$/.test(value) || (isDirect && isJoined)
  if (!isDirect) return false
  return isQuoted ? !/\s/.test(value) && /(?:^|with|using|trying|wrong|invalid|incorrect|bad|new|old|to|["']) ?$/i.test(label.before) : isJoined && /^\d{6,}$|^[a-z]{3,}(?:-[a-z]{3,}){2,}$/.test(value)
}

function fitsToken (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  const isDirect = between.length === 0
  const isWeak = label.sense === 'session'
  if (isId(value)) {
    if (isWeak || /^\d+$/.test(value) || isActedOn(label, candidate)) return false
    return isUuid(value) ? (isJoined && between.length <= 4 && !between.includes('of')) || (isDirect && label.sense === 'token') : isJoined && isDirect && label.sense === 'token'
  }
  if (isOpaque(value, isWeak ? 24 : isDirect ? 10 : isJoined ? 16 : 28)) return !isWeak || isJoined
  return !isWeak && isDirect && isPasswordLike(value) && /[a-z]/.test(value) && /[A-Z]/.test(value) && /\d/.test(value) && value.length >= 8
}

function fits (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  const last = between.at(-1) ?? ''
  if (OWNER.has(last)) {
    // `OTP mailed to user: 553771` tells the code, and `OTP accepted for user: 43989` the user.
    if (!isJoined) return false
    if (label.sense === 'code') return /^\d{6}$/.test(value) && between.includes('to')
    if (label.sense === 'password') return isPasswordLike(value) && !isId(value) && /[!@#$%^&*]|^(?=.*[a-z]).*[A-Z].*\d/.test(value)
    return label.sense !== 'session' && !isId(value) && isOpaque(value, 32)
  }
  if (label.sense === undefined) return between.length === 0 && (isJoined ? /[\d@]/.test(value) : isOpaque(value) || value.includes('@'))
  if (label.sense === 'password') return fitsPassword(label, candidate)
  if (label.sense !== 'code') return fitsToken(label, candidate)
  if (isOneTimeCode(value)) return between.length === 0 || (last !== 'to' && (isJoined || value.length === 6) && !isActedOn(label, candidate)) || (isJoined && value.length === 6)
  return between.length === 0 && !isId(value) && (isOpaque(value) || (isJoined && /^(?=.*\d)(?=.*[A-Z])[A-Z\d-]{6,12}$/.test(value) && isPasswordLike(value)))
}

const SIX_DIGITS: Guard = (value) => /^\d{6}$/.test(String(value))

/** The guard of a word, or of the name that it ends: `api key` is secret and `page token` is not. */
function guardOfPhrase (word: string, last: string, before: string, judge: NameJudge): Guard | undefined {
  const own = judge(word)
  if (judge.keeps?.(word) || (own !== undefined && own.sense === undefined)) return own
  const previous = before.endsWith(' ') ? before.slice(before.lastIndexOf(' ', before.length - 2) + 1, -1).toLowerCase() : ''
  if (previous !== '' && (last === 'token' || QUALIFIED.get(last)?.qualifiers.has(previous.replace(/^\W+|^[a-z]+-(?!time)/, '').replace('-', '')) || previous === 'time')) {
    const first = /(?:[\w-]+ ){1,2}$/.exec(before.slice(-30))?.[0] ?? ''
    const phrased = judge(first + word)
    if (last === 'token' ? phrased === undefined : phrased !== undefined && !phrased.isWeak && phrased !== judge(first)) return phrased
  }
  // A call is made with a key, while a map is read at one.
  if (last === 'key' && (previous === 'with' || previous === 'using')) return WEAKLY.opaque
  return EVERYDAY_WORD.has(word.toLowerCase()) ? undefined : own
}

const clauseOf = (lead: string): string => lead.slice(Math.max(lead.lastIndexOf('. '), lead.lastIndexOf(','), lead.lastIndexOf('\n')) + 1)

function labelAt ({ text, judge }: Search, start: number, end: number): Label | undefined {
  const word = text.slice(start, end)
  const last = QUALIFIED.has(word) ? word : singular(wordsOf(word).at(-1) ?? '')
  const lead = text.slice(Math.max(0, start - 60), start)
  const guard = guardOfPhrase(word, last, lead, judge)
  if (guard !== undefined) return guard.isWeak && guard.sense !== 'session' ? undefined : { sense: guard.sense, guard, before: clauseOf(lead) }
  const isCode = last === 'code' && /\d{6}/.test(text.slice(end, end + 160)) && !OTHER_CODE.test(lead + word.slice(0, -4)) && CODE_CUE.test(text.slice(Math.max(0, start - 60), end + 40))
  return isCode && judge('otp') !== undefined && !judge.keeps?.(word) ? { sense: 'code', guard: SIX_DIGITS, before: clauseOf(lead) } : undefined
}

/** Looks for the label's value in the words from `from` on. */
function findValue ({ text, spans }: Search, label: Label, from: number): number {
  const between: string[] = []
  let isJoined = false
  for (let place = from, count = 0; count <= MOST_WORDS; count++) {
    WORD.lastIndex = place
    const match = WORD.exec(text)
    if (match === null) break
    const { 1: sign, 3: quoted, 4: bare = '' } = match
    place = WORD.lastIndex
    if (sign !== undefined || VERB_OF_JOIN.has(bare)) {
      isJoined = true
      if (bare === 'to' || bare === 'as') between.push(bare)
      continue
    }
    const value = quoted ?? bare.replace(TRAILING, '')
    const start = place - (quoted === undefined ? bare.length : quoted.length + 1)
    const isChanged = between.at(-1) === 'to' && /^(?:changed|set|reset|updated)$/.test(between.at(-2) ?? '')
    const candidate = { value, isQuoted: quoted !== undefined, isJoined: isJoined && (isChanged || between.at(-1) !== 'to'), between: isChanged ? [] : between }
    const isSyntax = quoted === undefined && NO_VALUE.test(bare.endsWith(':') || bare.endsWith('...') ? ':' : value)
    if (!isSyntax && fits(label, candidate) && !UNIT.test(label.sense === 'code' ? text.slice(place, place + 10) : '') && (label.guard.isWeak || label.guard(value))) {
      spans.push({ start, end: start + value.length, reason: 'value after a label in a sentence' })
      return place
    }
    const word = value.toLowerCase()
    const hasEnded = (isJoined && !/^(?:to|as)$/.test(between.at(-1) ?? '') && !/^(?:now|still|set|reset|changed|updated|:)$/.test(word)) || /[.,;!?]$|=/.test(bare)
    if (hasEnded || STOP.has(word) || (between.length === 0 && ABOUT.has(singular(word)) && !/ed$|^after$|^before$/.test(word))) break
    if (word !== '' && word !== 'now') between.push(word)
    isJoined = bare.endsWith(':') || word === 'now'
    if (isJoined) place = Math.max(place, endOf(/\r?\n[ \t]/y, text, place))
  }
  return from
}

/** Whether more than plain words follows a label before its clause ends. Most prose is passed at this. */
function mayTell (text: string, from: number): boolean {
  for (let index = from, words = 0, before = 32; index < text.length && index < from + 160 && words <= MOST_WORDS + 2; index++) {
    const code = text.charCodeAt(index)
    if (code === 10 || (code === 32 && (before === 46 || before === 44))) return false
    if (code === 32) words++
    else if (code >= 65 && code <= 90 ? before >= 97 : (code < 97 || code > 122) && code !== 44 && code !== 45 && code !== 46) return true
    before = code
  }
  return false
}

/** Reads on from the word from `start` to `end`. Returns where to go on from. */
function findAfter (search: Search, start: number, end: number): number {
  const { text } = search
  // A variable is no label, nor is a step of a path or of an ARN.
  if (text[start] === '$' || text[start - 1] === '/' || (text[start - 1] === ':' && text[end] === ':') || !FOLLOWS_LABEL.includes(text[end])) return end
  if (endOf(BEFORE_PLACEHOLDER, text, end) !== -1 || !mayTell(text, end)) return end
  const label = labelAt(search, start, end)
  const isClosed = ']"\'`'.includes(text[end])
  if (label === undefined || (isClosed && text[end + 1] !== ' ') || (isClosed && text[end] !== ']' && (text[start - 1] !== text[end] || !text.startsWith(' ' + text[end], end + 1) || label.sense !== 'password'))) return end
  return findValue(search, label, end + Number(isClosed))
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
    for (const { 0: word, index } of mayBeForeign ? foreignWordsIn(text) : []) findAfter(search, startOfName(text, index), endOfName(text, index + word.length))
  }
}
