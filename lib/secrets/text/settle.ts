import type { Budget } from '../search/budget.js'
import { joinSpans, replaceSpans, type Span } from '../search/search.js'

/** What is hidden must not depend on the censor that the user chose. */
const STAND_IN = '[Redacted]'
const MOST_ROUNDS = 3

/** The places in the text itself of `found`, which are places in the text as `hidden` leaves it. Both are joined. */
function traceBack (found: readonly Span[], hidden: readonly Span[]): Span[] {
  let next = 0
  let shift = 0
  function original (place: number, side: 'start' | 'end'): number {
    for (; next < hidden.length && hidden[next].start + shift < place; next++) {
      const span = hidden[next]
      const end = span.start + shift + STAND_IN.length + (span.needsQuotes ? 2 : 0)
      if (place < end) return span[side]
      shift = end - span.end
    }
    return place - shift
  }
  return found.map((span) => ({ ...span, start: original(span.start, 'start'), end: original(span.end, 'end') }))
}

const lengthOf = (spans: readonly Span[]): number => spans.reduce((sum, { start, end }) => sum + end - start, 0)

/**
 * The joined spans that `find` gives. Hiding one secret can change how the text round it reads, so the result is searched
 * again, and the spans are widened until filtering twice equals filtering once. That is done only with budget to spare.
 */
export function findUntilSettled (text: string, budget: Budget, find: (version: string) => readonly Span[]): readonly Span[] {
  const spentBefore = budget.spent
  let settled = joinSpans(find(text))
  const costOfRound = budget.spent - spentBefore
  if (settled.length === 0 || lengthOf(settled) === text.length) return settled
  for (let round = 0; round < MOST_ROUNDS && budget.canSpare(costOfRound); round++) {
    const plain = settled.map((span) => span.show === undefined ? span : { ...span, show: undefined })
    const found = find(replaceSpans(text, plain, STAND_IN, text.length))
    if (found.length === 0) break
    const wider = joinSpans([...settled, ...traceBack(joinSpans(found), settled)])
    if (wider.length === settled.length && lengthOf(wider) === lengthOf(settled)) break
    settled = wider
  }
  return settled
}
