import { eachMatch } from '../../secrets/search/search.js'
import { endOfString } from '../../values/json.js'

const WIDEST_MARGIN = 128
const WIDEST_STEP = 8

const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length)

/** Spreads compact JSON over lines, indented as the document that it was made from, but never over more lines. */
export function indentedLike (written: string, json: string): string {
  const lines = written.split('\n')
  if (lines.length === 1) return json
  const first = indentOf(lines[1])
  const last = indentOf(lines[lines.length - 1])
  const margin = last.length < first.length ? last.slice(0, WIDEST_MARGIN) : ''
  const step = first.slice(margin.length, margin.length + WIDEST_STEP)
  let result = ''
  let from = 0
  let depth = 0
  let linesLeft = lines.length - 1
  // Otherwise a document that nests deeply, and indents only its second line, would grow a hundredfold.
  let blanksLeft = 2 * written.length
  function lineBreak (): string {
    if (linesLeft-- <= 0) return ''
    blanksLeft -= margin.length + depth * step.length
    return blanksLeft < 0 ? '\n' : `\n${margin}${step.repeat(depth)}`
  }
  eachMatch(/\{\}|\[\]|["{}[\],:]/g, json, ({ 0: sign, index }, end) => {
    if (sign === '"') return endOfString(json, index)
    if (sign.length === 2) return
    const closes = sign === '}' || sign === ']'
    if (sign !== ',' && sign !== ':') depth += closes ? -1 : 1
    result += json.slice(from, index) + (closes ? lineBreak() + sign : sign + (sign === ':' ? ' ' : lineBreak()))
    from = end
  })
  return result + json.slice(from)
}
