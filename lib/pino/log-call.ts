import { tracingChannel } from 'node:diagnostics_channel'
import type { Call } from '../line/call.js'
import { Frame } from '../line/frame.js'
import { textOfTime, type Time } from '../line/time.js'
import { toObject } from '../values/members.js'
import type { Plain } from '../values/plain.js'
import { isErrorArgument, mergeMixin, messageOfError } from './arguments.js'
import { cached } from './cached.js'
import { type Logger, NEEDS_METADATA } from './internals.js'
import type { Protection } from './protection.js'

/** The filtered record and message, for a stream that asks for them beside the line. */
interface Beside {
  record?: object
  message?: unknown
}

const channel = tracingChannel('pino_asJson') as ReturnType<typeof tracingChannel> & { hasSubscribers: boolean }

/** The source of pino's default timestamp function. Any other is called, as pino calls it. */
const EPOCH_TIME = '() => `,"time":${Date.now()}`'

/** A multistream asks for metadata only to hand it on. */
function readsMetadata (stream: Logger): boolean {
  return !Array.isArray(stream.streams) || stream.streamLevels === undefined || stream.streams.some((entry: Logger) => entry.stream[NEEDS_METADATA])
}

/** The first step of a log call: from its arguments to a record and a message, and at the end to the stream. */
export function writeFor ({ original, symbols, policy, settings: { messageKey, errorKey } }: Protection): Logger[string] {
  // Making a string of the time, only to copy it into the line, would be a tenth of a short line's cost.
  const epochTime = String(original[symbols.time]) === EPOCH_TIME ? original[symbols.time] : undefined
  return function write (this: Logger, given: unknown, text: unknown, level: number): void {
    const time = this[symbols.time] === epochTime ? Date.now() : this[symbols.time]()
    let record = (given === undefined || given === null ? {} : isErrorArgument(given) ? { [errorKey]: given } : given) as Plain
    const message = text === undefined ? messageOfError(record, messageKey, errorKey) : text
    const mixin = this[symbols.mixin]
    if (mixin) {
      const strategy = this[symbols.mixinMergeStrategy]
      const mixed = mixin(record, level, this)
      record = strategy ? Object(policy.owners.inherit(strategy(record, mixed), record) ?? {}) : mergeMixin(record, mixed, policy)
    }

    const stream = this[symbols.stream]
    const hasMetadata = stream[NEEDS_METADATA] === true
    const beside: Beside | undefined = hasMetadata && readsMetadata(stream) ? {} : undefined
    const line = this[symbols.asJson](record, message, level, time, beside)
    if (hasMetadata) {
      stream.lastLevel = level
      stream.lastObj = beside?.record
      stream.lastMsg = beside?.message
      stream.lastTime = textOfTime(time).slice(this[symbols.timeSliceIndex])
      stream.lastLogger = this
    }
    const hook = this[symbols.hooks].streamWrite
    stream.write(hook ? hook(line) : line)
  }
}

/** The second step: from the record and the message to the line. */
export function asJsonFor (protection: Protection): Logger[string] {
  const { symbols, policy, lines, settings } = protection
  const frameFor = cached((levels: Logger, logger: Logger, time: Time) => new Frame(levels, logger.levels.labels, time, settings))
  /** `beside` is given by a caller that hands out the record and the message too, and is filled with filtered ones. */
  return function asJson (this: Logger, given: object, message: unknown, level: number, time: Time, beside?: Beside): string {
    const format = this[symbols.formatters].log
    const record = format ? Object(policy.owners.inherit(format(given), given) ?? {}) : given
    const host = protection.hostOf(this, false)
    const call: Call = {
      frame: frameFor(this[symbols.lsCache], this, time),
      level,
      time,
      bindings: protection.bindingsOf(this),
      record,
      message: message === undefined ? message : host.prepareMessage(settings.messageKey, message),
      host
    }
    if (beside === undefined && !channel.hasSubscribers) return lines.line(call)
    const copied = lines.copy(call)
    const filtered = Object.assign(beside ?? {}, { record: toObject(copied.record), message: copied.message })
    return channel.traceSync(() => copied.line, { instance: this, arguments: [filtered.record, filtered.message, level, textOfTime(time)] })
  }
}
