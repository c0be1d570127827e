import { tracingChannel } from 'node:diagnostics_channel'
import { Policy } from '../filter/verdicts/policy.js'
import type { Routing } from '../formats/context.js'
import { Bindings, parseBindings, withCallersNames } from '../line/bindings.js'
import type { Call } from '../line/call.js'
import { Frame } from '../line/frame.js'
import type { LineKeys, LineSettings } from '../line/line.js'
import { Lines } from '../line/lines.js'
import { textOfTime, type Time } from '../line/time.js'
import { fail, kindOf } from '../values/check.js'
import type { Cut } from '../values/cycles.js'
import { type Member, toObject } from '../values/members.js'
import { isObject, type Plain } from '../values/plain.js'
import { isErrorArgument, mergeMixin, messageOfError, quoterFor } from './arguments.js'
import { cached } from './cached.js'
import { measureCut } from './cut.js'
import { type Family, PinoHost, type Redact } from './host.js'

/** The one module that touches pino's symbols. */

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- pino's internals have no types
type Logger = Record<string | symbol, any>

const REQUIRED = [
  'write', 'asJson', 'setLevel', 'lsCache', 'chindings', 'time', 'timeSliceIndex', 'stream', 'stringifySafe', 'stringifiers',
  'formatOpts', 'end', 'messageKey', 'errorKey', 'nestedKey', 'mixin', 'mixinMergeStrategy', 'serializers', 'formatters', 'hooks'
] as const

type Symbols = Record<typeof REQUIRED[number], symbol>

/** The filtered record and message, for a stream that asks for them beside the line. */
interface Beside {
  record?: object
  message?: unknown
}

const NEEDS_METADATA = Symbol.for('pino.metadata')
const USES_MULTISTREAM = Symbol.for('pino.transport.usesMultistream')
/** Shared between copies of this package, so that one can tell another's logger. */
const SIEVED = Symbol.for('pino-sieve.sieved')
const BINDINGS = Symbol('pino-sieve.bindings')
const UNPROTECTED = Symbol('pino-sieve.unprotected')

const channel = tracingChannel('pino_asJson') as ReturnType<typeof tracingChannel> & { hasSubscribers: boolean }

/** The source of pino's default timestamp function. Any other is called, as pino calls it. */
const EPOCH_TIME = '() => `,"time":${Date.now()}`'

const noop = (): void => {}

/** Most symbols differ between copies of pino, so they are found by description. */
function symbolOn (object: object | null, name: string): symbol | undefined {
  if (object === null) return undefined
  return Object.getOwnPropertySymbols(object).find(({ description }) => description === `pino.${name}`) ?? symbolOn(Object.getPrototypeOf(object), name)
}

function symbolsOf (logger: unknown): Symbols {
  if (!isObject(logger) || symbolOn(logger, 'write') === undefined) {
    fail(`the first argument of sieve must be a logger made by pino 9 or 10, as in sieve(pino()), but is ${kindOf(logger)}`)
  }
  return Object.fromEntries(REQUIRED.map((name) =>
    [name, symbolOn(logger, name) ?? fail(`cannot protect this logger: it lacks pino's "${name}" symbol; pino 9 and 10 are supported`)])) as Symbols
}

function redactOf (stringifiers: Logger): Redact | undefined {
  const find = (name: string): Redact['wildcard'] => stringifiers[symbolOn(stringifiers, name) ?? UNPROTECTED]
  return Reflect.ownKeys(stringifiers).length === 0 ? undefined : { byName: stringifiers, wildcard: find('wildcardFirst'), interpolated: find('redactFmt') }
}

/** A multistream asks for metadata only to hand it on. */
function readsMetadata (stream: Logger): boolean {
  return !Array.isArray(stream.streams) || stream.streamLevels === undefined || stream.streams.some((entry: Logger) => entry.stream[NEEDS_METADATA])
}

/** Only a recent pino marks every transport that routes on level, so of an older one's transports it is not known. */
function routingOf (stream: Logger, marksRouting: boolean): Routing['routesOnLevel'] {
  if (stream[USES_MULTISTREAM] === true) return 'yes'
  if (!Array.isArray(stream.streams)) return !marksRouting && stream.constructor?.name === 'ThreadStream' ? 'maybe' : 'no'
  const answers = stream.streams.map((entry: Logger) => routingOf(entry.stream ?? {}, marksRouting))
  return answers.includes('yes') ? 'yes' : answers.includes('maybe') ? 'maybe' : 'no'
}

