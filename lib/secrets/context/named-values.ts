import { isObject, type Plain } from '../../values/plain.js'
import { holdsOnly, isCountBelow } from '../looks/harmless.js'
import { guardUnder } from '../names/setting.js'
import type { Context, Shared, Surroundings } from './around.js'
import { type Hiding, PAIR, TYPED } from './mask.js'
import type { Naming } from './siblings.js'

/** Values that stand apart from their names: in a pair, a validator's error, an audit trail, a step of a browser test. */

const REFUSED: Hiding = { reason: 'refused value of a secret field', isProven: true }
const WITH_PARENT: Hiding = { reason: 'secret name, read with its parent', isProven: false }
const HIDINGS: Readonly<Record<Naming['kind'], Hiding>> = { pair: PAIR, field: REFUSED, selector: TYPED, type: PAIR, other: PAIR }

const FARTHEST_ABOVE = 4
const TYPE_NAME = /^(?:undefined|null|string|number|integer|float|boolean|bigint|symbol|function|object|array|date|nan)$/

const isPlainWord = (scalar: unknown): boolean => typeof scalar === 'string' && /^(?:[a-z]{1,9}|[A-Z]{1,6})$/.test(scalar)

function hides ({ name, guard, kind }: Naming, value: unknown, isBeside: boolean): boolean {
  // Yup gives the whole object, whose fields have names of their own.
  if (kind === 'field' && isObject(value) && Object.hasOwn(value, name)) return false
  // Where the name is a guess, a small number is more likely a rule's limit or a count.
  const isGuess = kind === 'type' || kind === 'other' || !isBeside
  // Nor is a plain word a token, as in `{ type: 'token', value: 'USDC' }`.
  if (kind === 'type' && guard.sense === 'token' && holdsOnly(value, isPlainWord)) return false
  return guard(value) && !(isGuess && (isCountBelow(1000, value) || guard.isWeak === true || guard.isDoubtful === true))
}

function namedBeside (value: unknown, holder: Plain, { siblings }: Shared, kinds?: readonly Naming['kind'][]): Hiding | undefined {
  const naming = siblings.namingsIn(holder).all.find((naming) => (kinds?.includes(naming.kind) ?? true) && hides(naming, value, true))
  return naming && HIDINGS[naming.kind]
}

function namedAbove (value: unknown, around: Surroundings, { siblings }: Shared): Hiding | undefined {
  if (isObject(value) && !Array.isArray(value)) return undefined
  let inner: object = around.holder
  for (let { outer } = around, distance = 1; outer !== undefined && distance <= FARTHEST_ABOVE; outer = outer.parent, distance++) {
    const { fields } = outer
    if (Array.isArray(fields)) continue
    if (siblings.namingsIn(inner).isNamed) return undefined
    if (siblings.namingsIn(fields).all.some((naming) => hides(naming, value, false))) return PAIR
    inner = fields
  }
}

/** Errors by field: `{ password: { message, value } }`. */
function namedByParent (value: unknown, { holder, parent }: Surroundings, { judge }: Shared): Hiding | undefined {
  return (holder.message ?? holder.msg) !== undefined && judge.hides(parent, value) ? REFUSED : undefined
}

/** For a field whose name says only that it is a value. */
export const namedValue: Context = (value, around, shared) =>
  namedBeside(value, around.holder, shared) ?? namedByParent(value, around, shared) ?? namedAbove(value, around, shared)

/** For names such as `input` and `data`. They are common, so the object must show that it is a validator's. */
export const refusedInput: Context = (value, around, shared) => {
  const { holder } = around
  const { message, msg, code, keyword, kind, constraints, property, path, expected } = holder
  if ((message ?? msg ?? code ?? keyword ?? kind ?? constraints ?? property) === undefined) return undefined
  // A route or a procedure has a path too, and Zod 3 says only which type it received.
  const isRoute = typeof path === 'string' && (path[0] === '/' || isObject(value))
  const isTypeName = expected !== undefined && typeof value === 'string' && TYPE_NAME.test(value)
  return isRoute || isTypeName ? undefined : namedBeside(value, holder, shared, ['field']) ?? namedByParent(value, around, shared)
}

/** For names such as `from` and `to`, in an entry of an audit trail. */
export const changedValue: Context = (value, { holder }, shared) =>
  (holder.field ?? holder.column ?? holder.attribute) === undefined ? undefined : namedBeside(value, holder, shared, ['field'])

/** For names such as `text`, in a step of a browser test. */
export const typedText: Context = (value, { holder }, shared) =>
  typeof value === 'string' || Array.isArray(value) ? namedBeside(value, holder, shared, ['selector']) : undefined

/** The context of a name that its parent can make a secret one. */
export function withParent (name: string): Context {
  return (value, { parent }, { judge }) => {
    const isTooSmall = typeof value === 'number' ? value < 1000 : typeof value === 'string' ? value.length < 4 : !isObject(value)
    return !isTooSmall && guardUnder(parent, name, judge)?.(value) ? WITH_PARENT : undefined
  }
}
