import type { BuiltInMatcher, Matcher, PersonalKind } from '../../types/rules.js'
import { KIND_NAMES } from '../secrets/personal/kinds.js'
import { personalNames, personalStems } from '../secrets/personal/names.js'
import type { Guard } from '../secrets/search/judge.js'
import { checkNoSurplus, checkText, fail, quoteWord, refuse, refuseChoice } from '../values/check.js'
import { isObject } from '../values/plain.js'
import { adviseOnPredicate, adviseOnText, warnOfRule } from './advice.js'
import { adviseOnWidth, spellingsOf } from './full-width.js'
import { type Advance, isPath, loosen, loosenerFor, type Owner, parsePath, PathPattern, type Use } from './paths.js'

/** What a built-in rule may ask about a field. The answers are the same wherever its verdict is reused. */
export interface Site {
  readonly name: string
  /** An array's element. Only paths match it: its index is no name. */
  readonly isElement: boolean
  readonly isTopLevel: boolean
  /** The line's message. Only a path that names it can hide it. */
  readonly isMessage: boolean
  /** At the top of what a call logged, where none of pino's own bindings stands. */
  readonly isInRecord: boolean
  advance (pattern: PathPattern): Advance
  belongsTo (owner: Owner): boolean
}

/** A matcher, checked and compiled. */
export interface Selector {
  readonly description: string
  readonly patterns: readonly PathPattern[]
  readonly owners: readonly Owner[]
  /** Whether it can match a name whose place is unknown, as in text. */
  readonly readsNames: boolean
  /** Its plain names, as they were written. */
  readonly names?: readonly string[]
  /** Each further name that it matches holds one of these. */
  readonly stems?: readonly string[]
  /** Whether its plain names and stems tell all that it can match in text. */
  readonly isPlain?: boolean
  /** The kinds of personal data that it also finds by their form. */
  readonly kinds?: readonly PersonalKind[]
  /** Which values it means in a field that it matches, if not all. */
  readonly guardAt?: (site: Site) => Guard | undefined
  /** With `orBelow`, a dotted key that runs on past a path matches too. */
  matches (site: Site, orBelow?: boolean): boolean
}

/** Where a matcher stands. */
export interface Setting {
  /** How messages name it. */
  readonly option: string
  readonly use: Use
  /** Inside `fieldOf`, the class at which paths start. */
  readonly owner?: Owner
}

/** What `atPath`, `fieldOf`, `except` and `personal` return. */
export class CompoundMatcher {
  constructor (readonly compile: (setting: Setting) => Selector) {}
}

function defineMatcher (compile: (setting: Setting) => Selector): BuiltInMatcher {
  return new CompoundMatcher(compile) as unknown as BuiltInMatcher
}

function byName (description: string, { use }: Setting, test: (name: string) => unknown): Selector {
  const matches = (site: Site): boolean => !site.isElement && (!site.isMessage || use === 'conform') && Boolean(test(site.name))
  return { description, patterns: [], owners: [], readsNames: true, matches }
}

function byPath (description: string, pattern: PathPattern): Selector {
  return {
    description,
    patterns: [pattern],
    owners: [],
    readsNames: pattern.anywhere.length > 0,
    matches (site, orBelow = false) {
      if (site.isMessage && !pattern.isSpecific) return false
      const { isOn, isBelow } = site.advance(pattern)
      return isOn || (orBelow && isBelow)
    }
  }
}

function guardOfAny (selectors: readonly Selector[], site: Site): Guard | undefined {
  const guards = selectors.filter((selector) => selector.matches(site, true)).map(({ guardAt }) => guardAt?.(site))
  return guards.includes(undefined) ? undefined : (value) => guards.some((guard) => guard?.(value))
}

function byAny (description: string, selectors: readonly Selector[]): Selector {
  return {
    description,
    patterns: selectors.flatMap(({ patterns }) => patterns),
    owners: selectors.flatMap(({ owners }) => owners),
    readsNames: selectors.some(({ readsNames }) => readsNames),
    names: selectors.flatMap(({ names }) => names ?? []),
    stems: selectors.flatMap(({ stems }) => stems ?? []),
    isPlain: selectors.every(({ isPlain, readsNames }) => isPlain || !readsNames),
    kinds: selectors.flatMap(({ kinds }) => kinds ?? []),
    guardAt: selectors.some(({ guardAt }) => guardAt !== undefined) ? (site) => guardOfAny(selectors, site) : undefined,
    matches: (site, orBelow) => selectors.some((selector) => selector.matches(site, orBelow))
  }
}

