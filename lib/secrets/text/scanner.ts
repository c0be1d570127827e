import { findEchoes } from '../known/echoes.js'
import { findKnown, findPatterns, spellingsOf } from '../known/known.js'
import { looksCensored } from '../search/censored.js'
import type { NameJudge } from '../search/judge.js'
import { joinSpans, type Search, type Span } from '../search/search.js'
import { DETECTORS } from './detectors/index.js'
import { Hint, hintOf, hintsOf } from './hints.js'
import { COLOURS, findInLayer, LAYERS } from './layers.js'
import { settle } from './settle.js'

const HINTED = DETECTORS.map(({ needs, find }) => ({ needs: needs.reduce((hints, triggers) => hints | hintOf(triggers), 0), find }))
const HINTED_LAYERS = LAYERS.map((layer) => ({ needs: hintOf(layer.triggers), layer }))
const NEEDS = Int32Array.from([...HINTED, ...HINTED_LAYERS], ({ needs }) => needs)
/** Each detector lists its rarest triggers first, so most texts have none of these hints. */
const LEADS = [...DETECTORS.map(({ needs }) => needs[0]), ...LAYERS.map(({ triggers }) => triggers)].reduce((hints, triggers) => hints | hintOf(triggers), 0)
const COLOURED = hintOf(COLOURS.triggers)

function callsForSearch (hints: number): boolean {
  for (let index = 0; index < NEEDS.length; index++) if ((hints & NEEDS[index]) === NEEDS[index]) return true
  return false
}

const MOST_LAYERS = 4
const NONE: readonly Span[] = []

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
  readonly detects: boolean
  private readonly readsAll: boolean
  private readonly assumed: number
  private readonly ownNames: RegExp | undefined
  private readonly values: readonly string[]

  constructor (private readonly settings: ScannerSettings) {
    this.values = settings.values.flatMap(spellingsOf)
    this.readsAll = settings.values.length + settings.patterns.length > 0
    this.detects = settings.detects
    this.isOn = settings.detects || this.readsAll
    this.assumed = settings.hasOwnNames ? Hint.Stem : 0
    this.ownNames = settings.hasOwnNames ? /\w(?=:| \S{0,40}[\d@])/g : undefined
  }

  suspects (hints: number): boolean {
    return this.isOn && ((((hints | this.assumed) & LEADS) !== 0 && callsForSearch(hints | this.assumed)) || this.readsAll)
  }

  /** Whether one look shows that the text holds no secret. */
  passes (text: string): boolean {
    return !this.isOn || !this.suspects(hintsOf(text))
  }

  /** The secrets in order, none overlapping. `echoes` are further known secrets, and `hints` the text's, if they are at hand. */
  find (text: string, echoes?: readonly string[], hints?: number): readonly Span[] {
    let spans = this.isOn ? this.findAt(text, 0, hints) : NONE
    if (echoes !== undefined && echoes.length > 0) findEchoes(text, echoes, spans = [...spans])
    return spans.length === 0 ? spans : settle(text, joinSpans(spans), (hidden) => this.findAt(hidden, 0))
  }

  private findAt (text: string, depth: number, own = hintsOf(text)): readonly Span[] {
    const hints = own | this.assumed
    if (!this.suspects(hints)) return NONE
    const { detects, judge, patterns, censor } = this.settings
    const search: Search = { text, spans: [], judge, ownNames: this.ownNames }
    // Colour codes would be taken for a part of a value, so such text is read only without them.
    if (detects && ((hints & COLOURED) === 0 || depth === MOST_LAYERS || COLOURS.pieces(text).length === 0)) {
      for (const { needs, find } of HINTED) if ((hints & needs) === needs) find(search)
    }
    findPatterns(text, patterns, search.spans)
    const spans = search.spans.length === 0 ? search.spans : search.spans.filter(({ start, end }) => end > start && !looksCensored(text.slice(start, end), censor))
    findKnown(text, this.values, 'secrets.values', spans)
    if (depth < MOST_LAYERS) {
      const findDeeper = (decoded: string): readonly Span[] => this.findAt(decoded, depth + 1)
      for (const { needs, layer } of HINTED_LAYERS) if ((hints & needs) !== 0) findInLayer(text, layer, findDeeper, spans)
    }
    return spans
  }
}
