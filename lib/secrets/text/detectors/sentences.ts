import { isId, isOneTimeCode, isOpaque, isPasswordLike, isUuid } from '../../looks/credentials.js'
import { WEAKLY } from '../../names/guards.js'
import { ABOUT, EVERYDAY, QUALIFIED, words } from '../../names/vocabulary.js'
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
/** After these comes the name or id of something else. */
const STOP = words(`
  because reason but and or so then while when id ids hash hashed prefix hint job store bucket cache link page record row entry jti kid sub owner`)
/** After these most often comes an error, so only what is plainly a secret counts. */
const DOUBT = words('failed failure fails error errors err exception refused denied stalled said says timed lookup mail email')
/** What is done to a stored thing, which is then named by its id. */
const ACT = /^(?:delet|remov|revok|disabl|enabl|renam|retir|archiv|paus|updat|rotat|deactivat|purg|tagg|unset)(?:e|es|ed|ing)?$/
/** A new token is logged itself, and a new key by its id. */
const MAKES = /^(?:creat|expir)(?:e|es|ed|ing)?$/
/** After these comes the name of the user whose password it is. */
const EVENT = words('requested changed updated reset successfully')
/** Alone in a sentence, these have their everyday sense. */
const EVERYDAY_WORD = words('key keys sig signature salt seed pass plaintext')
const VERB_OF_JOIN = words('is was are to as expected ist lautet est es é 是 为 は = : ： -> => → - –')
const FOLLOWS_LABEL = ' \t:：]"\'`'
const BEFORE_PLACEHOLDER = /["`]? ?= ?(?:\$\d|\?)/y
const PHRASE_END = /(?<=passe|sandi|ordine)\b/iy
const BEFORE_SECOND = /,? (?:to|(?:but )?got|->) /y
const SESSION_ID = /(?<=session) id\b/iy
const UNIT = /^\s?(?:m?s\b|sec|min|hour|day|time|attempt|entr|item|row|user|byte|char|digit|%)/i
/** A bare `code` is a one-time one only in such a sentence. */
const CODE_CUE = /sign|log ?in|verif|confirm|enter|sms|text|sen[dt]|mail|reset|auth|one.time|2fa|mfa|invit|pair|your|ваш|enviad|envoy|bestätig|подтвержд/i
const OTHER_CODE = /(?:(?:fail|return|reject)\w{0,3},?|status|error|exit|http|response|return|result|reason|zip|postal|area|country|product|promo|coupon|sort|bank|with|err)[ _-]?$/i

/** The next word with the signs round it, or a joining sign. */
const WORD = /[ \t]*(?:(:(?:\r?\n[ \t]+)?|：|[-=]>|=(?!=)|是|为|は)|(["'`])([^\n]{1,512}?)\2(?![A-Za-z\d])|[(<[]?([^\s\\\u3000-\uffff]{1,2048}|[\u3040-\u9fff]))/y
/** A further label, or a piece of JSON or markup, which other detectors read. */
const NO_VALUE = /^[:"'`>]|^\$\w*\$|^[\w.-]+=[^=]|"[:,}\]]|<\//
const TRAILING = /[.,;:)\]>}"'`]+$/

interface Label {
  readonly sense: Sense | undefined
  readonly guard: Guard
  /** Its last word. */
  readonly noun: string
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

const isActedOn = ({ before, noun }: Label, { between }: Candidate): boolean =>
  [...before.toLowerCase().split(' ').slice(-4), ...between].some((word) => ACT.test(word) || (noun !== 'token' && MAKES.test(word)))

function fitsPassword (label: Label, candidate: Candidate): boolean {
  const { value, isQuoted, isJoined, between } = candidate
  const isDirect = between.length === 0
  if (!isJoined && (!isDirect || /^[A-Za-z][a-z]*[?!]+$/.test(value))) return false
  if (isId(value) && !isDirect) return /^\d{6,12}$/.test(value) && between.length === 1 && !isActedOn(label, candidate)
  const isPresented = isDirect && (isJoined || /(?:with|using|trying|wrong|invalid|incorrect|bad|new|old|to) $/i.test(label.before))
  if (between.some((word) => EVENT.has(word)) && !/[A-Z!@#$%^&*]/.test(value)) return false
  if (isPasswordLike(value)) return isPresented || !/^(?:[a-z]+-)+\d{1,4}$|^\d+-[a-z]+$/.test(value)
  if (isQuoted) return (isPresented || (isDirect && /^$|["']$/.test(label.before))) && !/\s/.test(value)
  return isPresented && /^\d{6,}$|^[a-z]{3,}(?:-[a-z]{3,}){2,}$/.test(value)
}

function fitsToken (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  const isDirect = between.length === 0
  const { isWeak } = label.guard
  if (isId(value)) {
    if (isWeak || /^\d+$/.test(value) || isActedOn(label, candidate)) return false
    return isUuid(value) ? (isJoined && between.length <= 4 && !between.includes('of')) || (isDirect && label.sense === 'token') : isJoined && isDirect && label.sense === 'token'
  }
  // A stored secret is named as a path or a host is.
  if (label.sense === 'secret' && /^[a-z]{2,}[/-]/.test(value) && (!isJoined || value.includes('/'))) return false
  if (isOpaque(value, isWeak ? 24 : isDirect ? 10 : isJoined ? 16 : 28)) return !isWeak || isJoined
  return !isWeak && isDirect && isPasswordLike(value) && /[a-z]/.test(value) && /[A-Z]/.test(value) && /\d/.test(value) && value.length >= 8
}

function fits (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  const last = between.at(-1) ?? ''
  if (between.some((word) => DOUBT.has(word))) {
    if (label.sense === 'code') return isJoined && /^\d{6}$/.test(value) && between.includes('to')
    return isJoined && label.sense === 'token' && !OWNER.has(last) && !isId(value) && isOpaque(value, /^[\da-f]+$/.test(value) ? 40 : 28)
  }
  if (OWNER.has(last)) {
    // `OTP mailed to user: 553771` tells the code, and `OTP accepted for user: 43989` the user.
    if (!isJoined) return false
    if (label.sense === 'code') return /^\d{6}$/.test(value) && between.includes('to')
    if (label.sense === 'password') return isPasswordLike(value) && !isId(value) && /[!@#$%^&*]/.test(value)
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
  if (EVERYDAY.has(`${previous}+${last}`)) return undefined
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
  if (guard !== undefined) return guard.isWeak && guard.sense !== 'session' ? undefined : { sense: guard.sense, guard, noun: last, before: clauseOf(lead) }
  const isCode = last === 'code' && /\d{6}/.test(text.slice(end, end + 160)) && !OTHER_CODE.test(lead + word.slice(0, -4)) && CODE_CUE.test(text.slice(Math.max(0, start - 60), end + 40))
  return isCode && judge('otp') !== undefined && !judge.keeps?.(word) ? { sense: 'code', guard: SIX_DIGITS, noun: last, before: clauseOf(lead) } : undefined
}

/** Whether a word turns the sentence to something else: `userId:`, or right after the label `token endpoint`. */
function namesOtherThing (word: string, isHead: boolean): boolean {
  const lower = word.toLowerCase()
  return /[a-z](?:Id|ID|_id)s?$/.test(word) || (isHead && (ABOUT.has(lower) || ABOUT.has(singular(lower))) && !lower.endsWith('ed') && !DOUBT.has(lower))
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
function findAfter (search: Search, start: number, wordEnd: number): number {
  const { text } = search
  const end = Math.max(wordEnd, endOf(SESSION_ID, text, wordEnd))
  // A variable is no label, nor is a step of a path or of an ARN.
  if (text[start] === '$' || text[start - 1] === '/' || (text[start - 1] === ':' && text[end] === ':') || !(FOLLOWS_LABEL.includes(text[end]) || text.charCodeAt(end - 1) >= 0x3040)) return end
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
    for (const { 0: word, index } of mayBeForeign ? foreignWordsIn(text) : []) {
      // A script with no spaces has its value, or a verb, right after the word.
      if (word.charCodeAt(0) >= 0x3040 && word.charCodeAt(0) < 0xac00) findAfter(search, index, index + word.length)
      else findAfter(search, startOfName(text, index), endOfName(text, index + word.length))
    }
  }
}
