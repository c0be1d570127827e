/** Remembers one result for each object. The last one is kept apart, as most calls ask for it again. */
export function cached<Key extends object, Result, First = void, Second = void> (
  make: (key: Key, first: First, second: Second) => Result
): typeof make {
  const results = new WeakMap<Key, Result>()
  let lastKey: Key | undefined
  let last: Result
  return (key, first, second) => {
    if (key !== lastKey) {
      if (!results.has(key)) results.set(key, make(key, first, second))
      last = results.get(key) as Result
      lastKey = key
    }
    return last
  }
}
