import type { Routing } from '../formats/context.js'
import type { LineKeys } from '../line/line.js'
import { fail, kindOf } from '../values/check.js'
import { isObject } from '../values/plain.js'
import type { Redact } from './host.js'

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- pino's internals have no types
export type Logger = Record<string | symbol, any>

const REQUIRED = [
  'write', 'asJson', 'setLevel', 'lsCache', 'chindings', 'time', 'timeSliceIndex', 'stream', 'stringifySafe', 'stringifiers',
  'formatOpts', 'end', 'messageKey', 'errorKey', 'nestedKey', 'mixin', 'mixinMergeStrategy', 'serializers', 'formatters', 'hooks'
] as const

export type Symbols = Record<typeof REQUIRED[number], symbol>

export const NEEDS_METADATA = Symbol.for('pino.metadata')
const USES_MULTISTREAM = Symbol.for('pino.transport.usesMultistream')
/** Shared between copies of this package, so that one can tell another's logger. */
export const SIEVED = Symbol.for('pino-sieve.sieved')
export const BINDINGS = Symbol('pino-sieve.bindings')
export const UNPROTECTED = Symbol('pino-sieve.unprotected')
export const PROTECTION = Symbol('pino-sieve.protection')
export const WATCHERS = Symbol('pino-sieve.watchers')
/** On the result of `sieveHooks`: protects a logger before its first line, as a further sieve needs. */
export const ADOPT = Symbol('pino-sieve.adopt')

export const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })

/** Most symbols differ between copies of pino, so they are found by description. */
export function symbolOn (object: object | null, name: string): symbol | undefined {
  if (object === null) return undefined
  const own = Object.getOwnPropertySymbols(object).find(({ description }) => description === `pino.${name}`)
  return own ?? symbolOn(Object.getPrototypeOf(object), name)
}

export function isBrowserLogger (logger: unknown): boolean {
  return isObject(logger) && symbolOn(logger, 'logFuncs') !== undefined
}

export function symbolsOf (logger: unknown): Symbols {
  if (!isObject(logger) || symbolOn(logger, 'write') === undefined) {
    fail(`the first argument of sieve must be a logger made by pino 9 or 10, as in sieve(pino()), but is ${kindOf(logger)}`)
  }
  const find = (name: string): symbol =>
    symbolOn(logger, name) ?? fail(`cannot protect this logger: it lacks pino's "${name}" symbol; pino 9 and 10 are supported`)
  return Object.fromEntries(REQUIRED.map((name) => [name, find(name)])) as Symbols
}

export function redactOf (stringifiers: Logger): Redact | undefined {
  const find = (name: string): Redact['wildcard'] => stringifiers[symbolOn(stringifiers, name) ?? UNPROTECTED]
  if (Reflect.ownKeys(stringifiers).length === 0) return undefined
  return { byName: stringifiers, wildcard: find('wildcardFirst'), interpolated: find('redactFmt') }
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
  /** Whether OpenTelemetry's instrumentation has added its stream, which parses each line. */
  readonly feedsOpenTelemetry: boolean
  /** What an earlier `protect` was given as `mark`. */
  readonly inner: Inner | undefined
}

export function refuseOtherCopy (logger: Logger): void {
  if (logger[SIEVED] !== undefined && logger[UNPROTECTED] === undefined) {
    fail('cannot protect a logger that another copy of pino-sieve has wrapped; install one copy')
  }
}

export function inspect<Inner> (candidate: unknown): Inspection<Inner> {
  const symbols = symbolsOf(candidate)
  const logger = candidate as Logger
  refuseOtherCopy(logger)
  const [major, minor] = String(logger.version).split('.').map(Number)
  const isDescending = logger[symbolOn(logger, 'levelComp') ?? UNPROTECTED]?.(2, 1) === false
  const stream = logger[symbols.stream]
  const isRecent = major > 10 || (major === 10 && minor >= 4)
  return {
    keys: { messageKey: logger[symbols.messageKey], errorKey: logger[symbols.errorKey], nestedKey: logger[symbols.nestedKey] || undefined },
    routing: { routesOnLevel: routingOf(stream, isRecent), readsLabels: isRecent, labels: logger.levels.labels, isDescending },
    feedsOpenTelemetry: stream.streams?.some?.((entry: Logger) => entry.stream?.constructor?.name === 'OTelPinoStream') === true,
    inner: logger[SIEVED]
  }
}
