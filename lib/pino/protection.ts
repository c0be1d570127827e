import type { Policy } from '../filter/verdicts/policy.js'
import { Bindings, parseBindings } from '../line/bindings.js'
import type { Call } from '../line/call.js'
import { Frame } from '../line/frame.js'
import type { LineSettings } from '../line/line.js'
import { Lines } from '../line/lines.js'
import type { Time } from '../line/time.js'
import type { Cut } from '../values/cycles.js'
import { quoterFor } from './arguments.js'
import { cached } from './cached.js'
import { measureCut } from './cut.js'
import { type Family, PinoHost } from './host.js'
import { BINDINGS, hidden, type Logger, redactOf, type Symbols } from './internals.js'

/** What one sieve's logger and all its descendants share. */
export class Protection {
  readonly lines: Lines
  private readonly family: Family
  private readonly redactFor = cached(redactOf)
  private readonly frameFor = cached((levels: Logger, logger: Logger, time: Time) => new Frame(levels, logger.levels.labels, time, this.settings))

  constructor (readonly original: Logger, readonly symbols: Symbols, readonly policy: Policy, readonly settings: LineSettings) {
    let cut: Cut | undefined
    this.lines = new Lines(policy, settings)
    this.family = { policy, errorKey: settings.errorKey, quote: quoterFor(String(original.version)), cut: () => cut ??= measureCut(original[symbols.stringifySafe]) }
  }

  /** What pino's formatter of messages is given, so that the objects of `%o` are filtered. */
  readonly formatOptionsFor = cached((stringifiers: Logger) => ({
    stringify: (value: unknown): string => {
      const host = new PinoHost(this.family, {}, redactOf(stringifiers), false)
      return this.lines.interpolate(host.prepareInterpolated(value), host)
    }
  }))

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

  callOf (logger: Logger, record: object, message: unknown, level: number, time: Time): Call {
    const host = this.hostOf(logger, false)
    return {
      frame: this.frameFor(logger[this.symbols.lsCache], logger, time),
      level,
      time,
      bindings: this.bindingsOf(logger),
      record,
      message: message === undefined ? message : host.prepareMessage(this.settings.messageKey, message),
      host
    }
  }

  hostOf (logger: Logger, isBinding: boolean): PinoHost {
    return new PinoHost(this.family, logger[this.symbols.serializers], this.redactFor(logger[this.symbols.stringifiers]), isBinding)
  }

  /** `parent` and the bindings that pino wrote as `text`. Throws if that is not JSON. */
  bindText (parent: Bindings, text: string): Bindings {
    if (text === '') return parent
    const json = `{${text.slice(1)}}`
    const fields = JSON.parse(json) as object
    // Where parsing has lost no digit, key or order, the writer can take them.
    return JSON.stringify(fields) === json && !/"(?:level|serializers|formatters|customLevels)":/.test(text)
      ? this.lines.bind(parent, fields, new PinoHost(this.family, {}, undefined, true))
      : this.lines.bindWritten(parent, parseBindings(text))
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
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      return this.setBindingsOf(logger, bindings)
    }
  }
}
