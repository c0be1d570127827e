import { maskOfList, opensArgument } from '../../secrets/context/lists.js'
import { Echoes } from '../../secrets/known/echoes.js'
import { hasOneSpelling, holdsKnown } from '../../secrets/known/known.js'
import { isCardNumber } from '../../secrets/looks/cards.js'
import type { Guard } from '../../secrets/search/judge.js'
import { replaceSpans } from '../../secrets/search/search.js'
import { Hint, Length } from '../../secrets/text/hints.js'
import { Unread } from '../../values/cycles.js'
import { RawNumber } from '../../values/json.js'
import { isLeftOut, isOrdinary } from '../../values/kinds.js'
import { Literal } from '../../values/literal.js'
import { isObject, type Plain, storedValue } from '../../values/plain.js'
import type { Policy } from '../verdicts/policy.js'
import { Route, type Scope, type Verdict } from '../verdicts/verdict.js'
import type { Host } from './host.js'
import { Output, Sign } from './output.js'
import { MOST_CHARACTERS } from './pass.js'

/** What a line adds to the writing of its top-level fields. */
export interface TopLevel {
  /** The value to write, `undefined` for none, or `GIVE_UP`. */
  take (verdict: Verdict, value: unknown): unknown
  /** The JSON of a top-level string that may need escapes. */
  readonly quote: (text: string) => string
}

export const GIVE_UP = Symbol('give up')

/** Deeper data is rare, and a cycle shows itself this way without a visited map. */
const DEEPEST = 32
const NO_PATH: readonly string[] = []
const NULL = new Literal('null')
const TRUE = new Literal('true')
const FALSE = new Literal('false')
/** Text with one of these may spell a secret in another way. */
const MAY_ENCODE = Hint.NeedsEscape | Hint.LineFeed | Hint.Encodes

/**
 * Filters plain data straight into JSON, which saves the copy and its `JSON.stringify`. At anything else it
 * gives up, and the copier does the work; a property test holds the two equal. One writer serves one call.
 */
export class Writer {
  private output!: Output
  private echoes: Echoes | undefined = undefined
  /** The hints of all strings so far. */
  private hints = 0
  /** Negative once the writer has given up. */
  private valuesLeft: number
  private charactersLeft = MOST_CHARACTERS
  /** Strings as they were before the scan changed them. */
  private scanned: string[] | undefined = undefined
  private readonly unread = new Unread()
  /** The objects from the root to here. Only a rule on places can end a cycle before `DEEPEST` shows it. */
  private readonly open: object[] | undefined

  /** `message` is the line's, for the contexts that read it. `names` is filled with the caller's name for each key that is written. */
  constructor (private readonly policy: Policy, private readonly message?: unknown, private readonly names?: string[]) {
    this.valuesLeft = policy.limits.values
    this.open = policy.readsPlaces ? [] : undefined
  }

  /** Each field, after a comma. */
  record (record: object, scope: Scope, top: TopLevel): string {
    const output = new Output('')
    try {
      this.writeRecord(output, record, scope, top)
    } catch {
      this.giveUp()
    }
    return output.close()
  }

  /** It may throw what a getter throws. */
  writeRecord (output: Output, record: object, scope: Scope, top: TopLevel): void {
    this.output = output
    this.open?.push(record)
    if (record.constructor !== Object && (Array.isArray(record) || !isOrdinary(record, this.policy.expands))) this.giveUp()
    else this.fields(record as Plain, scope.of(record), scope, 0, top)
  }

  /** A top-level string that no rule speaks of, such as the message. */
  writeText (output: Output, text: string, top: TopLevel): void {
    this.output = output
    this.text(text, true, top.quote)
  }

  get hasGivenUp (): boolean {
    return this.valuesLeft < 0
  }

  /** The redacted values so far. */
  get secrets (): readonly string[] | undefined {
    return this.echoes?.secrets
  }

  /** Whether `line`, which holds all that was written, may be used. Not if it repeats a redacted value, or shows more than `host` would. */
  approves (line: string, host?: Host): boolean {
    if (this.hasGivenUp) return false
    if (host !== undefined) {
      if (this.unread.callsForCut(host, 1, this.policy.limits.values - this.valuesLeft)) return false
      host.withheld?.forEach((secret) => this.echo()?.add(secret))
    }
    const { echoes, scanned } = this
    if (echoes === undefined) return true
    if (echoes.hasQuoted) return false
    if (scanned === undefined && ((this.hints & MAY_ENCODE) === 0 || echoes.secrets.every(hasOneSpelling))) {
      for (const secret of echoes.secrets) if (holdsKnown(line, secret)) return false
      return true
    }
    return !echoes.suspectedIn([line, ...scanned ?? []]).some((secret) =>
      holdsKnown(line, JSON.stringify(secret.slice(0, 64)).slice(1, -1)) || holdsKnown(line, secret) || scanned?.some((text) => holdsKnown(text, secret)))
  }

