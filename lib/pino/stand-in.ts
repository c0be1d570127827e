import { builtin } from '../values/builtin.js'
import { isPlainObject } from '../values/check.js'
import { isError } from '../values/kinds.js'
import { UNREADABLE } from '../values/markers.js'
import { isObject, type Plain } from '../values/plain.js'
import { define, errorWithoutStack } from './filtered-error.js'

/**
 * pino's error serializers tag the error that they read, and its nested errors. That changes the caller's
 * object and throws on a frozen one, so they get a shallow copy.
 */

type OnFault = (error: unknown, key: string) => void

const ERROR_NAME = /err|exception/i
const NESTING_KEYS = ['errors', 'cause']

const originals = new WeakMap<object, object>()
const prototypes = new WeakMap<object, object>()

function forward (descriptor: PropertyDescriptor, key: PropertyKey): PropertyDescriptor | undefined {
  const { get, value, enumerable } = descriptor
  if (get !== undefined) return { enumerable, get (this: object) { return get.call(originals.get(this) ?? this) } }
  if (typeof value !== 'function' || key === 'constructor') return undefined
  function method (this: object, ...args: unknown[]): unknown {
    return value.apply(originals.get(this) ?? this, args)
  }
  return { enumerable, writable: true, value: method }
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

/** Whether pino's serializers may take it for an error, which they tell by its message. A getter is not run to find out. */
function isErrorLike (value: unknown): value is Plain {
  try {
    if (!isObject(value) || value instanceof Error) return isObject(value)
    if (!('message' in value)) return false
    let holder: object = value
    while (!Object.hasOwn(holder, 'message')) holder = Object.getPrototypeOf(holder)
    const { get, value: message } = Object.getOwnPropertyDescriptor(holder, 'message') as PropertyDescriptor
    return get !== undefined || typeof message === 'string'
  } catch {
    return false
  }
}

const areStandard = new WeakMap<object, boolean>()

/** Whether it is one of pino's own error serializers. */
function isStandard (serializer: object): boolean {
  let answer = areStandard.get(serializer)
  if (answer === undefined) {
    answer = Function.prototype.toString.call(serializer).includes('Object.create(pinoErrProto)')
    areStandard.set(serializer, answer)
  }
  return answer
}

/** What a serializer is given for the field `name`: a stand-in if the value is an error, and else the value. */
export function argumentFor (serializer: object, name: string, value: unknown, onFault: OnFault): unknown {
  if (!isObject(value)) return value
  const isOfPino = isStandard(serializer)
  // A chat message has a `message` too, and its serializer may depend on getting that very object.
  const mayBeError = isOfPino || ERROR_NAME.test(name) || isErrorSafely(value)
  return mayBeError && isErrorLike(value) ? new StandIns(onFault, !isOfPino).of(value) : value
}

function isErrorSafely (value: object): boolean {
  try {
    return isError(value)
  } catch {
    return false
  }
}

/** Whether pino's error serializer failed to tag a frozen error, which a user's serializer passed on to it. */
export function isFailedTag (error: unknown): boolean {
  return error instanceof TypeError && error.message.includes('circular-ref-tag')
}

/** Lists and plain objects with stand-ins for the errors in them. */
export function withStandIns (value: unknown, onFault: OnFault, depth = 4): unknown {
  if (isErrorLike(value)) return new StandIns(onFault, true).of(value)
  if (depth === 0) return value
  const inner = (field: unknown): unknown => withStandIns(field, onFault, depth - 1)
  if (Array.isArray(value)) return value.map(inner)
  return isPlainObject(value) ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, inner(field)])) : value
}

const isNativeError = (value: object): boolean => (builtin('node:util')?.types.isNativeError ?? isError)(value)

/** Makes the stand-ins for one error and the errors in it. */
class StandIns {
  private readonly made = new Map<object, object>()

  /** A user's serializer may tell an error by `util.types.isNativeError`, and so needs real ones. They take longer to make. */
  constructor (private readonly onFault: OnFault, private readonly areReal: boolean) {}

  of (error: Plain): object {
    const own = Object.getPrototypeOf(error) as object | null
    const prototype = prototypeFor(own)
    const standIn = this.areReal && isNativeError(error) ? errorWithoutStack(prototype) : Object.create(prototype) as Plain
    if (prototype !== own) originals.set(standIn, error)
    this.made.set(error, standIn)
    for (const key of Reflect.ownKeys(error)) this.copy(error, standIn, key)
    for (const key of NESTING_KEYS) if (key in error && !Object.hasOwn(error, key)) this.copy(error, standIn, key)
    return standIn
  }

  private copy (error: Plain, standIn: Plain, key: string | symbol): void {
    const { enumerable = false, get } = Object.getOwnPropertyDescriptor(error, key) ?? {}
    // The stack is a getter in some engines, and is always read.
    if (get === undefined || key === 'stack') {
      const value = this.read(error, key)
      // Assigning is much quicker than defining, and the same unless the class has the key too.
      if (enumerable && !(key in standIn)) standIn[key as string] = value
      else define(standIn, key, value, enumerable)
      return
    }
    // A getter of the user's runs only if the serializer asks for it, and then once.
    const set = (value: unknown): unknown => {
      define(standIn, key, value, enumerable)
      return value
    }
    Object.defineProperty(standIn, key, { get: () => set(this.read(error, key)), set, enumerable, configurable: true })
  }

  private read (error: Plain, key: string | symbol): unknown {
    try {
      const value: unknown = Reflect.get(error, key)
      return key === 'errors' && Array.isArray(value) ? value.map((item) => this.nested(item)) : this.nested(value)
    } catch (fault) {
      this.onFault(fault, String(key))
      return UNREADABLE
    }
  }

  private nested (value: unknown): unknown {
    return isErrorLike(value) ? this.made.get(value) ?? this.of(value) : value
  }
}
