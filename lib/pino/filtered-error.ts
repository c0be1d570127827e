import { isRecord } from '../values/json.js'
import { isError } from '../values/kinds.js'
import { CAUSED_BY } from '../values/markers.js'
import { isObject, type Plain, storedValue } from '../values/plain.js'

const MOST_CAUSES = 16

export function define (error: object, name: string | symbol, value: unknown, enumerable: boolean): void {
  Object.defineProperty(error, name, { value, enumerable, writable: true, configurable: true })
}

/** A real error, with no frames of the place where it is made. */
export function errorWithoutStack (prototype: object | null): Plain {
  // Taking the stack would cost more than all the rest.
  const { stackTraceLimit } = Error
  Reflect.set(Error, 'stackTraceLimit', 0)
  const error = new Error()
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  delete error.stack
  return Object.setPrototypeOf(error, prototype) as Plain
}

/** The name and the message that a stack opens with. Firefox and Safari write neither. */
function headingOf (stack: string): { name?: string, message?: string } {
  const end = stack.search(/\n +at |$/)
  const [, name, message = ''] = /^([\w$]+)(?: \[\w+\])?(?:: ([^]*))?$/.exec(stack.slice(0, end)) ?? []
  return name === undefined ? {} : { name, message }
}

function errorOf (fields: Plain, raw: unknown, causesLeft: number): Plain {
  // A renamer may have changed the case of these names.
  const keyOf = (name: string): string => Object.keys(fields).find((key) => key.replace(/[_-]/g, '').toLowerCase() === name) ?? name
  const field = (name: string): unknown => fields[keyOf(name)]
  const text = (name: string): string | undefined => typeof field(name) === 'string' ? field(name) as string : undefined
  const rawField = (name: string): unknown => isObject(raw) ? storedValue(raw, name) : undefined
  const error = errorWithoutStack(isObject(raw) && isError(raw) ? Object.getPrototypeOf(raw) as object : Error.prototype)
  for (const key of Object.keys(fields)) define(error, key, fields[key], true)

  let stack = text('stack') ?? ''
  let message = text('message') ?? headingOf(stack).message ?? ''
  const joint = causesLeft > 0 ? stack.indexOf(CAUSED_BY) : -1
  if (joint !== -1) {
    define(error, 'cause', errorOf({ stack: stack.slice(joint + CAUSED_BY.length) }, rawField('cause'), causesLeft - 1), false)
    stack = stack.slice(0, joint)
    const own = headingOf(stack).message
    if (own !== undefined && message.startsWith(own)) message = own
  } else if (isRecord(field('cause'))) {
    define(error, 'cause', asError(field('cause'), rawField('cause')), true)
  }
  const errors = field('aggregateerrors') ?? field('errors')
  const rawErrors = rawField('errors')
  if (Array.isArray(errors) && Array.isArray(rawErrors)) {
    const items = errors.map((item, index) => asError(item, storedValue(rawErrors, String(index))))
    define(error, 'errors', items, Object.hasOwn(fields, 'errors'))
  }
  const name = text('name') ?? headingOf(stack).name ?? text('type') ?? 'Error'
  const basics = { name, message, stack: stack || `${name}: ${message}` }
  for (const [key, value] of Object.entries(basics)) define(error, key, value, Object.hasOwn(fields, key))
  return error
}

/**
 * The filtered fields of the error `raw` as an error of its class again, with its own stack and its causes, since an
 * error tracker or a console reads frames from nothing else. No value comes from `raw`. All else is left as it is.
 */
export function asError (filtered: unknown, raw: unknown): unknown {
  return isRecord(filtered) && isObject(raw) && isError(raw) ? errorOf(filtered, raw, MOST_CAUSES) : filtered
}
