import type { Scan } from '../secrets/scan.js'
import { endOf, type Span } from '../secrets/search/search.js'
import type { LineBudget } from './budget.js'
import { withPlainSpaces } from './colours.js'
import { isBlank } from './line.js'

/** As in `[api] `. It is no wrapper, since it may as well be part of the line. */
const TAG = /\[[\w./-]{1,256}\] /y
/** A name whose value is still to come: a YAML block or pair, an open bracket, an XML element. */
const OPENER = /(?::\s*(?:[|>][+-]?)?|[{[]|<[^</>]+>|\bname: \S+)$/
const LONGEST_OPENER = 256
/** When this many lines in a row were an opener's value, its further short lines are too. */
const LINES_OF_PROOF = 2

interface Opener {
  readonly text: string
  readonly indent: number
  /** The tag that would close it, if it is an XML element. */
  readonly closing: string
  hiddenLines: number
  reason: string
}

const indentOf = (line: string): number => line.length - line.trimStart().length

function openerOf (line: string): Opener | undefined {
  const text = line.trimEnd()
  if (text.length > LONGEST_OPENER || !OPENER.test(text)) return undefined
  const tag = /^<([^\s</>]+)(?:\s[^</>]*)?>$/.exec(text.slice(text.lastIndexOf('<')))?.[1]
  return { text, indent: indentOf(text), closing: tag === undefined ? '' : `</${tag}>`, hiddenLines: 0, reason: '' }
}

/** The spans, moved by `shift`, and cut to the range from `from` to `to`. */
function moved (spans: readonly Span[], shift: number, from: number, to: number): Span[] {
  if (spans.length === 0) return []
  const inRange = spans.filter(({ end }) => end + shift > from)
  return inRange.map((span) => ({ ...span, start: Math.max(from, span.start + shift), end: Math.min(to, span.end + shift) }))
}

/** The part of `text` that is the value of the opener. */
function findValue (opener: Opener, text: string, budget: LineBudget, scan: Scan): Span[] {
  const indent = indentOf(text)
  const isInside = indent > opener.indent || text.startsWith('- ', indent) || (opener.closing !== '' && !/[\s<]/.test(text))
  if (!isInside) return []
  // Reading a long opener again with each short line would cost many times the log's size.
  if (opener.hiddenLines >= LINES_OF_PROOF && indent < text.length && text.length < opener.text.length) {
    return [{ start: indent, end: text.length, reason: opener.reason }]
  }
  const found = budget.findAgain(`${opener.text}\n${text}${opener.closing}`, scan)
  return moved(found, -opener.text.length - 1, indent, text.length).map((span) => ({ ...span, needsQuotes: false }))
}

/** Finds the secrets that a line shows only without its tag, or together with an earlier line. No line is held back. */
export class PlainLines {
  private opener: Opener | undefined

  /** `scan` has read the line as it stands. */
  find (line: string, budget: LineBudget, scan: Scan): Span[] {
    const start = line[0] === '[' ? Math.max(0, endOf(TAG, line, 0)) : 0
    const text = withPlainSpaces(line.slice(start))
    if (isBlank(text)) return []
    const { opener } = this
    const spans = opener === undefined ? [] : findValue(opener, text, budget, scan)
    if (opener !== undefined && spans[0]?.start === indentOf(text)) {
      opener.hiddenLines++
      opener.reason = spans[0].reason
    } else {
      this.opener = openerOf(text)
    }
    return moved(text === line ? spans : [...spans, ...budget.findAgain(text, scan)], start, start, line.length)
  }
}
