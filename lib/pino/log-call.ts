import { textOfTime } from '../line/time.js'
import { toObject } from '../values/members.js'
import type { Plain } from '../values/plain.js'
import { isErrorArgument, mergeMixin, messageOfError } from './arguments.js'
import { type Logger, NEEDS_METADATA } from './internals.js'
import type { Protection } from './protection.js'
import type { Watchers } from './watchers.js'

/** The source of pino's default timestamp function. Any other is called, as pino calls it. */
const EPOCH_TIME = '() => `,"time":${Date.now()}`'

/** A log call: from its arguments to a record and a message, from those to the line, and on to the stream. */
export function writeFor (protection: Protection, watchers: Watchers): Logger[string] {
  const { original, symbols, policy, lines, settings: { messageKey, errorKey } } = protection
  // pino's default time is taken as a number, which a format would else have to read back from the text.
  const epochTime = String(original[symbols.time]) === EPOCH_TIME ? original[symbols.time] : undefined
  return function write (this: Logger, given: unknown, text: unknown, level: number): void {
    const scan = protection.scanOf(text)
    const time = this[symbols.time] === epochTime ? Date.now() : this[symbols.time]()
    let record = (given === undefined || given === null ? {} : isErrorArgument(given) ? { [errorKey]: given } : given) as Plain
    const message = text === undefined ? messageOfError(record, messageKey, errorKey) : text
    const mixin = this[symbols.mixin]
    if (mixin) {
      const strategy = this[symbols.mixinMergeStrategy]
      const mixed = mixin(record, level, this)
      record = strategy ? Object(policy.owners.inherit(strategy(record, mixed), record) ?? {}) : mergeMixin(record, mixed, policy)
    }

    const call = protection.callOf(this, protection.formatted(this, record), message, level, time, scan)
    const filtered = lines.filter(call)
    const line = watchers.tell(this, this[symbols.asJson], call, filtered, lines.join(call, filtered))
    const stream = this[symbols.stream]
    if (stream[NEEDS_METADATA] === true) {
      stream.lastLevel = level
      stream.lastObj = toObject(filtered.record)
      stream.lastMsg = filtered.message
      stream.lastTime = textOfTime(time).slice(this[symbols.timeSliceIndex])
      stream.lastLogger = this
    }
    const hook = this[symbols.hooks].streamWrite
    stream.write(hook ? hook(line) : line)
  }
}
