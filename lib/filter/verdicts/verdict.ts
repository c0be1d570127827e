import type { FieldType } from '../../../types/shape.js'
import { type Context, contextOf } from '../../secrets/context/fields.js'
import type { Scan } from '../../secrets/scan.js'
import type { Guard } from '../../secrets/search/judge.js'
import type { Span } from '../../secrets/search/search.js'
import type { Decision, Holder, Redaction, Removal } from './decision.js'
import type { ShownName } from './policy.js'

const DIGITS = /^\d+$/

/** The verdicts on the fields of all objects that stand in one place. `scan` searches a name that has no verdict yet. */
export interface Scope {
  /** Whether a path runs on here that also reads an object before its `toJSON`. */
  readonly precedesToJSON: boolean
  field (name: string, holder: Holder, scan: Scan): Verdict
  /** The verdict on a name that repeats a secret of this call, with `spans` censored. The name is dropped from the cache. */
  fieldWithEcho (name: string, holder: Holder, spans: readonly Span[]): Verdict
  element (index: number, holder: Holder, scan: Scan): Verdict
  /** This scope as it is for one object, which differs only under `fieldOf`. */
  of (value: object): Scope
}

/** What the rules decided for one name in one scope. */
export class Verdict {
  /** As the caller wrote it. One verdict may serve all the items of a list, and then this is '0'. */
  readonly name: string
  /** The name with any secret in it censored. */
  readonly shown: string
  /** The name as it is written. */
  readonly key: string
  readonly spansInName: readonly Span[]
  readonly isNameCut: boolean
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
  readonly hidesErrorMessage: boolean
  /** Whether it may repeat such a message. */
  readonly mayRepeatError: boolean
  /** What its siblings can tell of it. */
  readonly context: Context | undefined
  /** Whether its text is scanned. */
  readonly scan: boolean
  readonly type: FieldType | undefined
  readonly order: number | undefined
  readonly faults: readonly unknown[] | undefined
  readonly isIndex: boolean
  /** Whether it is removed, or redacted, whatever its value is. */
  readonly isRemoved: boolean
  readonly hidesAnyValue: boolean
  /** Whether its key, or its place among the keys, may differ from the caller's. */
  readonly changesKey: boolean
  /** Whether nothing but the scan has a say in its value. */
  readonly isPlain: boolean

  /** `inner` is the scope of the field's children. */
  constructor (decision: Decision, { shown, spans, isCut }: ShownName, readonly inner: Scope, hasRules: boolean) {
    const { site, removal, redactions } = decision
    this.name = site.name
    this.shown = shown
    this.key = decision.key
    this.spansInName = spans
    this.isNameCut = isCut
    this.renamedBy = decision.renamedBy
    this.removal = removal
    this.redactions = redactions
    this.secretIf = decision.secretIf
    this.isKept = decision.isKept
    this.isMessage = site.isMessage
    this.showsPersonal = decision.showsPersonal
    this.hiddenByPath = decision.isSingledOut ? site.pathEnding : undefined
    this.hidesErrorMessage = decision.isSingledOut && site.name === 'message' && !this.isMessage
    this.context = decision.isKept || site.isElement ? undefined : contextOf(site.name)
    this.scan = decision.scan
    this.type = decision.type
    this.order = decision.order
    this.faults = decision.faults
    this.isIndex = site.isElement || (site.name.charCodeAt(0) <= 57 && DIGITS.test(site.name))
    this.isRemoved = removal !== undefined && removal.guard === undefined
    this.hidesAnyValue = redactions.length > 0 && redactions.every(({ guard }) => guard === undefined)
    this.changesKey = this.key !== site.name || shown !== site.name || this.type !== undefined || this.order !== undefined
    const isJudged = removal !== undefined || redactions.length > 0 || this.context !== undefined
    this.mayRepeatError = hasRules && (this.isMessage || site.name === 'stack')
    this.isPlain = this.scan && !isJudged && !this.mayRepeatError
  }
}
