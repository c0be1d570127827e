import type { Finding } from '../../../types/filter.js'
import { isWhole, type Mask } from '../../secrets/context/mask.js'
import { PAYMENT_CARD } from '../../secrets/looks/cards.js'
import type { Scan } from '../../secrets/scan.js'
import { looksCensored } from '../../secrets/search/censored.js'
import { isNumeric, RawNumber } from '../../values/json.js'
import { expand, indicesOf, isExpandable, isLeftOut, unbox } from '../../values/kinds.js'
import { CIRCULAR, UNREADABLE } from '../../values/markers.js'
import { isObject, type Plain } from '../../values/plain.js'
import type { Redaction } from '../verdicts/decision.js'
import { type Policy, SCAN_MARGIN } from '../verdicts/policy.js'
import type { Verdicts } from '../verdicts/table.js'
import type { Verdict } from '../verdicts/verdict.js'
import { BeforeJSON } from './before-json.js'
import { Ancestors, Cycles, CycleSearch } from './cycles.js'
import { Finisher } from './finisher.js'
import { fixedCensorOf, Hider } from './hider.js'
import type { Host } from './host.js'
import { labelOfId } from './id-labels.js'
import { Report } from './report.js'
import { Change, Snapshot, THROWN } from './snapshot.js'
import { TextReader } from './text-reader.js'

export interface WalkOptions {
  readonly host?: Host | undefined
  /** The call's scan, if a part of the call has been read already. */
  readonly scan?: Scan | undefined
  /** The line's message, which may be the SQL that a field holds the parameters of. */
  readonly message?: unknown
  /** Whether to collect `findings` for the caller. */
  readonly explains?: boolean
  /** Whether to tell `onRedact` of them. */
  readonly notifies?: boolean
  /** Whether `membersOf` has to tell the caller's names for the renamed keys of nested objects. */
  readonly keepsNames?: boolean
}

/**
 * Filters the values of one call. `record`, `message` and `value` read them, each field once, and give snapshots with
 * the changes to make. `finish` then turns those into plain values. Nothing that a walk reads can make it throw.
 */
export class Walk {
  readonly scan: Scan
  private readonly host: Host | undefined
  private readonly report: Report
  private readonly hider: Hider
  private readonly texts: TextReader
  private readonly ancestors = new Ancestors()
  private readonly isStrict: boolean
  private valuesLeft: number
  /** Messages wait for the other fields, as they may repeat the message of an error that a rule hides. */
  private messages: Change[] | undefined = undefined
  private beforeJSON: BeforeJSON | undefined = undefined
  private cycleSearch: CycleSearch | undefined = undefined

  constructor (private readonly policy: Policy, private readonly options: WalkOptions) {
    this.host = options.host
    this.scan = options.scan ?? policy.scanner.start()
    const wantsFindings = options.explains === true || (options.notifies === true && policy.listeners.areListening)
    this.report = new Report(policy, this.scan, wantsFindings)
    this.hider = new Hider(policy, this.scan, this.report, options.message)
    this.texts = new TextReader(policy.limits.text, this.scan, this.report)
    this.isStrict = policy.scanner.isStrict
    this.valuesLeft = policy.limits.values
  }

  /** What was redacted, removed and renamed in the values that have been finished. */
  get findings (): Finding[] {
    return this.report.findings ?? []
  }

  /** Whether a limit, or the scan's budget, has cut something in the values that have been finished. */
  get isCut (): boolean {
    return this.report.isCut
  }

  /** Reads one value and finishes it, for a walk that has no other. */
  filter (value: unknown, verdicts: Verdicts): unknown {
    const change = this.value(value, verdicts)
    return this.finish((finisher) => finisher.value(change))
  }

  /** Reads any value, as JSON would. */
  value (value: unknown, verdicts: Verdicts): Change {
    const change = new Change(undefined, undefined, 0, verdicts.whole())
    this.read(change, value, undefined)
    return change
  }

  /** Reads a line's message, which has passed the logger's own steps. The rules see it as the field `key`. */
  message (value: unknown, key: string, verdicts: Verdicts): Change {
    const change = new Change(undefined, key, 0, verdicts.topLevel(key, this.scan))
    this.read(change, value, undefined)
    return change
  }

  /** Reads the fields of a record or of bindings, in the order of `names` if given. As in pino, its `toJSON` is not asked. */
  record (record: object, verdicts: Verdicts, names?: readonly string[]): Snapshot {
    try {
      const holder = new Snapshot(undefined, record, this.opened(record), verdicts.root().of(record), undefined)
      this.readRecord(holder, holder.readFields(names))
      return holder
    } catch (error) {
      const holder = new Snapshot(undefined, undefined, { record: this.unreadable(undefined, error) }, verdicts.root(), undefined)
      holder.readFields()
      return holder
    }
  }

