import type { Shape, ShapeFactory } from '../../types/shape.js'
import { checkNoSurplus } from '../values/check.js'
import { fromJSONSchema } from './from-schema.js'
import { fromSample } from './sample.js'
import { shapeOf } from './shape.js'

export { arrayOf, mapOf } from './collections.js'
export { reader } from './reader.js'

function startShape (...samples: unknown[]): Shape {
  checkNoSurplus('shape(sample?)', samples.slice(1))
  // An `undefined` sample is a mistake, and would give an allow-list that drops everything.
  return samples.length === 0 ? shapeOf([]) : fromSample(samples[0])
}

/**
 * Starts a description of a record: an empty one, or one with the fields and types of a sample.
 *
 * @example
 * const User = shape().add('id', 'integer', { as: '_id' }).add('tags', arrayOf('string'))
 */
export const shape: ShapeFactory = /* @__PURE__ */ Object.assign(startShape, { fromJSONSchema })
