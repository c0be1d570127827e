import type { SecretsOptions } from '../../types/secrets.js'
import { checkSettings, FILTER_OPTIONS } from '../filter/verdicts/settings.js'
import { checkFormat } from '../formats/format.js'
import type { Configuration, Producer } from '../logs/setup.js'
import { checkOptions, isPlainObject } from '../values/check.js'
import { format } from './format.js'
import { rule } from './rules.js'
import { anyText, boolean, count, fromEnvironment, listOf, objectOf, type Read, regex, reject, tableOf, text } from './values.js'

const knownSecret: Read<string> = (value, place) => isPlainObject(value) ? fromEnvironment(value, place) : text(value, place)

const secrets: Read<boolean | SecretsOptions> = (value, place) => {
  if (typeof value === 'boolean') return value
  if (!isPlainObject(value)) reject(place, 'true, false or an object', value)
  return objectOf({ names: boolean, text: boolean, echoes: boolean, env: boolean, values: listOf(knownSecret), patterns: listOf(regex) })(value, place)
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
  limits: objectOf({ depth: count(1), values: count(1), text: count(1), line: (value, place) => value === Infinity ? value : count(1)(value, place) }),
  format,
  logger
}

/** From the options that `sieve` takes, and `logger`. */
export function fromOptions (options: unknown): Configuration {
  const given = checkOptions('the exported options', options, [...FILTER_OPTIONS, 'format', 'logger'])
  return { settings: checkSettings(given, false), format: checkFormat(given.format), logger: logger(given.logger ?? {}, 'logger') }
}

/**
 * The options that `sieve` takes, from their JSON form. `others` are further keys that the caller reads, for the
 * message about an unknown one.
 */
export function optionsOfJson (json: unknown, others: Readonly<Record<string, Read<unknown>>> = {}): unknown {
  const given = Object.entries(objectOf({ ...JSON_FORM, ...others })(json, ''))
  return Object.fromEntries(given.filter(([key]) => key !== '$schema' && Object.hasOwn(JSON_FORM, key)))
}

export function fromJson (json: unknown, others?: Readonly<Record<string, Read<unknown>>>): Configuration {
  return fromOptions(optionsOfJson(json, others))
}
