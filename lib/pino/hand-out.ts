import { type Call, FilteredCall } from '../line/call.js'
import { textOfTime } from '../line/time.js'
import { mergeMembers, separateKeys, toObject } from '../values/members.js'
import { type Plain, put, storedValue } from '../values/plain.js'
import { asError } from './filtered-error.js'
import { hidden, type Logger } from './internals.js'
import type { Protection } from './protection.js'

/** One call's filtered values, as the code that hooks `asJson` gets them. */
export class HandOut {
  readonly record: Plain
  /** Whether the line was asked for. */
  isMade = false
  /** The record as it was handed out, to tell what a hook has changed. */
  private readonly before: Plain

  constructor (
    private readonly protection: Protection,
    readonly logger: Logger,
    readonly call: Call,
    private readonly filtered: FilteredCall,
    private readonly line: string
  ) {
    const { errorKey } = protection.settings
    const error = filtered.record.find(({ name }) => name === errorKey)
    this.record = toObject(filtered.record)
    if (error !== undefined) put(this.record, errorKey, asError(error.value, storedValue(call.record, errorKey)))
    this.before = { ...this.record }
  }

  /** The line for the record and the message as the hooks have left them. What they have added is filtered too. */
  lineFor (record: object, message: unknown): string {
    const { protection, call, filtered, before } = this
    this.isMade = true
    const changed = Object.keys({ ...before, ...record }).filter((key) => !Object.is((record as Plain)[key], before[key]))
    if (changed.length === 0 && message === filtered.message) return this.line
    // Only the changes are read. Reading the raw call again, less a field, would uncover the echoes of that field.
    const changes: Plain = {}
    for (const key of changed) put(changes, filtered.record.find((member) => member.key === key)?.name ?? key, (record as Plain)[key])
    const newMessage = message === filtered.message ? undefined : message
    const added = protection.lines.filter({ ...call, record: changes, message: newMessage, scan: undefined })
    const kept = filtered.record.filter(({ key }) => !changed.includes(key))
    const members = mergeMembers(kept, added.record)
    separateKeys(members)
    const shownMessage = message === filtered.message ? message : added.message
    return protection.lines.join(call, new FilteredCall(filtered.bindings, members, shownMessage))
  }

  /**
   * A `this` and a time with which pino's own `asJson` returns the sieve's line, so that the hooks round it see that.
   * pino joins the level, the time, the bindings, the fields, the message and the line's end. Here the middle three are
   * empty, and the end, which pino turns into text last, is all the rest of the line.
   */
  forPino (): { standIn: Logger, time: string } {
    const { logger, call, protection: { symbols, settings } } = this
    const opening = [call.head.levels[call.level], textOfTime(call.time)]
    const [level, time] = settings.layout === undefined && this.line.startsWith(opening.join('')) ? opening : ['', '']
    let record: object
    let message: unknown
    const takeMessage = (given: unknown): unknown => {
      message = given
      // pino writes no function.
      return takeMessage
    }
    const takeRecord = (given: object): object => {
      record = given
      return {}
    }
    const standIn: Logger = Object.create(logger, {
      [symbols.lsCache]: hidden(new Proxy({}, { get: () => level })),
      [symbols.chindings]: hidden(''),
      [symbols.formatters]: hidden({ ...logger[symbols.formatters], log: takeRecord }),
      [symbols.serializers]: hidden({ [settings.messageKey]: takeMessage }),
      [symbols.end]: hidden({ toString: () => this.lineFor(record, message).slice(level.length + time.length) }),
      ...this.protection.ownKeys,
      // A hook may use the logger that it is given.
      [symbols.write]: hidden(logger[symbols.write].bind(logger)),
      child: hidden(logger.child.bind(logger)),
      bindings: hidden(logger.bindings.bind(logger))
    })
    return { standIn, time }
  }
}
