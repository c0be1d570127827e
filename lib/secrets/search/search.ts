import { TRUNCATED } from '../../values/markers.js'

/** The place of one secret in a text. */
export interface Span {
  readonly start: number
  readonly end: number
  /** The detector's name, as `explain` reports it. */
  readonly reason: string
  /** Set where the censor takes the place of a JSON number, list or object, so that the JSON stays valid. */
  readonly needsQuotes?: boolean
  /** Set where the text is the secret itself, which the rest of the line may repeat. */
  readonly isProven?: boolean
  /** Set where the call's budget did not suffice to judge the text. It counts as cut by a limit. */
  readonly isCut?: boolean
  /** For personal data: what its rule's own censor makes of it, given the path of the text. */
  readonly show?: (path: readonly string[]) => string
}

export const SECRET_NAME_IN_TEXT = 'secret name in text'

/** Where a sticky or global regex ends when it is run from `from`, or -1. */
export function endOf (pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from
  return pattern.test(text) ? pattern.lastIndex : -1
}

/** Whether a sticky regex matches at a place. One that opens with `(?<=` tests the text before that place. */
export function matchesAt (pattern: RegExp, text: string, place: number): boolean {
  pattern.lastIndex = place
  return pattern.test(text)
}

/** The match of a sticky regex at a place, or of a global one from there on. */
export function matchAt (pattern: RegExp, text: string, place: number): RegExpExecArray | undefined {
  pattern.lastIndex = place
  return pattern.exec(text) ?? undefined
}

/** Where a global regex next matches, or the end of the text. */
export function nextOf (pattern: RegExp, text: string, from: number): number {
  return matchAt(pattern, text, from)?.index ?? text.length
}

/**
 * Calls `visit` for each match of a global regex. It may return the place to go on from: past a value,
 * so that the value is not read twice, or inside the match, where another may start.
 */
export function eachMatch (pattern: RegExp, text: string, visit: (match: RegExpExecArray, end: number) => number | void): void {
  for (let from = 0; from <= text.length;) {
    pattern.lastIndex = from
    const match = pattern.exec(text)
    if (match === null) return
    const end = pattern.lastIndex
    from = Math.max(visit(match, end) ?? end, match.index + 1)
  }
}

/** Sorted, with overlapping spans joined. */
export function joinSpans (spans: readonly Span[]): Span[] {
  if (spans.length < 2) return [...spans]
  const joined: Span[] = []
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = joined.at(-1)
    if (last === undefined || span.start >= last.end) joined.push(span)
    else joined[joined.length - 1] = joinTwo(last, span)
  }
  return joined
}

/** A rule's own censor may show a part of its piece, so it gives way to any secret there. */
function joinTwo (first: Span, second: Span): Span {
  const end = Math.max(first.end, second.end)
  if (second.isCut) return { ...second, start: first.start, end }
  if (first.show === undefined) return end === first.end ? first : { ...first, end }
  if (second.show === undefined) return { reason: second.reason, needsQuotes: first.needsQuotes, start: first.start, end }
  // Of two in one place, the later was read through an encoding.
  return { ...first, end, show: second.start === first.start && second.end === first.end ? second.show : first.show }
}

/** The first `length` characters of the text, with the joined spans replaced. */
export function replaceSpans (
  text: string, spans: readonly Span[], censor: string, length: number, path: readonly string[] = []
): string {
  let result = ''
  let from = 0
  for (const span of spans) {
    if (span.start >= length) break
    const shown = span.isCut ? TRUNCATED : span.show?.(path) ?? censor
    result += text.slice(from, span.start) + (span.needsQuotes ? JSON.stringify(shown) : shown)
    from = span.end
  }
  return result + text.slice(from, length)
}

/** The few characters that stand before a place. */
export function before (text: string, place: number, length: number): string {
  return text.slice(Math.max(0, place - length), place)
}

/** Where a stretch of text ends without the given characters at its end. */
export function endWithout (characters: string, text: string, start: number, end: number): number {
  let trimmed = end
  while (trimmed > start && characters.includes(text[trimmed - 1])) trimmed--
  return trimmed
}
