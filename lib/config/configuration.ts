import type { Producer } from '../../types/options.js'
import { checkSettings, FILTER_OPTIONS, LIMIT_OPTIONS, LOGGER_OPTIONS } from '../filter/verdicts/settings.js'
import { checkFormat } from '../formats/format.js'
import type { Configuration } from '../logs/setup.js'
import { isRegExp } from '../rules/matchers.js'
import { SECRETS_OPTIONS } from '../secrets/options.js'
import { checkOptions, isPlainObject } from '../values/check.js'
import { format } from './format.js'
import { CENSOR_FORMS, onlyCensor, rule } from './rules.js'
import {
  anyText, boolean, count, fromEnvironment, listOf, madeOf, objectOf, quote, type Read, regex, reject, tableOf, text
} from './values.js'

type Forms = Readonly<Record<string, Read<unknown>>>

/** A reader for each of the keys that the library takes: its own from `special`, or else the `usual` one. */
function formsOf (keys: readonly string[], usual: Read<unknown>, special: Forms): Forms {
  return Object.fromEntries(keys.map((key) => [key, special[key] ?? usual]))
}

const knownSecret: Read<string> = (value, place) => isPlainObject(value) ? fromEnvironment(value, place) : text(value, place)

/** A path such as "/api/users" has no regex's flags at its end, and is taken as it stands. */
const allowed: Read<string | RegExp> = (value, place) =>
  isRegExp(value) || /^\/.+\/[dgimsuvy]*$/s.test(text(value, place)) ? regex(value, place) : value as string

const censoredPattern = madeOf(objectOf({ pattern: regex, ...CENSOR_FORMS }, 'pattern'), ({ pattern, ...censors }) =>
  ({ pattern, censor: onlyCensor(censors) }))

const pattern: Read<unknown> = (value, place) => isPlainObject(value) ? censoredPattern(value, place) : regex(value, place)

const secretsObject = objectOf(formsOf(SECRETS_OPTIONS, boolean, {
  values: listOf(knownSecret), patterns: listOf(pattern), allow: listOf(allowed)
}))

const secrets: Read<unknown> = (value, place) => {
  if (typeof value === 'boolean') return value
  return isPlainObject(value) ? secretsObject(value, place) : reject(place, 'true, false or an object', value, quote)
}

/** The options of a transport are cloned, not JSON, so they can turn a format's limit off. */
const lineLimit: Read<number> = (value, place) => value === Infinity ? value : count(1)(value, place)

const logger = objectOf(formsOf(LOGGER_OPTIONS, text, { customLevels: tableOf(count(0)) })) as Read<Producer>

const JSON_FORM = {
  $schema: anyText,
  rules: listOf(rule),
  secrets,
  censor: anyText,
  expand: boolean,
  limits: objectOf(formsOf(LIMIT_OPTIONS, count(1), { line: lineLimit })),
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
export function optionsOfJson (json: unknown, others: Forms = {}): unknown {
  const given = Object.entries(objectOf({ ...JSON_FORM, ...others })(json, ''))
  return Object.fromEntries(given.filter(([key]) => key !== '$schema' && Object.hasOwn(JSON_FORM, key)))
}

export function fromJson (json: unknown, others?: Forms): Configuration {
  return fromOptions(optionsOfJson(json, others))
}
