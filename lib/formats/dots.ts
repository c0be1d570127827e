/** Some aggregators read `a.b` as `b` inside `a`, and refuse a line in which one path is both a value and an object. */

import { isRecord } from '../values/json.js'
import { copyOf, Member, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey, isObject } from '../values/plain.js'

/** Gives a key that the aggregator takes, for one that it may refuse at this depth. */
export type SpellKey = (key: string, depth: number) => string

const MOST_STEPS = 32
const LONGEST_USUAL_KEY = 256

/** `a` and `a.b`, for `a.b.c`. No schema is deeper than `MOST_STEPS`, so longer paths are left out. */
export function pathsAbove (path: string, separator = '.'): string[] {
  const above: string[] = []
  let end = path.indexOf(separator)
  while (end !== -1 && above.length < MOST_STEPS - 1) {
    above.push(path.slice(0, end))
    end = path.indexOf(separator, end + 1)
  }
  return above
}

/** False for a key that an index may read as a path, or refuse because it is empty, white space or very long. */
export function isUsualKey (key: string): boolean {
  const first = key.charCodeAt(0)
  const startsVisibly = first > 32 && first < 127
  return startsVisibly && key.length <= LONGEST_USUAL_KEY && !key.includes('.')
}

/** Whether all keys in the value, at any depth, are usual. */
export function hasUsualKeys (value: unknown): boolean {
  if (!isObject(value)) return true
  if (Array.isArray(value)) {
    for (const item of value) if (isObject(item) && !hasUsualKeys(item)) return false
    return true
  }
  for (const key in value) {
    const inner = value[key]
    if (!isUsualKey(key) || (isObject(inner) && Object.hasOwn(value, key) && !hasUsualKeys(inner))) return false
  }
  return true
}

/** The members under the keys that the aggregator takes. If two keys meet, one that needed no change stays as it is. */
export function respell (members: Member[], spellKey: SpellKey | undefined, depth: number): Member[] {
  if (spellKey === undefined || members.every(({ key }) => spellKey(key, depth) === key)) return members
  const spelled = members.map(({ key, value }) => new Member(key, spellKey(key, depth), value))
  separateKeys(spelled)
  return spelled
}

/** An index treats a list of objects as it does an object. */
function isReadAsObject (value: unknown): boolean {
  return isRecord(value) || (Array.isArray(value) && isRecord(value[0]))
}

/** Makes the function that gives a dotted key `_2` at the step where it meets a sibling's field of the other kind. */
function avoidingNested (siblings: readonly Member[]): (member: Member) => string {
  const objects = new Map<string, unknown>()
  for (const { key, value } of siblings) if (isRecord(value)) objects.set(key, value)
  // Many keys may meet the same field, and each would otherwise try all the suffixes that are taken.
  const freeSteps = new Map<string, string>()

  return ({ key, value }) => {
    let end = key.indexOf('.')
    let holder = end === -1 || objects.size === 0 ? undefined : objects.get(key.slice(0, end))
    while (end < key.length && isRecord(holder)) {
      const start = end + 1
      const dot = key.indexOf('.', start)
      end = dot === -1 ? key.length : dot
      const step = key.slice(start, end)
      if (!Object.hasOwn(holder, step)) break
      const needsObject = dot !== -1 || isReadAsObject(value)
      if (needsObject !== isReadAsObject(holder[step])) {
        const path = key.slice(0, end)
        const taken = holder
        if (!freeSteps.has(path)) freeSteps.set(path, freeKey(step, (free) => Object.hasOwn(taken, free)))
        return key.slice(0, start) + freeSteps.get(path) + key.slice(end)
      }
      holder = holder[step]
    }
    return key
  }
}

/** The keys that another key goes on from, as `a.b` does from `a`. With a dot at its end, each sorts just ahead of those. */
function parentKeys (members: readonly Member[]): Set<string> {
  const sorted = members.map(({ key }) => key + '.').sort()
  const parents = sorted.filter((key, index) => sorted[index + 1]?.length > key.length && sorted[index + 1].startsWith(key))
  return new Set(parents.map((key) => key.slice(0, -1)))
}

/** The members, with `_2` on each key whose path conflicts with another's. The keys of the `fixed` siblings stay. */
export function separatePaths (members: Member[], fixed: readonly Member[] = []): Member[] {
  if (members.length + fixed.length < 2 || !members.some(({ key }) => key.includes('.'))) return members
  const keyOf = avoidingNested([...fixed, ...members])
  const separate = members.map((member) => new Member(member.name, keyOf(member), member.value))
  const parents = parentKeys(separate)
  const refused = parents.size === 0 ? [] : separate.filter(({ key, value }) => parents.has(key) && !isReadAsObject(value))
  separateKeys(separate, [...refused, ...fixed].map(({ key }) => key))
  return separate
}

function mendValue (value: unknown, spellKey: SpellKey | undefined, depth: number): unknown {
  if (Array.isArray(value)) return value.map((item) => mendValue(item, spellKey, depth))
  if (!isRecord(value)) return value
  const members = respell(membersOf(value), spellKey, depth)
  return toObject(separatePaths(members.map((member) => mendMember(member, spellKey, depth))))
}

function mendMember (member: Member, spellKey: SpellKey | undefined, depth: number): Member {
  const { key, value } = member
  if (!isObject(value)) return member
  const steps = key.includes('.') ? key.split('.', MOST_STEPS).length : 1
  return copyOf(member, mendValue(value, spellKey, depth + steps))
}

/** The member, with no key inside its value that the aggregator would refuse. `above` is the path to its object. */
export function withSafeKeys (member: Member, spellKey: SpellKey | undefined, above: readonly string[] = []): Member {
  return hasUsualKeys(member.value) ? member : mendMember(member, spellKey, above.flatMap((key) => key.split('.')).length)
}
