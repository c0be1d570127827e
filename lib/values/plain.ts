export type Plain = Record<string, unknown>

/** Plain assignment to `__proto__` would change the prototype and lose the field. */
export function put (target: Plain, key: string, value: unknown): void {
  if (key === '__proto__') Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true })
  else target[key] = value
}

export function isObject (value: unknown): value is Plain {
  return typeof value === 'object' && value !== null
}

/** `key`, or the first of `key_2`, `key_3` … that is not taken. */
export function freeKey (key: string, isTaken: (key: string) => boolean): string {
  let free = key
  for (let suffix = 2; isTaken(free); suffix++) free = `${key}_${suffix}`
  return free
}

/** A field's value if it is data. A getter is not run. */
export function storedValue (holder: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, name)?.value
}
