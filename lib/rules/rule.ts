import type { BuiltInRule, Censor, PersonalKind } from '../../types/rules.js'
import type { FieldType } from '../../types/shape.js'
import type { Guard } from '../secrets/search/judge.js'
import { type Advice, type Moved, namesMessage, type OwnKeys, sourcesOfPath, warnOfRule } from './advice.js'
import type { Site } from './matchers.js'
import { loosen, type Owner, type PathPattern } from './paths.js'

/** What a built-in rule can do to a field: all that a user's rule can, and more. */
export interface Draft {
  readonly site: Site
  readonly key: string
  keep (scan: boolean): void
  /** With a guard, only the values that it accepts are hidden. The others stay as earlier rules left them. */
  redact (censor: Censor | undefined, guard?: Guard): void
  remove (guard?: Guard): void
  /** Removes a field that an allow-list lacks. `onPass` is called for a value that the guard lets through. */
  omit (guard?: Guard, onPass?: () => void): void
  /** A renamer that gives `undefined` leaves the name. */
  rename (renamer: (key: string) => string | undefined): void
  /** An explicit name, which no renamer changes. */
  name (key: string): void
  /** Pins the field's type, and its place among its siblings. */
  pin (type: FieldType, order?: number): void
  /** The type that this rule gave the field's parent, or the root. */
  readonly parentType: FieldType | undefined
  /** Hands a type on to the field's children. */
  expect (type: FieldType): void
}

export interface RuleParts {
  readonly description: string
  readonly apply: (draft: Draft) => void
  readonly patterns?: readonly PathPattern[]
  readonly owners?: readonly Owner[]
  readonly rootType?: FieldType
  /** For a rule that also speaks of names in text and in pairs. */
  readonly inText?: {
    readonly hides: boolean
    readonly matches: (site: Site) => boolean
    readonly guardAt?: (site: Site) => Guard | undefined
    /** Each name that it matches holds one of these, without case and separators. `undefined` if they cannot be listed. */
    readonly names?: readonly string[]
  }
  /** As `inText`, for the command alone. There `remove` also hides a value in text, as a plain line has no field to drop. */
  readonly inWrittenText?: RuleParts['inText']
  /** Whether it acts on fields that it does not name, as an allow-list or a renamer does. */
  readonly isBlanket?: boolean
  /** For a rule that speaks of personal data. */
  readonly personal?: { readonly kinds: readonly PersonalKind[], readonly hides: boolean, readonly censor: Censor | undefined }
  readonly advice?: Advice
  /** The plain names that it hides. */
  readonly hiddenNames?: readonly string[]
  /** The explicit names that it gives, by the name or path as logged. */
  readonly newNames?: ReadonlyMap<string, string>
}

export class CompiledRule {
  constructor (readonly parts: RuleParts) {}
}

/** Formats lie in a higher layer, and are known here by their method. */
export function isFormat (value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'layoutFor' in value
}

const warned = new WeakMap<RuleParts, Set<string>>()

/** One rule may serve many sieves, as where each request gets its own. */
function warnOnce (rule: RuleParts, index: number, advice: string): void {
  const given = warned.get(rule) ?? new Set<string>()
  if (!given.has(advice)) warnOfRule(`rules[${index}], ${rule.description}, ${advice}`)
  warned.set(rule, given.add(advice))
}

function hidesName (rule: RuleParts | undefined, name: string): boolean {
  return rule?.hiddenNames?.some((hidden) => loosen(hidden) === loosen(name)) === true
}

/** Matchers see the names as logged, so a rule that hides a field by its new name hides nothing. */
export function adviseOnOrder (rules: readonly unknown[]): void {
  const all = rules.map((rule) => rule instanceof CompiledRule ? rule.parts : undefined)
  const isHidden = (path: string): boolean => all.some((rule) => hidesName(rule, path.slice(path.lastIndexOf('.') + 1)))
  all.forEach((rule, index) => {
    const renamed = all.slice(0, index).flatMap((earlier) => [...earlier?.newNames ?? []])
    const [missed] = renamed.find(([from, to]) => hidesName(rule, to) && !isHidden(from)) ?? []
    if (rule === undefined || missed === undefined) return
    const remedy = `add ${JSON.stringify(missed)} to it`
    warnOnce(rule, index, `misses the field that rename gives that name, as matchers see names as logged; ${remedy}`)
  })
}

export function hidingPaths ({ patterns = [] }: RuleParts): PathPattern[] {
  return patterns.filter(({ style }) => style.use === 'hide' && style.owner === undefined)
}

/** Whether the rule hides the field at `path`, or one above it, by a name or a path. */
function covers (rule: RuleParts, path: readonly string[]): boolean {
  return path.some((step) => hidesName(rule, step)) || hidingPaths(rule).some((pattern) => {
    let progress = pattern.start
    return path.some((step) => {
      const advance = pattern.advance(progress, step)
      progress = advance.progress
      return advance.isOn
    })
  })
}

/** Rules run before fields are moved, so a path that was read off a finished line hides nothing there. */
function adviceOnMoves (rule: RuleParts, all: readonly RuleParts[], moves: readonly Moved[]): string[] {
  return hidingPaths(rule).flatMap(({ written }) => {
    const sources = sourcesOfPath(written, moves)
    if (sources.length === 0 || sources.some((source) => all.some((other) => covers(other, source)))) return []
    const remedy = `add ${JSON.stringify(sources[0].join('.'))} to it`
    return `misses what the line shows at ${written.join('.')}, as paths are those that you log; ${remedy}`
  })
}

/** Warns of what the rules would miss in the lines of a logger with these keys, and with these moves of a format. */
export function adviseOnLines (rules: readonly unknown[], keys: OwnKeys, formatMoves: readonly Moved[] = []): void {
  adviseOnOrder(rules)
  const all = rules.flatMap((rule) => rule instanceof CompiledRule ? rule.parts : [])
  const moves = keys.nestedKey === undefined ? formatMoves : [...formatMoves, { from: [], to: [keys.nestedKey] }]
  const isMessageHidden = all.flatMap(hidingPaths).some((pattern) => namesMessage(pattern, keys.messageKey))
  rules.forEach((rule, index) => {
    if (!(rule instanceof CompiledRule)) return
    const advice = [...rule.parts.advice?.(keys, isMessageHidden) ?? [], ...adviceOnMoves(rule.parts, all, moves)]
    if (advice.length > 0) warnOnce(rule.parts, index, advice.join('. It also '))
  })
}

export function defineRule (parts: RuleParts): BuiltInRule {
  return new CompiledRule(parts) as unknown as BuiltInRule
}
