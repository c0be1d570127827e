import type { Limits } from '../../../types/options.js'
import type { Censor } from '../../../types/rules.js'
import type { PathPattern } from '../../rules/paths.js'
import { CompiledRule } from '../../rules/rule.js'
import type { Scan } from '../../secrets/scan.js'
import { Scanner } from '../../secrets/scanner.js'
import { replaceSpans, type Span } from '../../secrets/search/search.js'
import { type Culprit, FaultReporter } from '../../values/faults.js'
import { scalarText } from '../../values/json.js'
import { TRUNCATED } from '../../values/markers.js'
import type { Layer } from './decision.js'
import { judgeOf, personalSearchesOf } from './judge.js'
import { Listeners } from './listeners.js'
import { Owners } from './owners.js'
import type { Place } from './place.js'

/** `limits.line` is for finished lines. */
type WalkLimits = Required<Omit<Limits, 'line'>>

const DEFAULT_LIMITS: WalkLimits = { depth: 100, values: 1_000_000, text: 4_000_000 }
/** What the call stack is sure to hold. */
const DEEPEST = 1000
/** How far past the text limit a string is scanned, so that a secret across the cut is still seen. */
export const SCAN_MARGIN = 65_536
/** A low text limit is meant for values, and leaves ordinary names whole. */
const SHORTEST_NAME_LIMIT = 1024

/** A name as a line may show it. */
export interface ShownName {
  /** With any secret in it censored. */
  readonly shown: string
  /** The places of those secrets. */
  readonly spans: readonly Span[]
  /** Whether a limit, or the scan's budget, has cut it. */
  readonly isCut: boolean
}

const SURROGATE_PAIR = /^[\ud800-\udbff][\udc00-\udfff]/

/** The part of a text to scan if `limit` characters are shown. It is scanned before it is cut, so no part of a secret shows. */
export function scannedPart (text: string, limit: number): string {
  return text.length > limit ? text.slice(0, limit + SCAN_MARGIN) : text
}

/** The options of one or more layers, compiled. It never changes, and holds nothing that was logged. */
export class Policy {
  readonly censor: string
  readonly limits: WalkLimits
  readonly expands: boolean
  readonly scanner: Scanner
  readonly faults: FaultReporter
  readonly listeners: Listeners
  readonly patterns: readonly PathPattern[]
  readonly owners: Owners
  readonly hasRules: boolean
  readonly hasFunctionRules: boolean
  readonly rootPlace: Place

  constructor (readonly layers: readonly Layer[]) {
    const rules = layers.flatMap((layer) => layer.rules)
    const compiled = rules.filter((rule) => rule instanceof CompiledRule)
    const limit = (name: keyof WalkLimits): number => {
      const given = layers.flatMap(({ limits }) => limits[name] ?? [])
      return given.length === 0 ? DEFAULT_LIMITS[name] : Math.min(...given)
    }
    this.censor = layers.findLast(({ censor }) => censor !== undefined)?.censor ?? '[Redacted]'
    this.limits = { depth: Math.min(limit('depth'), DEEPEST), values: limit('values'), text: limit('text') }
    this.expands = layers.some(({ expand }) => expand)
    this.faults = new FaultReporter([...new Set(layers.flatMap(({ onError }) => onError ?? []))])
    this.listeners = new Listeners([...new Set(layers.flatMap(({ onRedact }) => onRedact ?? []))])
    this.patterns = compiled.flatMap(({ parts }) => parts.patterns ?? [])
    this.owners = new Owners([...new Set(compiled.flatMap(({ parts }) => parts.owners ?? []))])
    this.hasRules = rules.length > 0
    this.hasFunctionRules = compiled.length < rules.length
    this.rootPlace = {
      isRoot: true,
      scan: true,
      progress: new Map(this.patterns.filter(({ style }) => style.owner === undefined).map((pattern) => [pattern, pattern.start])),
      owners: [],
      types: new Map(compiled.flatMap((rule) => rule.parts.rootType === undefined ? [] : [[rule, rule.parts.rootType]]))
    }

    const judge = judgeOf(layers, this.patterns)
    const hidesPersonal = compiled.some(({ parts }) => parts.personal?.hides)
    this.scanner = new Scanner({
      secrets: layers.map(({ secrets }) => secrets),
      contextJudge: judge,
      // Personal data has searches of its own, which bring their rules' censors.
      textJudge: hidesPersonal ? judgeOf(layers, this.patterns, (rule) => rule?.personal === undefined) : judge,
      personal: personalSearchesOf(layers, this.patterns, (censor, piece, path) => this.showPiece(censor, piece, path)),
      applyCensor: (censor, piece, path) => this.showPiece(censor, piece, path),
      censor: this.censor
    })
  }

  /** Reports a fault that is met outside a walk, at a path of the caller's names. */
  reportFault (culprit: Culprit, error: unknown, path: readonly string[] = []): void {
    const scan = this.scanner.start()
    this.faults.report({ culprit, error, path: path.map((name) => this.showName(name, scan).shown) })
  }

  /** A text with the spans replaced, cut at `limit`. `path` is for the censors of the user's. */
  censored (text: string, spans: readonly Span[], limit: number, path?: readonly string[]): string {
    if (text.length <= limit) return replaceSpans(text, spans, this.censor, text.length, path)
    const splitsPair = limit > 0 && SURROGATE_PAIR.test(text.slice(limit - 1, limit + 1))
    return replaceSpans(text, spans, this.censor, splitsPair ? limit - 1 : limit, path) + TRUNCATED
  }

  /** A text has no place for what is no string or number, so there the censor text stands. */
  private showPiece (censor: Censor | undefined, piece: string, path: readonly string[]): string {
    if (typeof censor !== 'function') return censor ?? this.censor
    try {
      return scalarText(censor(piece, [...path])) ?? this.censor
    } catch (error) {
      const shownPath = path.map((name) => this.scanner.passes(name) ? name : this.censor)
      this.faults.report({ culprit: 'censor', error, path: shownPath })
      return this.censor
    }
  }

  showName (name: string, scan: Scan): ShownName {
    return this.nameWithout(name, scan.findInName(scannedPart(name, this.nameLimit)))
  }

  /** The name with these spans censored. */
  nameWithout (name: string, spans: readonly Span[]): ShownName {
    const limit = this.nameLimit
    if (spans.length === 0 && name.length <= limit) return { shown: name, spans, isCut: false }
    return { shown: this.censored(name, spans, limit), spans, isCut: name.length > limit || spans.some(({ isCut }) => isCut) }
  }

  private get nameLimit (): number {
    return Math.max(this.limits.text, SHORTEST_NAME_LIMIT)
  }
}
