/** Below a field's holder stand the caller's own objects. These read them without running a getter. */

/** Stands for the value of a getter. It is judged as a string, so that it is hidden wherever any string would be. */
const NOT_READ = '\0'

export function memberOf (value: unknown, name: string | number): unknown {
  const member = typeof value === 'object' && value !== null ? Object.getOwnPropertyDescriptor(value, name) : undefined
  return member?.get === undefined ? member?.value : NOT_READ
}

/** A longer list is more than any limit lets into a line, or is sparse. */
export const MOST_ITEMS = 1_000_000

/** The first items of a list, or `undefined` for any other value. */
export function itemsOf (value: unknown, most = MOST_ITEMS): unknown[] | undefined {
  if (!Array.isArray(value)) return undefined
  const items: unknown[] = []
  for (let index = 0; index < Math.min(value.length, most); index++) items.push(memberOf(value, index))
  return items
}
