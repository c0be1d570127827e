import { Policy } from '../../filter/verdicts/policy.js'
import { adviseOnLines } from '../../rules/rule.js'
import { fail, isPlainObject } from '../../values/check.js'
import { UNREADABLE } from '../../values/markers.js'
import { type Plain, put } from '../../values/plain.js'
import { warnOfStrayOptions } from '../children.js'
import { hidden, type Logger, refuseOtherCopy, SIEVED, symbolOn, UNPROTECTED } from '../internals.js'
import { joinMarks, type Mark } from '../mark.js'
import { type BrowserCall, BrowserValues } from './values.js'

/**
 * pino's browser build makes no text. After its serializers, formatters and `redact`, it hands values to one function
 * for each level, which is the console's or `browser.write`, and an event to `browser.transmit`. Both are filtered there.
 */

const BOUND_NAMES = Symbol('pino-sieve.boundNames')

type Method = (...args: unknown[]) => void

/** What pino itself has given a logger, and a further sieve starts from. */
interface Unprotected {
  readonly writers: Readonly<Record<string, Method>>
  readonly level: PropertyDescriptor
  readonly child: Logger[string]
  readonly bindings: unknown
}

function unprotectedOf (logger: Logger, writers: symbol): Unprotected {
  let root = logger
  while (!Object.hasOwn(root, writers)) root = Object.getPrototypeOf(root)
  const level = Object.getOwnPropertyDescriptor(root, 'level')
  if (level?.set === undefined) fail('cannot protect this browser logger; pino 9 and 10 are supported')
  return { writers: logger[writers], level, child: root.child, bindings: root.bindings }
}

/** pino's serializers write their results into the record, and it reads the fields with no care for one that throws. */
function shallowCopy (value: unknown, policy: Policy): unknown {
  if (!isPlainObject(value)) return value
  const copy: Plain = {}
  for (const key of Object.keys(value)) {
    try {
      put(copy, key, value[key])
    } catch (error) {
      policy.reportFault('getter or toJSON', error, [key])
      put(copy, key, UNREADABLE)
    }
  }
  return copy
}

/** pino fills a logger's event piece by piece, the level last, and then reads it once more to send it. */
function guardEvents (values: BrowserValues, currentCall: () => BrowserCall | undefined): PropertyDescriptor {
  const events = new WeakMap<object, Logger>()
  return {
    configurable: true,
    set (this: Logger, event: Logger) {
      events.set(this, event)
    },
    get (this: Logger): Logger | undefined {
      const event = events.get(this)
      if (event === undefined || event.level.label === '' || event.level.value === 0) return event
      events.set(this, emptied(event))
      return { ...event, ...values.forTransmit(event.bindings, event.messages, currentCall()) }
    }
  }
}

const emptied = (event: Logger): Logger => ({ ...event, messages: [], bindings: [...event.bindings], level: { label: '', value: 0 } })

/** A new logger that inherits from `original`, and hands out filtered values only. */
export function protectInBrowser (original: Logger, own: Mark): object {
  refuseOtherCopy(original)
  const writersSymbol = symbolOn(original, 'logFuncs') as symbol
  const hierarchy = symbolOn(original, 'hierarchy') as symbol
  const pino: Unprotected = original[UNPROTECTED] ?? unprotectedOf(original, writersSymbol)
  const mark = joinMarks(original[SIEVED], own)
  const policy = new Policy(mark.layers)
  adviseOnLines(own.layers[0].rules, { messageKey: 'msg', levelKey: 'level', timeKey: 'time' })
  const { labels } = original.levels
  const keys = { messageKey: 'msg', errorKey: 'err', nestedKey: undefined }
  const context = { ...keys, routesOnLevel: 'no', readsLabels: false, labels, policy, isLive: true } as const
  const values = new BrowserValues(policy, mark.format?.layoutFor(context))
  const checkChild = warnOfStrayOptions()
  let current: BrowserCall | undefined

  const guardWriter = (write: Method): Method => function (this: unknown, ...args) {
    write.apply(this, values.forWrite(args, current))
  }

  const guardMethod = (logger: Logger, label: string, method: Method): Method => function (...args) {
    const outer = current
    const copies = args.map((arg) => shallowCopy(arg, policy))
    current = { args: copies, label, level: logger.levels.values[label], bound: logger[BOUND_NAMES], isReported: false }
    try {
      method.apply(logger, copies)
    } finally {
      current = outer
    }
  }

  function noteBindings (logger: Logger, bindings: unknown): void {
    const names = isPlainObject(bindings) ? Object.keys(bindings) : []
    Object.defineProperty(logger, BOUND_NAMES, hidden(new Set([...logger[BOUND_NAMES] ?? [], ...names])))
    values.reportBindings(bindings)
  }

  const logger: Logger = Object.create(original, {
    [writersSymbol]: hidden(Object.fromEntries(Object.entries(pino.writers).map(([label, write]) => [label, guardWriter(write)]))),
    level: {
      get: pino.level.get,
      // pino makes a logger's methods whenever its level is set, and does that for each new child.
      set (this: Logger, level: string) {
        pino.level.set?.call(this, level)
        // The method of a level that is off is the empty function that `flush` is too.
        for (const label of Object.keys(pino.writers)) if (this[label] !== this.flush) this[label] = guardMethod(this, label, this[label])
      }
    },
    child: hidden(function child (this: Logger, bindings: unknown, options: Logger | undefined): Logger {
      checkChild(options)
      const copy = shallowCopy(bindings, policy)
      const instance: Logger = pino.child.call(this, copy, options)
      delete instance.child
      noteBindings(instance, copy)
      return instance
    }),
    _logEvent: guardEvents(values, () => current),
    [UNPROTECTED]: hidden(pino),
    [SIEVED]: hidden(mark)
  })
  // Only a recent pino has this method.
  if (typeof pino.bindings === 'function') {
    const read = pino.bindings
    logger.bindings = function bindings (this: Logger): unknown {
      return values.forTransmit([read.call(this)], [], undefined).bindings[0] ?? {}
    }
  }
  noteBindings(logger, typeof original.bindings === 'function' ? original.bindings() : original.bindings)
  if (original._logEvent !== undefined) logger._logEvent = emptied(original._logEvent)
  logger[hierarchy] = { ...original[hierarchy], logger }
  logger.level = original.level
  return logger
}
