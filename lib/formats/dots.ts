import { isRecord } from '../values/json.js'
import { copyOf, type Member, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey, isObject, isOddKey, type Plain } from '../values/plain.js'
import { fits } from './blank.js'
import { type Blueprint, Kind } from './blueprint.js'
import { when } from './converters.js'

/** Some aggregators read `a.b` as `b` inside `a`, and refuse a line in which one path is both a value and an object. */

const MOST_STEPS = 32

/** `a` and `a.b`, for `a.b.c`. */
export function pathsAbove (path: string, separator = '.'): string[] {
  const above: string[] = []
  for (let end = path.indexOf(separator); end !== -1 && above.length < MOST_STEPS - 1; end = path.indexOf(separator, end + 1)) above.push(path.slice(0, end))
  return above
}

function holdsOddKeys (value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsOddKeys)
  if (isObject(value)) for (const key in value) if (isOddKey(key) || holdsOddKeys(value[key])) return true
  return false
}

const branches = /* @__PURE__ */ when((value) => isRecord(value) || (Array.isArray(value) && isRecord(value[0])), Kind.Object)
const isBranch = (value: unknown): boolean => fits(branches, value)

/** The members under the keys that the aggregator takes. A key that needed no change stays with its field. */
export function respell (members: Member[], spellKey: Blueprint['spellKey'], depth: number): Member[] {
  if (spellKey === undefined || members.every(({ key }) => spellKey(key, depth) === key)) return members
  const spelled = members.map(({ key, value }) => ({ name: key, key: spellKey(key, depth), value }))
  separateKeys(spelled)
  return spelled
}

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

function untangleValue (value: unknown, spellKey: Blueprint['spellKey'], depth: number): unknown {
  if (!holdsOddKeys(value)) return value
  if (Array.isArray(value)) return value.map((item) => untangleValue(item, spellKey, depth))
  return toObject(untangle(respell(membersOf(value as Plain), spellKey, depth), spellKey, 0, depth))
}

/** The members, with `_2` on each key that would conflict, at any depth. The keys of the first `fixed` stay. */
export function untangle (members: Member[], spellKey: Blueprint['spellKey'], fixed: number, depth = 0): Member[] {
  if (!members.some(({ key, value }, index) => (index >= fixed && key.includes('.')) || holdsOddKeys(value))) return members
  const clear = members.map((member) => copyOf(member, untangleValue(member.value, spellKey, depth + member.key.split('.', MOST_STEPS).length)))
  const siblings = toObject(clear)
  const movable = clear.slice(fixed)
  for (const member of movable) member.key = pastNested(member, siblings)
  const parents = new Set(movable.flatMap(({ key }) => pathsAbove(key)))
  const refused = movable.filter(({ key, value }) => parents.has(key) && !isBranch(value)).map(({ key }) => key)
  separateKeys(movable, [...refused, ...clear.slice(0, fixed).map(({ key }) => key)])
  return clear
}
