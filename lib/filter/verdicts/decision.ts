import type { Censor, Field } from '../../../types/rules.js'
import type { FieldType } from '../../../types/shape.js'
import { adviseOnResult } from '../../rules/advice.js'
import { CompiledRule, type Draft, isFormat } from '../../rules/rule.js'
import { checkCensor } from '../../rules/verdict-rules.js'
import { holdsAnything } from '../../secrets/names/guards.js'
import type { Guard } from '../../secrets/search/judge.js'
import { refuse } from '../../values/check.js'
import type { FieldSite, Place } from './place.js'
import type { CheckedRule, Settings } from './settings.js'

/** One sieve's options. A sieve round a sieve has two layers, which both read the caller's names. */
export interface Layer extends Settings {
  /** Set for values that this layer has filtered already, so that only its names are still to be given. */
  readonly isSettled?: boolean
}

export interface Redaction {
  readonly reason: string
  /** `undefined` for the censor text. */
  readonly censor?: Censor
  /** Which values it hides, if not all. */
  readonly guard?: Guard
  readonly isPersonal?: boolean
}

export interface Removal {
  readonly reason: string
  /** Which values it removes, if not all. */
  readonly guard?: Guard
  /** Called for a value that stays. */
  readonly onPass?: () => void
}

/** The guard for two verdicts on one field, where `undefined` stands for all values. */
function either (first: Guard | undefined, second: Guard | undefined): Guard | undefined {
  return first && second && ((value, holder, parent) => first(value, holder, parent) || second(value, holder, parent))
}

function joinRemovals (earlier: Removal | undefined, later: Removal): Removal {
  if (earlier === undefined) return later
  return earlier.guard === undefined ? earlier : { ...later, guard: either(earlier.guard, later.guard), onPass: later.onPass ?? earlier.onPass }
}

const SECRET_NAME = 'secret name'

/** Runs the rules on one field. Within a layer the last verdict wins, and across layers the strictest. */
export class Decision implements Draft {
  key: string
  renamedBy = ''
  removal: Removal | undefined
  readonly redactions: Redaction[] = []
  /** Which of its values a rule would redact, or has, so that they are echoes even if the field is removed. */
  secretIf: Guard | undefined
  /** Whether every layer has a `keep` as its last word, which spares it from its context too. */
  isKept = true
  /** Whether a rule hides it by name or path, as against the built-in names and an allow-list. */
  isSingledOut = false
  /** Whether a `keep` comes after each rule on personal data, and so undoes what those find in its text. */
  showsPersonal = false
  scan = true
  type: FieldType | undefined
  order: number | undefined
  types: Map<CompiledRule, FieldType> | undefined
  faults: unknown[] | undefined
  /** Whether a user's rule read the path, so that this verdict holds for one path only. */
  readsPath = false

  private isNamed = false
  private rule: CheckedRule | undefined
  private ruleIndex = 0
  private last: { redaction?: Redaction, removal?: Removal, isKept?: boolean, scan?: boolean, isSingledOut?: boolean, showsPersonal?: boolean } = {}

  /** `shown` is the name with any secret in it censored. `parents` is read only if a rule asks for the path. */
  constructor (readonly site: FieldSite, private readonly place: Place, shown: string, private readonly parents: readonly string[]) {
    this.key = shown
  }

  run (layers: readonly Layer[]): this {
    let isSpared = true
    let hidesPersonal = false
    for (const layer of layers) {
      const guard = this.site.isElement || this.site.isMessage ? undefined : layer.secrets.guardOfName(this.key)
      this.last = layer.secrets.names && guard !== undefined ? { redaction: { reason: SECRET_NAME, guard } } : {}
      this.last.showsPersonal = true
      this.secretIf ??= this.last.redaction?.guard
      layer.rules.forEach((rule, index) => this.apply(rule, index))
      if (layer.isSettled) continue
      const { redaction, removal, isKept = false, scan = true } = this.last
      if (redaction !== undefined) this.redactions.push(redaction)
      if (removal !== undefined) this.removal = joinRemovals(this.removal, removal)
      this.isSingledOut ||= this.last.isSingledOut === true
      this.showsPersonal ||= isKept
      hidesPersonal ||= this.last.showsPersonal !== true
      this.isKept &&= isKept
      isSpared &&= !scan
    }
    this.showsPersonal &&= !hidesPersonal
    this.scan = this.place.scan && !isSpared
    if (this.faults !== undefined) this.redactions.push({ reason: 'a rule that threw' })
    return this
  }

