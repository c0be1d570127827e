import type { Format, FormatDefinition } from '../../types/format.js'
import * as aggregators from '../formats/aggregators/index.js'
import { defineFormat } from '../formats/define.js'
import { LEVEL_SPELLINGS, TIME_SPELLINGS } from '../formats/definition.js'
import { at, Problem } from '../logs/input/problem.js'
import { shape } from '../shapes/index.js'
import { isPlainObject } from '../values/check.js'
import { anyObject, boolean, listOf, objectOf, oneOf, oneOrMore, type Read, tableOf, text } from './values.js'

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

/** Reads the options, and makes the format. */
function madeBy<Options> (make: (options: Options) => Format, options: Read<Options>): Read<Format> {
  return (value, place) => {
    const given = options(value, place)
    return at(place, () => make(given))
  }
}

const formatWithOptions = objectOf({
  ecs: madeBy(aggregators.ecs, objectOf({ under: text, typed: (value, place) => {
    const schema = anyObject(value, place)
    return at(place, () => shape.fromJSONSchema(schema))
  } })),
  gcp: madeBy(aggregators.gcp, objectOf({ projectId: text })),
  define: madeBy(defineFormat, definition)
})

export const format: Read<Format> = (value, place) => {
  if (!isPlainObject(value)) return aggregators[oneOf(...FORMAT_NAMES)(value, place)]()
  const made = Object.values(formatWithOptions(value, place))
  if (made.length !== 1) throw new Problem(`${place} must have one of the keys ecs, gcp, define`)
  return made[0]
}
