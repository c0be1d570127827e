import { Cost } from '../../../search/budget.js'
import { endOfBlock, endOfLine, endOfQuotedLine } from '../../../search/extent.js'
import { endOf, endWithout, matchesAt } from '../../../search/search.js'
import type { Search } from '../../detector.js'
import type { AssignedName } from './name.js'
import { type AssignedValue, CLOSES_OUTER, literalAt, randomWordAt, readsAsCode, SPACES, wordAt } from './value.js'

/** The value after `:`, in JSON, `util.inspect` output, headers and YAML. A colon in a sentence has none. */

/** Beside an indent, a YAML list's dash, curl's trace marks or a parser's line number may open a line. */
const AFTER_LINE_START = /(?<=(?:^|[\r\n])[ \t]{0,200}(?:[<>*-] |\d{1,6} \| {1,64})?)/y
const AFTER_STACK_HEADING = /(?<=(?:^|[\r\n])(?:caused by: )?\w{0,64}(?:Error|Exception)(?: \[\w{1,64}\])?: )/y
const AFTER_OPENING_QUOTE = /(?<=(?<![\w\\])["'`])/y
const AFTER_BRACE_OR_COMMA = /(?<=[{,]\s{0,200})/y
const AFTER_PAIR = /(?<=\b(?:user(?:name)?|login|e?mail|name|host|id|account)[a-z]{0,4}: [^\s,]{1,128},? )/iy
const AFTER_PREFIX = /(?<=[:\]|#] |\{ ?|\b(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL) {1,8}|\{[^}]{0,197}, )/y

const NUMBER = /-?\d[\d.eE+-]{0,63}n?(?=\s{0,200}(?:[,}\]]|$))/y
/** A value in JSON that lacks its quotes, or the first of them. */
const BARE_MEMBER = /[^\s,}"'{[][^\n,}"]{0,255}?(?="?\s{0,8}(?:[,}]|$|"\.{3}))/y
const LONE_WORD = /[^\s,]{1,256}?(?=$|[\r\n]|"[,}\]]|,? \w{1,64}: )/y
const BLOCK_OPENING = /(?:[|>][+-]?)?(?=\r?\n)/y
const COOKIES_END = /(?<!;)\s|\\[rn"]|["'`](?:$|[\s,:}\])>])/g

function blockAt (search: Search, assigned: AssignedName, start: number, blockStart: number): AssignedValue | undefined {
  const { text } = search
  const textBefore = search.before(assigned.start, 200)
  const end = endOfBlock(text, blockStart, textBefore.length - textBefore.lastIndexOf('\n') - 1)
  search.budget.spend((end - blockStart) * 4 * Cost.Character)
  return end === blockStart ? undefined : { start: endOf(/\s*/y, text, blockStart), end, form: blockStart > start ? 'quoted' : 'brackets' }
}

/** A header or YAML line. The value runs to the end of the line, or of the block below it. */
function lineValue (search: Search, assigned: AssignedName, start: number, quote: string | undefined): AssignedValue | undefined {
  const { text } = search
  const blockStart = quote === undefined ? endOf(BLOCK_OPENING, text, start) : -1
  if (blockStart !== -1) return blockAt(search, assigned, start, blockStart)
  if (matchesAt(/(?<=[ \t] |\t)/y, text, assigned.start) && readsAsCode(search, start)) return undefined
  const end = search.readTo(start, quote === undefined ? endOfLine(text, start) : endOfQuotedLine(text, start, quote))
  return { start, end: endWithout(' \t', text, start, end), form: 'bare' }
}

/** In the middle of a line, the syntax of a header, or the pairs round it, must tell a value from prose. */
function valueWithinLine (
  search: Search, assigned: AssignedName, start: number, isTouching: boolean, isLine: boolean
): AssignedValue | undefined {
  const { text } = search
  search.budget.spend(3 * Cost.Glance)
  if (isHeader(assigned)) {
    const afterScheme = endOf(/[A-Z]\w{2,15} /y, text, start)
    if (afterScheme !== -1) return randomWordAt(search, afterScheme)
    if (matchesAt(/[\w.-]{1,64}=/y, text, start)) return wordAt(search, start, COOKIES_END)
  }
  if (isTouching && matchesAt(/[\w-]{0,99}:|\/\//y, text, start)) return undefined
  // One of several pairs in a row has one word for its value, whatever that looks like.
  const end = !isTouching && matchesAt(AFTER_PAIR, text, assigned.start) ? endOf(LONE_WORD, text, start) : -1
  if (end !== -1) return { start, end, form: 'bare' }
  return isLine || matchesAt(AFTER_PREFIX, text, assigned.start) ? randomWordAt(search, start) : undefined
}

const isHeader = ({ name }: AssignedName): boolean => /(?:authorization|cookie)$/i.test(name.slice(-13))

function isNoAssignment (text: string, assigned: AssignedName, start: number, startsLine: boolean): boolean {
  const { name, isQuoted, isSpaced } = assigned
  if (isQuoted) return name.includes('://')
  // `[auth]: started` is a tag, while `[password]: 'x'` is how `util.inspect` writes a hidden property.
  const isTag = name[0] === '[' && name.endsWith(']') && text[start] !== '\''
  return isTag || (isSpaced && !startsLine) || matchesAt(/(?<=unexpected )/iy, text, assigned.start) || matchesAt(CLOSES_OUTER, text, start)
}

export function valueAfterColon (search: Search, assigned: AssignedName, separator: number): AssignedValue | undefined {
  const { text } = search
  const { isQuoted } = assigned
  const start = endOf(isQuoted ? /\s{0,200}/y : SPACES, text, separator + 1)
  const startsLine = matchesAt(AFTER_LINE_START, text, assigned.start) || matchesAt(AFTER_STACK_HEADING, text, assigned.start)
  const quote = !isQuoted && matchesAt(AFTER_OPENING_QUOTE, text, assigned.start) ? text[assigned.start - 1] : undefined
  if (isNoAssignment(text, assigned, start, startsLine) || (!isQuoted && text[start] === quote)) return undefined

  const followsComma = matchesAt(AFTER_BRACE_OR_COMMA, text, assigned.start)
  const isMember = isQuoted || followsComma
  const isLine = startsLine || quote !== undefined
  const literal = isMember || isLine || text[start] === '"' || text[start] === '\'' ? literalAt(search, start, isQuoted) : undefined
  if (literal !== undefined && (literal.form !== 'brackets' || isMember || matchesAt(/$|[\r\n"'`]/y, text, literal.end))) return literal
  const numberEnd = isMember ? endOf(NUMBER, text, start) : -1
  if (numberEnd !== -1) return { start, end: numberEnd, form: 'number' }
  const bareEnd = isQuoted && followsComma ? endOf(BARE_MEMBER, text, start) : -1
  if (bareEnd !== -1) return { start, end: bareEnd, form: 'bare' }
  if (isQuoted && !startsLine) return undefined

  // With no space it may be a cache key, a scope or a file's line: `token:42`, `secrets:read`.
  const isTouching = start === separator + 1 && !matchesAt(/[\r\n]/y, text, start)
  if (isLine && (!isTouching || isHeader(assigned))) return lineValue(search, assigned, start, quote)
  return valueWithinLine(search, assigned, start, isTouching, isLine)
}
