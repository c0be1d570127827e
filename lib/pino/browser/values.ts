import type { Policy } from '../../filter/verdicts/policy.js'
import { Verdicts } from '../../filter/verdicts/table.js'
import { Copier } from '../../filter/walk/copier.js'
import { inPasses, type Pass } from '../../filter/walk/pass.js'
import type { Layout } from '../../line/line.js'
import { stringify } from '../../values/json.js'
import { UNREADABLE } from '../../values/markers.js'
import { type Member, memberOf, separateKeys, toObject } from '../../values/members.js'
import { isObject, type Plain, storedValue } from '../../values/plain.js'
import { asError } from '../filtered-error.js'
import { Message } from './message.js'

/** The log call that pino is working on. */
export interface BrowserCall {
  readonly args: readonly unknown[]
  readonly label: string
  readonly level: number
}

/** The fields of a line that are pino's own, and so no rule's business. */
interface OwnKeys {
  readonly time: string | undefined
  readonly level: string
  readonly message: string | undefined
}

/**
 * Under `asObject`, pino merges a call into one object: the time, the level, the data, and the message last.
 * Gives `undefined` for any other value.
 */
function ownKeysOf (value: unknown, { args, label, level }: BrowserCall): OwnKeys | undefined {
  if (!isObject(value) || args.includes(value)) return undefined
  const keys = Object.keys(value)
  // A serialized error opens with its type, which may read as the level `error`.
  if (keys[0] === 'type') return undefined
  const time = keys[0] === 'time' && !isObject(storedValue(value, 'time')) ? 'time' : undefined
  const levelKey = keys[time === undefined ? 0 : 1]
  const written = storedValue(value, levelKey)
  if (isObject(written) || (levelKey !== 'level' && written !== level && String(written).toLowerCase() !== label)) return undefined
  const last = keys[keys.length - 1]
  const text = new Message(args).text()
  const message = text !== undefined && last !== levelKey && storedValue(value, last) === text ? last : typeof storedValue(value, 'msg') === 'string' ? 'msg' : undefined
  return { time, level: levelKey, message }
}

/** Filters what pino's browser build hands out, which is values and not text. */
export class BrowserValues {
  private readonly values: Verdicts
  private readonly records: Verdicts

  constructor (private readonly policy: Policy, private readonly layout: Layout | undefined) {
    this.values = new Verdicts(policy)
    this.records = new Verdicts(policy, { messageKey: 'msg', hasBindings: true })
  }

  /** The arguments for the console or for `browser.write`. */
  forWrite (args: readonly unknown[], call: BrowserCall | undefined): unknown[] {
    return this.guarded([UNREADABLE], (pass) => {
      pass.message = call?.args.find((arg) => typeof arg === 'string')
      const own = call && ownKeysOf(args[0], call)
      return call === undefined || own === undefined ? this.list(args, pass) : [this.line(args[0] as Plain, own, call, pass), ...this.list(args.slice(1), pass)]
    })
  }

  /** The two lists of a `browser.transmit` event. One pass reads both, so that a secret in one is hidden in the other. */
  forTransmit (bindings: readonly unknown[], messages: readonly unknown[]): { bindings: unknown[], messages: unknown[] } {
    return this.guarded({ bindings: [], messages: [UNREADABLE] }, (pass) => {
      pass.message = messages.find((arg) => typeof arg === 'string')
      return { bindings: bindings.map((value) => this.one(value, pass)), messages: this.list(messages, pass) }
    })
  }

  private guarded<Result> (fallback: Result, job: (pass: Pass) => Result): Result {
    try {
      return inPasses(this.policy, false, job)
    } catch (error) {
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      return fallback
    }
  }

  private one (value: unknown, pass: Pass): unknown {
    if (typeof value === 'string') return pass.text(value, true)
    if (!isObject(value)) return value
    const filtered = asError(new Copier(this.records, pass).value(value), value)
    return isObject(filtered) ? withErrors(filtered, value) : filtered
  }

  private jsonIn (pass: Pass): (value: unknown) => string {
    return (value) => stringify(new Copier(this.values, pass).value(value))
  }

  /** Where a secret shows only once the arguments are put together, they become that text. */
  private list (args: readonly unknown[], pass: Pass): unknown[] {
    const message = new Message(args)
    const each = (values: readonly unknown[]): unknown[] => values.map((value) => this.one(value, pass))
    if (message.start === -1) return each(args)
    const spoken = message.start === args.length - 1 ? args[message.start] as string : message.spoken(this.jsonIn(pass))
    const shown = this.asMessage(spoken, pass) ?? ''
    return shown === spoken ? each(args) : [...each(args.slice(0, message.start)), shown, ...each(message.surplus.filter(isObject))]
  }

  private line (merged: Plain, own: OwnKeys, call: BrowserCall, pass: Pass): Plain {
    const { layout } = this
    const fieldOf = (key: string | undefined): Member[] => key === undefined ? [] : [memberOf(key, this.one(merged[key], pass))]
    const [timeFields, levelFields] = [fieldOf(own.time), fieldOf(own.level)]
    const message = own.message === undefined ? undefined : this.message(merged[own.message] as string, call, pass)
    const names = Object.keys(merged).filter((key) => key !== own.time && key !== own.level && key !== own.message)
    const fields = new Copier(this.records, pass, undefined, layout !== undefined).record(merged, names)
    if (layout !== undefined) return toObject(layout.lay({ level: call.level, label: call.label, levelFields, timeFields, fields, nested: [], message }))
    const closing = own.message === undefined || message === undefined ? [] : [memberOf(own.message, message)]
    const members = [...timeFields, ...levelFields, ...fields, ...closing]
    separateKeys(members)
    return withErrors(toObject(members), merged)
  }

  /** pino has put the objects of `%o` in raw, so the message is made again of filtered ones. */
  private message (text: string, { args }: BrowserCall, pass: Pass): unknown {
    const message = new Message(args)
    return this.asMessage(text === message.text() ? message.text(this.jsonIn(pass)) as string : text, pass)
  }

  private asMessage (text: string, pass: Pass): unknown {
    return new Copier(this.records, pass).message(text, 'msg')
  }
}

/** A console shows an error in a record as an error. */
function withErrors (filtered: Plain, raw: object): Plain {
  for (const key of Object.keys(filtered)) {
    const value = asError(filtered[key], storedValue(raw, key))
    if (value !== filtered[key] && !(filtered[key] instanceof Error)) Object.defineProperty(filtered, key, { value })
  }
  return filtered
}
