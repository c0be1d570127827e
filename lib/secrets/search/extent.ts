import { codeAt, codeOrZero, lengthOf } from '../../values/strings.js'
import { endOf, endWithout, matchesAt, nextOf } from './search.js'

/** Where the values of the various syntaxes end. Each function reads the value once, and no further. */

export function isQuote (character: string | undefined): boolean {
  return character === '"' || character === '\'' || character === '`'
}

export function isLetterOrDigit (code: number): boolean {
  return (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122)
}

export const isWordCharacter = (code: number): boolean => isLetterOrDigit(code) || code === 95

const BACKSLASH = 92
const LINE_FEED = 10
/** How `util.inspect` goes on with a long string. */
const CONTINUED = / \+\n[ \t]{0,200}['"`]/y
const WORD_UP_TO_QUOTE = /"[^\s:,"]{1,63}"|'[^\s:,']{1,63}'|`[^\s:,`]{1,63}`/y

/** A quote that nobody escaped: a word goes on after it, up to the same quote. */
function isInsideValue (text: string, quote: number): boolean {
  return isLetterOrDigit(codeOrZero(text, quote + 1)) && matchesAt(WORD_UP_TO_QUOTE, text, quote)
}

/**
 * The quote that closes the one at `open`, or the end of a text that was cut short. It reads on through
 * backslash escapes, SQL's doubled quotes, a shell's `'\''` and the `' +` lines of `util.inspect`.
 */
export function closingQuote (text: string, open: number, endsWithLine = false): number {
  let quote = codeOrZero(text, open)
  for (let index = open + 1, length = lengthOf(text); index < length; index++) {
    const code = codeAt(text, index)
    if (code === BACKSLASH) index++
    if (code === LINE_FEED && endsWithLine) return index
    if (code !== quote) continue
    const continued = text[index + 1] === ' ' ? endOf(CONTINUED, text, index + 1) : -1
    if (continued !== -1) {
      index = continued - 1
      quote = codeOrZero(text, index)
    } else if (codeOrZero(text, index + 1) === quote && index > open + 1) {
      index++
    } else if (text.startsWith('\\\'\'', index + 1)) {
      index += 3
    } else if (!isInsideValue(text, index)) {
      return index
    }
  }
  return text.length
}

/** The place after the bracket that closes the one at `open`. */
export function endOfBrackets (text: string, open: number): number {
  let depth = 0
  for (let index = open; index < text.length; index++) {
    const character = text[index]
    if (character === '{' || character === '[') depth++
    else if ((character === '}' || character === ']') && --depth === 0) return index + 1
    else if (isQuote(character) && !isWordCharacter(codeOrZero(text, index - 1))) index = closingQuote(text, index)
  }
  return text.length
}

export const endOfLine = (text: string, from: number): number => nextOf(/[\r\n]/g, text, from)

/** The end of a line inside a quotation that `quote` opened. There an escaped line break counts as a real one. */
export function endOfQuotedLine (text: string, from: number, quote: string): number {
  for (let index = from; index < text.length; index++) {
    const character = text[index]
    if (character === '\n' || character === '\r') return index
    if (character === quote && !isWordCharacter(codeOrZero(text, index + 1))) return index
    if (character !== '\\') continue
    const escaped = endOf(/\\+/y, text, index)
    if (text[escaped] === 'n' || text[escaped] === 'r') return index
    index = escaped - (escaped - index + 1) % 2
  }
  return text.length
}

/** The end of the lines after `from` that are indented deeper than `indent`, as in a YAML block. */
export function endOfBlock (text: string, from: number, indent: number): number {
  let end = from
  for (;;) {
    const lineStart = endOf(/(?:\r?\n){1,8}/y, text, end)
    if (lineStart === -1) return end
    const content = endOf(/[ \t]*/y, text, lineStart)
    const depth = content - lineStart + Number(text.startsWith('- ', content))
    const isStackFrame = text.startsWith('at ', content)
    if (depth <= indent || isStackFrame) return end
    end = endOfLine(text, content)
  }
}

const NO_PART_OF_VALUE = ',;\'"`\\'

/** Where a bare value ends without the quotes, brackets and commas that belong to the text round it. */
export function trimEnclosure (text: string, start: number, end: number): number {
  const trimmed = endWithout(NO_PART_OF_VALUE, text, start, end)
  if (!')]}'.includes(text[trimmed - 1])) return trimmed
  const value = text.slice(start, end)
  const unopened = ['()', '[]', '{}'].flatMap(([opening, closing]) => value.includes(opening) ? [] : closing)
  return endWithout(NO_PART_OF_VALUE + unopened.join(''), text, start, trimmed)
}
