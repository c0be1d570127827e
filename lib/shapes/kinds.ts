import type { ArrayType, FieldType, MapType, ScalarType, Shape } from '../../types/shape.js'
import { fail, quoteWord } from '../values/check.js'
import { isObject } from '../values/plain.js'

const BRAND = Symbol.for('pino-sieve.type')
const SCALARS: readonly unknown[] = ['string', 'number', 'integer', 'boolean', 'date', 'null', 'any'] satisfies ScalarType[]
const TAKES = '\'string\', \'number\', \'integer\', \'boolean\', \'date\', \'any\', a shape, arrayOf(type) or mapOf(type)'

/** The base of every type with parts. Its mark is inherited, so neither data nor a spread copy passes for one. */
export abstract class Composite {
  get [BRAND] (): true {
    return true
  }
}

export function isComposite (value: unknown): value is Shape | ArrayType | MapType {
  return isObject(value) && BRAND in value
}

export function isShape (value: unknown): value is Shape {
  return isComposite(value) && value.kind === 'shape'
}

export function isArrayType (value: unknown): value is ArrayType {
  return isComposite(value) && value.kind === 'array'
}

/** Whether a schema said that the items may be `null`. Elsewhere `null` counts as missing. */
export function keepsNulls (type: ArrayType | MapType): boolean {
  return 'keepsNulls' in type
}

export function checkType (option: string, type: unknown): FieldType {
  if (isComposite(type) || SCALARS.includes(type)) return type as FieldType
  fail(`${option} must be ${TAKES}, but is ${quoteWord(type)}`)
}
