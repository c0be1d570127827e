import { eachMatch, type Span } from '../search/search.js'

/** One of the user's own regexes. */
export interface Pattern {
  /** It is global. */
  readonly regex: RegExp
  /** What its own censor makes of a match, if it has one. */
  readonly show?: (piece: string, path: readonly string[]) => string
}

/** The cost of these is the user's to keep low, so no budget pays for it. */
export function findPatterns (text: string, patterns: readonly Pattern[], spans: Span[]): void {
  for (const { regex, show } of patterns) {
    eachMatch(regex, text, ({ 0: piece, index }, end) => {
      if (end > index) spans.push({ start: index, end, reason: 'secrets.patterns', show: show && ((path) => show(piece, path)) })
      // An empty match inside a surrogate pair would be found again by a Unicode regex.
      else if ((text.codePointAt(end) ?? 0) > 0xffff) return end + 2
    })
  }
}
