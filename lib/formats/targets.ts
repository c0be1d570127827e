import { fail } from '../values/check.js'
import { isRecord } from '../values/json.js'
import { type Blueprint, type Convert, type Move, type Path, pathsOf, separatorOf, startsWith } from './blueprint.js'
import { nothing } from './converters.js'

/** Checks of what a format writes, made when it is defined. */

/** What the blueprint's aggregator takes at a path. `undefined` if it takes anything. */
export function guardAt (blueprint: Blueprint, path: Path): Convert | undefined {
  const { takes, typed = {} } = blueprint
  const id = path.join(separatorOf(blueprint))
  return takes === undefined ? Object.hasOwn(typed, id) ? typed[id] : undefined : takes(path)
}

export function refuseTarget (who: string, what: string, path: Path): never {
  fail(`${who} would write ${what} at ${path.join('.')}, which the format does not take there`)
}

function checkRest (who: string, blueprint: Blueprint): void {
  const { rest: { under, prefix = '' } = {}, schema } = blueprint
  if (under === undefined) {
    if (guardAt(blueprint, [`${prefix}key`]) === nothing) refuseTarget(who, 'a field', [`${prefix}<key>`])
    return
  }
  const guard = guardAt(blueprint, under)
  const isKnown = schema?.gathers && (guard !== undefined || under.some((_, index) => schema.types.has(under.slice(0, index).join('.'))))
  if (isKnown || (guard !== undefined && !isRecord(guard({})))) refuseTarget(who, 'the other fields', under)
}

/** Throws if two of a blueprint's own fields would meet. `added` are moves that may not share a target with the head. */
export function checkTargets (who: string, blueprint: Blueprint, added: readonly Move[]): void {
  const steps = (path: Path): Path => blueprint.readsDots ? path.join('.').split('.') : path
  const head = pathsOf(blueprint.head).map(steps)
  const under = blueprint.rest?.under === undefined ? [] : [steps(blueprint.rest.under)]
  const values = [...head, ...blueprint.moves.map(({ to }) => steps(to))]
  const isAmong = (path: Path, paths: readonly Path[]): boolean => paths.some((other) => other.length === path.length && startsWith(other, path))
  const twice = head.find((path, index) => isAmong(path, head.slice(0, index))) ??
    added.map(({ to }) => steps(to)).find((path) => isAmong(path, head)) ?? under.find((path) => isAmong(path, values))
  if (twice !== undefined) fail(`${who} would write the key ${JSON.stringify(twice.join('.'))} twice`)
  for (const path of values) {
    const inside = [...values, ...under].find((other) => other.length > path.length && startsWith(other, path))
    if (inside !== undefined) fail(`${who} writes both ${path.join('.')} and ${inside.join('.')}, which lies inside it`)
  }
  checkRest(who, blueprint)
}
