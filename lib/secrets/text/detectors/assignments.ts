import { holdsAnything } from '../../names/names.js'
import type { Guard } from '../../search/judge.js'
import { nextOf, type Search, SECRET_NAME_IN_TEXT } from '../../search/search.js'
import { type Label, labelBefore, withFirstWord } from '../label.js'
import { type Value, valueAfterColon, valueAfterEquals } from '../syntax.js'

const NO_SECRET = /^(?:true|false|null|undefined|nil|None|True|False|ok|enabled|disabled|missing|string|number|boolean|\?|\$\d{1,3}|<[\w -]{1,40}>),?$/
/** The signature of a signed URL, which is too short a word to be a secret name anywhere else. */
const URL_SIGNATURE = /^(?:sig|Signature)$/
/** The first half of `name="password" value="…"` and `{"name":"password","value":"…"}`. */
const PAIR_LABEL = /\b(?:name|key)["']?\s{0,2}[:=]\s{0,2}["']?([\w.-]{2,128})["']?[\s,]*$/i
const FORM_PART = /"([^"\r\n]{1,128})"\r?\n\r?\n/y

function guardOf ({ text, judge }: Search, label: Label): Guard | undefined {
  if (label.name === 'value' || label.name === 'Value') {
    const paired = PAIR_LABEL.exec(text.slice(Math.max(0, label.start - 200), label.start))
    if (paired !== null) return judge(paired[1])
  }
  // `token.end = 4` sets a part of something, while `db.password = x` is a setting.
  if (label.isSpaced && !label.isQuoted) return judge(label.name) && judge(label.name.slice(label.name.lastIndexOf('.') + 1))
  const isParameter = text[label.start - 1] === '?' || text[label.start - 1] === '&'
  return isParameter && URL_SIGNATURE.test(label.name) ? holdsAnything : judge(label.name)
}

function isHidden (text: string, { start, end, form }: Value, guard: Guard): boolean {
  const written = text.slice(start, end)
  if (form === 'brackets') return guard({})
  if (form === 'number') return guard(Number(written))
  return guard(written) && (form === 'quoted' || !NO_SECRET.test(written))
}

/** A field of a multipart form: its name is a header's value, and its own value is the part's body. */
function findFormPart ({ text, spans, judge }: Search, separator: number): number {
  FORM_PART.lastIndex = separator + 1
  const part = FORM_PART.exec(text)
  if (part === null || judge(part[1]) === undefined) return separator
  const start = separator + 1 + part[0].length
  const end = nextOf(/\r?\n--/g, text, start)
  spans.push({ start, end, reason: SECRET_NAME_IN_TEXT })
  return end
}

/** Hides the value after the separator if its name is secret. Returns the place to go on from. */
function findAt (search: Search, separator: number, rereading: { left: number }): number {
  const { text } = search
  const word = labelBefore(text, separator)
  if (word === undefined) return separator
  if (word.name === 'name' && text[separator] === '=') {
    const end = findFormPart(search, separator)
    if (end > separator) return end
  }
  const label = withFirstWord(text, word) ?? word
  const guard = guardOf(search, word) ?? (label === word ? undefined : search.judge(label.name))
  if (guard === undefined) return separator
  const value = (text[separator] === '=' ? valueAfterEquals : valueAfterColon)(text, label, separator)
  if (value === undefined) return separator
  if (!isHidden(text, value, guard) && (rereading.left -= value.end - value.start) > 0) return separator
  const needsQuotes = text[word.start] === '"' && text[separator] === ':' && (value.form === 'number' || value.form === 'brackets')
  search.spans.push({ start: value.start, end: value.end, reason: SECRET_NAME_IN_TEXT, needsQuotes })
  return value.end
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

export function findAssignments (search: Search): void {
  // A harmless value is searched again from inside. Text that nests them without end is hidden, to stay linear.
  const rereading = { left: 8 * search.text.length }
  const { text } = search
  // `indexOf` is many times as fast as a regex for either sign.
  const next = (sign: string, from: number): number => {
    const place = text.indexOf(sign, from)
    return place === -1 ? text.length : place
  }
  for (let equals = next('=', 0), colon = next(':', 0); Math.min(equals, colon) < text.length;) {
    const separator = Math.min(equals, colon)
    const position = separator === colon ? afterPosition(text, colon) : -1
    const from = Math.max(separator + 1, position === -1 ? findAt(search, separator, rereading) : position)
    if (equals < from) equals = next('=', from)
    if (colon < from) colon = next(':', from)
  }
}