  private giveUp (): void {
    this.valuesLeft = -1
  }

  private echo (): Echoes | undefined {
    return this.policy.hidesEchoes ? this.echoes ??= new Echoes(this.policy.censor) : undefined
  }

  private hide (value: unknown, secretIf: Guard | undefined): void {
    this.echo()?.addRemoved(value, secretIf)
    this.unread.add(value)
  }

  /** Gives the hints of the text. An element's are needed even with no scan, as it may be the name of a pair. */
  private text (text: string, scan: boolean, quote: (text: string) => string, isElement = false): number {
    const { policy: { scanner, limits }, output } = this
    if (text.length > limits.text || (text.length >= Length.Long && (this.charactersLeft -= text.length) < 0)) {
      this.giveUp()
      return 0
    }
    const hints = output.offer(text, scanner.isOn || isElement)
    this.hints |= hints
    if (scan && scanner.suspects(text, hints)) this.suspect(text, hints, quote)
    else output.accept(text, hints, quote)
    return hints
  }

  private suspect (text: string, hints: number, quote: (text: string) => string): void {
    const spans = this.policy.scanner.find(text, undefined, hints)
    // What echoes, personal data, and a run of digits that its name may spare.
    if (spans.some(({ isSure, show }) => isSure || show !== undefined) || (spans.length > 0 && text.length <= 16 && /^\d+$/.test(text))) this.giveUp()
    if (this.hasGivenUp) return
    if (spans.length > 0) (this.scanned ??= []).push(text)
    // A user's matcher may have logged during the scan, and so written over the offered copy of a short text.
    if (spans.length === 0 && text.length >= Length.Long) this.output.accept(text, hints, quote)
    else this.output.string(spans.length > 0 ? replaceSpans(text, spans, this.policy.censor, text.length) : text, quote)
  }

  /** Whether a field is more than it seems, which is rare. */
  private needsCopier (source: Plain, parent: string, verdict: Verdict, value: unknown): boolean {
    const { name, context, removal } = verdict
    if (removal !== undefined && (removal.guard?.(value) || typeof (value as Plain | null)?.toJSON === 'function')) return true
    if (!isLeftOut(value)) removal?.onPass?.()
    if (name === 'data' && Array.isArray(value) && source.type === 'Buffer') return true
    if (name === '0' || name === 'rawJSON') return name !== '0' || typeof value === 'number' || parent === ''
    const judge = this.policy.pairJudge
    return judge !== undefined && !isLeftOut(value) && context?.(value, { holder: source, parent, message: this.message, judge }) !== undefined
  }

  /** Returns false for a value that the verdict's guard lets stay. */
  private censors (source: Plain, parent: string, verdict: Verdict, value: unknown, opening: number): boolean {
    const { guard, censor = this.policy.censor } = verdict.redactions[0]
    if (guard !== undefined && !guard(value, source, parent)) return false
    this.echo()?.add(value, guard?.isWeak)
    this.unread.add(value)
    this.names?.push(verdict.name)
    this.output.sign(opening)
    this.output.literal(verdict.censored ??= new Literal(`${JSON.stringify(verdict.key)}:${JSON.stringify(censor)}`))
    return true
  }

  private fields (source: Plain, scope: Scope, parent: { first: Verdict | undefined, readonly name?: string }, depth: number, top?: TopLevel): void {
    const { output } = this
    let opening = top === undefined ? Sign.OpenObject : Sign.Comma
    let previous: Verdict | undefined
    for (const name in source) {
      if (!Object.prototype.hasOwnProperty.call(source, name)) continue
      let verdict = previous === undefined ? parent.first : previous.next
      if (verdict === undefined || verdict.name !== name || verdict.scope !== scope) {
        verdict = scope.fieldAfter(previous, name, NO_PATH)
        if (verdict.route === Route.Copy) return this.giveUp()
        if (previous === undefined) parent.first = verdict.isCopy ? undefined : verdict
        else previous.next = verdict.isCopy ? undefined : verdict
      }
      previous = verdict
      const { route, rivals } = verdict
      if (--this.valuesLeft < 0) return
      if (route === Route.Skip) {
        this.hide(storedValue(source, name), verdict.secretIf)
        continue
      }
      if (rivals !== undefined && holdsRival(source, name, rivals)) return this.giveUp()

      let value = source[name]
      if (top !== undefined && (value = top.take(verdict, value)) === GIVE_UP) return this.giveUp()
      if (route === Route.Censor && !isLeftOut(value) && this.censors(source, parent.name ?? '', verdict, value, opening)) {
        opening = Sign.Comma
        continue
      }
      if (route !== Route.Write && this.needsCopier(source, parent.name ?? '', verdict, value)) return this.giveUp()
      if (typeof value !== 'string' && typeof value !== 'number' && (value = this.resolve(value, top === undefined ? name : '', verdict)) === undefined) continue
      output.sign(opening)
      opening = Sign.Comma
      this.names?.push(name)
      if (verdict.lead !== undefined) output.literal(verdict.lead)
      else this.key(verdict)
      if (typeof value === 'string') this.text(value, verdict.scan, top === undefined ? JSON.stringify : top.quote)
      else if (typeof value === 'number') this.number(value)
      else this.other(value, verdict, depth + 1, false)
    }
    if (top !== undefined) return
    if (opening === Sign.OpenObject) output.sign(Sign.OpenObject)
    output.sign(Sign.CloseObject)
  }