  private apply (rule: CheckedRule, index: number): void {
    this.rule = rule
    this.ruleIndex = index
    try {
      if (rule instanceof CompiledRule) {
        if (rule.parts.personal?.hides) this.last.showsPersonal = false
        rule.parts.apply(this)
      } else if (!this.site.isMessage) {
        const { last, key } = this
        const result: unknown = rule(this.asField())
        const seemsToAct = result === true || result instanceof Promise || result instanceof CompiledRule || isFormat(result)
        if (seemsToAct && this.last === last && this.key === key) adviseOnResult(rule, index, result)
      }
    } catch (error) {
      (this.faults ??= []).push(error)
    }
  }

  private get reason (): string {
    const description = this.rule instanceof CompiledRule ? this.rule.parts.description : this.rule?.name || 'a function'
    return `rules[${this.ruleIndex}]: ${description}`
  }

  keep (scan: boolean): void {
    this.last = { isKept: true, scan: scan || this.site.isMessage, showsPersonal: !this.site.isMessage }
    this.secretIf = undefined
  }

  redact (censor: Censor | undefined, given?: Guard): void {
    const { redaction, removal } = this.last
    const guard = removal === undefined ? either(redaction === undefined ? given : redaction.guard, given) : either(removal.guard, given)
    this.last = { redaction: { reason: this.reason, censor, guard, isPersonal: given !== undefined }, isSingledOut: true }
    this.secretIf = guard ?? holdsAnything
  }

  remove (guard?: Guard): void {
    const removal = { reason: this.reason, guard }
    this.last = guard === undefined ? { removal } : { redaction: this.last.redaction, removal: joinRemovals(this.last.removal, removal) }
    this.last.isSingledOut = true
  }

  omit (guard?: Guard, onPass?: () => void): void {
    this.last.removal = joinRemovals(this.last.removal, { reason: this.reason, guard, onPass })
  }

  rename (renamer: (key: string) => string | undefined): void {
    if (this.isNamed || this.site.isElement || this.site.isMessage) return
    const key = renamer(this.key)
    if (key !== undefined) this.setKey(key)
  }

  name (key: string): void {
    this.isNamed = true
    if (!this.site.isElement) this.setKey(key)
  }

  private setKey (key: unknown): void {
    if (typeof key !== 'string') refuse('a new name', 'a string', key)
    if (key !== this.key) this.renamedBy = this.reason
    this.key = key
  }

  pin (type: FieldType, order?: number): void {
    if (this.site.isMessage) return
    this.type = type
    this.order = order ?? this.order
  }

  get parentType (): FieldType | undefined {
    return this.place.types.get(this.rule as CompiledRule)
  }

  expect (type: FieldType): void {
    if (typeof type !== 'string') (this.types ??= new Map()).set(this.rule as CompiledRule, type)
  }

  /** The methods are bound, so that a rule may destructure its field. */
  private asField (): Field {
    const key = (): string => this.key
    const path = (): string[] => {
      this.readsPath = true
      return [...this.parents, this.site.name]
    }
    return {
      name: this.site.name,
      get path () { return path() },
      get key () { return key() },
      keep: () => this.keep(true),
      redact: (censor) => this.redact(checkCensor('the censor of field.redact', censor)),
      remove: () => this.remove(),
      rename: (name) => this.rename(() => name ?? refuse('a new name', 'a string', name))
    }
  }
}
