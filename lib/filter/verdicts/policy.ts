import type { Limits } from '../../../types/options.js'
import type { Censor } from '../../../types/rules.js'
import type { PathPattern } from '../../rules/paths.js'
import { CompiledRule } from '../../rules/rule.js'
import type { Scan } from '../../secrets/scan.js'
import { Scanner } from '../../secrets/scanner.js'
import { joinSpans, replaceSpans, type Span } from '../../secrets/search/search.js'
import { FaultReporter } from '../../values/faults.js'
import { scalarText } from '../../values/json.js'
import { TRUNCATED } from '../../values/markers.js'
import type { Layer } from './decision.js'
import { judgeOf, personalSearchesOf } from './judge.js'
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

export interface CleanText {
  readonly shown: string
  /** The detectors that found a secret. */
  readonly reasons: readonly string[]
  readonly spans: readonly Span[]
}

/** The options of one or more layers, compiled. It never changes, and holds nothing that was logged. */
export class Policy {
  readonly censor: string
  readonly limits: WalkLimits
  readonly expands: boolean
  readonly hidesEchoes: boolean
  readonly scanner: Scanner
  readonly faults: FaultReporter
  readonly patterns: readonly PathPattern[]
  readonly owners: Owners
  /** The built-in rules of all layers. */
  readonly rules: readonly CompiledRule[]
  readonly hasFunctionRules: boolean
  /** Whether a verdict may depend on where a field stands. */
  readonly readsPlaces: boolean
  readonly renames: boolean
  readonly hidesPersonal: boolean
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
    this.hidesEchoes = layers.some(({ secrets }) => secrets.echoes)
    this.faults = new FaultReporter([...new Set(layers.flatMap(({ onError }) => onError ?? []))])
    this.patterns = compiled.flatMap(({ parts }) => parts.patterns ?? [])
    this.owners = new Owners([...new Set(compiled.flatMap(({ parts }) => parts.owners ?? []))])
    this.rules = compiled
    this.hasFunctionRules = compiled.length < rules.length
    this.readsPlaces = this.patterns.length > 0 || compiled.some(({ parts }) => parts.handsOnTypes)
    this.renames = this.hasFunctionRules || compiled.some(({ parts }) => parts.renames)
    this.rootPlace = {
      isRoot: true,
      scan: true,
      progress: new Map(this.patterns.filter(({ style }) => style.owner === undefined).map((pattern) => [pattern, pattern.start])),
      owners: [],
      types: new Map(compiled.flatMap((rule) => rule.parts.rootType === undefined ? [] : [[rule, rule.parts.rootType]]))
    }

    const judge = judgeOf(layers, this.patterns)
    this.hidesPersonal = compiled.some(({ parts }) => parts.personal?.hides)
    this.scanner = new Scanner({
      secrets: layers.map(({ secrets }) => secrets),
      contextJudge: judge,
      // Personal data has searches of its own, which bring their rules' censors.
      textJudge: this.hidesPersonal ? judgeOf(layers, this.patterns, (rule) => rule?.personal === undefined) : judge,
      personal: personalSearchesOf(layers, this.patterns, (censor, piece, path) => this.showPiece(censor, piece, path)),
      applyCensor: (censor, piece, path) => this.showPiece(censor, piece, path),
      censor: this.censor
    })
  }

  /** A text with its secrets replaced, cut at `limit`. It is scanned before it is cut, so no part of a secret shows. */
  clean (text: string, limit: number, find: (text: string) => readonly Span[], path?: readonly string[]): CleanText {
    const spans = find(text.length > limit ? text.slice(0, limit + SCAN_MARGIN) : text)
    if (spans.length === 0 && text.length <= limit) return { shown: text, reasons: [], spans }
    const splitsPair = /^[\ud800-\udbff][\udc00-\udfff]/.test(text.slice(limit - 1, limit + 1))
    const shown = replaceSpans(text, spans, this.censor, splitsPair ? limit - 1 : limit, path)
    return { shown: text.length > limit ? shown + TRUNCATED : shown, reasons: [...new Set(spans.map(({ reason }) => reason))], spans }
  }

  /** A text has no place for what is no string or number, so there the censor text stands. */
  private showPiece (censor: Censor | undefined, piece: string, path: readonly string[]): string {
    if (typeof censor !== 'function') return censor ?? this.censor
    try {
      return scalarText(censor(piece, [...path])) ?? this.censor
    } catch (error) {
      this.faults.report({ culprit: 'censor', error, path: path.map((name) => this.scanner.passes(name) ? name : this.censor) })
      return this.censor
    }
  }

  showName (name: string, echoes?: Scan): { shown: string, reason: string | undefined } {
    const find = (text: string): Span[] => joinSpans([...this.scanner.start().find(text), ...echoes?.findEchoesInUnread(text) ?? []])
    const { shown, reasons } = this.clean(name, Math.max(this.limits.text, SHORTEST_NAME_LIMIT), find)
    return { shown, reason: reasons[0] }
  }
}
