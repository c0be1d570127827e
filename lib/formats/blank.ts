import { isObject } from '../values/plain.js'
import { type Convert, Kind } from './blueprint.js'

/**
 * A plan is made by laying out a line whose values are blanks, and noting what the layout asks of them.
 * So the layout may look at a value only through this file, or to see whether it is `null` or an object.
 */
export type Blank = (convert: Convert) => unknown

/** An object of such a line holds its blank under this key. */
export const BLANK = Symbol('blank')

/** Thrown where a line needs more than a plan can note. */
export const UNPLANNED = Symbol('unplanned')

/** No filtered value is a function. */
export function blankOf (value: unknown): Blank | undefined {
  return typeof value === 'function' ? value as Blank : isObject(value) ? (value as { [BLANK]?: Blank })[BLANK] : undefined
}

function holdsBlanks (value: unknown): boolean {
  return blankOf(value) !== undefined || (isObject(value) && !Array.isArray(value) && Object.values(value).some(holdsBlanks))
}

export function apply (convert: Convert | undefined, value: unknown): unknown {
  if (convert === undefined) return value
  const blank = blankOf(value)
  if (blank !== undefined) return blank(convert)
  // An object that the layout has put together has no blank of its own.
  if (((convert.keeps ?? 0) & Kind.Object) === 0 && holdsBlanks(value)) throw UNPLANNED
  return convert(value)
}

export function fits (convert: Convert, value: unknown): boolean {
  return apply(convert, value) !== undefined
}

export function areSame (one: unknown, other: unknown): boolean {
  if (one !== other && (typeof one === 'function' || typeof other === 'function')) throw UNPLANNED
  return one === other
}
