import type { FieldType, Shape, ShapeField } from '../../../types/shape.js'
import { textCensors } from '../../rules/censors.js'
import type { Scan } from '../../secrets/scan.js'
import { arrayOf, mapOf } from '../../shapes/collections.js'
import { isArrayType, isShape } from '../../shapes/kinds.js'
import { recursiveShape } from '../../shapes/shape.js'
import { refuse } from '../../values/check.js'
import { type Member, separateKeys, sortMembers } from '../../values/members.js'
import type { Verdicts } from '../verdicts/table.js'
import type { Scope, Verdict } from '../verdicts/verdict.js'

/** A value of each type that the built-in names would hide, if they hide any. */
const SAMPLES: Readonly<Record<string, unknown>> = {
  string: 'sample-0123456789', number: 1, integer: 1, date: 'sample-0123456789', boolean: true, null: null
}

function sampleOf (type: FieldType): unknown {
  return typeof type === 'string' && type !== 'any' ? SAMPLES[type] : {}
}

/** The type of a field under its redactions, or `undefined` if none of them touches it. */
function censoredType (type: FieldType, { redactions }: Verdict): FieldType | undefined {
  if (type === 'any' && redactions.every(({ guard }) => guard !== undefined)) return undefined
  const applied = redactions.filter(({ guard }) => guard?.(sampleOf(type)) ?? true)
  if (applied.length === 0) return undefined
  return applied.some(({ censor }) => typeof censor !== 'function' || textCensors.has(censor)) ? 'string' : 'any'
}

/** Walks a shape as the walk reads a value, by the same verdicts. */
class ShapeCopier {
  readonly path: string[] = []
  private readonly made = new Map<Scope, Map<Shape, Shape>>()

  constructor (private readonly mayReadPaths: boolean, private readonly scan: Scan) {}

  shape (shape: Shape, scope: Scope): Shape {
    const made = this.made.get(scope) ?? new Map<Shape, Shape>()
    this.made.set(scope, made)
    return made.get(shape) ?? recursiveShape((self) => {
      made.set(shape, self)
      const members = shape.fields.flatMap((field) => this.member(field, scope.field(field.name, this, this.scan)) ?? [])
      sortMembers(members)
      separateKeys(members)
      // A rule that reads the path may treat the same shape differently elsewhere.
      if (this.mayReadPaths) made.delete(shape)
      return members.map(({ key, value }) => ({ ...value as ShapeField, name: key, as: key }))
    })
  }

  private member (field: ShapeField, verdict: Verdict): Member | undefined {
    const { name, key, order, removal, type: pinned } = verdict
    if (verdict.isRemoved || (field.type !== 'any' && removal?.guard?.(sampleOf(field.type)))) return undefined
    const type = this.type(field.type, verdict)
    const isCensored = censoredType(field.type, verdict) !== undefined
    const optional = field.optional || (isCensored && type === 'any') || (removal !== undefined && type === 'any')
    if (pinned === undefined || pinned === 'any') return { name, key, order, value: { ...field, type, optional } }
    const fits = typeof pinned === 'string'
      ? typeof type === 'string' && (!isCensored || pinned === 'string')
      : typeof type !== 'string' || type === 'any'
    if (!fits) return { name, key: `${key}_raw`, order, value: { ...field, type: 'string', optional } }
    return { name, key, order, value: { ...field, type: typeof pinned === 'string' ? pinned : type, optional } }
  }

  private type (type: FieldType, verdict: Verdict): FieldType {
    const censored = censoredType(type, verdict)
    if (censored !== undefined || typeof type === 'string') return censored ?? type
    const { inner, name } = verdict
    this.path.push(name)
    let copy: FieldType
    if (isShape(type)) copy = this.shape(type, inner)
    else if (isArrayType(type)) copy = arrayOf(this.type(type.item, inner.element(0, this, this.scan)))
    else copy = mapOf(this.type(type.item, inner.field('*', this, this.scan)))
    this.path.pop()
    return copy
  }
}

export function convertShape (shape: unknown, verdicts: Verdicts): Shape {
  if (!isShape(shape)) refuse('the argument of convertShape', 'a shape', shape)
  const { hasFunctionRules, scanner } = verdicts.policy
  return new ShapeCopier(hasFunctionRules, scanner.start()).shape(shape, verdicts.root())
}
