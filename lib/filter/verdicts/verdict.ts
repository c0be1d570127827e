import type { FieldType } from '../../../types/shape.js'
import { type Context, contextOf } from '../../secrets/context/fields.js'
import type { Scan } from '../../secrets/scan.js'
import type { Guard } from '../../secrets/search/judge.js'
import type { Decision, Redaction, Removal } from './decision.js'

/** What the writer does with a field. `Copy` is for all that only the copier knows how to do. */
export const enum Route { Write, Censor, Skip, Look, Copy }

/** Whether the writer takes a closer look at a name: its context may hide it, or it is of the JSON forms of bytes and raw JSON. */
export function isTelling (name: string): boolean {
  return name === 'data' || name === '0' || name === 'rawJSON' || contextOf(name) !== undefined
}

/** The verdicts on the fields of all objects that stand in one place. `parents` is read only by a rule that asks for the path. */
export interface Scope {
  /** The verdict that came first in the last record. */
  first: Verdict | undefined
  /** Whether one verdict serves every index. */
  readonly hasLikeElements: boolean
  /** Whether a path runs on here that also reads an object before its `toJSON`. */
  readonly precedesToJSON: boolean
  field (name: string, parents: readonly string[]): Verdict
  /** As `field`. Keys that are data come in runs, so a copy that the caller is done with serves the next one too. */
  fieldAfter (previous: Verdict | undefined, name: string, parents: readonly string[]): Verdict
  element (index: number, parents: readonly string[]): Verdict
  /** This scope as it is for one object, which differs only under `fieldOf`. */
  of (value: object): Scope
  /** Runs the rules, past the cache. `echoes` are further secrets that the name may hold. */
  decide (name: string, isElement: boolean, parents: readonly string[], echoes?: Scan): Verdict
}

export interface VerdictSource {
  readonly decision: Decision
  /** The name with any secret in it censored. */
  readonly shown: string
  /** Which detector found a secret in the name. */
  readonly secretInName: string | undefined
  readonly scope: Scope
  readonly inner: Scope
  /** False if only the copier may handle the field. */
  readonly isWritable: boolean
}

/** What the rules decided for one name in one scope. The copier and the writer share it. */
export class Verdict {
  name: string
  key: string
  shown: string
  readonly secretInName: string | undefined
  readonly renamedBy: string
  readonly removal: Removal | undefined
  readonly redactions: readonly Redaction[]
  readonly secretIf: Guard | undefined
  readonly isKept: boolean
  readonly isMessage: boolean
  readonly showsPersonal: boolean
  /** How the path ends that hides it, if that path also reads an object before its `toJSON`. */
  readonly hiddenByPath: 'name' | 'wildcard' | undefined
  /** Whether it may be an error's message, and a rule hides it. */
  readonly hidesErrorText: boolean
  /** What its neighbours can tell of it. */
  readonly context: Context | undefined
  readonly scan: boolean
  readonly type: FieldType | undefined
  readonly order: number | undefined
  readonly faults: readonly unknown[] | undefined
  readonly scope: Scope
  /** The scope of the field's children. */
  readonly inner: Scope
  readonly route: Route
  /** A copy is not worth keeping: with thousands of them, reading one back from memory takes longer than making it. */
  isCopy = false
  /** One bit that depends on the key, for telling quickly that a set of keys lacks it. */
  bit: number

  /** The other names in this scope that have the same key. */
  rivals: readonly string[] | undefined = undefined
  /** The verdicts that came next, and first inside, last time. Layouts repeat, so this saves most look-ups. */
  next: Verdict | undefined = undefined
  first: Verdict | undefined = undefined
  wasWritten = false
  /** What the format says of the field, if it stands at the top of a line. */
  passes: number | undefined = undefined

  constructor ({ decision, shown, secretInName, scope, inner, isWritable }: VerdictSource) {
    this.name = decision.site.name
    this.key = decision.key
    this.shown = shown
    this.secretInName = secretInName
    this.renamedBy = decision.renamedBy
    this.removal = decision.removal
    this.redactions = decision.redactions
    this.secretIf = decision.secretIf
    this.isKept = decision.isKept
    this.isMessage = decision.site.isMessage
    this.showsPersonal = decision.showsPersonal
    this.hiddenByPath = decision.isSingledOut ? decision.site.pathEnding : undefined
    this.hidesErrorText = decision.isSingledOut && this.name === 'message' && !this.isMessage
    this.context = decision.isKept || decision.site.isElement ? undefined : contextOf(this.name)
    this.scan = decision.scan
    this.type = decision.type
    this.order = decision.order
    this.faults = decision.faults
    this.scope = scope
    this.inner = inner
    this.route = isWritable ? this.chooseRoute(decision.site.isElement) : Route.Copy
    this.bit = bitOf(this.key)
  }

  /** Makes this the verdict of one more untouched name. */
  become (name: string): this {
    this.name = this.key = this.shown = name
    this.bit = bitOf(name)
    this.isCopy = true
    this.wasWritten = false
    this.passes = undefined
    return this
  }

  private chooseRoute (isElement: boolean): Route {
    const { removal, redactions } = this
    if (this.hidesErrorText) return Route.Copy
    if (removal !== undefined && removal.guard === undefined) return Route.Skip
    if (this.type !== undefined || redactions.length > 1) return Route.Copy
    if (redactions.length === 1) {
      const [{ censor, isPersonal }] = redactions
      return removal === undefined && (censor === undefined || !isPersonal) ? Route.Censor : Route.Copy
    }
    return removal !== undefined || (!isElement && isTelling(this.name)) ? Route.Look : Route.Write
  }
}

export function bitOf (key: string): number {
  return 1 << ((key.length * 7 + (key.charCodeAt(0) | 0) + (key.charCodeAt(key.length - 1) | 0) * 3) % 30)
}
