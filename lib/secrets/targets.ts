import type { Censor } from '../../types/rules.js'
import { lookupOf } from './known/known-values.js'
import type { Lookup } from './known/lookup.js'
import { marks } from './known/marks.js'
import type { Secrets } from './options.js'
import { forText, mayHoldPersonalForm, type PersonalSearch } from './personal/personal.js'
import type { Budget } from './search/budget.js'
import type { NameJudge } from './search/judge.js'
import type { Span } from './search/search.js'

export interface ScannerSettings {
  /** The option `secrets` of each sieve, where one wraps another. */
  readonly secrets: readonly Secrets[]
  /** Judges the names that stand in text. */
  readonly textJudge: NameJudge
  /** Judges the names that stand beside a value, as in a pair. */
  readonly contextJudge: NameJudge
  readonly personal: readonly PersonalSearch[]
  readonly censor: string
  /** What a censor of the user's makes of a piece of text. It must not throw. */
  readonly applyCensor: (censor: Censor | undefined, piece: string, path: readonly string[]) => string
}

/** All that a logger's options have it look for. */
export class Targets {
  /** Whether the built-in detectors run. Known values and patterns are searched either way. */
  readonly detects: boolean
  readonly hidesEchoes: boolean
  readonly textJudge: NameJudge
  /** `undefined` if contexts are not looked at. */
  readonly contextJudge: NameJudge | undefined
  readonly patterns: readonly RegExp[]
  readonly personal: readonly PersonalSearch[]
  readonly censor: string
  private readonly hasAny: boolean
  /** Private at run time too, so that they do not show when a logger is inspected. */
  readonly #known: Lookup

  constructor ({ secrets, textJudge, contextJudge, personal, censor }: ScannerSettings) {
    const values = secrets.flatMap(({ known }) => known())
    this.detects = secrets.some(({ text }) => text)
    this.hidesEchoes = secrets.some(({ echoes }) => echoes)
    this.textJudge = textJudge
    this.contextJudge = secrets.some(({ names, text }) => names || text) ? contextJudge : undefined
    this.patterns = secrets.flatMap(({ patterns }) => patterns)
    this.personal = personal.map((search) => ({ ...search, judge: forText(search.judge) }))
    this.censor = censor
    this.hasAny = this.detects || values.length + this.patterns.length + personal.length > 0
    this.#known = lookupOf(values)
  }

  /** False while there is nothing to look for in text. */
  get readsText (): boolean {
    return this.hasAny || marks.version > 0
  }

  /** Whether a text with no trigger may still hold something. */
  mayBeIn (text: string): boolean {
    if (this.#known.mayBeIn(text) || marks.lookup.mayBeIn(text) || this.patterns.length > 0) return true
    if (this.detects && this.textJudge.own?.mayLabelIn(text)) return true
    return this.personal.length > 0 && (mayHoldPersonalForm(text) || this.personal.some(({ judge }) => judge.own?.mayLabelIn(text)))
  }

  findKnown (text: string, spans: Span[], budget: Budget): void {
    this.#known.find(text, spans, budget)
    marks.lookup.find(text, spans, budget)
  }
}