  /**
   * Ends the reading, and gives what `build` makes of the values with a finisher's help.
   * `earlierSecrets` were hidden before this call, in its bindings, and are hidden wherever the call repeats them.
   */
  finish<Result> (build: (finisher: Finisher) => Result, earlierSecrets?: readonly string[]): Result {
    const { policy, scan, report } = this
    if (this.messages !== undefined) this.readMessages(this.messages)
    const hasOwnSecrets = scan.echoes !== undefined && scan.echoes.secrets.length > 0
    if (earlierSecrets !== undefined) scan.echoes?.addAll(earlierSecrets)
    const result = build(new Finisher(policy, scan, report, hasOwnSecrets, this.options.keepsNames === true))
    report.send()
    if (report.findings !== undefined && this.options.notifies === true) policy.listeners.tell(report.findings)
    return result
  }

  private readMessages (messages: readonly Change[]): void {
    // A record that has used up the limits must not cost the message.
    this.texts.makeRoom()
    for (const change of messages) {
      this.settle(change, change.value, undefined)
      this.descend(change)
    }
  }

  private readRecord (holder: Snapshot, names: readonly string[]): void {
    const { host, scan } = this
    const { values, scope } = holder
    // A list or a Buffer that is the whole record may have been merged with a mixin's fields.
    const indices = indicesOf(names)
    const masks = indices.length < 2 ? undefined : scan.maskOfList(values.slice(0, indices.length), false)
    holder.bytes = this.texts.bytesOf(holder, indices.length > 0 ? indices : names)
    for (let index = 0; index < names.length; index++) {
      const verdict = scope.field(names[index], holder, scan)
      if (this.valuesLeft-- <= 0 && verdict.removal === undefined) return this.endAt(holder, index, verdict)
      const raw = values[index]
      if (raw === undefined) continue
      const value = host === undefined || verdict.isRemoved || raw === THROWN ? raw : host.prepare(names[index], raw, scan)
      const mask = masks?.get(index)
      if (value === raw && mask === undefined && this.takesAsScalar(holder, index, value, verdict)) continue
      this.read(holder.add(index, verdict), value, mask)
    }
  }

  private readObject (holder: Snapshot, cycles: Cycles): void {
    const names = holder.readFields()
    const { values, scope } = holder
    if (holder.change?.verdict.scan) holder.bytes = this.texts.bytesOf(holder, names)
    // Bytes that spell a secret are hidden whole, so there is no need to read on.
    if (holder.bytes !== undefined && holder.bytes.spans.length > 0) return
    for (let index = 0; index < names.length; index++) {
      if (!cycles.shows(holder, names[index])) {
        // It was read all the same, so it counts.
        this.valuesLeft--
        continue
      }
      const verdict = scope.field(names[index], holder, this.scan)
      if (this.valuesLeft-- <= 0 && verdict.removal === undefined) return this.endAt(holder, index, verdict)
      const value = values[index]
      if (value === undefined || this.takesAsScalar(holder, index, value, verdict)) continue
      this.read(holder.add(index, verdict), value, undefined)
    }
  }

  private readList (holder: Snapshot, cycles: Cycles): void {
    holder.readItems(Math.min(Math.max(this.valuesLeft, 0), cycles.edges))
    const { values, scope, parent } = holder
    const isElement = parent !== undefined && parent.names === undefined
    const masks = values.length < 2 ? undefined : this.scan.maskOfList(values, isElement)
    for (let index = 0; index < values.length && index < cycles.edges; index++) {
      const verdict = scope.element(index, holder, this.scan)
      if (this.valuesLeft-- <= 0) return this.endAt(holder, index, verdict)
      const mask = masks?.get(index)
      if (mask === undefined && this.takesAsScalar(holder, index, values[index], verdict)) continue
      this.read(holder.add(index, verdict), values[index], mask)
    }
  }

  /** The first field past `limits.values` shows the marker, and those after it are left out. */
  private endAt (holder: Snapshot, index: number, verdict: Verdict): void {
    holder.add(index, verdict).value = this.report.truncated()
    holder.count = index + 1
    holder.changesKeys = true
    holder.cycles?.skip(holder.source)
    this.scan.echoes?.addRemoved(holder.fieldsFrom(index), undefined)
  }

