import { Echoes } from '../secrets/echoes.js'
import { isPairedField, pairedIndices } from '../secrets/pairs.js'
import { Hint, hintsOf } from '../text/hints.js'
import { holdsKnown } from '../text/known.js'
import { RawNumber } from '../values/json.js'
import { isOrdinary } from '../values/kinds.js'
import { isObject, type Plain } from '../values/plain.js'
import type { Policy } from '../verdicts/policy.js'
import type { Scope } from '../verdicts/table.js'
import { Route, type Verdict } from '../verdicts/verdict.js'
import { isLeftOut } from './copier.js'
import { MOST_CHARACTERS } from './pass.js'

/** What a line adds to the writing of its top-level fields. */
export interface TopLevel {
  /** The value to write, `undefined` for none, or `GIVE_UP`. */
  take (verdict: Verdict, value: unknown): unknown
  /** The JSON of a top-level string that may need escapes. */
  quote (text: string): string
}

export const GIVE_UP = Symbol('give up')

/** Deeper data is rare, and a cycle shows itself this way without a visited map. */
const DEEPEST = 32
const NO_PATH: readonly string[] = []
const { hasOwnProperty } = Object.prototype

// A line is a rope whose pieces all have to be copied once more when it is written, so the fewer the better.
// A key is joined beforehand with the punctuation on both of its sides, the quotes of strings included.
const GLUES = ['{', ',', '",'] as const
const BEFORE_STRING = ['["', ',"', '","'] as const
const BEFORE_OTHER = ['[', ',', '",'] as const
const OPENS = 0
const FOLLOWS = 1
const FOLLOWS_STRING = 2
const BARE = 0
const QUOTED = 3
const CENSORED = 6

/**
 * Filters plain data straight into JSON, which saves the copy and its `JSON.stringify`. At anything else
 * it gives up, and the copier does the whole record. A property test holds the two equal.
 * It may throw what a getter throws.
 */
export class Writer {
  echoes: Echoes | undefined = undefined
  /** The hints of all strings so far. */
  private hints = 0
  private lastHints = 0
  /** Negative once the writer has given up. */
  private valuesLeft: number
  private charactersLeft = MOST_CHARACTERS
  /** Strings as they were before the scan changed them. */
  private scanned: string[] | undefined = undefined
  /** Whether the last string needed no escapes and was returned without its quotes. */
  private isBare = false
  private readonly deepest: number

  constructor (private readonly policy: Policy) {
    this.valuesLeft = policy.limits.values
    this.deepest = policy.limits.depth < DEEPEST ? policy.limits.depth : DEEPEST
  }

  /** `start`, then each field after a comma. */
  record (start: string, record: object, scope: Scope, top: TopLevel): string {
    if (record.constructor !== Object && (Array.isArray(record) || !isOrdinary(record, this.policy.expands))) return this.giveUp()
    return this.fields(start, record as Plain, scope.of(record), scope, 0, top)
  }

  /** A top-level string as JSON. */
  string (text: string, top: TopLevel): string {
    const json = this.text(text, true, top)
    return this.isBare ? '"' + json + '"' : json
  }

  /** Whether `line`, which holds all that was written, may be used. It may not if it repeats a redacted value. */
  approves (line: string): boolean {
    if (this.valuesLeft < 0) return false
    const { echoes, scanned } = this
    if (echoes === undefined) return true
    if ((this.hints & (Hint.NeedsEscape | Hint.Percent | Hint.Plus)) === 0 && scanned === undefined) {
      for (const secret of echoes.secrets) if (holdsKnown(line, secret)) return false
      return true
    }
    return !echoes.spellings().some((secret) =>
      holdsKnown(line, JSON.stringify(secret.slice(0, 64)).slice(1, -1)) || holdsKnown(line, secret) || scanned?.some((text) => holdsKnown(text, secret)))
  }

  private giveUp (): string {
    this.valuesLeft = -1
    return ''
  }

  private echo (): Echoes | undefined {
    return this.policy.hidesEchoes ? this.echoes ??= new Echoes(this.policy.censor) : undefined
  }

  /** Sets `isBare`. */
  private text (text: string, scan: boolean, top?: TopLevel): string {
    const { policy } = this
    if (text.length > policy.limits.text || (this.charactersLeft -= text.length) < 0) return this.giveUp()
    const hints = this.lastHints = hintsOf(text)
    this.hints |= hints
    if (policy.scanner.suspects(hints) && scan) {
      const { shown } = policy.clean(text, Infinity)
      if (shown !== text) {
        (this.scanned ??= []).push(text)
        this.isBare = false
        return JSON.stringify(shown)
      }
    }
    this.isBare = (hints & Hint.NeedsEscape) === 0
    return this.isBare ? text : top === undefined ? JSON.stringify(text) : top.quote(text)
  }

  private lead (verdict: Verdict, slot: number): string {
    return verdict.leads?.[slot] ?? this.makeLead(verdict, slot)
  }

  private makeLead (verdict: Verdict, slot: number): string {
    const censor = verdict.redactions[0]?.censor ?? this.policy.censor
    const tail = slot >= CENSORED ? JSON.stringify(censor) : slot >= QUOTED ? '"' : ''
    // `join` gives a flat string, where `+` would give one more rope.
    return (verdict.leads ??= new Array(9))[slot] = [GLUES[slot % 3], JSON.stringify(verdict.key), ':', tail].join('')
  }

