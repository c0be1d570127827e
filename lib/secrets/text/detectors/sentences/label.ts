import { WEAKLY } from '../../../names/guards.js'
import { EVERYDAY, QUALIFIED, SECRET, words } from '../../../names/vocabulary.js'
import { mayHoldSecretWord, singular, wordsOf } from '../../../names/words.js'
import { Cost } from '../../../search/budget.js'
import type { Guard, Judge, Sense } from '../../../search/judge.js'
import { matchAt, matchesAt } from '../../../search/search.js'
import type { Search } from '../../detector.js'

/** A word of a sentence that says that a secret may follow. */
export interface Label {
  readonly sense: Sense | undefined
  readonly guard: Guard
  /** Its last word. */
  readonly noun: string
  /** The words before it in its clause. */
  readonly before: string
}

/** Alone in a sentence, these have their everyday sense. */
const EVERYDAY_WORD = words('sig salt pass plaintext')

/** A bare `code` is a one-time one only in a sentence with one of these. */
const OF_ONE_TIME_CODES = /sign|log ?in|verif|confirm|enter|sms|text|sen[dt]|mail|reset|auth|one.time|2fa|mfa|invit|pair|your/i
const OF_FOREIGN_CODES = /ваш|enviad|envoy|bestätig|подтвержд/i
const AFTER_OUTCOME = /(?<=(?:(?:fail|return|reject)\w{0,3},?|status|error|exit|http|response|result|reason|with|err)[ _-]?)/iy
const AFTER_OTHER_KIND = /(?<=(?:zip|postal|area|country|product|promo|coupon|sort|bank)[ _-]?)/iy

const SIX_DIGITS: Guard = (value) => /^\d{6}$/.test(String(value))

function qualifies (previous: string, noun: string): boolean {
  const qualifiers = QUALIFIED.get(noun)?.qualifiers
  if (qualifiers === undefined) return false
  return qualifiers.has(previous) || previous.endsWith('time') || (/\W/.test(previous) && qualifiers.has(previous.split(/\W/).at(-1) ?? ''))
}

/** The guard of a word, or of the name that it ends: `api key` is secret and `page token` is not. */
function guardOfPhrase (word: string, noun: string, textBefore: string, judge: Judge): Guard | undefined {
  const own = judge.guardOf(word)
  if (judge.keeps(word) || (own !== undefined && own.sense === undefined)) return own
  const previous = textBefore.endsWith(' ')
    ? textBefore.slice(textBefore.lastIndexOf(' ', textBefore.length - 2) + 1, -1).toLowerCase()
    : ''
  if (previous !== '' && (noun === 'token' || qualifies(previous, noun))) {
    const window = textBefore.slice(-30)
    const first = matchAt(/(?<=((?:[\w-]{1,30} ){1,2}))/y, window, window.length)?.[1] ?? ''
    const phrased = judge.guardOf(first + word)
    const saysMore = noun === 'token' ? phrased === undefined : phrased !== undefined && !phrased.isWeak && phrased !== judge.guardOf(first)
    if (saysMore) return phrased
  }
  // A call is made with a key, while a map is read at one.
  if (noun === 'key' && (previous === 'with' || previous === 'using')) return WEAKLY.opaque
  return own === undefined || EVERYDAY_WORD.has(word.toLowerCase()) || EVERYDAY.has(`${previous}+${noun}`) ? undefined : own
}

function isOneTimeCode (search: Search, word: string, end: number, textBefore: string): boolean {
  const { text, judge } = search
  if (!/\d{6}/.test(text.slice(end, end + 120)) || judge.guardOf('otp') === undefined || judge.keeps(word)) return false
  const nounStart = end - Math.min(word.length, 'code'.length)
  if (matchesAt(AFTER_OUTCOME, text, nounStart) || matchesAt(AFTER_OTHER_KIND, text, nounStart)) return false
  const sentence = textBefore + search.judged(end - word.length, end + 40)
  return OF_ONE_TIME_CODES.test(sentence) || OF_FOREIGN_CODES.test(sentence)
}

const lastClause = (text: string): string => text.slice(Math.max(text.lastIndexOf('. '), text.lastIndexOf(','), text.lastIndexOf('\n')) + 1)

/** The label that the word from `start` to `end` makes, alone or with the words before it. */
export function labelAt (search: Search, start: number, end: number): Label | undefined {
  const word = search.text.slice(start, end)
  // Under a rule with a regex, any word may come here.
  if (search.judge.guardOf(word) === undefined && !mayHoldSecretWord(word)) return undefined
  const isNoun = QUALIFIED.has(word) || SECRET.has(word)
  search.budget.spend(isNoun ? 4 * Cost.Glance : Cost.Judgement + word.length * 2 * Cost.JudgedCharacter)
  const noun = isNoun ? word : singular(wordsOf(word).at(-1) ?? '')
  const textBefore = search.before(start, 60)
  const guard = guardOfPhrase(word, noun, textBefore, search.judge)
  if (guard === undefined) {
    const isCode = noun === 'code' && isOneTimeCode(search, word, end, textBefore)
    return isCode ? { sense: 'code', guard: SIX_DIGITS, noun, before: lastClause(textBefore) } : undefined
  }
  const isTopic = guard.isWeak === true && guard.sense !== 'session'
  const clause = lastClause(textBefore)
  // A key of YAML is an assignment's name, which is read with its parent.
  const isIndentedKey = guard.isWeak === true && search.text[end] === ':' && clause.length > 1 && clause.trim() === ''
  return isTopic || isIndentedKey ? undefined : { sense: guard.sense, guard, noun, before: clause }
}
