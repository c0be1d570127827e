import type { Policy } from '../filter/verdicts/policy.js'
import type { CycleLimits } from '../filter/walk/host.js'
import { Bindings, parseBindings } from '../line/bindings.js'
import { Call } from '../line/call.js'
import { Head } from '../line/head.js'
import type { LineSettings } from '../line/line.js'
import { Lines } from '../line/lines.js'
import type { Time } from '../line/time.js'
import type { Scan } from '../secrets/scan.js'
import { quoterFor } from './arguments.js'
import { cached } from './cached.js'
import { measureCycleLimits } from './cycle-limits.js'
import { type Family, PinoHost } from './host.js'
import { BINDINGS, hidden, type Logger, redactOf, type Symbols } from './internals.js'
import { type Interpolation, Interpolations } from './interpolations.js'

/** What one sieve's logger and all its descendants share. */
export class Protection {
  readonly lines: Lines
  private readonly family: Family
  private readonly redactFor = cached(redactOf)
  private readonly headFor = cached((levels: Logger, logger: Logger, time: Time) => new Head(levels, logger.levels.labels, time))
  private readonly interpolations = new Interpolations()

  constructor (readonly original: Logger, readonly symbols: Symbols, readonly policy: Policy, readonly settings: LineSettings) {
    let cycleLimits: CycleLimits | undefined
    this.lines = new Lines(policy, settings)
    this.family = {
      policy,
      errorKey: settings.errorKey,
      quote: quoterFor(String(original.version)),
      cycleLimits: () => cycleLimits ??= measureCycleLimits(original[symbols.stringifySafe])
    }
  }

  /** What pino's formatter of messages is given, so that the objects of `%o` are filtered. It reads `stringify` once a call. */
  readonly formatOptionsFor = cached((stringifiers: Logger) => {
    const host = new PinoHost(this.family, {}, redactOf(stringifiers), false)
    return Object.defineProperty({}, 'stringify', { get: () => this.stringifierForOneCall(host), enumerable: true })
  })

  private stringifierForOneCall (host: PinoHost): (value: unknown) => string {
    let interpolation: Interpolation | undefined
    return (value) => {
      const { texts, scan } = interpolation ??= { texts: [], scan: this.policy.scanner.start() }
      const text = this.lines.interpolate(host.prepareInterpolated(value, scan), host, scan)
      texts.push(String(text))
      this.interpolations.offer(interpolation)
      return text
    }
  }

  /** Sentry looks for these among a logger's own properties. */
  get ownKeys (): PropertyDescriptorMap {
    const { symbols, settings } = this
    return { [symbols.messageKey]: hidden(settings.messageKey), [symbols.errorKey]: hidden(settings.errorKey) }
  }

  /** Brings under the protection what a child that is older than it has of its own. */
  catchUp (logger: Logger): void {
    const { formatOpts, stringifiers } = this.symbols
    const options = this.formatOptionsFor(logger[stringifiers])
    if (logger[formatOpts] !== options) logger[formatOpts] = options
    this.bindingsOf(logger)
  }

  /** The record after the logger's `formatters.log`. */
  formatted (logger: Logger, record: object): object {
    const format = logger[this.symbols.formatters].log
    return format ? Object(this.policy.owners.inherit(format(record), record) ?? {}) : record
  }

  /** The scan that has read the objects of `%o` in this message, if they held a secret. */
  scanOf (message: unknown): Scan | undefined {
    return this.interpolations.take(message)
  }

  callOf (logger: Logger, record: object, message: unknown, level: number, time: Time, scan: Scan | undefined): Call {
    const head = this.headFor(logger[this.symbols.lsCache], logger, time)
    return new Call(head, level, time, this.bindingsOf(logger), record, message, this.hostOf(logger, false), scan)
  }

  hostOf (logger: Logger, isBinding: boolean): PinoHost {
    return new PinoHost(this.family, logger[this.symbols.serializers], this.redactFor(logger[this.symbols.stringifiers]), isBinding)
  }

  /** `parent` and the bindings that pino wrote as `text`. Throws if that is not JSON. */
  bindText (parent: Bindings, text: string): Bindings {
    if (text === '') return parent
    // Splitting the text into members does not check it.
    JSON.parse(`{${text.slice(1)}}`)
    return this.lines.bindWritten(parent, parseBindings(text))
  }

  setBindingsOf (logger: Logger, bindings: Bindings): Bindings {
    logger[this.symbols.chindings] = bindings.text
    return logger[BINDINGS] = bindings
  }

  /** The logger's bindings, with any that were written past `setBindings`, and less what has been marked as secret since. */
  bindingsOf (logger: Logger): Bindings {
    const bindings: Bindings = logger[BINDINGS]
    const text: string = logger[this.symbols.chindings]
    if (text === bindings.text && bindings.knowsAllMarks) return bindings
    try {
      const parent = text.startsWith(bindings.text) ? bindings : Bindings.none
      return this.setBindingsOf(logger, this.bindText(parent.withoutMarks(this.policy.censor), text.slice(parent.text.length)))
    } catch (error) {
      this.policy.reportFault('record', error)
      return this.setBindingsOf(logger, bindings)
    }
  }
}
