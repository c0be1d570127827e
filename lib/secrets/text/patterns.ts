import { eachMatch, type Span } from '../search/search.js'

/** One of the user's own regexes. */
export interface Pattern {
  /** It is global. */
  readonly regex: RegExp
  /** What its own censor makes of a match, if it has one. */
  readonly show?: (piece: string, path: readonly string[]) => string
}

function eachPiece (regex: RegExp, text: string, visit: (piece: string, start: number) => void): void {
  eachMatch(regex, text, ({ 0: piece, index }, end) => {
    if (end > index) visit(piece, index)
    // An empty match inside a surrogate pair would be found again by a Unicode regex.
    else if ((text.codePointAt(end) ?? 0) > 0xffff) return end + 2
  })
}

/** The search for the user's patterns in one call. Their cost is the user's to keep low, so no budget pays for it. */
export class PatternSearch {
  /** What the patterns match in their own censors' results. An object for `%o` is read again in the message. */
  private readonly censored = new Set<string>()

  constructor (private readonly patterns: readonly Pattern[]) {}

  get hasCensored (): boolean {
    return this.censored.size > 0
  }

  find (text: string, spans: Span[]): void {
    for (const { regex, show } of this.patterns) {
      eachPiece(regex, text, (piece, start) => {
        if (show !== undefined && this.censored.has(piece)) return
        const showPiece = show && ((path: readonly string[]) => this.noted(regex, show(piece, path)))
        spans.push({ start, end: start + piece.length, reason: 'secrets.patterns', show: showPiece })
      })
    }
  }

  private noted (regex: RegExp, result: string): string {
    eachPiece(regex, result, (piece) => this.censored.add(piece))
    return result
  }
}
