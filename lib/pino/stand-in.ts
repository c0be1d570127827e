import { builtin } from '../values/builtin.js'
import { isPlainObject } from '../values/check.js'
import { isError } from '../values/kinds.js'
import { UNREADABLE } from '../values/markers.js'
import { isObject, type Plain } from '../values/plain.js'
import { blankError } from './filtered-error.js'

/**
 * pino's error serializers tag the error that they read, and its nested errors. That changes the caller's
 * object and throws on a frozen one, so they get a shallow copy.
 */

type OnFault = (error: unknown, key: string) => void

const originals = new WeakMap<object, object>()
const prototypes = new WeakMap<object, object>()

function forward (descriptor: PropertyDescriptor, key: PropertyKey): PropertyDescriptor | undefined {
  const { get, value, enumerable } = descriptor
  if (get !== undefined) return { enumerable, get (this: object) { return get.call(originals.get(this) ?? this) } }
  if (typeof value !== 'function' || key === 'constructor') return undefined
  return { enumerable, writable: true, value (this: object, ...args: unknown[]) { return value.apply(originals.get(this) ?? this, args) } }
}

/** Getters and methods may read private fields, as DOMException's do, so they run on the original. */
function prototypeFor (prototype: object | null): object | null {
  if (prototype === null || Object.getPrototypeOf(prototype) === null || prototype === Error.prototype) return prototype
  let forwarding = prototypes.get(prototype)
  if (forwarding === undefined) {
    forwarding = Object.create(prototype) as object
    const seen = new Set<PropertyKey>()
    for (let from = prototype; from !== Error.prototype && Object.getPrototypeOf(from) !== null; from = Object.getPrototypeOf(from)) {
      for (const key of Reflect.ownKeys(from)) {
        const descriptor = seen.has(key) ? undefined : forward(Object.getOwnPropertyDescriptor(from, key) as PropertyDescriptor, key)
        if (descriptor !== undefined) Object.defineProperty(forwarding, key, descriptor)
        seen.add(key)
      }
    }
    prototypes.set(prototype, forwarding = Reflect.ownKeys(forwarding).length > 0 ? forwarding : prototype)
  }
  return forwarding
}

/** What pino's serializers take for an error. */
function isErrorLike (value: unknown): value is Plain {
  try {
    return isObject(value) && (value instanceof Error || typeof value.message === 'string')
  } catch {
    return false
  }
}

const areStandard = new WeakMap<object, boolean>()

/** Whether it is one of pino's own error serializers. */
export function isStandard (serializer: object): boolean {
  if (!areStandard.has(serializer)) areStandard.set(serializer, Function.prototype.toString.call(serializer).includes('Object.create(pinoErrProto)'))
  return areStandard.get(serializer) as boolean
}

/** A chat message has a `message` too, and its serializer may depend on getting that very object. */
export function needsStandIn (name: string, value: unknown, serializer: object): value is Plain {
  return isErrorLike(value) && (isStandard(serializer) || isError(value) || /err|exception/i.test(name))
}

/** Whether pino's error serializer failed to tag a frozen error, which a user's serializer passed on to it. */
export function isFailedTag (error: unknown): boolean {
  return error instanceof TypeError && error.message.includes('circular-ref-tag')
}

/** Lists and plain objects with stand-ins for the errors in them. */
export function withStandIns (value: unknown, onFault: OnFault, depth = 4): unknown {
  if (isErrorLike(value)) return standInFor(value, onFault)
  if (depth === 0) return value
  if (Array.isArray(value)) return value.map((item) => withStandIns(item, onFault, depth - 1))
  return isPlainObject(value) ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, withStandIns(field, onFault, depth - 1)])) : value
}

let isNativeError: ((value: object) => boolean) | undefined

/** A serializer may tell an error by `util.types.isNativeError` or by its tag, so an error's stand-in is a real one. */
function blankLike (error: object, prototype: object | null): Plain {
  isNativeError ??= builtin('node:util')?.types.isNativeError ?? isError
  return isNativeError(error) ? blankError(prototype) : Object.create(prototype) as Plain
}

export function standInFor (error: Plain, onFault: OnFault, made = new Map<object, object>()): object {
  const own = Object.getPrototypeOf(error) as object | null
  const prototype = prototypeFor(own)
  const standIn = blankLike(error, prototype)
  if (prototype !== own) originals.set(standIn, error)
  made.set(error, standIn)
  const nested = (value: unknown): unknown => isErrorLike(value) ? made.get(value) ?? standInFor(value, onFault, made) : value
  const inherited = ['errors', 'cause'].filter((key) => key in error && !Object.hasOwn(error, key))
  for (const key of [...Reflect.ownKeys(error), ...inherited]) {
    let value: unknown
    try {
      value = Reflect.get(error, key)
      value = key === 'errors' && Array.isArray(value) ? value.map(nested) : nested(value)
    } catch (fault) {
      onFault(fault, String(key))
      value = UNREADABLE
    }
    const enumerable = Object.prototype.propertyIsEnumerable.call(error, key)
    Object.defineProperty(standIn, key, { value, enumerable, writable: true, configurable: true })
  }
  return standIn
}
