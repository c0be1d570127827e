import type { Format } from '../../types/format.js'
import * as aggregators from '../formats/aggregators/index.js'
import { defineFormat } from '../formats/define.js'
import { at, Problem } from '../logs/input/problem.js'
import { isPlainObject } from '../values/check.js'
import { boolean, listOf, objectOf, oneOf, type Read, tableOf, text } from './values.js'

export const FORMAT_NAMES = Object.keys(aggregators) as (keyof typeof aggregators)[]

const formatWithOptions = objectOf({
  gcp: objectOf({ projectId: text }),
  define: objectOf({
    level: objectOf({ key: text, as: oneOf('number', 'label', 'upper'), keepNumber: boolean }),
    time: objectOf({ key: text, as: oneOf('epoch', 'iso') }),
    message: text,
    move: tableOf(text),
    reserved: listOf(text)
  })
})

export const format: Read<Format> = (value, place) => {
  if (!isPlainObject(value)) return aggregators[oneOf(...FORMAT_NAMES)(value, place)]()
  const { gcp: options, define } = formatWithOptions(value, place)
  if ((options === undefined) === (define === undefined)) throw new Problem(`${place} must have one of the keys gcp, define`)
  return define === undefined ? aggregators.gcp(options) : at(`${place}.define`, () => defineFormat(define))
}
