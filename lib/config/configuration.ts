import type { Format } from '../../types/format.js'
import type { SecretsOptions } from '../../types/options.js'
import { datadog } from '../formats/aggregators/datadog.js'
import { ecs } from '../formats/aggregators/ecs.js'
import { gcp } from '../formats/aggregators/gcp.js'
import { lambda } from '../formats/aggregators/lambda.js'
import { loki } from '../formats/aggregators/loki.js'
import { otel } from '../formats/aggregators/otel.js'
import { defineFormat } from '../formats/define.js'
import { checkFormat, type CompiledFormat } from '../formats/format.js'
import { checkOptions, isPlainObject } from '../values/check.js'
import { checkSettings, FILTER_OPTIONS, type Settings } from '../filter/verdicts/settings.js'
import { at, Problem } from '../logs/input/problem.js'
import { rule } from './rules.js'
import { anyText, boolean, count, fromEnvironment, listOf, objectOf, oneOf, type Read, regex, reject, tableOf, text } from './values.js'

/** What is known of the logger that wrote the lines. */
export interface Producer {
  readonly messageKey?: string
  readonly errorKey?: string
  readonly nestedKey?: string
  readonly levelKey?: string
  readonly timeKey?: string
  readonly customLevels?: Readonly<Record<string, number>>
}

export interface Configuration {
  readonly settings: Settings
  readonly format: CompiledFormat | undefined
  readonly logger: Producer
}

const FORMATS = { ecs, gcp, datadog, otel, lambda, loki }

export const FORMAT_NAMES = Object.keys(FORMATS) as (keyof typeof FORMATS)[]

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
  if (!isPlainObject(value)) return FORMATS[oneOf(...FORMAT_NAMES)(value, place)]()
  const { gcp: options, define } = formatWithOptions(value, place)
  if ((options === undefined) === (define === undefined)) throw new Problem(`${place} must have one of the keys gcp, define`)
  return define === undefined ? gcp(options) : at(`${place}.define`, () => defineFormat(define))
}

const knownSecret: Read<string> = (value, place) => isPlainObject(value) ? fromEnvironment(value, place) : text(value, place)

const secrets: Read<boolean | SecretsOptions> = (value, place) => {
  if (typeof value === 'boolean') return value
  if (!isPlainObject(value)) reject(place, 'true, false or an object', value)
  return objectOf({ names: boolean, text: boolean, echoes: boolean, values: listOf(knownSecret), patterns: listOf(regex) })(value, place)
}

const logger: Read<Producer> = objectOf({
  messageKey: text, errorKey: text, nestedKey: text, levelKey: text, timeKey: text, customLevels: tableOf(count(0))
})

const JSON_FORM = {
  $schema: anyText,
  rules: listOf(rule),
  secrets,
  censor: anyText,
  expand: boolean,
  limits: objectOf({ depth: count(1), values: count(1), text: count(1) }),
  format,
  logger
}

/** From the options that `sieve` takes, and `logger`. */
export function fromOptions (options: unknown): Configuration {
  const given = checkOptions('the exported options', options, [...FILTER_OPTIONS, 'format', 'logger'])
  return { settings: checkSettings(given, false), format: checkFormat(given.format), logger: logger(given.logger ?? {}, 'logger') }
}

/** From the JSON form. `others` are further keys that the caller reads, for the message about an unknown one. */
export function fromJson (json: unknown, others: Readonly<Record<string, Read<unknown>>> = {}): Configuration {
  const given = Object.entries(objectOf({ ...JSON_FORM, ...others })(json, ''))
  return fromOptions(Object.fromEntries(given.filter(([key]) => key !== '$schema' && Object.hasOwn(JSON_FORM, key))))
}
