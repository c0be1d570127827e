import { isRecord } from '../values/json.js'
import { type Member, memberOf, separateKeys } from '../values/members.js'
import { type Plain, put } from '../values/plain.js'
import { LineField } from './field.js'

/** Builds the objects of one line. It changes only those that it has made, as any other may be a binding's. */
class Builder {
  private readonly made: Plain[] = []

  /** The value if this builder has made it, or else a copy, which is empty if the value is no object. */
  own (value: unknown): Plain {
    if (this.made.includes(value as Plain)) return value as Plain
    const copy = isRecord(value) ? { ...value } : {}
    this.made.push(copy)
    return copy
  }

  objectAt (holder: Plain, key: string): Plain {
    const value = Object.hasOwn(holder, key) ? holder[key] : undefined
    const object = this.own(value)
    if (object !== value) put(holder, key, object)
    return object
  }

  /** Where both have an object under one key, those are merged too. */
  merge (object: Plain, added: Plain): void {
    for (const key of Object.keys(added)) {
      const value = added[key]
      if (isRecord(value) && Object.hasOwn(object, key) && isRecord(object[key])) this.merge(this.objectAt(object, key), value)
      else put(object, key, value)
    }
  }
}

/** A line's top-level members, with each group as one plain object. Two objects under one key become one. */
export function nest (members: readonly Member[]): Member[] {
  const builder = new Builder()
  const nested: Member[] = []
  const places = new Map<string, number>()
  for (const member of members) {
    const path = member instanceof LineField ? member.target.group.path : []
    const key = path[0] ?? member.key
    let place = places.get(key)
    const joinsEarlier = place !== undefined && isRecord(nested[place].value) && (path.length > 0 || isRecord(member.value))
    if (place === undefined || !joinsEarlier) {
      place = nested.push(path.length === 0 ? member : memberOf(key, undefined)) - 1
      places.set(key, place)
      if (path.length === 0) continue
    }
    let object = builder.own(nested[place].value)
    nested[place] = memberOf(key, object)
    for (let step = 1; step < path.length; step++) object = builder.objectAt(object, path[step])
    if (path.length === 0) builder.merge(object, member.value as Plain)
    else put(object, member.key, member.value)
  }
  if (places.size === nested.length) return nested
  // Two members that are not both objects have one key.
  const distinct = nested.map(({ key, value }) => memberOf(key, value))
  separateKeys(distinct)
  return distinct
}