  /** Most fields are scalars that no rule hides. This deals with such a one, which gets a change only for a secret or a key. */
  private takesAsScalar (holder: Snapshot, index: number, value: unknown, verdict: Verdict): boolean {
    if (!verdict.isPlain) return false
    const named = verdict.isIndex ? holder.named : verdict
    if (typeof value === 'string') {
      const label = this.isStrict ? labelOfId(holder, index) : undefined
      const kept = verdict.changesKey ? this.texts.keep(value, verdict, named, label) : this.texts.findIn(value, verdict, named, label)
      if (kept !== undefined) holder.add(index, verdict).value = kept
      return true
    }
    const staysAsItIs = typeof value === 'number'
      ? Number.isFinite(value) && !Object.is(value, -0) && !this.policy.scanner.isCard(value, named?.name ?? '')
      : typeof value === 'boolean' || value === null
    if (staysAsItIs && verdict.changesKey) holder.add(index, verdict).value = value
    return staysAsItIs
  }

  /** Reads a field that needs a change, and all that is below it. */
  private read (change: Change, value: unknown, mask: Mask | undefined): void {
    if (change.verdict.isMessage && change.verdict.mayRepeatError && typeof value === 'string') {
      change.value = value;
      (this.messages ??= []).push(change)
    } else {
      this.settle(change, value, mask)
      this.descend(change)
    }
  }

  /** Reads the fields of a change's value, if that is an object or a list. This is the walk's only recursion. */
  private descend (change: Change): void {
    const { value: holder } = change
    if (!(holder instanceof Snapshot)) return
    const cycles = holder.cycles as Cycles
    const { valuesLeft } = this
    try {
      if (Array.isArray(holder.source)) this.readList(holder, cycles)
      else this.readObject(holder, cycles)
      const isTopLevel = change.holder?.cycles === undefined
      if (isTopLevel && cycles.mayHaveMissedOne(valuesLeft - this.valuesLeft)) cycles.search(this.cycleSearch ??= new CycleSearch())
    } catch (error) {
      change.value = this.unreadable(change, error)
    }
  }

  /** Gives a change its value. A fault costs this field alone. */
  private settle (change: Change, value: unknown, mask: Mask | undefined): void {
    const { verdict, holder } = change
    try {
      if (value === THROWN && !verdict.isRemoved) throw holder?.errorAt(change.index)
      const isJudged = !verdict.isPlain || mask !== undefined
      change.value = isJudged ? this.judge(change, value, mask) : this.content(change, value, this.jsonOf(change, value))
    } catch (error) {
      change.value = this.unreadable(change, error)
    }
    if (change.value === undefined && holder !== undefined) holder.changesKeys = true
  }

  /** What the rules, the guards and the context leave of a field. */
  private judge (change: Change, given: unknown, listMask: Mask | undefined): unknown {
    const { hider } = this
    const { verdict, holder } = change
    if (verdict.faults !== undefined) for (const error of verdict.faults) this.report.fault('rule', error, change)
    if (verdict.hidesErrorMessage && holder !== undefined) hider.noteHiddenMessage(holder)
    if (verdict.isRemoved) return hider.remove(change, given)
    if (isLeftOut(given)) return undefined
    const value = verdict.mayRepeatError && typeof given === 'string' ? hider.withoutHiddenMessages(change, given) : given
    // A value that is hidden in any case is not read, and bytes are judged as they are.
    const isJudgedRaw = verdict.hidesAnyValue || ArrayBuffer.isView(value)
    const judged = isJudgedRaw ? value : this.jsonOf(change, value)
    if (judged === undefined) return undefined

    const redactions = hider.redactionsOf(change, judged)
    const mask = redactions.length > 0 || verdict.isKept ? undefined : listMask ?? hider.maskByContext(change, judged)
    const isHidden = redactions.length > 0 || (mask !== undefined && isWhole(mask))
    let result: unknown
    if (isHidden) {
      result = this.redact(change, value, mask === undefined ? redactions : [mask as Redaction])
    } else {
      const json = isJudgedRaw ? this.jsonOf(change, value) : judged
      result = this.content(change, value, mask === undefined ? json : hider.masked(change, json, mask))
    }
    return verdict.removal === undefined ? result : hider.unlessRemoved(change, value, result, isHidden)
  }

