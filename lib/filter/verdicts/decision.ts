import type { Censor, Field } from '../../../types/rules.js'
import type { FieldType } from '../../../types/shape.js'
import { CompiledRule, type Draft } from '../../rules/rule.js'
import { checkCensor } from '../../rules/verdict-rules.js'
import { holdsAnything } from '../../secrets/names/guards.js'
import { secretNameGuard } from '../../secrets/names/names.js'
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
}

export interface Removal {
  readonly reason: string
  readonly sparesContainers: boolean
}

export const SECRET_NAME = 'secret name'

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
  private last: { redaction?: Redaction, removal?: Removal, isKept?: boolean, scan?: boolean } = {}

  /** `shown` is the name with any secret in it censored. `parents` is read only if a rule asks for the path. */
  constructor (readonly site: FieldSite, private readonly place: Place, shown: string, private readonly parents: readonly string[]) {
    this.key = shown
  }

  run (layers: readonly Layer[]): this {
    const guard = this.site.isElement ? undefined : secretNameGuard(this.key)
    let isSpared = true
    for (const layer of layers) {
      this.last = layer.secrets.names && guard !== undefined ? { redaction: { reason: SECRET_NAME, guard } } : {}
      this.secretIf ??= this.last.redaction?.guard
      layer.rules.forEach((rule, index) => this.apply(rule, index))
      if (layer.isSettled) continue
      const { redaction, removal, isKept = false, scan = true } = this.last
      if (redaction !== undefined) this.redactions.push(redaction)
      if (removal !== undefined && this.removal?.sparesContainers !== false) this.removal = removal
      this.isKept &&= isKept
      isSpared &&= !scan
    }
    this.scan = this.place.scan && !isSpared
    if (this.faults !== undefined) this.redactions.push({ reason: 'a rule that threw' })
    return this
  }

  private apply (rule: CheckedRule, index: number): void {
    this.rule = rule
    this.ruleIndex = index
    try {
      if (rule instanceof CompiledRule) rule.parts.apply(this)
      else rule(this.asField())
    } catch (error) {
      (this.faults ??= []).push(error)
    }
  }

  private get reason (): string {
    const description = this.rule instanceof CompiledRule ? this.rule.parts.description : this.rule?.name || 'a function'
    return `rules[${this.ruleIndex}]: ${description}`
  }

  keep (scan: boolean): void {
    this.last = { isKept: true, scan }
    this.secretIf = undefined
  }

  redact (censor: Censor | undefined): void {
    this.last = { redaction: { reason: this.reason, censor } }
    this.secretIf = holdsAnything
  }

  remove (): void {
    this.last = { removal: { reason: this.reason, sparesContainers: false } }
  }

  removeScalar (): void {
    this.last.removal ??= { reason: this.reason, sparesContainers: true }
  }

  rename (renamer: (key: string) => string): void {
    if (!this.isNamed && !this.site.isElement) this.setKey(renamer(this.key))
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
      rename: (name) => this.rename(() => name)
    }
  }
}
