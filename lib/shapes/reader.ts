import type { FieldType, Infer, Reader } from '../../types/shape.js'
import { checkNoSurplus } from '../values/check.js'
import { getField, isRecord, listFields, readList, readRecord, type Path } from './data.js'
import { checkName } from './fields.js'
import { readInstance } from './instance.js'
import { checkType } from './kinds.js'

class ValueReader implements Reader {
  readonly #value: unknown
  readonly #path: Path

  constructor (value: unknown, path: Path) {
    this.#value = value
    this.#path = path
  }

  has (name: string, ...surplus: unknown[]): boolean {
    checkNoSurplus('has(name)', surplus)
    checkName('the name in has()', name)
    return isRecord(this.#value) && getField(this.#value, name) !== undefined
  }

  fields (...surplus: unknown[]): string[] {
    checkNoSurplus('fields()', surplus)
    return listFields(readRecord(this.#value, this.#path)).map(([name]) => name)
  }

  get (name: string, ...surplus: unknown[]): Reader {
    checkNoSurplus('get(name)', surplus, 'chain one get() for each step')
    checkName('the name in get()', name)
    return this.#child(name, getField(readRecord(this.#value, this.#path), name))
  }

  string (...surplus: unknown[]): string { return this.#read('string', 'string()', surplus) }
  number (...surplus: unknown[]): number { return this.#read('number', 'number()', surplus) }
  integer (...surplus: unknown[]): number { return this.#read('integer', 'integer()', surplus) }
  boolean (...surplus: unknown[]): boolean { return this.#read('boolean', 'boolean()', surplus) }
  date (...surplus: unknown[]): Date { return this.#read('date', 'date()', surplus) }

  value (...surplus: unknown[]): unknown {
    checkNoSurplus('value()', surplus)
    return this.#value
  }

  items (...surplus: unknown[]): Reader[] {
    checkNoSurplus('items()', surplus)
    return readList(this.#value, this.#path).map((item, index) => this.#child(index, item))
  }

  entries (...surplus: unknown[]): [string, Reader][] {
    checkNoSurplus('entries()', surplus)
    return listFields(readRecord(this.#value, this.#path)).map(([name, value]) => [name, this.#child(name, value)])
  }

  into<Type extends FieldType> (type: Type, ...surplus: unknown[]): Infer<Type> {
    checkType('the type in into()', type)
    return this.#read(type, 'into(type)', surplus)
  }

  #read<Type extends FieldType> (type: Type, signature: string, surplus: readonly unknown[]): Infer<Type> {
    checkNoSurplus(signature, surplus)
    return readInstance(type, this.#value, this.#path) as Infer<Type>
  }

  #child (step: string | number, value: unknown): Reader {
    return new ValueReader(value, [...this.#path, step])
  }
}

/**
 * Checked access to a value of unknown type, which is never changed. A string is a value here, not JSON text.
 *
 * @example
 * reader(JSON.parse(line)).get('res').get('statusCode').integer()
 */
export function reader (value: unknown): Reader
export function reader (value: unknown, ...surplus: unknown[]): Reader {
  checkNoSurplus('reader(value)', surplus)
  return new ValueReader(value, [])
}
