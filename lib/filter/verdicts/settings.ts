import type { FilterOptions, Limits } from '../../../types/options.js'
import type { Field } from '../../../types/rules.js'
import { hash, mask, textCensors } from '../../rules/censors.js'
import { atPath, CompoundMatcher, except, fieldOf, isRegExp, personal } from '../../rules/matchers.js'
import { areNoRules, NO_RULES } from '../../rules/mistaken.js'
import { CompiledRule, isFormat } from '../../rules/rule.js'
import { keep, only, redact, remove } from '../../rules/verdict-rules.js'
import { checkSecrets, type Secrets } from '../../secrets/options.js'
import { isShape } from '../../shapes/kinds.js'
import { checkArray, checkBoolean, checkCount, checkOptions, fail, isPlainObject, refuse } from '../../values/check.js'

export type CheckedRule = CompiledRule | ((field: Field) => void)

/** The options of one `sieve` or `createFilter` call, checked and copied. What was not given is `undefined`. */
export interface Settings {
  readonly rules: readonly CheckedRule[]
  readonly secrets: Secrets
  readonly censor: string | undefined
  readonly expand: boolean
  readonly limits: Limits
  readonly onError: FilterOptions['onError']
  readonly onRedact: FilterOptions['onRedact']
}

export const FILTER_OPTIONS: readonly string[] = ['rules', 'secrets', 'censor', 'expand', 'limits', 'onError', 'onRedact']

export const LIMIT_OPTIONS = ['depth', 'values', 'text', 'line'] as const
export const LOGGER_OPTIONS = ['messageKey', 'errorKey', 'nestedKey', 'levelKey', 'timeKey', 'customLevels'] as const

areNoRules(redact, remove, keep, only, atPath, fieldOf, except, personal)

const VERBS = ['redact', 'remove', 'keep', 'only', 'rename', 'conform', 'view']

function checkRule (rule: unknown, index: number): CheckedRule {
  if (NO_RULES.has(rule as object)) {
    const { name } = rule as () => void
    fail(`rules[${index}] is ${name} itself; write a rule as a call, like redact('email') or rename(snakeCase)`)
  }
  const isCensor = textCensors.has(rule as object) || rule === mask || rule === hash
  if (isCensor) fail(`rules[${index}] is a censor; give it to redact(matcher, { censor })`)
  if (rule instanceof CompiledRule || typeof rule === 'function') return rule as CheckedRule
  const remedy = remedyFor(rule)
  if (remedy !== undefined) fail(`rules[${index}] is ${remedy}`)
  refuse(`rules[${index}]`, 'a rule such as redact(matcher), or a function of a field', rule)
}

/** What a value is that people take for a rule, and what to write for it. */
function remedyFor (value: unknown): string | undefined {
  if (value instanceof CompoundMatcher || isRegExp(value)) return 'a matcher; give it to a rule, as in redact(matcher)'
  if (isShape(value)) return 'a shape; write conform(shape)'
  if (isFormat(value)) return 'a format; give it as the format option, as in { format: ecs() }'
  const verb = isPlainObject(value) && VERBS.find((name) => Object.hasOwn(value, name))
  if (!verb) return undefined
  return `the JSON form of a rule, which is for the command and the transport; in code, import ${verb} and write ${verb}(…)`
}

function checkLimits (limits: unknown): Limits {
  const given = Object.entries(checkOptions('limits', limits, LIMIT_OPTIONS)).filter(([, limit]) => limit !== undefined)
  return Object.fromEntries(given.map(([name, limit]) => [name, checkCount(`limits.${name}`, limit, 1, 1)]))
}

/** A configuration module may also describe the logger that wrote a log. A live one speaks for itself. */
export function withoutLogger (options: unknown): unknown {
  if (!isPlainObject(options) || !Object.hasOwn(options, 'logger')) return options
  const { logger, ...others } = options
  checkOptions('logger', logger, LOGGER_OPTIONS)
  return others
}

/** `given` has passed `checkOptions`, with the keys that its entry point takes. */
export function checkSettings (given: Record<string, unknown>, expandsByDefault: boolean): Settings {
  const { censor, onError, onRedact } = given
  if (censor !== undefined && typeof censor !== 'string') {
    refuse('censor', 'a string (give a function to redact(matcher, { censor }))', censor)
  }
  if (onError !== undefined && typeof onError !== 'function') refuse('onError', 'a function', onError)
  if (onRedact !== undefined && typeof onRedact !== 'function') refuse('onRedact', 'a function', onRedact)
  return {
    rules: checkArray('rules', given.rules, 'rules').map(checkRule),
    secrets: checkSecrets(given.secrets),
    censor,
    expand: checkBoolean('expand', given.expand, expandsByDefault),
    limits: checkLimits(given.limits),
    onError: onError as Settings['onError'],
    onRedact: onRedact as Settings['onRedact']
  }
}