const listOf = (selectors: readonly Selector[]): string => selectors.map(({ description }) => description).join(', ')

const hasPartialWildcard = (step: string): boolean => step.includes('*') && step !== '*' && step !== '**'

/** One pattern for each spelling of the path. */
export function loosePaths (path: string, { option, use, owner }: Setting): PathPattern[] {
  if (parsePath(option, path).some(hasPartialWildcard)) {
    fail(`${option} has the path ${JSON.stringify(path)}, but * stands for a whole name; match part of a name with a regex`)
  }
  return spellingsOf(path).map((spelling) => new PathPattern(parsePath(option, spelling), { use, isLoose: true, splitsKeys: true, owner }))
}

export function isRegExp (value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]'
}

/** One test for all the names of a matcher, so that a long key is read once however many they are. */
function byNames (typed: readonly string[], setting: Setting): Selector {
  const names = typed.flatMap(spellingsOf)
  const wanted = new Set<string | undefined>(names.map(loosen))
  const spell = loosenerFor(names.map(loosen))
  const description = typed.map((name) => JSON.stringify(name)).join(', ')
  return { ...byName(description, setting, (name) => wanted.has(spell(name))), names, isPlain: true }
}

function byText (text: string, setting: Setting): Selector {
  const paths = isPath(text) ? loosePaths(text, setting).map((pattern) => byPath('', pattern)) : undefined
  adviseOnText(setting.option, text)
  adviseOnWidth(setting.option, text, 'loose')
  return paths === undefined ? byNames([text], setting) : byAny(JSON.stringify(text), paths)
}

function byList (list: readonly unknown[], setting: Setting): Selector {
  const members = Array.from(list, (member, index) => compileMatcher(member, { ...setting, option: `${setting.option}[${index}]` }))
  const isName = (member: unknown): member is string => typeof member === 'string' && !isPath(member)
  const names = list.filter(isName)
  const others = members.filter((_, index) => !isName(list[index]))
  return byAny(`[${listOf(members)}]`, names.length === 0 ? others : [byNames(names, setting), ...others])
}

function byPredicate (predicate: (name: string) => unknown, setting: Setting): Selector {
  const { option } = setting
  const { name } = predicate
  if (/^class\b/.test(Function.prototype.toString.call(predicate))) fail(`${option} is a class; match its fields with fieldOf(${name})`)
  if (([atPath, except, fieldOf, personal] as unknown[]).includes(predicate)) fail(`${option} is ${name} itself; call it, as in ${name}(…)`)
  adviseOnPredicate(option, predicate)
  return byName(name || 'a function', setting, (name) => predicate(name))
}

export function compileMatcher (matcher: unknown, setting: Setting): Selector {
  const { option } = setting
  if (matcher === null) return byAny('null', [])
  if (matcher instanceof CompoundMatcher) return matcher.compile(setting)
  if (typeof matcher === 'string') return byText(checkText(option, matcher), setting)
  if (Array.isArray(matcher)) return byList(matcher, setting)
  if (isRegExp(matcher)) {
    // A class such as `[Ａ-Ｚ]` is no slip, but a word is.
    for (const word of matcher.source.match(/[Ａ-Ｚａ-ｚ]{3,}/g) ?? []) adviseOnWidth(option, word, 'exact')
    // With `g` or `y` a regex remembers where it stopped, and would miss every other name.
    const stateless = new RegExp(matcher.source, matcher.flags.replace(/[gy]/g, ''))
    return byName(String(matcher), setting, (name) => stateless.test(name))
  }
  if (typeof matcher === 'function') return byPredicate(matcher as (name: string) => unknown, setting)
  if (isObject(matcher) && typeof matcher.test === 'function') {
    return byName('an object with test', setting, (name) => (matcher as { test (name: string): unknown }).test(name))
  }
  refuse(option, 'a name, a path, a regex, a predicate, an object with test(name), an array of these, or null', matcher)
}

/**
 * Paths from the root, exact in case: all that pino's `redact` takes, and `**` for any depth.
 *
 * @example
 * redact(atPath('req.headers["x-team"]', 'users[*].email'))
 */