/** What `sieve` has to know of a logger before it protects it. */
export interface Inspection<Inner> {
  readonly keys: LineKeys
  readonly routing: Routing
  /** What an earlier `protect` was given as `mark`. */
  readonly inner: Inner | undefined
}

export function inspect<Inner> (candidate: unknown): Inspection<Inner> {
  const symbols = symbolsOf(candidate)
  const logger = candidate as Logger
  if (logger[SIEVED] !== undefined && logger[BINDINGS] === undefined) fail('cannot protect a logger that another copy of pino-sieve has wrapped; install one copy')
  const [major, minor] = String(logger.version).split('.').map(Number)
  const isRecent = major > 10 || (major === 10 && minor >= 4)
  return {
    keys: { messageKey: logger[symbols.messageKey], errorKey: logger[symbols.errorKey], nestedKey: logger[symbols.nestedKey] || undefined },
    routing: { routesOnLevel: routingOf(logger[symbols.stream], isRecent), readsLabels: isRecent, labels: logger.levels.labels },
    inner: logger[SIEVED]
  }
}

/** A new logger that inherits from `original`, and makes its lines through the policy. */
export function protect (original: Logger, policy: Policy, settings: Pick<LineSettings, keyof LineKeys | 'layout'>, mark: object): object {
  const symbols = symbolsOf(original)
  const { messageKey, errorKey } = settings
  const lineSettings = { ...settings, end: original[symbols.end] }
  const lines = new Lines(policy, lineSettings)
  let cut: Cut | undefined
  const family: Family = { policy, errorKey, quote: quoterFor(String(original.version)), cut: () => cut ??= measureCut(original[symbols.stringifySafe]) }
  const pinoChild = original[UNPROTECTED] ?? pinoChildOf(original, symbols)
  const isListener = cached((onChild: () => void) => onChild.name !== 'noop' || onChild.length > 0)
  const redactFor = cached(redactOf)
  const frameFor = cached((levels: Logger, logger: Logger, time: Time) => new Frame(levels, logger.levels.labels, time, settings))
  // Making a string of the time, only to copy it into the line, would be a tenth of a short line's cost.
  const epochTime = String(original[symbols.time]) === EPOCH_TIME ? original[symbols.time] : undefined
  const formatOptionsFor = cached((stringifiers: Logger) => ({
    stringify (value: unknown): string {
      const host = new PinoHost(family, {}, redactOf(stringifiers), false)
      return lines.interpolate(host.prepareInterpolated(value), host)
    }
  }))

  function hostOf (logger: Logger, isBinding: boolean): PinoHost {
    return new PinoHost(family, logger[symbols.serializers], redactFor(logger[symbols.stringifiers]), isBinding)
  }

  function setBindingsOf (logger: Logger, bindings: Bindings): Bindings {
    logger[symbols.chindings] = bindings.text
    return logger[BINDINGS] = bindings
  }

  /** Members that are text already: those of the logger before it was wrapped, or written past `setBindings`. */
  function bindWritten (binder: Lines, parent: Bindings, members: readonly Member[]): Bindings {
    return members.length === 0 ? parent : binder.bind(parent, toObject(members), undefined, members.map(({ name }) => name))
  }

  function bindingsOf (logger: Logger): Bindings {
    const bindings: Bindings = logger[BINDINGS]
    const text: string = logger[symbols.chindings]
    if (text === bindings.text) return bindings
    try {
      const parent = text.startsWith(bindings.text) ? bindings : Bindings.none
      return setBindingsOf(logger, bindWritten(lines, parent, parseBindings(text.slice(parent.text.length))))
    } catch (error) {
      policy.faults.report({ culprit: 'record', error, path: [] })
      return setBindingsOf(logger, bindings)
    }
  }

  function bind (logger: Logger, parent: Bindings, added: unknown): void {
    const formatted = policy.owners.inherit(logger[symbols.formatters].bindings(added), added)
    setBindingsOf(logger, formatted === undefined || formatted === null ? parent : lines.bind(parent, Object(formatted), hostOf(logger, true)))
  }

  /** `beside` is given by a caller that hands out the record and the message too, and is filled with filtered ones. */
  function asJson (this: Logger, given: object, message: unknown, level: number, time: Time, beside?: Beside): string {
    const format = this[symbols.formatters].log
    const record = format ? Object(policy.owners.inherit(format(given), given) ?? {}) : given
    const host = hostOf(this, false)
    const call: Call = {
      frame: frameFor(this[symbols.lsCache], this, time),
      level,
      time,
      bindings: bindingsOf(this),
      record,
      message: message === undefined ? message : host.prepareMessage(messageKey, message),
      host
    }
    if (beside === undefined && !channel.hasSubscribers) return lines.line(call)
    const copied = lines.copy(call)
    const filtered = Object.assign(beside ?? {}, { record: toObject(copied.record), message: copied.message })
    return channel.traceSync(() => copied.line, { instance: this, arguments: [filtered.record, filtered.message, level, textOfTime(time)] })
  }

  function write (this: Logger, given: unknown, text: unknown, level: number): void {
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

  // pino makes the child with no bindings, formatter of them or `onChild`, so that none of its steps sees raw ones.
  function child (this: Logger, bindings: unknown, options?: Logger): Logger {
    if (!bindings) return pinoChild.call(this, bindings, options)
    const parent = bindingsOf(this)
    const format = options && Object.hasOwn(options, 'formatters') ? options.formatters?.bindings : undefined
    const { onChild } = this
    const isWatched = isListener(onChild)
    const isOwn = isWatched && Object.hasOwn(this, 'onChild')
    let instance: Logger
    if (isWatched) this.onChild = noop
    try {
      instance = pinoChild.call(this, NO_FIELDS, format ? withoutBindingsFormatter(options as Logger) : options)
    } finally {
      if (isOwn) this.onChild = onChild
      else if (isWatched) delete this.onChild
    }
    // pino has set its own for a child with a `redact`.
    if (options?.redact) instance[symbols.formatOpts] = formatOptionsFor(instance[symbols.stringifiers])
    if (format) instance[symbols.formatters] = { ...instance[symbols.formatters], bindings: format }
    bind(instance, parent, bindings)
    if (isWatched) this.onChild(instance)
    return instance
  }

  function setBindings (this: Logger, bindings: unknown): void {
    bind(this, bindingsOf(this), bindings)
  }

  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })
  const logger: Logger = Object.create(original, {
    child: hidden(child),
    setBindings: hidden(setBindings),
    [symbols.write]: hidden(write),
    [symbols.asJson]: hidden(asJson),
    [symbols.formatOpts]: hidden(formatOptionsFor(original[symbols.stringifiers])),
    [UNPROTECTED]: hidden(pinoChild),
    [SIEVED]: hidden(mark)
  })
  // The log methods are made anew, quietly: one that was bound to the original would go round the sieve.
  const methods: Logger = Object.create(original, { emit: hidden(noop) })
  methods[symbols.setLevel](original.level)
  Object.assign(logger, methods)

  const inner: Bindings | undefined = original[BINDINGS]
  if (inner?.text === original[symbols.chindings]) {
    const layers = policy.layers.map((layer, index) => ({ ...layer, isSettled: index < policy.layers.length - 1 }))
    setBindingsOf(logger, bindWritten(new Lines(new Policy(layers), lineSettings), Bindings.none, withCallersNames(inner?.members ?? [])))
  } else {
    setBindingsOf(logger, bindWritten(lines, Bindings.none, readBindings(original[symbols.chindings])))
  }
  return logger
}

const NO_FIELDS = {}

function withoutBindingsFormatter (options: Logger): Logger {
  return Object.setPrototypeOf({ ...options, formatters: { ...options.formatters, bindings: undefined } }, Object.getPrototypeOf(options))
}

/** pino's own `child`, past any wrapper that holds on to the original. */
function pinoChildOf (logger: Logger, symbols: Symbols): Logger[string] {
  let found = logger.child
  for (let from = logger; from !== null; from = Object.getPrototypeOf(from)) {
    if (Object.hasOwn(from, 'child') && Object.hasOwn(from, symbols.write)) found = from.child
  }
  return found
}

function readBindings (text: string): Member[] {
  try {
    return parseBindings(text)
  } catch {
    fail('cannot protect this logger: its bindings are not JSON, as happens in pino 9 when a key holds a quote')
  }
}
