/** Set-up checks. Messages name the option and what it takes, and repeat no value that may be a secret. */

export function kindOf (value: unknown): string {
  if (value === null || value === undefined) return String(value)
  if (value === '') return 'an empty string'
  if (Array.isArray(value)) return 'an array'
  if (value instanceof Map || value instanceof Set) return value instanceof Map ? 'a Map' : 'a Set'
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`
}

export function fail (message: string): never {
  throw new TypeError(`pino-sieve: ${message}`)
}

export function refuse (option: string, takes: string, value: unknown): never {
  fail(`${option} must be ${takes}, but is ${kindOf(value)}`)
}

/** An object literal, a prototype-free object or a module namespace, from any realm. */
export function isPlainObject (value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** The options object, or `{}` for `undefined`. Throws on any other value, and on unknown keys. */
export function checkOptions (option: string, value: unknown, known: readonly string[]): Record<string, unknown> {
  if (value === undefined) return {}
  if (!isPlainObject(value)) refuse(option, `an object with ${known.join(', ')}`, value)
  const unknown = Object.keys(value).find((key) => !known.includes(key))
  if (unknown !== undefined) fail(`unknown option "${unknown}" in ${option}; it takes ${known.join(', ')}`)
  return value
}

export function checkNoSurplus (signature: string, surplus: readonly unknown[], advice = ''): void {
  if (surplus.length > 0) fail(`too many arguments for ${signature}${advice && `; ${advice}`}`)
}

export function checkBoolean (option: string, value: unknown, fallback: boolean): boolean {
  if (value === undefined) return fallback
  return typeof value === 'boolean' ? value : fail(`${option} must be true or false, but is ${quoteWord(value)}`)
}

export function checkText (option: string, value: unknown): string {
  return typeof value === 'string' && value !== '' ? value : refuse(option, 'a string that is not empty', value)
}

export function checkCount (option: string, value: unknown, least: number, fallback: number): number {
  if (value === undefined) return fallback
  const takes = `a whole number of ${least} or more`
  if (typeof value !== 'number') fail(`${option} must be ${takes}, but is ${quoteWord(value)}`)
  if (value < least || !(Number.isInteger(value) || value === Infinity)) {
    throw new RangeError(`pino-sieve: ${option} must be ${takes}, but is ${value}`)
  }
  return value
}

export function checkArray (option: string, value: unknown, takes: string): readonly unknown[] {
  if (value === undefined) return []
  return Array.isArray(value) ? Array.from(value) : refuse(option, `an array of ${takes}`, value)
}

/** A value for a message. Text is quoted only if it looks like a mistyped word, as a secret may stand in the wrong place. */
export function quoteWord (value: unknown): string {
  return typeof value === 'string' && /^[A-Za-z\u00c0-\uffff ,*_.-]{1,24}\d{0,2}$/.test(value) ? JSON.stringify(value) : kindOf(value)
}

/** For an option that takes one of some words. */
export function refuseChoice (option: string, choices: readonly string[], value: unknown): never {
  fail(`${option} must be one of ${choices.join(', ')}, but is ${quoteWord(value)}`)
}
