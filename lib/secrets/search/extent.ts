import { endOf, nextOf } from './search.js'

/** Where the values of the various syntaxes end. Each reads the value once, and no further. */

export function isQuote (character: string | undefined): boolean {
  return character === '"' || character === '\'' || character === '`'
}

const CONTINUED = / \+\n[ \t]{0,200}['"`]/y

/** A quote that nobody escaped: a word goes on after it, up to the same quote. */
function isInsideValue (text: string, quote: number): boolean {
  return /[A-Za-z\d]/.test(text.charAt(quote + 1)) && /^[^\s:,]*/.exec(text.slice(quote + 1, quote + 65))?.[0].includes(text[quote]) === true
}

/**
 * The quote that closes the one at `open`, or the end of a text that was cut short. It reads on through
 * backslash escapes, SQL's doubled quotes, a shell's `'\''` and the `' +` lines of `util.inspect`.
 */
export function closingQuote (text: string, open: number, endsWithLine = false): number {
  let quote = text[open]
  for (let index = open + 1; index < text.length; index++) {
    const character = text[index]
    if (character === '\\') {
      index++
    } else if (character === '\n' && endsWithLine) {
      return index
    } else if (character === quote) {
      const continued = endOf(CONTINUED, text, index + 1)
      if (continued !== -1) quote = text[index = continued - 1]
      else if (text[index + 1] === quote && index > open + 1) index++
      else if (text.startsWith('\\\'\'', index + 1)) index += 3
      else if (!isInsideValue(text, index)) return index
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
    else if (isQuote(character) && !/\w/.test(text[index - 1])) index = closingQuote(text, index)
  }
  return text.length
}

// An escaped line break or quote ends a value as the real one would.
const LINE_END = /[\r\n]|\\[rn]|\\{0,7}["'`]/g

/** The end of the line, or of the quotation that `quote` opened. */
export function endOfLine (text: string, from: number, quote?: string): number {
  let end = nextOf(LINE_END, text, from)
  for (; end < text.length; end = nextOf(LINE_END, text, end + 1)) {
    const character = text[end]
    if (character === '\n' || character === '\r') break
    if (quote === undefined) continue
    if (character !== '\\') {
      if (character === quote && !/\w/.test(text[end + 1] ?? '')) break
    } else if (/[rn]/.test(text[++end])) {
      end--
      break
    }
  }
  while (end > from && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--
  return end
}

/** The end of the lines after `from` that are indented deeper than `indent`, as in a YAML block. */
export function endOfBlock (text: string, from: number, indent: number): number {
  let end = from
  for (;;) {
    const lineStart = endOf(/(?:\r?\n){1,8}/y, text, end)
    if (lineStart === -1) return end
    const content = endOf(/[ \t]*/y, text, lineStart)
    const depth = content - lineStart + Number(text.startsWith('- ', content))
    if (depth <= indent || text.startsWith('at ', content)) return end
    end = nextOf(/[\r\n]/g, text, content)
  }
}

/** A quote, bracket or comma that belongs to the text round a bare value. */
export function trimEnclosure (text: string, start: number, end: number): number {
  const value = text.slice(start, end)
  const opened = ['(', '[', '{'].map((bracket) => value.includes(bracket))
  while (end > start) {
    const closer = ')]}'.indexOf(text[end - 1])
    if (closer === -1 ? !',;\'"`\\'.includes(text[end - 1]) : opened[closer]) break
    end--
  }
  return end
}
