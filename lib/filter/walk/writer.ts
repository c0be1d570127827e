import type { Censor } from '../../../types/rules.js'
import { maskOfList, opensArgument } from '../../secrets/context/lists.js'
import { applyMask, isWhole } from '../../secrets/context/mask.js'
import { Echoes } from '../../secrets/known/echoes.js'
import { isCardNumber } from '../../secrets/looks/cards.js'
import { looksCensored } from '../../secrets/search/censored.js'
import type { Guard } from '../../secrets/search/judge.js'
import { replaceSpans } from '../../secrets/search/search.js'
import { Hint } from '../../secrets/text/hint-table.js'
import { Length } from '../../secrets/text/hints.js'
import { reading } from '../../secrets/text/long-text.js'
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
import { type Bound, holdsAny, mayRepeat } from './repeats.js'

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
/** pino writes a lone one in its own way at the top of a line. */
const SURROGATE = /[\ud800-\udfff]/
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
  private output = undefined as unknown as Output
  private echoes: Echoes | undefined = undefined
  /** The hints of all strings so far. */
  private hints = 0
  /** Negative once the writer has given up. */
  private valuesLeft: number
  private charactersLeft = MOST_CHARACTERS
  /** Strings as they were before the scan changed them. */
  private scanned: string[] | undefined = undefined
  /** What each string is held against, at hand. */
  private readonly alerts: number
  private readonly readsAll: boolean
  private readonly shortestKnown: number
  private readonly longestText: number
  private readonly unread = new Unread()
  /** The objects from the root to here. Only a rule on places can end a cycle before `DEEPEST` shows it. */
  private readonly open: object[] | undefined
  /** Their keys, for a rule's censor. */
  private readonly trail: (string | number)[] | undefined

  /** `message` is the line's, for the contexts that read it. `names` is filled with the caller's name for each key that is written. */
  constructor (private readonly policy: Policy, private readonly message?: unknown, private readonly names?: string[]) {
    const { scanner, limits } = policy
    this.alerts = (scanner.alerts ?? 0) | Hint.NeedsEscape | Hint.LineFeed | Hint.Wide
    this.readsAll = scanner.alerts === undefined
    this.shortestKnown = Math.min(scanner.shortestKnown, Length.Long) | 0
    this.longestText = Math.min(limits.text, MOST_CHARACTERS) | 0
    this.valuesLeft = limits.values
    this.open = policy.readsPlaces ? [] : undefined
    this.trail = policy.rules.length > 0 || policy.hasFunctionRules ? [] : undefined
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

  /**
   * Whether `line`, which holds all that was written, may be used. Not if it repeats a redacted value, or shows more
   * than `host` would. `bound` are the bindings in it, which end at `from`.
   */
  approves (line: string, host?: Host, bound?: Bound, from = 0): boolean {
    if (this.hasGivenUp) return false
    if (host !== undefined) {
      if (this.unread.callsForCut(host, 1, this.policy.limits.values - this.valuesLeft)) return false
      host.withheld?.forEach((secret) => this.echo()?.add(secret))
    }
    const { scanned } = this
    const isPlain = scanned === undefined && (this.hints & MAY_ENCODE) === 0
    if (bound?.secrets !== undefined) {
      if (!isPlain) bound.secrets.forEach((secret) => this.echo()?.add(secret))
      else if (holdsAny(line, bound.secrets, from)) return false
    }
    const { echoes } = this
    if (echoes === undefined) return true
    return !(isPlain && bound?.mayEncode !== true ? holdsAny(line, echoes.secrets, 0) : mayRepeat(line, echoes, scanned))
  }

  private giveUp (): undefined {
    this.valuesLeft = -1
  }

  private echo (): Echoes | undefined {
    return this.policy.hidesEchoes ? this.echoes ??= new Echoes(this.policy.censor) : undefined
  }

  private hide (value: unknown, secretIf: Guard | undefined): void {
    this.echo()?.addRemoved(value, secretIf)
    this.unread.add(value)
  }

  /** Gives the hints of the text. Nearly all strings are short, and end in the first branch. */
  private text (text: string, scan: boolean, quote: (text: string) => string): number {
    const { output } = this
    const { length } = text
    const hints = length <= this.longestText ? output.offer(text) : this.giveUp() ?? 0
    this.hints |= hints
    const isPlain = length < Length.Long && (hints & this.alerts) === 0 && (length < this.shortestKnown || !this.policy.scanner.mayKnow(output.offered, length))
    if (isPlain && !this.readsAll) output.acceptPlain(length)
    else this.otherText(text, hints, scan, quote)
    return hints
  }

  private otherText (text: string, hints: number, scan: boolean, quote: (text: string) => string): void {
    if (text.length >= Length.Long && (this.charactersLeft -= text.length) < 0) this.giveUp()
    if (this.hasGivenUp) return
    if (scan && this.policy.scanner.suspects(text, hints)) this.suspect(text, hints, quote)
    else this.output.accept(text, hints, quote)
  }

  private suspect (text: string, hints: number, quote: (text: string) => string): void {
    const { count } = reading
    const spans = this.policy.scanner.find(text, undefined, hints)
    // What echoes, personal data, and a run of digits that its name may spare.
    if (spans.some(({ isSure, show }) => isSure || show !== undefined) || (spans.length > 0 && text.length <= 16 && /^\d+$/.test(text))) this.giveUp()
    if (this.hasGivenUp) return
    if (spans.length > 0) (this.scanned ??= []).push(text)
    // The scan may have read another text, or a user's matcher logged, and so written over the offered copy.
    if (spans.length === 0 && reading.count === count) this.output.accept(text, hints, quote)
    else this.output.string(spans.length > 0 ? replaceSpans(text, spans, this.policy.censor, text.length) : text, quote)
  }

  /** Whether a field is one of the rare ones that are more than they seem. */
  private needsCopier (source: Plain, parent: string, { name, removal }: Verdict, value: unknown): boolean {
    if (removal !== undefined && (removal.guard?.(value) || typeof (value as Plain | null)?.toJSON === 'function')) return true
    removal?.onPass?.()
    if (name === 'data') return Array.isArray(value) && source.type === 'Buffer'
    return name === 'rawJSON' || (name === '0' && (typeof value === 'number' || parent === ''))
  }

  /** The value with the censor in the places that its context hides. */
  private inContext (holder: Plain, parent: string, { context, removal }: Verdict, value: unknown): unknown {
    const judge = this.policy.pairJudge
    const mask = judge && context?.(value, { holder, parent, message: this.message, judge })
    if (mask === undefined) return value
    if (removal !== undefined) this.giveUp()
    // The copier does not scan the censor of a whole value.
    if (isWhole(mask) && !this.policy.scanner.passes(this.policy.censor)) this.giveUp()
    return applyMask(value, mask, this.policy.censor, (hidden, { isSure }) => {
      if (isSure) this.echo()?.addSure(hidden)
      else this.echo()?.add(hidden, true)
      this.unread.add(hidden)
    })
  }

  /** Returns false for a value that the verdict's guard lets stay. */
  private censors (source: Plain, parent: string, verdict: Verdict, value: unknown, opening: number, depth: number): boolean {
    const { guard, censor = this.policy.censor } = verdict.redactions[0]
    if (guard !== undefined && !guard(value, source, parent)) return false
    this.echo()?.add(value, guard?.isWeak)
    this.unread.add(value)
    this.names?.push(verdict.name)
    if (typeof censor === 'function') this.censorBy(censor, verdict, value, opening, depth)
    else this.output.signed(opening, verdict.censored ??= new Literal(`${JSON.stringify(verdict.key)}:${JSON.stringify(censor)}`))
    return true
  }

  /** A censor that gives no text is left to the copier. */
  private censorBy (censor: Exclude<Censor, string>, verdict: Verdict, value: unknown, opening: number, depth: number): void {
    const path: string[] = []
    for (let level = 0; level < depth; level++) path.push(String(this.trail?.[level]))
    path.push(verdict.name)
    const result = censor(value, path)
    if (typeof result !== 'string' || (depth === 0 && SURROGATE.test(result))) return this.giveUp()
    this.key(opening, verdict)
    if (result !== value && looksCensored(result, this.policy.censor)) this.output.string(result)
    else this.text(result, true, JSON.stringify)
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
      if (route !== Route.Write && !isLeftOut(value)) {
        if (route === Route.Censor && this.censors(source, parent.name ?? '', verdict, value, opening, depth)) {
          opening = Sign.Comma
          continue
        }
        if (this.needsCopier(source, parent.name ?? '', verdict, value)) return this.giveUp()
        value = this.inContext(source, parent.name ?? '', verdict, value)
      }
      if (typeof value !== 'string' && typeof value !== 'number' && (value = this.resolve(value, top === undefined ? name : '', verdict)) === undefined) continue
      if (verdict.lead === undefined) this.key(opening, verdict)
      else output.signed(opening, verdict.lead)
      opening = Sign.Comma
      this.names?.push(name)
      if (typeof value === 'string') this.text(value, verdict.scan, top === undefined ? JSON.stringify : top.quote)
      else if (typeof value === 'number') this.number(value)
      else this.other(value, verdict, depth + 1, name)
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
  private key (opening: number, verdict: Verdict): void {
    this.output.sign(opening)
    if (verdict.lead !== undefined) return this.output.literal(verdict.lead)
    if (verdict.wasWritten) verdict.lead = new Literal(`${JSON.stringify(verdict.key)}:`)
    verdict.wasWritten = true
    this.output.key(verdict.key)
  }

  private elements (list: readonly unknown[], scope: Scope, depth: number, isElement: boolean): void {
    const { output } = this
    const { length } = list
    if ((this.valuesLeft -= length) < 0) return
    const judge = this.policy.pairJudge
    let hints = 0
    let verdict: Verdict | undefined
    output.sign(Sign.OpenArray)
    for (let index = 0; index < length && this.valuesLeft >= 0; index++) {
      if (verdict === undefined || !scope.hasLikeElements) verdict = scope.element(index, NO_PATH)
      if (verdict.route !== Route.Write) return this.giveUp()
      if (index > 0) output.sign(Sign.Comma)
      const item = list[index]
      const value = typeof item === 'string' || typeof item === 'number' ? item : this.resolve(item, index, verdict)
      if (typeof value === 'string') hints |= this.text(value, verdict.scan, JSON.stringify) | (opensArgument(value) || (index < length - 1 && judge?.own?.isIn(value)) ? Hint.Stem : 0)
      else if (typeof value === 'number') this.number(value)
      else this.other(value ?? null, verdict, depth + 1, index)
    }
    output.sign(Sign.CloseArray)
    if ((hints & Hint.Stem) !== 0 && judge !== undefined && length > 1 && maskOfList(list, isElement, judge) !== undefined) this.giveUp()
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
  private other (value: unknown, verdict: Verdict, depth: number, key: string | number): void {
    if (typeof value === 'boolean') return this.output.literal(value ? TRUE : FALSE)
    if (value === null) return this.output.literal(NULL)
    if (typeof value !== 'object' || depth >= DEEPEST || depth >= this.policy.limits.depth) return this.giveUp()
    this.unread.reach(depth)
    if (this.trail !== undefined) this.trail[depth - 1] = key
    if (this.open !== undefined) {
      if (this.open.lastIndexOf(value, depth - 1) !== -1) return this.giveUp()
      this.open[depth] = value
    }
    if (Array.isArray(value)) return this.elements(value, verdict.inner.of(value), depth, typeof key === 'number')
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
