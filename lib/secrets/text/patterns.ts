import { eachMatch, type Span } from '../search/search.js'

/** The matches of the user's own regexes. Their cost is the user's to keep low, so no budget pays for it. */
export function findPatterns (text: string, patterns: readonly RegExp[], spans: Span[]): void {
  for (const pattern of patterns) {
    eachMatch(pattern, text, (match, end) => {
      if (end > match.index) spans.push({ start: match.index, end, reason: 'secrets.patterns' })
      // An empty match inside a surrogate pair would be found again by a Unicode regex.
      else if ((text.codePointAt(end) ?? 0) > 0xffff) return end + 2
    })
  }
}
