import type { Censor } from '../../types/rules.js'
import { checkArray, checkBoolean, checkOptions, checkText, isPlainObject, refuse } from '../values/check.js'
import { scalarText } from '../values/json.js'
import { itemsOf } from './context/stored.js'
import { secretsOfEnvironment } from './environment.js'
import type { KnownValue } from './known/known-values.js'
import { withoutScheme } from './looks/no-secret.js'
import { secretNameGuard } from './names/names.js'
import type { Guard } from './search/judge.js'

export const SECRETS_OPTIONS: readonly string[] = ['names', 'text', 'echoes', 'env', 'strict', 'values', 'patterns', 'allow']

/** The option `secrets` of one sieve, checked. */
export interface Secrets {
  readonly names: boolean
  readonly text: boolean
  readonly echoes: boolean
  readonly strict: boolean
  /** A function, so that the values do not show when a logger is inspected. */
  readonly known: () => readonly KnownValue[]
  readonly patterns: readonly { readonly regex: RegExp, readonly censor: Censor | undefined }[]
  /** Whether `secrets.allow` spares a value or a piece. `undefined` if it lists nothing. */
  readonly allows: ((text: string) => boolean) | undefined
  /** Which values the built-in names hide under a name, or `undefined` if the name is harmless. */
  readonly guardOfName: (name: string) => Guard | undefined
}

const OFF: Secrets = {
  names: false, text: false, echoes: false, strict: false, known: () => [], patterns: [], allows: undefined, guardOfName: secretNameGuard
}

/** The tag works across realms too. */
const isRegExp = (value: unknown): value is RegExp => Object.prototype.toString.call(value) === '[object RegExp]'

/** A copy, as the user's own may keep its place between two searches. */
const copyOf = ({ source, flags }: RegExp, added = ''): RegExp => new RegExp(source, flags.replace(/[gy]/g, '') + added)

function checkPattern (item: unknown, index: number): Secrets['patterns'][number] {
  const option = `secrets.patterns[${index}]`
  if (isRegExp(item)) return { regex: copyOf(item, 'g'), censor: undefined }
  if (!isPlainObject(item)) refuse(option, 'a regex, or an object with pattern and censor', item)
  const { pattern, censor } = checkOptions(option, item, ['pattern', 'censor'])
  if (!isRegExp(pattern)) refuse(`${option}.pattern`, 'a regex', pattern)
  const isCensor = censor === undefined || typeof censor === 'string' || typeof censor === 'function'
  return isCensor ? { regex: copyOf(pattern, 'g'), censor: censor as Censor } : refuse(`${option}.censor`, 'a string or a function', censor)
}

function checkAllowed (given: unknown): Secrets['allows'] {
  const items = checkArray('secrets.allow', given, 'strings and regexes')
  items.forEach((item, index) => {
    const isText = typeof item === 'string' && item !== ''
    if (!isText && !isRegExp(item)) refuse(`secrets.allow[${index}]`, 'a regex, or a string that is not empty', item)
  })
  const texts = new Set(items.filter((item) => typeof item === 'string'))
  const regexes = items.filter(isRegExp).map((regex) => copyOf(regex))
  const isListed = (text: string): boolean => texts.has(text) || regexes.some((regex) => regex.test(text))
  function isListedInUrl (text: string): boolean {
    try {
      return text.includes('%') && isListed(decodeURIComponent(text))
    } catch {
      return false
    }
  }
  return items.length === 0 ? undefined : (text) => isListed(text) || isListed(withoutScheme(text)) || isListedInUrl(text)
}

/** The built-in names, less the values that are allowed. */
function sparing (allows: (text: string) => boolean): Secrets['guardOfName'] {
  function isAllowed (value: unknown): boolean {
    const texts = (itemsOf(value) ?? [value]).map(scalarText)
    return texts.length > 0 && texts.every((text) => text !== undefined && allows(text))
  }
  // There are few built-in guards, and each gets one counterpart, so that two can still be compared.
  const counterparts = new Map<Guard, Guard>()
  return (name) => {
    const guard = secretNameGuard(name)
    if (guard === undefined || counterparts.has(guard)) return guard && counterparts.get(guard)
    const counterpart: Guard = (value, holder, parent) => guard(value, holder, parent) && !isAllowed(value)
    counterparts.set(guard, Object.assign(counterpart, guard))
    return counterpart
  }
}

export function checkSecrets (secrets: unknown): Secrets {
  if (secrets === false) return OFF
  const isDefault = secrets === undefined || secrets === true
  if (!isDefault && !isPlainObject(secrets)) refuse('secrets', `true, false or an object with ${SECRETS_OPTIONS.join(', ')}`, secrets)
  const given = checkOptions('secrets', isDefault ? undefined : secrets, SECRETS_OPTIONS)
  const text = checkBoolean('secrets.text', given.text, true)
  const listed = checkArray('secrets.values', given.values, 'strings').map((value, index) => checkText(`secrets.values[${index}]`, value))
  const values = [
    ...listed.map((value) => ({ value, reason: 'secrets.values' })),
    ...checkBoolean('secrets.env', given.env, text) ? secretsOfEnvironment() : []
  ]
  const allows = checkAllowed(given.allow)
  return {
    names: checkBoolean('secrets.names', given.names, true),
    text,
    echoes: checkBoolean('secrets.echoes', given.echoes, true),
    strict: checkBoolean('secrets.strict', given.strict, false),
    known: () => values,
    patterns: checkArray('secrets.patterns', given.patterns, 'regexes').map(checkPattern),
    allows,
    guardOfName: allows === undefined ? secretNameGuard : sparing(allows)
  }
}
