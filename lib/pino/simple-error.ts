import { CAUSED_BY } from '../values/markers.js'
import { isObject, type Plain } from '../values/plain.js'

/**
 * pino's error serializer tags the error, so it has to be given a stand-in, which takes longer to make than the
 * line. For a simple error this gives the same result from the error itself.
 */

const LONGEST_CHAIN = 8

const hasMessage = (value: unknown): value is Plain & { message: string } => isObject(value) && typeof value.message === 'string'

/** `undefined` for an error with errors in its fields, or with a cause that is a function or far down a chain. */
function serializeSimply (error: unknown): Plain | undefined {
  if (!hasMessage(error) || typeof error.constructor !== 'function' || error.errors !== undefined) return undefined
  let { message, stack, cause } = error
  for (let count = 0; typeof stack === 'string' && hasMessage(cause); cause = cause.cause) {
    if (typeof cause.stack !== 'string' || ++count > LONGEST_CHAIN) return undefined
    message += ': ' + cause.message
    stack += CAUSED_BY + cause.stack
  }
  if (typeof stack !== 'string' || typeof cause === 'function') return undefined
  const result: Plain = { type: error.constructor.name, message, stack }
  for (const name in error) {
    if (result[name] !== undefined) continue
    const value = error[name]
    if (name === 'raw' || name === 'aggregateErrors' || typeof value === 'function' || (hasMessage(value) && name !== 'cause')) return undefined
    if (!hasMessage(value)) result[name] = value
  }
  return result
}

/** Whether this version of the serializer does as `serializeSimply` does. */
function agreesWith (serializer: (error: unknown) => unknown): boolean {
  const sample = (message: string, fields: object): object => ({ constructor: TypeError, message, stack: `at ${message}`, ...fields })
  const error = sample('a', { type: 'b', code: 1, list: [{ n: 2 }], cause: sample('c', { cause: sample('d', { cause: 3 }) }) })
  return JSON.stringify(serializer(error)) === JSON.stringify(serializeSimply(error))
}

const agreeing = new WeakMap<object, boolean>()

/** What one of pino's own error serializers would give, or `undefined` if it has to be asked. */
export function simplySerialized (error: unknown, serializer: (error: unknown) => unknown): Plain | undefined {
  try {
    if (!agreeing.has(serializer)) agreeing.set(serializer, agreesWith(serializer))
    return agreeing.get(serializer) ? serializeSimply(error) : undefined
  } catch {
    return undefined
  }
}
