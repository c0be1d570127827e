import type { Literal } from '../search/literals.js'
import type { Span } from '../search/search.js'
import { isWhole, type Mask } from './mask.js'

/** The places in a text that a mask hides, for a value that was read from that text. */
export function spansOf (literal: Literal, mask: Mask, isJson: boolean, spans: Span[] = []): Span[] {
  const { start, end, value, members } = literal
  if (isWhole(mask)) {
    // The other detectors find such a key by its look, if any does.
    if (!mask.isOfKey) spans.push({ start, end, ...mask, needsQuotes: isJson && typeof value !== 'string' })
  } else if (mask instanceof Map) {
    for (const [key, part] of mask) {
      const member = members?.get(key)
      if (member !== undefined) spansOf(member, part, isJson, spans)
    }
  } else {
    for (const span of mask) spans.push({ ...span, start: start + span.start, end: start + span.end, needsQuotes: false })
  }
  return spans
}
