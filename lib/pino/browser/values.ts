import type { Finding } from '../../../types/filter.js'
import type { Policy } from '../../filter/verdicts/policy.js'
import { Verdicts } from '../../filter/verdicts/table.js'
import type { Finisher } from '../../filter/walk/finisher.js'
import { Walk } from '../../filter/walk/walk.js'
import type { Layout } from '../../line/line.js'
import { stringify } from '../../values/json.js'
import { UNREADABLE } from '../../values/markers.js'
import { memberOf, separateKeys, toObject } from '../../values/members.js'
import { isObject, type Plain, storedValue } from '../../values/plain.js'
import { asError } from '../filtered-error.js'
import { Message } from './message.js'

/** The log call that pino is working on. */
export interface BrowserCall {
  readonly args: readonly unknown[]
  readonly label: string
  readonly level: number
  /** The names of the logger's bindings, which pino hands out with each call. */
  readonly bound: ReadonlySet<string>
  /** Whether `onRedact` has been told of the call, which may go to two outputs. */
  isReported: boolean
}

/** The fields of a line that are pino's own, and so no rule's business. */
interface OwnKeys {
  readonly time: string | undefined
  readonly level: string
  readonly message: string | undefined
  /** Whether pino made that message of the call's arguments. */
  readonly isFormatted: boolean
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
  const isFormatted = text !== undefined && last !== levelKey && storedValue(value, last) === text
  if (isFormatted) return { time, level: levelKey, message: last, isFormatted }
  return { time, level: levelKey, message: typeof storedValue(value, 'msg') === 'string' ? 'msg' : undefined, isFormatted }
}

interface EventLists {
  readonly bindings: unknown[]
  readonly messages: unknown[]
}

/** Whether a finding is about a binding. Those were reported when they were bound. */
function isOfBinding ({ path: [name] }: Finding, { args, bound }: BrowserCall): boolean {
  return bound.has(name) && !args.some((arg) => isObject(arg) && Object.hasOwn(arg, name))
}

/** Something that a walk has read. It gives the filtered value once the walk has read all the rest of the call too. */
type Pending<Value> = (finisher: Finisher) => Value

/** Filters what pino's browser build hands out, which is values and not text. */
export class BrowserValues {
  private readonly ofValues: Verdicts
  private readonly ofRecords: Verdicts

  constructor (private readonly policy: Policy, private readonly layout: Layout | undefined) {
    this.ofValues = new Verdicts(policy)
    this.ofRecords = new Verdicts(policy, { messageKey: 'msg', hasBindings: true })
  }

  /** The arguments for the console or for `browser.write`. */
  forWrite (args: readonly unknown[], call: BrowserCall | undefined): unknown[] {
    return this.inOneWalk(call, call?.args ?? [], [UNREADABLE], (walk) => {
      const own = call && ownKeysOf(args[0], call)
      if (call === undefined || own === undefined) return this.list(args, walk)
      const line = this.line(args[0] as Plain, own, call, walk)
      const rest = this.list(args.slice(1), walk)
      return (finisher) => [line(finisher), ...rest(finisher)]
    })
  }

  /** The two lists of a `browser.transmit` event. One walk reads both, so that a secret in one is hidden in the other. */
  forTransmit (bindings: readonly unknown[], messages: readonly unknown[], call: BrowserCall | undefined): EventLists {
    return this.inOneWalk<EventLists>(call, messages, { bindings: [], messages: [UNREADABLE] }, (walk) => {
      const bound = bindings.map((value) => this.one(value, walk))
      const list = this.list(messages, walk)
      return (finisher) => ({ bindings: bound.map((value) => value(finisher)), messages: list(finisher) })
    })
  }

  /** Tells `onRedact` of new bindings. pino keeps them raw, so they are filtered again with each call. */
  reportBindings (bindings: unknown): void {
    if (this.policy.listeners.areListening) new Walk(this.policy, { notifies: true }).filter(bindings, this.ofRecords)
  }

  private inOneWalk<Result> (
    call: BrowserCall | undefined, args: readonly unknown[], fallback: Result, read: (walk: Walk) => Pending<Result>
  ): Result {
    const { listeners } = this.policy
    try {
      const message = args.find((arg) => typeof arg === 'string')
      const walk = new Walk(this.policy, { message, keepsNames: this.layout !== undefined, explains: listeners.areListening })
      const result = walk.finish(read(walk))
      if (call?.isReported === false) {
        call.isReported = true
        listeners.tell(walk.findings.filter((finding) => !isOfBinding(finding, call)))
      }
      return result
    } catch (error) {
      this.policy.reportFault('record', error)
      return fallback
    }
  }

