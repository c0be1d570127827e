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

/** The options of one sieve. A sieve round a sieve makes two layers, and both read the caller's names. */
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
  if (earlier.guard === undefined) return earlier
  return { ...later, guard: either(earlier.guard, later.guard), onPass: later.onPass ?? earlier.onPass }
}

/** Whether a function rule gives back something that its author takes for a verdict. */
function seemsToAct (result: unknown): boolean {
  return result === true || result instanceof Promise || result instanceof CompiledRule || isFormat(result)
}

const SECRET_NAME = 'secret name'

/** The object that holds a field. Its path is built only if a rule asks for it. */
export interface Holder {
  readonly path: readonly string[]
}

/** What the rules of one layer have said of a field so far. Each `keep`, `redact` or `remove` starts a new one. */
interface LastWord {
  redaction?: Redaction | undefined
  removal?: Removal | undefined
  isKept?: boolean
  scan?: boolean
  isSingledOut?: boolean
  showsPersonal?: boolean
}

/** A field as a function rule sees it. The methods come bound, so that a rule may destructure it. */
class RuleField implements Field {
  readonly name: string
  readonly #decision: Decision

  constructor (decision: Decision) {
    this.name = decision.site.name
    this.#decision = decision
  }

  get path (): string[] {
    return this.#decision.readPath()
  }

  get key (): string {
    return this.#decision.key
  }

  get keep (): Field['keep'] {
    return () => this.#decision.keep(true)
  }

  get redact (): Field['redact'] {
    return (censor) => this.#decision.redact(checkCensor('the censor of field.redact', censor))
  }

  get remove (): Field['remove'] {
    return () => this.#decision.remove()
  }

  get rename (): Field['rename'] {
    return (key) => this.#decision.rename(() => key ?? refuse('a new name', 'a string', key))
  }
}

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

  private isChangedByFunction = false
  private isNamed = false
  private rule: CheckedRule | undefined
  private ruleIndex = 0
  private last: LastWord = {}

  /** `shown` is the name with any secret in it censored. */
  constructor (readonly site: FieldSite, private readonly place: Place, shown: string, private readonly holder: Holder) {
    this.key = shown
  }

  /** Whether no function rule has changed anything, and no rule has thrown. */
  get isAsWithoutFunctions (): boolean {
    return !this.isChangedByFunction && this.faults === undefined
  }

  run (layers: readonly Layer[]): this {
    let isSpared = true
    let hidesPersonal = false
    // Each layer reads the caller's name, and not the key that an earlier one has given.
    const shown = this.key
    for (const layer of layers) {
      const hasName = layer.secrets.names && !this.site.isElement && !this.site.isMessage
      const guard = hasName ? this.site.guardIn(layer.secrets, shown) : undefined
      const byName = guard === undefined ? undefined : { reason: SECRET_NAME, guard }
      this.last = { redaction: byName, showsPersonal: true }
      this.secretIf ??= guard
      for (let index = 0; index < layer.rules.length; index++) this.apply(layer.rules[index], index)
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
        const result: unknown = rule(new RuleField(this))
        if (this.last !== last || this.key !== key) this.isChangedByFunction = true
        else if (result && seemsToAct(result)) adviseOnResult(rule, index, result)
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
    // A verdict on some values must not uncover the others that an earlier one hid.
    const earlier = removal ?? redaction
    const guard = earlier === undefined ? given : either(earlier.guard, given)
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

  readPath (): string[] {
    this.readsPath = true
    const above = this.holder.path
    // A loop takes a fraction of the time of a spread, and this runs for each field of each line.
    const path = new Array<string>(above.length + 1)
    for (let index = 0; index < above.length; index++) path[index] = above[index]
    path[above.length] = this.site.name
    return path
  }
}
