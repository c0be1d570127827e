import { isOauthCode } from '../../context/fields.js'
import { isCredentialLike, isOpaque } from '../../looks/credentials.js'
import { isProse } from '../../looks/harmless.js'
import { holdsAnything } from '../../names/guards.js'
import { STEMS } from '../../names/words.js'
import { closingQuote } from '../../search/extent.js'
import type { Guard } from '../../search/judge.js'
import { readLiteral } from '../../search/literals.js'
import { before, type Detector, endOf, type Search, SECRET_NAME_IN_TEXT } from '../../search/search.js'
import { type Label, labelBefore, withFirstWord } from '../label.js'
import { type Value, valueAfterColon, valueAfterEquals } from '../syntax.js'

const NO_SECRET = /^(?:true|false|null|NULL|\(null\)|undefined|nil|None|True|False|ok|\[?(?:String|Int|ID|Boolean)!?\]?!?|enabled|disabled|missing|required|unset|not set|\(?none\)?|[✅❌✓✗✔✘]\ufe0f?|string|number|boolean|\?|\$\d{1,3}|<[\w -]{1,40}>),?$/
/** A placeholder, a keyword, a call or another table's column. */
const SQL_EXPRESSION = /^(?:[:@$][A-Za-z_]\w*|%s|%\(\w+\)s|\?\d*|\$\d+::\w+|default|null|case|[a-z_]+\(.*|["`]?[a-z_]\w*["`]?\.["`]?[a-z_]+["`]?)[),;]*$/i
const IN_SQL = /\b(?:update\s[^]*\bset|where|conflict|duplicate key update|join\s[^]*\bon)\s/i
/** How Java and Android print an object. */
const OBJECT_NAME = /^(?:[a-z]\w*\.){2,}[A-Z][\w$]*@[\da-f]+$|^[A-Z][A-Za-z]+\{[\da-f]{6,8}\b/
/** A name that starts so is a function's, and the text after it a message: `resetPassword: user not found`. */
const FUNCTION_NAME = /^\[?(?:check|get|set|send|reset|change|update|verify|validate|forgot|create|hash|compare|refresh|generate|handle|load)[A-Z_]/i
/** Of those, the ones that cannot be read as a noun, as `refreshToken` can. */
const CALLS_FUNCTION = /^\[?(?:[cC]heck|[gG]et|[vV]erify|[vV]alidate|[cC]reate|[gG]enerate|[hH]andle|[lL]oad|[fF]etch|[pP]arse|[dD]ecode)[A-Z]/
const PLACEHOLDER = /= ?(?:\$\d{1,3}|\?)(?=$|[\s,)])/y
const FARTHEST_SEPARATOR = 168
const REST_OF_QUOTED_NAME = /[\w:./-]{1,128}["'] ?:/y
const NEW_VALUE = /["']? (?:->|=>|→|to) ["']/y
/** The signature of a signed URL, which is too short a word to be a secret name anywhere else. */
const URL_SIGNATURE = /^(?:sig|Signature)$/
/** The first half of `name="password" value="…"` and `{"name":"password","value":"…"}`. */
const PAIR_LABEL = /\b(?:name|key)["']?\s{0,2}[:=]\s{0,2}["']?([\w.-]{2,128})["']?[\s,]*$/i
const OAUTH_NEIGHBOUR = /(?:^|[?&#"'])(?:state|grant_type|redirect_uri|client_id|session_state|code_verifier)=|callback\?/

function guardOf ({ text, judge }: Search, label: Label): Guard | undefined {
  if (label.name === 'value' || label.name === 'Value') {
    const paired = PAIR_LABEL.exec(before(text, label.start, 200))
    if (paired !== null) return judge(paired[1])
  }
  // `token.end = 4` sets a part of something, while `db.password = x` is a setting.
  if (label.isSpaced && !label.isQuoted) return judge(label.name) && judge(label.name.slice(label.name.lastIndexOf('.') + 1))
  const isParameter = text[label.start - 1] === '?' || text[label.start - 1] === '&'
  const guard = judge(label.name)
  if (!(isParameter || (label.name === 'code' && !label.isQuoted)) || (guard !== undefined && !guard.isWeak) || judge.keeps?.(label.name)) return guard
  if (URL_SIGNATURE.test(label.name)) return holdsAnything
  if (label.name === 'key') return (value) => isOpaque(String(value))
  if (label.name !== 'code') return guard
  const hasNeighbour = OAUTH_NEIGHBOUR.test(text.slice(Math.max(0, label.start - 300), label.start + 2000))
  return hasNeighbour || isParameter ? (value) => isOauthCode(String(value), hasNeighbour) : undefined
}

/** Whether a bare value is a part of the syntax or of the sentence round it. */
function isNoValue (text: string, label: Label, written: string, guard: Guard): boolean {
  if (NO_SECRET.test(written) || (label.name[0] === '$' && /^\[?[A-Z][A-Za-z]+[!\]]*(?:$|[,)])/.test(written))) return true
  if (SQL_EXPRESSION.test(written.slice(0, 200)) && IN_SQL.test(before(text, label.start, 400))) return true
  if (guard.sense === undefined) return false
  const isWords = !written.slice(0, 200).split(' ').some(isCredentialLike)
  if (isWords && (label.name === 'auth' || (CALLS_FUNCTION.test(label.name) && (guard.sense === 'token' || written.includes(' '))))) return true
  // A password may be a sentence, and an indented line is a setting.
  const mayBeSentence = (guard.sense === 'password' || guard.sense === 'secret') && !FUNCTION_NAME.test(label.name) && !guard.isWeak
  if (mayBeSentence || /authorization|cookie/i.test(label.name)) return false
  return OBJECT_NAME.test(written.slice(0, 200)) || (isProse(written) && !/(?:^|\n)[ \t]+$/.test(before(text, label.start, 20)))
}

function isHidden (text: string, label: Label, { start, end, form }: Value, guard: Guard): boolean {
  const written = text.slice(start, end)
  if (form === 'brackets') return guard(written.length < 1024 && /^[[{]/.test(written) ? readLiteral(written, 0).value : {})
  if (form === 'number') return guard(Number(written))
  // `"excluded"."password"` is a column.
  if (form === 'quoted') return guard(written) && !/^(["`])\.\1/.test(text.slice(end, end + 3))
  return guard(written) && !isNoValue(text, label, written, guard)
}

/** `API Key` is a name, but `Secret scanning` is a topic. */
const strongOnly = (guard: Guard | undefined): Guard | undefined => guard?.isWeak ? undefined : guard

/** Hides the value after the separator if its name is secret. Returns the place to go on from. */
function findAt (search: Search, separator: number, rereading: { left: number }): number {
  const { text } = search
  const word = endOf(PLACEHOLDER, text, separator) === -1 ? labelBefore(text, separator) : undefined
  if (word === undefined) return separator
  const label = withFirstWord(text, word) ?? word
  const own = guardOf(search, word)
  const guard = label === word || (own !== undefined && !own.isWeak) || search.judge.keeps?.(word.name) ? own : strongOnly(search.judge(label.name)) ?? own
  if (guard === undefined) return separator
  const value = (text[separator] === '=' ? valueAfterEquals : valueAfterColon)(text, label, separator)
  if (value === undefined) return separator
  if (!isHidden(text, label, value, guard) && (rereading.left -= value.end - value.start) > 0) return separator
  const needsQuotes = text[word.start] === '"' && text[separator] === ':' && (value.form === 'number' || value.form === 'brackets')
  // V8 cuts the piece of JSON that it quotes, and so the value's closing quote.
  const cut = value.form === 'quoted' ? text.slice(value.start, Math.min(value.end + 24, value.start + 64)).search(/"(?:\.{3})? is not valid JSON/) : -1
  search.spans.push({ start: value.start, end: cut === -1 ? value.end : Math.min(value.end, value.start + cut), reason: SECRET_NAME_IN_TEXT, needsQuotes })
  const renewed = value.form === 'quoted' ? endOf(NEW_VALUE, text, value.end) : -1
  if (renewed === -1) return value.end
  const end = closingQuote(text, renewed - 1, true)
  search.spans.push({ start: renewed, end, reason: SECRET_NAME_IN_TEXT })
  return end
}

function afterDigits (text: string, colon: number): number {
  let end = colon + 1
  while (end < text.length && end < colon + 8 && (text.charCodeAt(end) ^ 48) < 10) end++
  return end > colon + 1 ? end : -1
}

/** The end of the `:line:column` of a stack frame, or -1. A regex for it was a third of the time that a stack took. */
function afterPosition (text: string, colon: number): number {
  const middle = afterDigits(text, colon)
  const end = middle !== -1 && text[middle] === ':' ? afterDigits(text, middle) : -1
  return end !== -1 && (end === text.length || text[end] === ')' || text[end] === '\n') ? end : -1
}

/** Only the first separator after a stem can be that of a secret name, or of the `value` that goes with one. */
function findAssignments (search: Search): void {
  // A harmless value is searched again from inside. Text that nests them without end is hidden, to stay linear.
  const rereading = { left: 8 * search.text.length }
  const { text, stems } = search
  // `indexOf` is many times as fast as a regex for either sign.
  const next = (sign: string, from: number): number => {
    const place = text.indexOf(sign, from)
    return place === -1 ? Infinity : place
  }
  let done = 0
  let equals = -1
  let colon = -1
  for (const stem of stems) {
    if (stem < done) continue
    if (equals < stem) equals = next('=', stem)
    if (colon < stem) colon = next(':', stem)
    const separator = Math.min(equals, colon)
    if (separator - stem > FARTHEST_SEPARATOR) continue
    const position = separator === colon ? afterPosition(text, colon) : -1
    done = Math.max(separator + 1, position === -1 ? findAt(search, separator, rereading) : position)
    // A quoted name may have a separator of its own: `"secret:db": …`.
    const closing = done === separator + 1 ? endOf(REST_OF_QUOTED_NAME, text, done) : -1
    if (closing !== -1) done = Math.max(done, findAt(search, closing - 1, rereading))
  }
}

export const assignments: Detector = { needs: [STEMS, ['=', ':']], find: findAssignments }