  private one (value: unknown, walk: Walk): Pending<unknown> {
    if (typeof value !== 'string' && !isObject(value)) return () => value
    const change = walk.value(value, this.ofRecords)
    return (finisher) => withErrorsOf(finisher.value(change), value)
  }

  /** An object for `%o`. It has to be finished at once, as its JSON is a part of the message. */
  private interpolated (value: unknown, { scan, findings }: Walk): unknown {
    const walk = new Walk(this.policy, { scan, explains: this.policy.listeners.areListening })
    const copy = walk.filter(value, this.ofValues)
    for (const finding of walk.findings) findings.push(finding)
    return copy
  }

  /** Where a secret shows only once the arguments are put together, they become that text. */
  private list (args: readonly unknown[], walk: Walk): Pending<unknown[]> {
    const message = new Message(args)
    const copies = new Map<unknown, unknown>()
    const spoken = message.spoken((value) => {
      if (!copies.has(value)) copies.set(value, this.interpolated(value, walk))
      return stringify(copies.get(value))
    })
    const sentence = spoken === undefined ? undefined : walk.message(spoken, 'msg', this.ofRecords)
    const values = args.map((value, index): Pending<unknown> => {
      const isInText = spoken !== undefined && index >= message.start
      if (isInText && isObject(value) && copies.has(value)) return () => withErrorsOf(copies.get(value), value)
      return this.one(value, walk)
    })
    return (finisher) => {
      const shown = sentence && (finisher.value(sentence) ?? '')
      if (shown === spoken) return values.map((value) => value(finisher))
      const before = values.slice(0, message.start)
      const after = values.filter((_, index) => index >= args.length - message.surplus.length && isObject(args[index]))
      return [...before.map((value) => value(finisher)), shown, ...after.map((value) => value(finisher))]
    }
  }

  private line (merged: Plain, own: OwnKeys, call: BrowserCall, walk: Walk): Pending<Plain> {
    const { layout } = this
    const time = own.time === undefined ? undefined : this.one(merged[own.time], walk)
    const level = this.one(merged[own.level], walk)
    const text = own.message === undefined ? undefined : this.messageOf(merged[own.message], own, call, walk)
    const sentence = text === undefined ? undefined : walk.message(text, 'msg', this.ofRecords)
    const names = Object.keys(merged).filter((key) => key !== own.time && key !== own.level && key !== own.message)
    const record = walk.record(merged, this.ofRecords, names)
    return (finisher) => {
      const timeFields = time === undefined ? [] : [memberOf(own.time as string, time(finisher))]
      const levelFields = [memberOf(own.level, level(finisher))]
      const message = sentence && finisher.value(sentence)
      const fields = finisher.members(record)
      if (layout !== undefined) {
        return toObject(layout.lay({ level: call.level, label: call.label, levelFields, timeFields, fields, nested: [], message }))
      }
      const closing = own.message === undefined || message === undefined ? [] : [memberOf(own.message, message)]
      const members = [...timeFields, ...levelFields, ...fields, ...closing]
      separateKeys(members)
      return withErrors(toObject(members), merged)
    }
  }

  /** pino has put the objects of `%o` in raw, so the message is made again of filtered ones. */
  private messageOf (text: unknown, { isFormatted }: OwnKeys, { args }: BrowserCall, walk: Walk): unknown {
    return isFormatted ? new Message(args).text((value) => stringify(this.interpolated(value, walk))) : text
  }
}

/** A filtered argument, in which the errors are errors again. */
function withErrorsOf (filtered: unknown, raw: unknown): unknown {
  const value = asError(filtered, raw)
  return isObject(value) && isObject(raw) ? withErrors(value, raw) : value
}

/** A console shows an error in a record as an error. */
function withErrors (filtered: Plain, raw: object): Plain {
  for (const key of Object.keys(filtered)) {
    const value = asError(filtered[key], storedValue(raw, key))
    if (value !== filtered[key] && !(filtered[key] instanceof Error)) Object.defineProperty(filtered, key, { value })
  }
  return filtered
}