export function atPath (...paths: readonly (string | readonly string[])[]): BuiltInMatcher {
  if (paths.length === 0) fail('atPath needs at least one path')
  const parsed = paths.flat().map((path) => ({ path, steps: parsePath('atPath', checkText('each path of atPath', path)) }))
  for (const { path, steps } of parsed) {
    adviseOnWidth('atPath', path, 'exact')
    if (!steps.some(hasPartialWildcard) || /["'`]/.test(path)) continue
    warnOfRule(`atPath takes the * in ${JSON.stringify(path)} for a literal star; match part of a name with a regex`)
  }
  return defineMatcher(({ use, owner }) => {
    const style = { use, isLoose: false, splitsKeys: false, owner }
    const members = parsed.map(({ path, steps }) => byPath(JSON.stringify(path), new PathPattern(steps, style)))
    return byAny(`atPath(${listOf(members)})`, members)
  })
}

/**
 * The fields of a class's instances, wherever they appear: all of them, or those that `matcher` picks.
 * A path starts at the instance. What `toJSON` or a serializer makes of an instance counts as the instance.
 *
 * @example
 * redact(fieldOf(User, ['name', 'address.city']))
 */
export function fieldOf (owner: Owner, matcher?: Matcher): BuiltInMatcher
export function fieldOf (owner: Owner, ...rest: unknown[]): BuiltInMatcher {
  checkNoSurplus('fieldOf(class, matcher)', rest.slice(1), 'put several matchers in an array')
  if (typeof owner !== 'function' || !isObject(owner.prototype)) {
    fail(`the first argument of fieldOf must be a class, but is ${quoteWord(owner)}`)
  }
  if (rest.length > 0 && rest[0] === undefined) refuse('the matcher of fieldOf', 'a matcher, or be left out', rest[0])
  return defineMatcher(({ use }) => {
    const setting = { option: 'the matcher of fieldOf', use, owner }
    const inner = rest.length === 0 ? byName('', setting, () => true) : compileMatcher(rest[0], setting)
    const { patterns, guardAt } = inner
    const paths = byAny('', patterns.map((pattern) => byPath('', pattern)))
    if (inner.kinds?.length) warnOfRule('personal() inside fieldOf goes by field names alone; give it to redact itself to search text too')
    return {
      description: `fieldOf(${[owner.name, inner.description].filter(Boolean).join(', ')})`,
      patterns,
      owners: [owner, ...inner.owners],
      readsNames: false,
      guardAt,
      // A path has no progress outside the instance, and may end far below it.
      matches: (site, orBelow) => (site.belongsTo(owner) || paths.matches(site, orBelow)) && inner.matches(site, orBelow)
    }
  })
}

/**
 * Each field that `matcher` does not match. It is for `rename` alone: to hide all but some fields, use `only`.
 *
 * @example
 * rename(snakeCase, except('**.headers.*'))
 */
export function except (matcher: Matcher): BuiltInMatcher
export function except (matcher: Matcher, ...surplus: unknown[]): BuiltInMatcher {
  checkNoSurplus('except(matcher)', surplus, 'put several matchers in an array')
  return defineMatcher((setting) => {
    if (setting.use !== 'rename') {
      fail(`${setting.option} is except(…), which is for rename alone; to show some fields and no others, use only(…)`)
    }
    const { description, patterns, owners, matches } = compileMatcher(matcher, { ...setting, option: 'the matcher of except' })
    return { description: `except(${description})`, patterns, owners, readsNames: false, matches: (site) => !matches(site) }
  })
}

/**
 * Personal data of these kinds, or of all. It matches fields by their names, and `redact` and `remove` also find
 * email, phone, IP, IBAN and social security numbers by their form, under any name and in text.
 *
 * @example
 * redact(personal('email', 'phone'), { censor: hash({ key: process.env.LOG_HASH_KEY }) })
 */
export function personal (...kinds: readonly (PersonalKind | readonly PersonalKind[])[]): BuiltInMatcher {
  const given = kinds.flat()
  for (const kind of given) if (!KIND_NAMES.includes(kind)) refuseChoice('each kind of personal', KIND_NAMES, kind)
  if (kinds.length > 0 && given.length === 0) fail(`each kind of personal must be one of ${KIND_NAMES.join(', ')}, but the list is empty`)
  const chosen = KIND_NAMES.filter((kind) => kinds.length === 0 || given.includes(kind))
  const judge = personalNames(chosen)
  return defineMatcher((setting) => ({
    ...byName(`personal(${given.map((kind) => JSON.stringify(kind)).join(', ')})`, setting, judge),
    kinds: chosen,
    stems: personalStems(chosen),
    isPlain: true,
    guardAt: (site) => judge(site.name)
  }))
}