  /** What stands for a redacted value. The result of a censor function is filtered like any value. */
  private redact (change: Change, value: unknown, redactions: readonly Redaction[]): unknown {
    const { censor, owners } = this.policy
    const isCensored = this.beforeJSON?.isCensored(value) === true
    const result = isCensored ? value : this.hider.redact(change, value, redactions)
    if (typeof result !== 'string') return this.content(change, result, this.jsonOf(change, owners.inherit(result, value)))
    if (fixedCensorOf(redactions) !== undefined || ((isCensored || result !== value) && looksCensored(result, censor))) return result
    if (typeof value !== 'string') return this.content(change, result, result)
    // What the censor chose to show of its own value is no further piece of personal data.
    const showsPersonal = redactions.some(({ isPersonal }) => isPersonal)
    const kept = this.texts.keep(result, { showsPersonal, isKept: false }, undefined)
    kept.censoredValue = value
    return kept
  }

  /** The value that JSON would write in the place of this one: what its `toJSON` gives, or the scalar in a box. */
  private jsonOf (change: Change, value: unknown): unknown {
    const mayHaveToJSON = isObject(value) ? !(value instanceof RawNumber) : typeof value === 'function' || typeof value === 'bigint'
    if (!mayHaveToJSON) return value
    const { toJSON } = value as Plain
    const json = typeof toJSON === 'function' ? this.callToJSON(change, value, toJSON as (key: string) => unknown) : value
    return isObject(json) && json.constructor !== Object && !Array.isArray(json) ? unbox(json) : json
  }

  private callToJSON (change: Change, value: unknown, toJSON: (key: string) => unknown): unknown {
    const { policy } = this
    // pino stringifies each top-level value apart, and so tells it no key.
    const key = this.host !== undefined && change.holder?.cycles === undefined ? '' : String(change.name ?? '')
    const scope = isObject(value) && !ArrayBuffer.isView(value) ? change.verdict.inner.of(value) : undefined
    if (scope?.precedesToJSON !== true) return policy.owners.inherit(toJSON.call(this.shortened(value), key), value)
    this.beforeJSON ??= new BeforeJSON(policy, this.scan, this.hider)
    return policy.owners.inherit(this.beforeJSON.convert(change, value as Plain, key, scope), value)
  }

  /** A value that is shown. `json` is what `jsonOf` made of `original`. An object gets a snapshot, which `descend` fills. */
  private content (change: Change, original: unknown, json: unknown): unknown {
    if (!isObject(json) || json instanceof RawNumber) return this.scalar(change, json)
    const { holder } = change
    const cycles = holder?.cycles ?? new Cycles(this.host, change.depth)
    if (this.ancestors.isCircular(original, json, holder)) {
      cycles.turnLimitsOn()
      return CIRCULAR
    }
    const snapshot = new Snapshot(change, original, this.opened(json), change.verdict.inner.of(json), cycles)
    if (snapshot.depth < this.policy.limits.depth) return cycles.markerFor(snapshot) ?? snapshot
    cycles.skip(json)
    this.scan.echoes?.addRemoved(json, undefined)
    return this.report.truncated()
  }

  private scalar (change: Change, value: unknown): unknown {
    const { verdict, named } = change
    if (typeof value === 'string') {
      const label = this.isStrict && change.holder !== undefined ? labelOfId(change.holder, change.index) : undefined
      return verdict.scan ? this.texts.keep(value, verdict, named, label) : this.texts.unscanned(value)
    }
    const number = typeof value !== 'number' && isNumeric(value) ? Number(String(value)) : value
    if (verdict.scan && typeof number === 'number' && this.policy.scanner.isCard(number, named?.name ?? '')) {
      this.report.note(change, 'redact', PAYMENT_CARD)
      return this.policy.censor
    }
    // Adding zero turns -0 into 0, as JSON does.
    if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null
    return typeof value === 'function' || typeof value === 'symbol' ? undefined : value
  }

  /** The object whose fields are shown for this one. */
  private opened (value: object): object {
    return this.policy.expands && isExpandable(value) ? expand(value, this.valuesLeft) : this.shortened(value)
  }

  /** Keeps a huge Buffer from being turned into an array whole. */
  private shortened<Value> (value: Value): Value {
    if (!ArrayBuffer.isView(value)) return value
    const most = this.valuesLeft + SCAN_MARGIN
    const bytes = value as unknown as Uint8Array
    return bytes.length > most ? bytes.subarray(0, most) as Value : value
  }

  private unreadable (change: Change | undefined, error: unknown): string {
    this.report.fault('getter or toJSON', error, change)
    if (change === undefined || change.verdict.redactions.length === 0) return UNREADABLE
    this.report.note(change, 'redact', change.verdict.redactions[0].reason)
    return this.policy.censor
  }
}
