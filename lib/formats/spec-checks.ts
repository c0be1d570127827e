/** Checks of what a format writes, made when it is defined. `who` is the function that the user called. */

import { fail } from '../values/check.js'
import { isRecord } from '../values/json.js'
import { nothing } from './converters.js'
import { type Convert, type FormatSpec, idOf, type Move, type Path, pathsOf, startsWith } from './spec.js'

/** What the format's aggregator accepts at a path. `undefined` if it accepts anything. */
export function converterAt (spec: FormatSpec, path: Path): Convert | undefined {
  const { accepts, typed = {} } = spec
  if (accepts !== undefined) return accepts(path)
  const id = idOf(path, spec)
  return Object.hasOwn(typed, id) ? typed[id] : undefined
}

export function refuseTarget (who: string, what: string, path: Path): never {
  fail(`${who} would write ${what} at ${path.join('.')}, which the format does not take there`)
}

function checkRest (who: string, spec: FormatSpec): void {
  const { rest: { under, prefix = '' } = {}, schema } = spec
  if (under === undefined) {
    if (converterAt(spec, [`${prefix}key`]) === nothing) refuseTarget(who, 'a field', [`${prefix}<key>`])
    return
  }
  const convert = converterAt(spec, under)
  const liesInKnownField = under.some((_, index) => schema?.types.has(under.slice(0, index).join('.')))
  const isIndexed = schema?.isClosed && (convert !== undefined || liesInKnownField)
  const refusesObject = convert !== undefined && !isRecord(convert({}))
  if (isIndexed || refusesObject) refuseTarget(who, 'the other fields', under)
}

function isAmong (path: Path, paths: readonly Path[]): boolean {
  return paths.some((other) => other.length === path.length && startsWith(other, path))
}

/** Throws if two of a format's own fields would meet. `added` are moves that may not share a target with the head. */
export function checkTargets (who: string, spec: FormatSpec, added: readonly Move[]): void {
  const stepsOf = (path: Path): Path => spec.readsDots ? path.join('.').split('.') : path
  const head = pathsOf(spec.head).map(stepsOf)
  const under = spec.rest?.under === undefined ? [] : [stepsOf(spec.rest.under)]
  const values = [...head, ...spec.moves.map(({ to }) => stepsOf(to))]
  const twice = head.find((path, index) => isAmong(path, head.slice(0, index))) ??
    added.map(({ to }) => stepsOf(to)).find((path) => isAmong(path, head)) ??
    under.find((path) => isAmong(path, values))
  if (twice !== undefined) fail(`${who} would write the key ${JSON.stringify(twice.join('.'))} twice`)
  for (const path of values) {
    const inside = [...values, ...under].find((other) => other.length > path.length && startsWith(other, path))
    if (inside !== undefined) fail(`${who} writes both ${path.join('.')} and ${inside.join('.')}, which lies inside it`)
  }
  checkRest(who, spec)
}
