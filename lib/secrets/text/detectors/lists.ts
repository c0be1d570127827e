import { pairedIndices } from '../../context/pairs.js'
import { closingQuote } from '../../search/extent.js'
import { eachMatch, endOf, type Search, type Span } from '../../search/search.js'

const OPENING = /(\[\s{0,64}|\],\s{0,64})?\[\s{0,64}(?=["'])/g
const NEXT_ITEM = /\s{0,64},\s{0,64}(?=["'])/y

/** Raw headers, entries and argument lists, as JSON and `util.inspect` write them. */
export function findListedPairs ({ text, spans, judge }: Search): void {
  eachMatch(OPENING, text, ([, outer], first) => {
    const items: Span[] = []
    for (let open = first; open !== -1; open = endOf(NEXT_ITEM, text, items[items.length - 1].end + 1)) {
      items.push({ start: open + 1, end: closingQuote(text, open, true), reason: 'value of a pair in text' })
    }
    const paired = pairedIndices(items.map(({ start, end }) => text.slice(start, end)), outer !== undefined, judge)
    for (const index of paired ?? []) spans.push(items[index])
    return items[items.length - 1].end
  })
}
