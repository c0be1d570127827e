import { pathsAbove } from './dots.js'
import { type Convert, type FormatSpec, idOf, pathsOf, separatorOf } from './spec.js'
import type { Targets } from './targets.js'

/** What a format knows about one path of the line. A logged field at any other path is none of its concern. */
export class KnownKey {
  /** The known paths below this one, by the rest of their ids. So a dotted key is found in one step too. */
  readonly inner = new Map<string, KnownKey>()
  isReserved = false
  /** What a logged value has to pass to keep this key. */
  convert: Convert | undefined = undefined
  /** Its type in the search index, if it holds a value there. */
  indexType: string | undefined = undefined
  /** Where the format may write a value at this path, and below it. */
  slot: number | undefined = undefined
  readonly slotsBelow: number[] = []
  /** The keys of `inner` that look as if they had been given `_2`, and so may be in the way of one that is. */
  readonly suffixedKeys: string[] = []
}

/** Returns the root of the format's known paths. */
export function knownKeysOf (spec: FormatSpec, targets: Targets): KnownKey {
  const root = new KnownKey()
  const separator = separatorOf(spec)

  function at (id: string): KnownKey {
    const found = root.inner.get(id)
    if (found !== undefined) return found
    const known = new KnownKey()
    const link = (parent: KnownKey, key: string): void => {
      parent.inner.set(key, known)
      if (/_\d/.test(key)) parent.suffixedKeys.push(key)
    }
    link(root, id)
    for (const above of pathsAbove(id, separator)) link(at(above), id.slice(above.length + 1))
    return known
  }

  for (const path of pathsOf(spec.head)) at(idOf(path, spec)).isReserved = true
  for (const id of spec.reserved ?? []) at(id).isReserved = true
  for (const [id, convert] of Object.entries(spec.typed ?? {})) at(id).convert = convert
  for (const [id, type] of spec.schema?.types ?? []) at(id).indexType = type
  for (const [id, slot] of targets.slots) {
    at(id).slot = slot
    for (const above of pathsAbove(id, separator)) at(above).slotsBelow.push(slot)
  }
  return root
}
