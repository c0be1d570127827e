import type { Format, FormatDefinition } from '../../types/format.js'
import * as aggregators from '../formats/aggregators/index.js'
import { defineFormat } from '../formats/define.js'
import { LEVEL_SPELLINGS, TIME_SPELLINGS } from '../formats/definition.js'
import { Problem } from '../logs/input/problem.js'
import { shape } from '../shapes/index.js'
import { isPlainObject } from '../values/check.js'
import { anyObject, boolean, listOf, madeOf, objectOf, oneOf, oneOrMore, type Read, tableOf, text } from './values.js'

export const FORMAT_NAMES = Object.keys(aggregators) as (keyof typeof aggregators)[]

const textOrList: Read<string | string[]> = (value, place) => Array.isArray(value) ? oneOrMore(text)(value, place) : text(value, place)

const definition: Read<FormatDefinition> = objectOf({
  extends: (value, place) => format(value, place),
  level: objectOf({ key: textOrList, as: oneOf(...LEVEL_SPELLINGS), keepNumber: boolean }),
  time: objectOf({ key: textOrList, as: oneOf(...TIME_SPELLINGS) }),
  message: textOrList,
  move: tableOf(text),
  add: anyObject as Read<FormatDefinition['add']>,
  rest: objectOf({ flatten: text, prefix: text, under: textOrList }),
  reserved: listOf(text)
})

const typedShape = madeOf(anyObject, (schema) => shape.fromJSONSchema(schema))

const formatWithOptions = objectOf({
  ecs: madeOf(objectOf({ under: text, typed: typedShape }), aggregators.ecs),
  gcp: madeOf(objectOf({ projectId: text }), aggregators.gcp),
  define: madeOf(definition, defineFormat)
})

export const format: Read<Format> = (value, place) => {
  if (!isPlainObject(value)) return aggregators[oneOf(...FORMAT_NAMES)(value, place)]()
  const made = Object.values(formatWithOptions(value, place))
  if (made.length !== 1) throw new Problem(`${place} must have one of the keys ecs, gcp, define`)
  return made[0]
}
