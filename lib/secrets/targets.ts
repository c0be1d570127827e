import type { Censor } from '../../types/rules.js'
import { lookupOf } from './known/known-values.js'
import type { Lookup } from './known/lookup.js'
import { marks } from './known/marks.js'
import type { Secrets } from './options.js'
import { forText, mayHoldPersonalForm, type PersonalSearch } from './personal/personal.js'
import { type Budget, FURTHER_STEPS_PER_BYTE, STEPS_PER_BYTE } from './search/budget.js'
import type { Guard, NameJudge } from './search/judge.js'
import type { Span } from './search/search.js'
import type { Pattern } from './text/patterns.js'
import { mayHoldRandomToken } from './text/strict.js'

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

function allowedByAll (sieves: readonly Secrets[]): Targets['allows'] {
  const tests = sieves.flatMap(({ allows }) => allows ?? [])
  return tests.length > 0 && tests.length === sieves.length ? (text) => tests.every((allows) => allows(text)) : undefined
}

function ownPartOf (judge: NameJudge): NameJudge | undefined {
  const guardOf = (name: string): Guard | undefined => {
    const guard = judge(name)
    return guard?.sense === undefined ? guard : undefined
  }
  return judge.own && Object.assign(guardOf, { own: judge.own, keeps: judge.keeps })
}

/** All that a logger's options have it look for. */
export class Targets {
  /** Whether the built-in detectors run. Known values and patterns are searched either way. */
  readonly detects: boolean
  readonly isStrict: boolean
  readonly hidesEchoes: boolean
  /** Whether `secrets.allow` spares a piece in every sieve. `undefined` if it cannot. */
  readonly allows: ((text: string) => boolean) | undefined
  /** Judges by the user's own names alone, if there are any. What those hide is not spared. */
  readonly ownJudge: NameJudge | undefined
  readonly textJudge: NameJudge
  /** `undefined` if contexts are not looked at. */
  readonly contextJudge: NameJudge | undefined
  readonly patterns: readonly Pattern[]
  readonly personal: readonly PersonalSearch[]
  readonly censor: string
  readonly stepsPerByte: number
  private readonly hasAny: boolean
  /** Private at run time too, so that they do not show when a logger is inspected. */
  readonly #known: Lookup

  constructor ({ secrets, textJudge, contextJudge, personal, censor, applyCensor }: ScannerSettings) {
    const values = secrets.flatMap(({ known }) => known())
    this.detects = secrets.some(({ text }) => text)
    this.isStrict = secrets.some(({ strict }) => strict)
    this.allows = allowedByAll(secrets.filter(({ names, text, strict }) => names || text || strict))
    this.ownJudge = ownPartOf(contextJudge)
    this.hidesEchoes = secrets.some(({ echoes }) => echoes)
    this.textJudge = textJudge
    this.contextJudge = secrets.some(({ names, text }) => names || text) ? contextJudge : undefined
    this.patterns = secrets.flatMap(({ patterns }) => patterns).map(({ regex, censor }) =>
      ({ regex, show: censor === undefined ? undefined : (piece, path) => applyCensor(censor, piece, path) }))
    this.personal = personal.map((search) => ({ ...search, judge: forText(search.judge) }))
    this.censor = censor
    this.stepsPerByte = STEPS_PER_BYTE + (this.isStrict || personal.length > 0 ? FURTHER_STEPS_PER_BYTE : 0)
    this.hasAny = this.detects || this.isStrict || values.length + this.patterns.length + personal.length > 0
    this.#known = lookupOf(values)
  }

  /** False while there is nothing to look for in text. */
  get readsText (): boolean {
    return this.hasAny || marks.version > 0
  }

  /** Whether a text with no trigger may still hold something. */
  mayBeIn (text: string): boolean {
    if (this.#known.mayBeIn(text) || marks.lookup.mayBeIn(text) || this.patterns.length > 0) return true
    if (this.isStrict && mayHoldRandomToken(text)) return true
    if (this.detects && this.textJudge.own?.mayLabelIn(text)) return true
    return this.personal.length > 0 && (mayHoldPersonalForm(text) || this.personal.some(({ judge }) => judge.own?.mayLabelIn(text)))
  }

  findKnown (text: string, spans: Span[], budget: Budget): void {
    this.#known.find(text, spans, budget)
    marks.lookup.find(text, spans, budget)
  }
}
