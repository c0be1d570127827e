import { isPasswordLike, SHORTEST_PASSWORD } from '../../../looks/credentials.js'
import { Cost } from '../../../search/budget.js'
import { closingQuote, endOfBrackets, trimEnclosure } from '../../../search/extent.js'
import { endOf, matchesAt, nextOf } from '../../../search/search.js'
import type { Search } from '../../detector.js'

/** The forms that an assigned value can have, whichever separator it follows. */

export interface AssignedValue {
  readonly start: number
  readonly end: number
  readonly form: 'quoted' | 'bare' | 'number' | 'brackets'
}

export const SPACES = /[ \t]{0,40}/y
/** After a name in a URL or a sentence, such a quote ends the text round it and opens no value. */
export const CLOSES_OUTER = /["'`](?:$|[\r\n]|[,:]\s{0,8}["'`{[]|, \w{1,64}:|[}\])](?:$|[\s,;}\])])|\s\+|\s[}\]]|\/?>)/y

const STRING_OPENING = /[bunN]?["'`]|\$'/y
const TEMPLATE_OPENING = /(?<=`)[^`]{0,98}\$\{/y
/** `util.inspect` writes a class's name or a size before the bracket. */
const BRACKET = /(?:\[Object: null prototype\] |(?!\w{1,64} \[Redacted\])[A-Z]\w{0,63}(?:\(\d{1,9}\))? )?[{[]/y
const MARKER = /\[(?:Object|Array|Function|Getter(?!: ')|Setter|Circular|Truncated|Unreadable|AsyncFunction|class)\b[^\]]{0,80}\](?! \{)/y
const EMPTY_OR_VARIABLE = /\{\s{0,8}\}|\[\s{0,8}\]|\$?\{\{|\$\{/y
const INSPECTED_BUFFER = /<Buffer [^>]{0,400}>/y

/** A string, list or object, in JSON's or a programming language's spelling. One that holds nothing has no length. */
export function literalAt (search: Search, start: number, endsWithLine: boolean): AssignedValue | undefined {
  const { text } = search
  const opened = endOf(STRING_OPENING, text, start)
  if (opened !== -1) {
    const end = matchesAt(TEMPLATE_OPENING, text, opened) ? opened : closingQuote(text, opened - 1, endsWithLine)
    return { start: opened, end: search.readTo(opened, end), form: 'quoted' }
  }
  if (matchesAt(MARKER, text, start) || matchesAt(EMPTY_OR_VARIABLE, text, start)) return { start, end: start, form: 'brackets' }
  const buffer = endOf(INSPECTED_BUFFER, text, start)
  if (buffer !== -1) return { start, end: buffer, form: 'brackets' }
  const bracket = endOf(BRACKET, text, start)
  if (bracket === -1) return undefined
  const end = endOfBrackets(text, bracket - 1)
  search.budget.spend((end - start) * 3 * Cost.Character)
  return { start, end, form: 'brackets' }
}

/** As in a shell, a backslash lets a word go on over a space or a line's end. */
const WORD_END = /(?<!\\)[ \n]|(?<!\\)\r|[^\S \r\n]|\\[rn"]|["'`](?:$|[\s,:;}\])>])|<\/|\)\]\(|[&;,](?=[\w.%[\]-]{1,128}=)|[&;](?=$|\s)/g
const SCHEME = /(?:Bearer|Basic|Token|Digest) (?=\S)/iy

function endOfWord (text: string, start: number, ending: RegExp): number {
  return nextOf(ending, text, Math.max(start, endOf(SCHEME, text, start)))
}

/** A value with no quotes, up to where `ending` matches. */
export function wordAt (search: Search, start: number, ending = WORD_END): AssignedValue {
  const end = search.readTo(start, endOfWord(search.text, start, ending))
  return { start, end: trimEnclosure(search.text, start, end), form: 'bare' }
}

/** A word that counts only if it looks like a secret. Few are longer than the part that is looked at. */
export function randomWordAt (search: Search, start: number): AssignedValue | undefined {
  const window = search.text.slice(start, start + 100)
  const length = trimEnclosure(window, 0, endOfWord(window, 0, WORD_END))
  if (length < SHORTEST_PASSWORD) return undefined
  const word = search.judged(start, start + length)
  const isPairItself = /=[^=]/.test(word)
  return !isPairItself && isPasswordLike(word) ? wordAt(search, start) : undefined
}

const SOURCE_CODE: readonly RegExp[] = [
  /^(?:(?:new|await|async|function|typeof) |(?:process\.env|this)\.|\d; )/,
  /^\(.*\) =>/,
  /^[\w$.]+\(.*[)({][,;]?$/,
  / (?:\|\||&&|\?\??|===?) /,
  // A name of letters alone that a comma or semicolon follows.
  /^[A-Za-z_$.]+(?:\[[\w.]*\])?[,;](?: \/\/.*)?$/
]

/** Whether the rest of the line is source code, as error messages quote it, and not a value. */
export function readsAsCode (search: Search, start: number): boolean {
  const window = search.text.slice(start, start + 160)
  const line = window.slice(0, nextOf(/[\r\n]/g, window, 0))
  search.budget.spend(2 * Cost.Glance + line.length * Cost.Character)
  return SOURCE_CODE.some((pattern) => pattern.test(line))
}
