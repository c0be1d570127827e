import { isRecord } from '../values/json.js'
import { copyOf, type Member, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey, isObject, type Plain } from '../values/plain.js'

/** Some aggregators read `a.b` as `b` inside `a`, and refuse a line in which one path is both a value and an object. */

const MOST_STEPS = 32

/** `a` and `a.b`, for `a.b.c`. */
export function pathsAbove (path: string, separator = '.'): string[] {
  const steps = path.split(separator, MOST_STEPS)
  return steps.slice(1).map((_, index) => steps.slice(0, index + 1).join(separator))
}

function holdsDots (value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsDots)
  if (isObject(value)) for (const key in value) if (key.includes('.') || holdsDots(value[key])) return true
  return false
}

const isBranch = (value: unknown): boolean => isRecord(value) || (Array.isArray(value) && isRecord(value[0]))

/** A dotted key, with `_2` at the step where it meets a nested field of the other kind. */
function pastNested ({ key, value }: Member, siblings: Plain): string {
  const steps = key.split('.', MOST_STEPS)
  let holder = siblings
  for (const [index, step] of steps.entries()) {
    if (!Object.hasOwn(holder, step)) break
    const met = holder[step]
    const isLast = index === steps.length - 1
    if (index > 0 && (!isLast || isBranch(value)) !== isBranch(met)) {
      const start = steps.slice(0, index).join('.') + '.'
      return start + freeKey(step, (free) => Object.hasOwn(holder, free)) + key.slice(start.length + step.length)
    }
    if (!isRecord(met)) break
    holder = met
  }
  return key
}

function untangleValue (value: unknown): unknown {
  if (!holdsDots(value)) return value
  return Array.isArray(value) ? value.map(untangleValue) : toObject(untangle(membersOf(value as Plain)))
}

/** The members, with `_2` on each key that would conflict, at any depth. The keys of the first `fixed` stay. */
export function untangle (members: Member[], fixed = 0): Member[] {
  if (!members.some(({ key, value }, index) => (index >= fixed && key.includes('.')) || holdsDots(value))) return members
  const clear = members.map((member) => copyOf(member, untangleValue(member.value)))
  const siblings = toObject(clear)
  const movable = clear.slice(fixed)
  for (const member of movable) member.key = pastNested(member, siblings)
  const parents = new Set(movable.flatMap(({ key }) => pathsAbove(key)))
  const refused = movable.filter(({ key, value }) => parents.has(key) && !isBranch(value)).map(({ key }) => key)
  separateKeys(movable, [...refused, ...clear.slice(0, fixed).map(({ key }) => key)])
  return clear
}
