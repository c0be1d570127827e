import { isPasswordLike } from '../looks/credentials.js'
import { closingQuote, endOfBlock, endOfBrackets, endOfLine, isQuote, trimEnclosure } from '../search/extent.js'
import { before, endOf, nextOf } from '../search/search.js'
import type { Label } from './label.js'

/** Reads the value after a secret name, or finds that the name is only a word of a sentence. */

export interface Value {
  readonly start: number
  readonly end: number
  readonly form: 'quoted' | 'bare' | 'number' | 'brackets'
}

const SPACES = /[ \t]{0,40}/y
const STRING_PREFIX = /[bunN]?["'`]/y
const NUMBER = /-?\d[\d.eE+-]{0,63}n?(?=\s{0,200}(?:[,}\]]|$))/y
// `util.inspect` writes a class's name or a size before the bracket.
const BRACKET = /(?:\[Object: null prototype\] |(?!\w+ \[Redacted\])[A-Z]\w{0,63}(?:\(\d{1,9}\))? )?[{[]/y
const PLACEHOLDER = /\[(?:Object|Array|Function|Getter(?!: ')|Setter|Circular|Truncated|Unreadable|AsyncFunction|class)\b[^\]]{0,80}\](?! \{)|\{\s{0,8}\}|\[\s{0,8}\]|\$?\{\{|\$\{/y
/** A value in JSON that lacks its quotes, or the first of them. */
const BARE_MEMBER = /[^\s,}"'{[][^\n,}"]{0,255}?(?="?\s{0,8}(?:[,}]|$|"\.{3}))/y
const INSPECTED_BUFFER = /<Buffer [^>]{0,400}>/y
/** After a name in a URL or a sentence, this quote ends the text round it and opens no value. */
const CLOSES_OUTER = /["'`](?:$|[\r\n]|[,:]\s{0,8}["'`{[]|, \w{1,64}:|[}\])](?:$|[\s,;}\])])|\s\+|\s[}\]]|\/?>)/y

const WORD_END = /\s|\\[rn"]|["'`](?:$|[\s,:;}\])>])|<\/|\)\]\(|[&;,](?=[\w.%[\]-]{1,128}=)|[&;](?=$|\s)/g
const PARAMETER_END = /[\s&]|\\[rn"]|["'`](?:$|[\s,:;}\])>])|<\/|\)\]\(/g
const SETTING_END = /[;\r\n]|\\[rn"]|["'`](?:$|[\s,:}\])>])/g
const COOKIES_END = /(?<!;)\s|\\[rn"]|["'`](?:$|[\s,:}\])>])/g

// An expression, or a name of letters alone that a comma or semicolon follows.
const CODE = /^(?:(?:new|await|async|function|typeof) |(?:process\.env|this)\.|\(.*\) =>|[\w$.]+\(.*[)({][,;]?$|.* (?:\|\||&&|\?\??|===?) |[A-Za-z_$.]+(?:\[[\w.]*\])?[,;](?: \/\/.*)?$|\d; )/

/** Whether the rest of the line is source code, as error messages quote it, and not a value. */
function readsAsCode (text: string, start: number): boolean {
  return CODE.test(text.slice(start, start + 160).split(/[\r\n]/, 1)[0])
}

/** A string, list or object, in JSON's or a programming language's spelling. */
function literalAt (text: string, start: number, endsWithLine: boolean): Value | undefined {
  const opened = endOf(STRING_PREFIX, text, start)
  if (opened !== -1) {
    const isTemplate = text[opened - 1] === '`' && /^[^`]*\$\{/.test(text.slice(opened, opened + 100))
    return { start: opened, end: isTemplate ? opened : closingQuote(text, opened - 1, endsWithLine), form: 'quoted' }
  }
  if (endOf(PLACEHOLDER, text, start) !== -1) return { start, end: start, form: 'brackets' }
  const buffer = endOf(INSPECTED_BUFFER, text, start)
  if (buffer !== -1) return { start, end: buffer, form: 'brackets' }
  const bracket = endOf(BRACKET, text, start)
  return bracket === -1 ? undefined : { start, end: endOfBrackets(text, bracket - 1), form: 'brackets' }
}

function wordAt (text: string, start: number, ending = WORD_END): Value {
  const scheme = endOf(/(?:Bearer|Basic|Token|Digest) (?=\S)/iy, text, start)
  return { start, end: trimEnclosure(text, start, nextOf(ending, text, Math.max(start, scheme))), form: 'bare' }
}

/** A word that counts only if it looks like a secret. Few are longer than the part that is looked at. */
function randomWordAt (text: string, start: number): Value | undefined {
  const glance = text.slice(start, start + 100)
  const word = glance.slice(0, wordAt(glance, 0).end)
  return isPasswordLike(word) && !/=./.test(word.replace(/=+$/, '')) ? wordAt(text, start) : undefined
}

function bareSetting (text: string, label: Label, start: number): Value {
  const lead = before(text, label.start, 200)
  if (/[?&]$|&amp;$/.test(lead)) {
    const value = wordAt(text, start, PARAMETER_END)
    // In a URL, `#` starts the fragment. In a form body or a password it is more likely unescaped.
    const fragment = /\?\S*$/.test(lead) && !/pass|pwd/i.test(label.name) ? text.slice(start, value.end).indexOf('#') : -1
    return fragment > 0 ? { ...value, end: start + fragment } : value
  }
  // Values in a connection string may hold spaces.
  const isConnectionString = /=[^;=]*;(?:[A-Z][a-z]+ )?$/.test(lead) || /^[^;=\n]*;[\w ]+=/.test(text.slice(start, start + 200))
  return wordAt(text, start, isConnectionString ? SETTING_END : WORD_END)
}

/** After `=` or `=>`: query strings, forms, connection strings, environment files, logfmt, attributes. */
export function valueAfterEquals (text: string, label: Label, separator: number): Value | undefined {
  const isArrow = text[separator + 1] === '>'
  if (text[separator + 1] === '=' && (label.isSpaced || label.isQuoted || text[separator + 2] === '=' || /^==?(?:$|[\s"'&,;])/.test(text.slice(separator + 1, separator + 4)))) return undefined
  const afterSeparator = separator + (isArrow ? 2 : 1)
  const start = endOf(SPACES, text, afterSeparator)
  if (endOf(CLOSES_OUTER, text, start) !== -1) return undefined
  if (isArrow && !label.isQuoted && !label.name.endsWith(']') && !/^["']/.test(text[start] ?? '')) {
    return label.isSpaced || start > afterSeparator ? undefined : bareSetting(text, label, separator + 1)
  }
  const isTight = !isArrow && !label.isSpaced && start === afterSeparator
  const isCode = !isTight && (/\b(?:const|let|var) $/.test(before(text, label.start, 7)) || /^(?:this|exports|module)\./.test(label.name))
  const literal = isCode && !isQuote(text[start]) ? undefined : literalAt(text, start, false)
  // `pwd=[x]yz` is a bare value that happens to start with a bracket.
  if (literal !== undefined) {
    const runsOn = isTight && literal.form === 'brackets' && literal.end > start && /[^\s&;,"'`)\]}\\<#]/.test(text[literal.end] ?? ' ')
    return runsOn ? { ...wordAt(text, literal.end), start } : literal
  }
  if (isTight) return bareSetting(text, label, start)
  if (isCode) return undefined
  if (isArrow) return wordAt(text, start)
  const isIniLine = label.isSpaced && /(?:^|\n)[ \t]*$/.test(before(text, label.start, 41))
  if (readsAsCode(text, start)) return undefined
  return isIniLine ? { start, end: endOfLine(text, start), form: 'bare' } : randomWordAt(text, start)
}

// A YAML list item, curl's trace marks, a parser's line number, or the heading that a stack puts before an error's message.
const LINE_START = /(?:^|[\r\n])(?:[ \t]*(?:[<>*-] |\d{1,6} \| +)?|(?:caused by: )?\w*(?:Error|Exception)(?: \[\w+\])?: )$/
const AFTER_PAIR = /\b(?:user(?:name)?|login|e?mail|name|host|id|account)[A-Za-z]{0,4}: [^\s,]{1,128},? $/i
const LONE_WORD = /[^\s,]{1,256}(?=$|[\r\n]|, \w{1,64}: | \w{1,64}: )/y
const QUOTATION_START = /(?<![\w\\])["'`]$/

/** A header or YAML line. The value runs to the end of the line, or of the block below it. */
function lineValue (text: string, label: Label, start: number, quote: string | undefined): Value | undefined {
  const blockStart = quote === undefined ? endOf(/(?:[|>][+-]?)?(?=\r?\n)/y, text, start) : -1
  const lead = before(text, label.start, 200)
  if (blockStart === -1) return /[ \t]{2}$|\t$/.test(lead) && readsAsCode(text, start) ? undefined : { start, end: endOfLine(text, start, quote), form: 'bare' }
  const end = endOfBlock(text, blockStart, lead.length - lead.lastIndexOf('\n') - 1)
  if (end === blockStart) return undefined
  return { start: endOf(/\s*/y, text, blockStart), end, form: blockStart > start ? 'quoted' : 'brackets' }
}

/** After `:`: JSON, `util.inspect`, headers and YAML. */
export function valueAfterColon (text: string, label: Label, separator: number): Value | undefined {
  const start = endOf(label.isQuoted ? /\s{0,200}/y : SPACES, text, separator + 1)
  const lead = before(text, label.start, 200)
  const startsLine = LINE_START.test(lead)
  const quote = !label.isQuoted && QUOTATION_START.test(lead) ? lead.at(-1) : undefined
  // `[auth]: started` is a tag, while `[password]: 'x'` is how `util.inspect` writes a hidden property.
  const isTag = /^\[.*\]$/.test(label.name) && text[start] !== '\''
  if (label.isQuoted ? label.name.includes('://') : (label.isSpaced && !startsLine) || isTag || /unexpected $/i.test(lead)) return undefined
  if (!label.isQuoted && (text[start] === quote || endOf(CLOSES_OUTER, text, start) !== -1)) return undefined

  const isMember = label.isQuoted || /[{,]\s*$/.test(lead)
  const isLine = startsLine || quote !== undefined
  const literal = isMember || isLine || text[start] === '"' || text[start] === '\'' ? literalAt(text, start, label.isQuoted) : undefined
  const isWhole = literal?.form !== 'brackets' || isMember || /^(?:$|[\r\n"'`])/.test(text.slice(literal.end, literal.end + 1))
  if (literal !== undefined && isWhole) return literal
  const number = isMember ? endOf(NUMBER, text, start) : -1
  if (number !== -1) return { start, end: number, form: 'number' }
  if (label.isQuoted && /[{,]\s*$/.test(lead) && endOf(BARE_MEMBER, text, start) !== -1) return { start, end: BARE_MEMBER.lastIndex, form: 'bare' }
  if (label.isQuoted && !startsLine) return undefined

  // With no space it may be a cache key, a scope or a file's line: `token:42`, `secrets:read`.
  const isTight = start === separator + 1 && !/[\r\n]/.test(text[start] ?? '')
  const isHeader = /(?:authorization|cookie)$/i.test(label.name)
  if (isLine && (!isTight || isHeader)) return lineValue(text, label, start, quote)
  // In the middle of a line, a header's own syntax tells it from prose.
  const afterScheme = isHeader ? endOf(/[A-Z]\w{2,15} /y, text, start) : -1
  if (afterScheme !== -1) return randomWordAt(text, afterScheme)
  if (isHeader && endOf(/[\w.-]{1,64}=/y, text, start) !== -1) return wordAt(text, start, COOKIES_END)
  if (isTight && /^[\w-]*:|^\/\//.test(text.slice(start, start + 100))) return undefined
  // One of several pairs in a row has one word for its value, whatever that looks like.
  const paired = !isTight && AFTER_PAIR.test(lead) ? endOf(LONE_WORD, text, start) : -1
  if (paired !== -1) return { start, end: paired, form: 'bare' }
  return isLine || /(?:[:\]|#] |\{ ?|\b(?:TRACE|DEBUG|INFO|WARN(?:ING)?|ERROR|FATAL) +)$/.test(lead) || /\{[^}]*, $/.test(lead) ? randomWordAt(text, start) : undefined
}
