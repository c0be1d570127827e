import type { ArrayType, FieldType, Infer, MapType } from '../../types/shape.js'
import { checkNoSurplus } from '../values/check.js'
import { createInstance, parseInstance } from './instance.js'
import { checkType, Composite } from './kinds.js'
import { zeroOf } from './zero.js'

class Collection extends Composite {
  readonly kind: 'array' | 'map'
  readonly item: FieldType

  constructor (kind: 'array' | 'map', item: unknown, surplus: readonly unknown[]) {
    super()
    checkNoSurplus(`${kind}Of(type)`, surplus)
    this.kind = kind
    this.item = checkType(`the type in ${kind}Of()`, item)
    Object.freeze(this)
  }

  create (this: ArrayType | MapType, values?: unknown, ...surplus: unknown[]): unknown {
    checkNoSurplus('create(values?)', surplus)
    return values === undefined ? zeroOf(this) : createInstance(this, values)
  }

  parse (this: ArrayType | MapType, json: unknown, ...surplus: unknown[]): unknown {
    checkNoSurplus('parse(json)', surplus)
    return parseInstance(this, json)
  }
}

class NullableCollection extends Collection {
  get keepsNulls (): true {
    return true
  }
}

export function collectionOf (kind: 'array' | 'map', item: FieldType, isNullable: boolean): FieldType {
  return new (isNullable ? NullableCollection : Collection)(kind, item, []) as unknown as FieldType
}

/** The type of an array whose items all have one type. Its zero value is `[]`. */
export function arrayOf<Item extends FieldType> (item: Item): ArrayType<Infer<Item>>
export function arrayOf (item: unknown, ...surplus: unknown[]): unknown {
  return new Collection('array', item, surplus)
}

/** The type of an object with any keys, whose values all have one type. Its zero value is `{}`. */
export function mapOf<Item extends FieldType> (item: Item): MapType<Infer<Item>>
export function mapOf (item: unknown, ...surplus: unknown[]): unknown {
  return new Collection('map', item, surplus)
}