  /** Whether a field is more than it seems, which is rare. */
  private needsCopier (source: Plain, verdict: Verdict, value: unknown): boolean {
    const { name } = verdict
    if (verdict.removal !== undefined) return !isObject(value) || typeof value.toJSON === 'function'
    if (name === 'data') return Array.isArray(value) && source.type === 'Buffer'
    if (name === '0' || name === 'rawJSON') return name !== '0' || typeof value === 'number'
    const judge = this.policy.pairJudge
    return verdict.mayBePaired && judge !== undefined && isPairedField(source, name, value, judge)
  }

  private fields (start: string, source: Plain, scope: Scope, parent: { first: Verdict | undefined }, depth: number, top?: TopLevel): string {
    let json = start
    let glue = top === undefined ? OPENS : FOLLOWS
    let previous: Verdict | undefined
    let verdict = parent.first
    for (const name in source) {
      if (!hasOwnProperty.call(source, name)) continue
      if (verdict === undefined || verdict.name !== name || verdict.scope !== scope) {
        verdict = scope.field(name, NO_PATH)
        if (verdict.route === Route.Copy) return this.giveUp()
        if (previous !== undefined) previous.next = verdict
        else parent.first = verdict
      }
      const current: Verdict = previous = verdict
      verdict = current.next
      const { route } = current
      if (--this.valuesLeft < 0) return ''
      if (route === Route.Skip) {
        this.echo()?.addRemoved(source, name, current.isSecret)
        continue
      }
      if (current.rivals?.some((rival, index) => rival !== name && (index > 8 || hasOwnProperty.call(source, rival)))) return this.giveUp()

      let value = source[name]
      if (top !== undefined && (value = top.take(current, value)) === GIVE_UP) return this.giveUp()
      if (route === Route.Censor) {
        if (isLeftOut(value)) continue
        if (current.redactions[0].guard?.(value) ?? true) {
          this.echo()?.add(value)
          json += this.lead(current, CENSORED + glue)
          glue = FOLLOWS
          continue
        }
      } else if (route === Route.Look && this.needsCopier(source, current, value)) {
        return this.giveUp()
      }

      if (typeof value === 'string') {
        const text = this.text(value, current.scan, top)
        json = json + this.lead(current, this.isBare ? QUOTED + glue : BARE + glue) + text
        glue = this.isBare ? FOLLOWS_STRING : FOLLOWS
      } else {
        const text = this.other(value, top === undefined ? name : '', current, depth + 1, false)
        if (text === undefined) continue
        json = json + this.lead(current, BARE + glue) + text
        glue = FOLLOWS
      }
    }
    if (top !== undefined) return glue === FOLLOWS_STRING ? json + '"' : json
    return glue === OPENS ? '{}' : json + (glue === FOLLOWS_STRING ? '"}' : '}')
  }

  private elements (list: readonly unknown[], scope: Scope, depth: number, isElement: boolean): string {
    const { length } = list
    if (length === 0) return '[]'
    if ((this.valuesLeft -= length) < 0) return ''
    let json = ''
    let glue = OPENS
    let hints = 0
    let verdict = scope.element(0, NO_PATH)
    for (let index = 0; index < length && this.valuesLeft >= 0; index++) {
      if (!scope.hasLikeElements) verdict = scope.element(index, NO_PATH)
      if (verdict.route !== Route.Write) return this.giveUp()
      const value = list[index]
      if (typeof value === 'string') {
        const text = this.text(value, verdict.scan)
        hints |= this.lastHints
        json = json + (this.isBare ? BEFORE_STRING : BEFORE_OTHER)[glue] + text
        glue = this.isBare ? FOLLOWS_STRING : FOLLOWS
      } else {
        json = json + BEFORE_OTHER[glue] + (this.other(value, index, verdict, depth + 1, true) ?? 'null')
        glue = FOLLOWS
      }
    }
    const { pairJudge, hasOwnNames } = this.policy
    const mayHoldPair = hasOwnNames || (hints & Hint.Stem) !== 0
    if (mayHoldPair && pairJudge !== undefined && pairedIndices(list, isElement, pairJudge) !== undefined) return this.giveUp()
    return json + (glue === FOLLOWS_STRING ? '"]' : ']')
  }

  /** Any value but a string, or `undefined` if JSON leaves it out. */
  private other (value: unknown, key: string | number, verdict: Verdict, depth: number, isElement: boolean): string | undefined {
    if (typeof value === 'number') return Number.isFinite(value) ? '' + value : 'null'
    if (typeof value === 'boolean') return value ? 'true' : 'false'
    if (typeof value !== 'object') return isLeftOut(value) ? undefined : this.giveUp()
    if (value === null) return 'null'
    let source = value as Plain
    if (typeof source.toJSON === 'function') {
      if (source instanceof RawNumber) return source.text
      if (ArrayBuffer.isView(source)) return this.giveUp()
      const json: unknown = this.policy.owners.inherit(source.toJSON(String(key)), source)
      if (typeof json === 'string') {
        const text = this.text(json, verdict.scan)
        return this.isBare ? '"' + text + '"' : text
      }
      if (!isObject(json)) return this.other(json, key, verdict, depth, isElement)
      source = json
    }
    if (depth >= this.deepest) return this.giveUp()
    const scope = verdict.inner.of(source)
    if (Array.isArray(source)) return this.elements(source, scope, depth, isElement)
    if (source.constructor !== Object && !isOrdinary(source, this.policy.expands)) return this.giveUp()
    return this.fields('', source, scope, verdict, depth)
  }
}
