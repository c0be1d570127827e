import type { BuiltInMatcher, Censor, Matcher, Renamer, Rule, Views } from '../../types/rules.js'
import {
  atPath, camelCase, conform, except, hash, kebabCase, keep, lowerCase, mask, only, pascalCase, personal, redact, remove, rename,
  shape, snakeCase, view
} from '../filter/index.js'
import { at, Problem } from '../logs/input/problem.js'
import { isRegExp } from '../rules/matchers.js'
import { KIND_NAMES } from '../secrets/personal/kinds.js'
import { checkViews } from '../shapes/views.js'
import { isPlainObject } from '../values/check.js'
import {
  anyObject, anyText, boolean, count, fromEnvironment, listOf, madeOf, objectOf, oneOf, oneOrMore, quote, type Read, REGEX, regex,
  reject, tableOf, text
} from './values.js'

const CASES = { snake_case: snakeCase, camelCase, PascalCase: pascalCase, 'kebab-case': kebabCase, lowercase: lowerCase }

export const CASE_NAMES = Object.keys(CASES) as (keyof typeof CASES)[]

const pathList = oneOrMore(text)

const exactPaths: Read<BuiltInMatcher> = (value, place) => {
  const paths = objectOf({ atPath: pathList }, 'atPath')(value, place).atPath
  return at(place, () => atPath(paths))
}

const personalKinds: Read<BuiltInMatcher> = (value, place) => {
  if (value === true) return personal()
  if (typeof value !== 'string' && !Array.isArray(value)) reject(place, 'true, or an array of kinds', value, quote)
  return personal(oneOrMore(oneOf(...KIND_NAMES))(value, place))
}

const compound: Read<BuiltInMatcher> = (value, place) => {
  const [first] = Object.keys(value as object)
  if (first === 'personal') return objectOf({ personal: personalKinds }, 'personal')(value, place).personal
  return first === 'except' ? except(objectOf({ except: matcher }, 'except')(value, place).except) : exactPaths(value, place)
}

export const matcher: Read<Matcher> = (value, place) => {
  if (value === null) return value
  if (Array.isArray(value)) return listOf(matcher)(value, place)
  if (isPlainObject(value)) return compound(value, place)
  if (isRegExp(value) || (typeof value === 'string' && REGEX.test(value))) return regex(value, place)
  if (typeof value === 'string' && value !== '') return value
  reject(place, 'a name, a path, "/regex/flags", { "atPath": … } or an array of these', value)
}

const allowedPath: Read<string | BuiltInMatcher> = (value, place) => {
  if (isPlainObject(value)) return compound(value, place)
  if (REGEX.test(text(value, place))) throw new Problem(`${place} must be a path, not a regex`)
  return value as string
}

const allowedPaths = oneOrMore(allowedPath)

const views: Read<Views> = (value, place) => checkViews(place, value)

/** A written log may have been filtered before, and the hash of a hash would no longer join one user's lines. */
function once (censor: (value: unknown) => string, result: RegExp): Censor {
  return (value) => typeof value === 'string' && result.test(value) ? value : censor(value)
}

const masking: Read<Censor> = (value, place) => {
  const { first = 0, last = 4 } = objectOf({ first: count(0), last: count(0) })(value, place)
  return once(mask({ first, last }), at(place, () => new RegExp(`^.{${first}}\\*{4}.{${last}}$`, 'su')))
}

const hashing: Read<Censor> = (value, place) =>
  once(hash(objectOf({ key: fromEnvironment }, 'key')(value, place)), /^hmac:[\da-f]{16}$/)

/** The keys that give a censor, beside a rule's matcher or a pattern. */
export const CENSOR_FORMS = { censor: anyText, mask: masking, hash: hashing }

export function onlyCensor (censors: Partial<Record<keyof typeof CENSOR_FORMS, Censor>>): Censor | undefined {
  const [censor, ...others] = Object.values(censors)
  if (others.length > 0) throw new Problem('give only one of censor, mask and hash')
  return censor
}

const renaming: Read<Renamer | Record<string, string>> = (value, place) =>
  isPlainObject(value) ? tableOf(text)(value, place) : CASES[oneOf(...CASE_NAMES)(value, place)]

// `conform` comes before `view`, which is also one of its options.
const VERBS: Readonly<Record<string, Read<Rule>>> = {
  redact: madeOf(objectOf({ redact: matcher, ...CENSOR_FORMS }, 'redact'), ({ redact: matching, ...censors }) =>
    redact(matching, { censor: onlyCensor(censors) })),
  remove: madeOf(objectOf({ remove: matcher }, 'remove'), (given) => remove(given.remove)),
  keep: madeOf(objectOf({ keep: matcher, scan: boolean }, 'keep'), (given) => keep(given.keep, { scan: given.scan })),
  only: madeOf(objectOf({ only: allowedPaths }, 'only'), (given) => only(...given.only)),
  rename: madeOf(objectOf({ rename: renaming, at: matcher }, 'rename'), ({ rename: how, at: matching }) => {
    if (typeof how === 'function') return matching === undefined ? rename(how) : rename(how, matching)
    if (matching !== undefined) throw new Problem('a table of names takes no "at"; write paths as its keys')
    return rename(how)
  }),
  conform: madeOf(objectOf({ conform: anyObject, at: matcher, view: text }, 'conform'), ({ conform: schema, ...options }) =>
    conform(shape.fromJSONSchema(schema), options)),
  view: madeOf(objectOf({ view: text, fields: tableOf(views) }, 'view', 'fields'), (given) => view(given.view, given.fields))
}

export const rule: Read<Rule> = (value, place) => {
  const given = anyObject(value, place)
  const name = Object.keys(VERBS).find((key) => Object.hasOwn(given, key))
  if (name === undefined) throw new Problem(`${place} must have one of the keys ${Object.keys(VERBS).join(', ')}`)
  return VERBS[name](given, place)
}