  private number (value: number): void {
    if (value >= 3e14 && isCardNumber(value)) this.giveUp()
    else this.output.number(value)
  }

  /** A key is packed when it comes again, which most keys that are data never do. */
  private key (verdict: Verdict): void {
    if (verdict.wasWritten) verdict.lead = new Literal(`${JSON.stringify(verdict.key)}:`)
    verdict.wasWritten = true
    this.output.key(verdict.key)
  }

  private elements (list: readonly unknown[], scope: Scope, depth: number, isElement: boolean): void {
    const { output } = this
    const { length } = list
    if ((this.valuesLeft -= length) < 0) return
    let hints = 0
    let verdict: Verdict | undefined
    output.sign(Sign.OpenArray)
    for (let index = 0; index < length && this.valuesLeft >= 0; index++) {
      if (verdict === undefined || !scope.hasLikeElements) verdict = scope.element(index, NO_PATH)
      if (verdict.route !== Route.Write) return this.giveUp()
      if (index > 0) output.sign(Sign.Comma)
      const value = this.resolve(list[index], index, verdict)
      if (typeof value === 'string') hints |= this.text(value, verdict.scan, JSON.stringify, true) | (opensArgument(value) ? Hint.Stem : 0)
      else if (typeof value === 'number') this.number(value)
      else this.other(value ?? null, verdict, depth + 1, true)
    }
    output.sign(Sign.CloseArray)
    const { pairJudge, hasOwnNames } = this.policy
    const mayHoldPair = hasOwnNames || (hints & Hint.Stem) !== 0
    if (mayHoldPair && pairJudge !== undefined && length > 1 && maskOfList(list, isElement, pairJudge) !== undefined) this.giveUp()
  }

  /** The value after `toJSON`, or `undefined` if JSON leaves it out. */
  private resolve (value: unknown, key: string | number, { inner }: Verdict): unknown {
    if (!isObject(value)) return isLeftOut(value) ? undefined : value
    if (typeof value.toJSON !== 'function' || value instanceof RawNumber || ArrayBuffer.isView(value)) return value
    if (!(value instanceof Date) && inner.of(value).precedesToJSON) return this.giveUp()
    const json: unknown = this.policy.owners.inherit(value.toJSON(String(key)), value)
    return isLeftOut(json) ? undefined : json
  }

  /** Any value but a string or a number. */
  private other (value: unknown, verdict: Verdict, depth: number, isElement: boolean): void {
    if (typeof value === 'boolean') return this.output.literal(value ? TRUE : FALSE)
    if (value === null) return this.output.literal(NULL)
    if (typeof value !== 'object' || depth >= DEEPEST || depth >= this.policy.limits.depth) return this.giveUp()
    this.unread.reach(depth)
    if (this.open !== undefined) {
      if (this.open.lastIndexOf(value, depth - 1) !== -1) return this.giveUp()
      this.open[depth] = value
    }
    if (Array.isArray(value)) return this.elements(value, verdict.inner.of(value), depth, isElement)
    if (value.constructor !== Object) {
      if (value instanceof RawNumber) return isCardNumber(Number(value.text)) ? this.giveUp() : this.output.ascii(value.text)
      if (!isOrdinary(value, this.policy.expands)) return this.giveUp()
    }
    this.fields(value as Plain, verdict.inner.of(value), verdict, depth)
  }
}

/** Whether another field of the object gets the same key. With many rivals the copier is the quicker judge. */
function holdsRival (source: Plain, name: string, rivals: readonly string[]): boolean {
  return rivals.length > 8 || rivals.some((rival) => rival !== name && Object.hasOwn(source, rival))
}
