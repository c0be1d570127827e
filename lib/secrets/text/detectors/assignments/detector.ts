import { isOauthCode } from '../../../context/known-objects.js'
import { readWritten } from '../../../context/written.js'
import { isOpaque } from '../../../looks/credentials.js'
import { holdsAnything } from '../../../names/guards.js'
import { guardInSetting } from '../../../names/setting.js'
import { Cost } from '../../../search/budget.js'
import { looksCensored } from '../../../search/censored.js'
import { closingQuote } from '../../../search/extent.js'
import type { Guard } from '../../../search/judge.js'
import { endOf, matchAt, matchesAt, nextOf, SECRET_NAME_IN_TEXT } from '../../../search/search.js'
import type { Detector, Search } from '../../detector.js'
import { SECRET_NAME } from '../../name-trigger.js'
import { valueOfBlock } from './block.js'
import { valueAfterColon } from './colon.js'
import { valueAfterEquals } from './equals.js'
import { type AssignedName, nameBefore, withFirstWord } from './name.js'
import { isNoValue } from './no-value.js'
import { settingOf } from './setting.js'
import type { AssignedValue } from './value.js'

/** A secret name, a `=` or `:`, and a value. */

const FARTHEST_SEPARATOR = 168
const LINE_AND_COLUMN = /:\d{1,7}:\d{1,7}(?=$|[)\n])/y
const SQL_PLACEHOLDER = /= ?(?:\$\d{1,3}|\?)(?=$|[\s,)])/y
const REST_OF_QUOTED_NAME = /[\w:./-]{1,128}["'] ?:/y
const QUOTE = /["']/g
const BEFORE_NEW_VALUE = /["']? (?:->|=>|→|to) ["']/y
/** The first half of `name="password" value="…"` and `{"name":"password","value":"…"}`. */
const AFTER_PAIR_NAME = /(?<=\b(?:name|key)["']?\s{0,2}[:=]\s{0,2}["']?([\w.-]{2,128})["']?[\s,]{0,128})/iy
const OAUTH_NEIGHBOUR = /(?:^|[?&#"'])(?:state|grant_type|redirect_uri|client_id|session_state|code_verifier)=|callback\?/g

const isOpaqueValue: Guard = (value) => isOpaque(String(value))

/** Some words are too short or too common to be a secret name anywhere but in a URL or a form. */
function guardOfParameter (search: Search, { name, start }: AssignedName, isInUrl: boolean): Guard | undefined {
  if (name === 'sig' || name === 'Signature') return holdsAnything
  if (name === 'key') return isOpaqueValue
  if (name !== 'code') return undefined
  return (value) => {
    if (!isOauthCode(String(value), true)) return false
    const hasNeighbour = search.next(OAUTH_NEIGHBOUR, Math.max(0, start - 300)) < start + 2000
    return hasNeighbour || (isInUrl && isOauthCode(String(value), false))
  }
}

function guardOfWord (search: Search, assigned: AssignedName): Guard | undefined {
  const { text, judge } = search
  const { name, start, isQuoted } = assigned
  const pairName = name === 'value' || name === 'Value' ? matchAt(AFTER_PAIR_NAME, text, start)?.[1] : undefined
  if (pairName !== undefined) return judge.guardOf(pairName)
  const guard = judge.guardOf(name)
  // `token.end = 4` sets a part of something, while `db.password = x` is a setting.
  if (assigned.isSpaced && !isQuoted) return guard && judge.guardOf(name.slice(name.lastIndexOf('.') + 1))
  const isInUrl = text[start - 1] === '?' || text[start - 1] === '&'
  const isParameter = isInUrl || (name === 'code' && !isQuoted)
  if ((guard !== undefined && !guard.isWeak) || judge.keeps(name)) return guard
  const inSetting = guardInSetting(name, guard, judge, settingOf(search, start))
  const ofParameter = isParameter ? guardOfParameter(search, assigned, isInUrl) : undefined
  return ofParameter === undefined ? inSetting : (value) => ofParameter(value) || inSetting?.(value) === true
}

/** The guard of a name's last word, or of both words where they say more: `API Key`, but not `Secret scanning`. */
function guardOfName (search: Search, last: AssignedName, whole: AssignedName): Guard | undefined {
  const guard = guardOfWord(search, last)
  if (whole === last || (guard !== undefined && !guard.isWeak) || search.judge.keeps(last.name)) return guard
  const ofBoth = search.judge.guardOf(whole.name)
  return ofBoth === undefined || ofBoth.isWeak ? guard : ofBoth
}

/** What is large, or has a class's name before it, is judged as any object. */
function valueOfBrackets (search: Search, written: string): unknown {
  if (written.length >= 1024) return {}
  search.budget.spend(written.length * Cost.JudgedCharacter)
  return written[0] === '[' || written[0] === '{' ? readWritten(written, 0, search.budget).value : valueOfBlock(written)
}

function isHidden (search: Search, assigned: AssignedName, { start, end, form }: AssignedValue, guard: Guard): boolean {
  const written = search.text.slice(start, end)
  // A strong name looks closely only at words.
  if (guard.isWeak || written.includes(' ')) search.judged(start, end)
  if (form === 'brackets') return guard(valueOfBrackets(search, written))
  if (form === 'number') return guard(Number(written))
  const isQualifiedColumn = form === 'quoted' && matchesAt(/"\."|`\.`/y, search.text, end)
  return guard(written) && (form === 'quoted' ? !isQualifiedColumn : !isNoValue(search, assigned, written, guard))
}

/** V8's error cuts the piece of JSON that it quotes, and so the value's closing quote. */
function endOfQuoted (text: string, { start, end }: AssignedValue): number {
  const cut = text.slice(start, Math.min(end + 24, start + 64)).search(/"(?:\.{3})? is not valid JSON/)
  return cut === -1 ? end : Math.min(end, start + cut)
}

/** Hides the value after a separator if its name is secret, and gives its end. A harmless one is searched from inside. */
function readAssignment (search: Search, separator: number): number | undefined {
  const { text } = search
  const last = matchesAt(SQL_PLACEHOLDER, text, separator) ? undefined : nameBefore(text, separator)
  if (last === undefined) return undefined
  const assigned = withFirstWord(text, last) ?? last
  const guard = guardOfName(search, last, assigned)
  if (guard === undefined) return undefined
  search.budget.spend(Cost.Judgement)
  const value = text[separator] === '=' ? valueAfterEquals(search, assigned, separator) : valueAfterColon(search, assigned, separator)
  if (value === undefined) return undefined
  const { start, end, form } = value
  if (form !== 'quoted' && looksCensored(text.slice(start, end), '')) return end
  if (!isHidden(search, assigned, value, guard)) return undefined

  const needsQuotes = text[last.start] === '"' && text[separator] === ':' && (form === 'number' || form === 'brackets')
  search.spans.push({ start, end: form === 'quoted' ? endOfQuoted(text, value) : end, reason: SECRET_NAME_IN_TEXT, needsQuotes })
  // Nothing is left of the line for the name to label as a word of a sentence.
  if (text[separator] === ':' && matchesAt(/["']?(?:$|[\r\n])/y, text, end)) search.close(last.start, separator)
  const newStart = form === 'quoted' ? endOf(BEFORE_NEW_VALUE, text, end) : -1
  if (newStart === -1) return end
  const newEnd = closingQuote(text, newStart - 1, true)
  search.hide(newStart, newEnd, SECRET_NAME_IN_TEXT)
  return newEnd
}

export const assignments: Detector = {
  trigger: SECRET_NAME,
  read (search, place) {
    const { text } = search
    // Only the first separator after a secret word can be that of its name, or of the `value` that goes with it.
    const separator = nextOf(/[=:]/g, text, place)
    if (separator === text.length) return separator
    if (separator - place > FARTHEST_SEPARATOR) return separator - FARTHEST_SEPARATOR - 1
    const frameEnd = endOf(LINE_AND_COLUMN, text, separator)
    const end = frameEnd === -1 ? readAssignment(search, separator) : frameEnd
    if (end !== undefined) return Math.max(separator, end - 1)
    // A quoted name may have a separator of its own: `"secret:db": …`.
    const quote = search.next(QUOTE, separator)
    if (quote > separator + FARTHEST_SEPARATOR || !matchesAt(/. ?:/y, text, quote)) return separator
    search.readTo(separator, quote)
    const closing = endOf(REST_OF_QUOTED_NAME, text, separator + 1)
    return closing === -1 ? separator : (readAssignment(search, closing - 1) ?? separator + 1) - 1
  }
}
