import { endOfLine, isQuote } from '../../../search/extent.js'
import { endOf, endWithout, matchesAt } from '../../../search/search.js'
import type { Search } from '../../detector.js'
import type { AssignedName } from './name.js'
import { type AssignedValue, CLOSES_OUTER, literalAt, randomWordAt, readsAsCode, SPACES, wordAt } from './value.js'

/** The value after `=` or `=>`: in query strings, forms, connection strings, environment files, logfmt and attributes. */

const PARAMETER_END = /[\s&]|\\[rn"]|["'`](?:$|[\s,:;}\])>])|<\/|\)\]\(/g
const SETTING_END = /[;\r\n]|\\[rn"]|["'`](?:$|[\s,:}\])>])/g

const AFTER_PARAMETER = /(?<=[?&]|&amp;)/y
const IN_QUERY = /(?<=\?\S{0,199})/y
const AFTER_SETTING = /(?<==[^;=]{0,198};(?:[A-Z][a-z]{1,32} )?)/y
const BEFORE_SETTING = /[^;=\n]{0,198};[\w ]{1,64}=/y
const AFTER_DECLARATION = /(?<=\b(?:const|let|var) )/y
const AFTER_INDENT = /(?<=(?:^|\n)[ \t]{0,41})/y
const PADDING_OR_OPERATOR = /==|=(?:$|[\s"'&,;])/y

function bareValue (search: Search, { name, start: nameStart }: AssignedName, start: number): AssignedValue {
  const { text } = search
  if (matchesAt(AFTER_PARAMETER, text, nameStart)) {
    const value = wordAt(search, start, PARAMETER_END)
    // In a URL, `#` starts the fragment. In a form body or a password it is more likely unescaped.
    const fragment = text.slice(start, value.end).indexOf('#')
    return fragment > 0 && matchesAt(IN_QUERY, text, nameStart) && !/pass|pwd/i.test(name) ? { ...value, end: start + fragment } : value
  }
  // Values in a connection string may hold spaces.
  const isInConnectionString = matchesAt(AFTER_SETTING, text, nameStart) || matchesAt(BEFORE_SETTING, text, start)
  return isInConnectionString ? wordAt(search, start, SETTING_END) : wordAt(search, start)
}

/** `pwd=[x]yz` is a bare value that happens to start with a bracket. */
function withWordAfter (search: Search, literal: AssignedValue): AssignedValue {
  const runsOn = literal.form === 'brackets' && literal.end > literal.start && matchesAt(/[^\s&;,"'`)\]}\\<#]/y, search.text, literal.end)
  return runsOn ? { ...wordAt(search, literal.end), start: literal.start } : literal
}

export function valueAfterEquals (search: Search, assigned: AssignedName, separator: number): AssignedValue | undefined {
  const { text } = search
  const { name, isSpaced, isQuoted } = assigned
  const isComparison = text[separator + 1] === '=' && (isSpaced || isQuoted || matchesAt(PADDING_OR_OPERATOR, text, separator + 1))
  const isArrow = text[separator + 1] === '>'
  const afterSeparator = separator + (isArrow ? 2 : 1)
  const start = endOf(SPACES, text, afterSeparator)
  if (isComparison || matchesAt(CLOSES_OUTER, text, start)) return undefined

  const isTouching = !isSpaced && start === afterSeparator
  const isMapEntry = isQuoted || name.endsWith(']') || text[start] === '"' || text[start] === '\''
  // This is a function, or else a value that starts with `>`.
  if (isArrow && !isMapEntry) return isTouching ? bareValue(search, assigned, separator + 1) : undefined
  if (isTouching && !isArrow) {
    const literal = literalAt(search, start, false)
    return literal === undefined ? bareValue(search, assigned, start) : withWordAfter(search, literal)
  }

  const isStatement = matchesAt(AFTER_DECLARATION, text, assigned.start) || /^(?:this|exports|module)\./.test(name)
  if (isStatement && !isQuote(text[start])) return undefined
  const literal = literalAt(search, start, false)
  if (literal !== undefined || isArrow) return literal ?? wordAt(search, start)
  if (readsAsCode(search, start)) return undefined
  const isIniLine = isSpaced && matchesAt(AFTER_INDENT, text, assigned.start)
  if (!isIniLine) return randomWordAt(search, start)
  return { start, end: endWithout(' \t', text, start, search.readTo(start, endOfLine(text, start))), form: 'bare' }
}
