import { findKnown, findPatterns, spellingsOf } from '../known/known.js'
import { looksCensored } from '../search/censored.js'
import type { NameJudge } from '../search/judge.js'
import { joinSpans, type Search, type Span } from '../search/search.js'
import { findAssignments } from './detectors/assignments.js'
import { findAuthorization } from './detectors/authorization.js'
import { findCards } from './detectors/cards.js'
import { findFlags, findSqlPasswords } from './detectors/commands.js'
import { findListedPairs } from './detectors/lists.js'
import { findElements } from './detectors/markup.js'
import { findTokens } from './detectors/tokens.js'
import { findUrlPasswords } from './detectors/urls.js'
import { Hint, hintsOf } from './hints.js'
import { BACKSLASHES, findInLayer, PERCENTS } from './layers.js'
import { settle } from './settle.js'

/** Each detector runs only on text that has all of its hints. Where two find the same place, the first names it. */
const DETECTORS: readonly { readonly needs: number, readonly find: (search: Search) => void }[] = [
  { needs: Hint.Token, find: findTokens },
  { needs: Hint.Scheme | Hint.At, find: findUrlPasswords },
  { needs: Hint.AuthScheme, find: findAuthorization },
  { needs: Hint.Digits, find: findCards },
  { needs: Hint.Stem | Hint.Separator, find: findAssignments },
  { needs: Hint.Stem | Hint.Tag, find: findElements },
  { needs: Hint.Stem | Hint.List, find: findListedPairs },
  { needs: Hint.Flag, find: findFlags },
  { needs: Hint.Sql, find: findSqlPasswords }
]

const MOST_LAYERS = 4
const NONE: readonly Span[] = []

/** For each set of hints, whether any detector or layer has work to do. */
const SUSPECT = new Uint8Array(Hint.OfDetectors + 1).map((_, hints) =>
  Number((hints & (Hint.Backslash | Hint.Percent)) !== 0 || DETECTORS.some(({ needs }) => (hints & needs) === needs)))

export interface ScannerSettings {
  /** Whether the built-in detectors run. Known values and patterns are searched either way. */
  readonly detects: boolean
  readonly judge: NameJudge
  readonly hasOwnNames: boolean
  readonly values: readonly string[]
  readonly patterns: readonly RegExp[]
  readonly censor: string
}

/** Finds the secrets in a text. It remembers nothing of what it reads. */
export class Scanner {
  /** False when no text can hold a secret, whatever its hints. */
  readonly isOn: boolean
  private readonly readsAll: boolean
  private readonly assumed: number
  private readonly values: readonly string[]

  constructor (private readonly settings: ScannerSettings) {
    this.values = settings.values.flatMap(spellingsOf)
    this.readsAll = settings.values.length + settings.patterns.length > 0
    this.isOn = settings.detects || this.readsAll
    this.assumed = settings.hasOwnNames ? Hint.Stem : 0
  }

  suspects (hints: number): boolean {
    return this.isOn && (SUSPECT[(hints | this.assumed) & Hint.OfDetectors] === 1 || this.readsAll)
  }

  /** Whether one look shows that the text holds no secret. */
  passes (text: string): boolean {
    return !this.isOn || !this.suspects(hintsOf(text))
  }

  /** The secrets in order, none overlapping. `echoes` are further known secrets, and `hints` the text's, if they are at hand. */
  find (text: string, echoes?: readonly string[], hints?: number): readonly Span[] {
    let spans = this.isOn ? this.findAt(text, 0, hints) : NONE
    if (echoes !== undefined && echoes.length > 0) findKnown(text, echoes, 'echo of a redacted field', spans = [...spans])
    return spans.length === 0 ? spans : settle(text, joinSpans(spans), (hidden) => this.findAt(hidden, 0))
  }

  private findAt (text: string, depth: number, own = hintsOf(text)): readonly Span[] {
    const hints = own | this.assumed
    if (!this.suspects(hints)) return NONE
    const { detects, judge, patterns, censor } = this.settings
    const search: Search = { text, spans: [], judge }
    for (const { needs, find } of DETECTORS) {
      if (detects && (hints & needs) === needs) find(search)
    }
    findPatterns(text, patterns, search.spans)
    const spans = search.spans.length === 0 ? search.spans : search.spans.filter(({ start, end }) => end > start && !looksCensored(text.slice(start, end), censor))
    findKnown(text, this.values, 'secrets.values', spans)
    if (depth < MOST_LAYERS) {
      const findDeeper = (decoded: string): readonly Span[] => this.findAt(decoded, depth + 1)
      if (hints & Hint.Backslash) findInLayer(text, BACKSLASHES, findDeeper, spans)
      if (hints & Hint.Percent) findInLayer(text, PERCENTS, findDeeper, spans)
    }
    return spans
  }
}
