import { WEAKLY } from '../../../names/guards.js'
import { EVERYDAY, QUALIFIED, words } from '../../../names/vocabulary.js'
import { singular, wordsOf } from '../../../names/words.js'
import type { Guard, NameJudge, Sense } from '../../../search/judge.js'
import { before, type Search } from '../../../search/search.js'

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
const EVERYDAY_WORD = words('key keys sig signature salt seed pass plaintext')
/** A bare `code` is a one-time one only in such a sentence. */
const CODE_CUE = /sign|log ?in|verif|confirm|enter|sms|text|sen[dt]|mail|reset|auth|one.time|2fa|mfa|invit|pair|your|ваш|enviad|envoy|bestätig|подтвержд/i
const OTHER_CODE = /(?:(?:fail|return|reject)\w{0,3},?|status|error|exit|http|response|return|result|reason|zip|postal|area|country|product|promo|coupon|sort|bank|with|err)[ _-]?$/i

const SIX_DIGITS: Guard = (value) => /^\d{6}$/.test(String(value))

function qualifies (previous: string, noun: string): boolean {
  const qualifiers = QUALIFIED.get(noun)?.qualifiers
  if (qualifiers === undefined) return false
  return qualifiers.has(previous) || previous.endsWith('time') || (/\W/.test(previous) && qualifiers.has(previous.replace(/^.*\W/, '')))
}

/** The guard of a word, or of the name that it ends: `api key` is secret and `page token` is not. */
function guardOfPhrase (word: string, noun: string, lead: string, judge: NameJudge): Guard | undefined {
  const own = judge(word)
  if (judge.keeps?.(word) || (own !== undefined && own.sense === undefined)) return own
  const previous = lead.endsWith(' ') ? lead.slice(lead.lastIndexOf(' ', lead.length - 2) + 1, -1).toLowerCase() : ''
  if (previous !== '' && (noun === 'token' || qualifies(previous, noun))) {
    const first = /(?:[\w-]+ ){1,2}$/.exec(lead.slice(-30))?.[0] ?? ''
    const phrased = judge(first + word)
    if (noun === 'token' ? phrased === undefined : phrased !== undefined && !phrased.isWeak && phrased !== judge(first)) return phrased
  }
  // A call is made with a key, while a map is read at one.
  if (noun === 'key' && (previous === 'with' || previous === 'using')) return WEAKLY.opaque
  return own === undefined || EVERYDAY_WORD.has(word.toLowerCase()) || EVERYDAY.has(`${previous}+${noun}`) ? undefined : own
}

const clauseOf = (lead: string): string => lead.slice(Math.max(lead.lastIndexOf('. '), lead.lastIndexOf(','), lead.lastIndexOf('\n')) + 1)

/** The label that the word from `start` to `end` makes, alone or with the words before it. */
export function labelAt ({ text, judge }: Search, start: number, end: number): Label | undefined {
  const word = text.slice(start, end)
  const noun = QUALIFIED.has(word) ? word : singular(wordsOf(word).at(-1) ?? '')
  const lead = before(text, start, 60)
  const guard = guardOfPhrase(word, noun, lead, judge)
  if (guard !== undefined) return guard.isWeak && guard.sense !== 'session' ? undefined : { sense: guard.sense, guard, noun, before: clauseOf(lead) }
  if (noun !== 'code' || !/\d{6}/.test(text.slice(end, end + 120)) || judge('otp') === undefined || judge.keeps?.(word)) return undefined
  const isOneTime = !OTHER_CODE.test(lead + word.slice(0, -4)) && CODE_CUE.test(lead + text.slice(start, end + 40))
  return isOneTime ? { sense: 'code', guard: SIX_DIGITS, noun, before: clauseOf(lead) } : undefined
}
