import type { TracingChannel } from 'node:diagnostics_channel'
import type { Call, FilteredCall } from '../line/call.js'
import { textOfTime } from '../line/time.js'
import { builtin } from '../values/builtin.js'
import { warnsOnce } from '../values/warn.js'
import { HandOut } from './hand-out.js'
import type { Logger } from './internals.js'
import type { Protection } from './protection.js'

type AsJson = (this: Logger, record: object, message: unknown, level: number, time: string) => string

/**
 * Whether it is pino's own function, as pino shipped it. A wrapper, or a rewrite such as New Relic's, has to hand on
 * its arguments or enter a context. Only what a minifier keeps is looked at, and a doubt merely costs time.
 */
function isPinos (asJson: AsJson): boolean {
  const source = Function.prototype.toString.call(asJson)
  return asJson.length === 4 && /\.traceSync\(|case\s*['"`]function['"`]/.test(source) && !/\.(?:apply|runStores|publish)\(/.test(source)
}

/**
 * The tracers, error trackers and log forwarders that hook a logger's `asJson`, the step from a record to its line.
 * They wrap it before or after the sieve is made, rewrite it, or listen on its diagnostics channel.
 */
export class Watchers {
  /** What the sieve has in the place of pino's `asJson`. */
  readonly asJson: AsJson
  /** The call whose filtered values are on their way through the wrappers of `asJson`. */
  private readonly passing: { current: HandOut | undefined }
  /** Whether other code stands between this sieve and pino's own `asJson`. */
  private readonly isWrapped: boolean
  private readonly channel: TracingChannel | undefined = builtin('node:diagnostics_channel')?.tracingChannel('pino_asJson')
  private readonly warn = warnsOnce('PINO_SIEVE_HOOK')

  /** `inner` belongs to the sieve that this one wraps, whose `asJson` may be among those that a call passes. */
  constructor (private readonly protection: Protection, private readonly inherited: AsJson, inner: Watchers | undefined) {
    const passing = this.passing = inner?.passing ?? { current: undefined }
    const passOn = this.passOn.bind(this)
    const tell = this.tell.bind(this)
    this.asJson = function asJson (record, message, level, time) {
      const { current } = passing
      if (current !== undefined) return passOn(current, record, message, level)
      // Someone has gone round the sieve's `write`, so these values are raw.
      const call = protection.callOf(this, protection.formatted(this, record ?? {}), message, level, time, protection.scanOf(message))
      const filtered = protection.lines.filter(call)
      return tell(this, asJson, call, filtered, protection.lines.join(call, filtered))
    }
    this.isWrapped = inherited === inner?.asJson ? inner.isWrapped : !isPinos(inherited)
  }

  /** Whether anyone watches the logger that has this `asJson`. */
  private watch (asJson: AsJson): boolean {
    return asJson !== this.asJson || this.isWrapped || this.hasListeners
  }

  private get hasListeners (): boolean {
    const { channel } = this
    return channel !== undefined && (channel.start.hasSubscribers || channel.end.hasSubscribers)
  }

  /** Shows a call's filtered values to the watchers, and gives the line as they leave it. */
  tell (logger: Logger, asJson: AsJson, call: Call, filtered: FilteredCall, line: string): string {
    if (!this.watch(asJson)) return line
    const { passing } = this
    const outer = passing.current
    try {
      passing.current = new HandOut(this.protection, logger, call, filtered, line)
      return asJson.call(logger, passing.current.record, filtered.message, call.level, textOfTime(call.time))
    } catch {
      this.warn('code that hooks this logger\'s asJson threw on filtered values, so it misses those lines; they are still written')
      return line
    } finally {
      passing.current = outer
    }
  }

  private passOn (handOut: HandOut, record: object, message: unknown, level: number): string {
    if (!this.isWrapped) {
      const make = (): string => handOut.lineFor(record, message)
      const event = { instance: handOut.logger, arguments: [record, message, level, textOfTime(handOut.call.time)] }
      return this.hasListeners ? this.channel?.traceSync(make, event) as string : make()
    }
    const { standIn, time } = handOut.forPino()
    const line = this.inherited.call(standIn, record, message, level, time)
    if (handOut.isMade) return line
    // The line is not the sieve's, and may hold the original logger's raw bindings.
    this.warn('code that hooks this logger\'s asJson does not pass its "this" on to pino, so what it adds to a line is left out; ' +
      'hook the sieved logger instead')
    return handOut.lineFor(record, message)
  }
}
