import type { FieldType, Shape } from '../../types/shape.js'
import type { Plain } from '../values/plain.js'

const MAKERS = {
  string: () => '',
  number: () => 0,
  integer: () => 0,
  boolean: () => false,
  date: () => new Date(0),
  null: () => null,
  any: () => null,
  array: () => [],
  map: () => ({})
}

function makerOf (type: FieldType): () => unknown {
  if (typeof type === 'string') return MAKERS[type]
  return type.kind === 'shape' ? () => type.create() : MAKERS[type.kind]
}

export function zeroOf (type: FieldType): unknown {
  return makerOf(type)()
}

/** A function that makes a fresh zero instance. Spreading a template sets all the primitives in one step. */
export function compileZero (shape: Shape): () => Plain {
  const required = shape.fields.filter((field) => !field.optional)
  const isMutable = (type: FieldType): boolean => type === 'date' || typeof type === 'object'
  const template = Object.fromEntries(required.map(({ name, type }) => [name, isMutable(type) ? null : zeroOf(type)]))
  const mutable = required.filter(({ type }) => isMutable(type)).map(({ name, type }) => ({ name, make: makerOf(type) }))
  return () => {
    const instance: Plain = { ...template }
    // Each name is an own property by now, so plain assignment is safe for `__proto__` too.
    for (const { name, make } of mutable) instance[name] = make()
    return instance
  }
}
