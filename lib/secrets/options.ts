import { checkArray, checkBoolean, checkOptions, checkText, isPlainObject, refuse } from '../values/check.js'
import { secretsOfEnvironment } from './environment.js'
import type { KnownValue } from './known/known-values.js'
import { secretNameGuard } from './names/names.js'
import type { Guard } from './search/judge.js'

export const SECRETS_OPTIONS: readonly string[] = ['names', 'text', 'echoes', 'env', 'values', 'patterns']

const isRegExp = (value: unknown): value is RegExp => Object.prototype.toString.call(value) === '[object RegExp]'

/** The option `secrets` of one sieve, checked. */
export interface Secrets {
  readonly names: boolean
  readonly text: boolean
  readonly echoes: boolean
  /** A function, so that the values do not show when a logger is inspected. */
  readonly known: () => readonly KnownValue[]
  /** Which values the built-in names hide under a name, or `undefined` if the name is harmless. */
  readonly guardOfName: (name: string) => Guard | undefined
  readonly patterns: readonly RegExp[]
}

function checkPattern (pattern: unknown, index: number): RegExp {
  if (!isRegExp(pattern)) refuse(`secrets.patterns[${index}]`, 'a regex', pattern)
  return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, '') + 'g')
}

export function checkSecrets (secrets: unknown): Secrets {
  if (secrets === false) return { names: false, text: false, echoes: false, known: () => [], patterns: [], guardOfName: secretNameGuard }
  if (secrets !== undefined && secrets !== true && !isPlainObject(secrets)) refuse('secrets', `true, false or an object with ${SECRETS_OPTIONS.join(', ')}`, secrets)
  const given = checkOptions('secrets', secrets === true ? undefined : secrets, SECRETS_OPTIONS)
  const text = checkBoolean('secrets.text', given.text, true)
  const values = [
    ...checkArray('secrets.values', given.values, 'strings').map((value, index) => ({ value: checkText(`secrets.values[${index}]`, value), reason: 'secrets.values' })),
    ...checkBoolean('secrets.env', given.env, text) ? secretsOfEnvironment() : []
  ]
  return {
    names: checkBoolean('secrets.names', given.names, true),
    text,
    echoes: checkBoolean('secrets.echoes', given.echoes, true),
    guardOfName: secretNameGuard,
    known: () => values,
    patterns: checkArray('secrets.patterns', given.patterns, 'regexes').map(checkPattern)
  }
}
