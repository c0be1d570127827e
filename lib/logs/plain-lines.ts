import type { Scanner } from '../secrets/scanner.js'
import type { Span } from '../secrets/search/search.js'
import { withPlainSpaces } from './colours.js'

/** As in `[api] `. It is no wrapper, since it may as well be part of the line. */
const TAG = /^(?:\[[\w./-]{1,256}\] )?/
/** A name whose value is still to come: a YAML block or pair, an open bracket, an XML element. */
const OPENER = /(?::\s*(?:[|>][+-]?)?|[{[]|<[^</>]+>|\bname: \S+)$/
const LONGEST_OPENER = 256

const indentOf = (line: string): number => line.length - line.trimStart().length

function movedBy (spans: readonly Span[], shift: number, from: number): Span[] {
  return spans.filter(({ end }) => end + shift > from).map((span) => ({ ...span, start: Math.max(from, span.start + shift), end: span.end + shift }))
}

/** Finds the secrets that a line shows only without its tag, or together with an earlier line. No line is held back. */
export class PlainLines {
  private opener: string | undefined

  constructor (private readonly scanner: Scanner) {}

  find (line: string): Span[] {
    const start = (TAG.exec(line) as RegExpExecArray)[0].length
    const text = withPlainSpaces(line.slice(start))
    const continued = this.continued(text)
    if (continued[0]?.start !== indentOf(text) && text.trim() !== '') {
      const opener = text.trimEnd()
      this.opener = opener.length <= LONGEST_OPENER && OPENER.test(opener) ? opener : undefined
    }
    return movedBy([...continued, ...text === line ? [] : this.scanner.start().find(text)], start, start)
  }

  /** The part of `text` that is the value of the opener. */
  private continued (text: string): Span[] {
    const { opener } = this
    if (opener === undefined) return []
    const indent = indentOf(text)
    const tag = /<([^\s</>]+)[^</>]*>$/.exec(opener)?.[1]
    const isInside = indent > indentOf(opener) || text.startsWith('- ', indent) || (tag !== undefined && !/[\s<]/.test(text))
    if (!isInside) return []
    const closing = tag === undefined ? '' : `</${tag}>`
    const found = movedBy(this.scanner.start().find(`${opener}\n${text}${closing}`), -opener.length - 1, indent)
    return found.map((span) => ({ ...span, end: Math.min(span.end, text.length), needsQuotes: false }))
  }
}
