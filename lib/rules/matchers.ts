import type { BuiltInMatcher, Matcher } from '../../types/rules.js'
import { checkNoSurplus, checkText, fail, refuse } from '../values/check.js'
import { isObject } from '../values/plain.js'
import { type Advance, isPath, loosen, type Owner, parsePath, PathPattern } from './paths.js'

/** What a built-in rule may ask about a field. The answers are the same wherever its verdict is reused. */
export interface Site {
  readonly name: string
  /** An array's element. Only paths match it: its index is no name. */
  readonly isElement: boolean
  readonly isTopLevel: boolean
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
  /** With `orBelow`, a dotted key that runs on past a path matches too. */
  matches (site: Site, orBelow?: boolean): boolean
}

/** What `atPath` and `fieldOf` return. Inside `fieldOf`, paths start at the class's instances. */
class CompoundMatcher {
  constructor (readonly compile: (owner?: Owner) => Selector) {}
}

function byName (description: string, test: (name: string) => unknown): Selector {
  return { description, patterns: [], owners: [], readsNames: true, matches: (site) => !site.isElement && Boolean(test(site.name)) }
}

export function byPath (description: string, pattern: PathPattern): Selector {
  return {
    description,
    patterns: [pattern],
    owners: [],
    readsNames: pattern.anywhere.length > 0,
    matches (site, orBelow = false) {
      const { isOn, isBelow } = site.advance(pattern)
      return isOn || (orBelow && isBelow)
    }
  }
}

function byAny (description: string, selectors: readonly Selector[]): Selector {
  return {
    description,
    patterns: selectors.flatMap(({ patterns }) => patterns),
    owners: selectors.flatMap(({ owners }) => owners),
    readsNames: selectors.some(({ readsNames }) => readsNames),
    matches: (site, orBelow) => selectors.some((selector) => selector.matches(site, orBelow))
  }
}

const listOf = (selectors: readonly Selector[]): string => selectors.map(({ description }) => description).join(', ')

export function loosePath (option: string, path: string, owner?: Owner): PathPattern {
  const steps = parsePath(option, path)
  if (steps.some((step) => step.includes('*') && step !== '*' && step !== '**')) {
    fail(`${option} has the path ${JSON.stringify(path)}, but * stands for a whole name; match part of a name with a regex`)
  }
  return new PathPattern(steps, { isLoose: true, splitsKeys: true, owner })
}

export function isRegExp (value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]'
}

/** Names in text are judged anew each time, and their last letter tells most of them from a loosened one. */
function mayEndAlike (name: string, loosened: string): boolean {
  const last = name.charCodeAt(name.length - 1) | 32
  return last < 97 || last > 122 || last === (loosened.charCodeAt(loosened.length - 1) | 32)
}

export function compileMatcher (option: string, matcher: unknown, owner?: Owner): Selector {
  if (matcher === null) return byAny('null', [])
  if (matcher instanceof CompoundMatcher) return matcher.compile(owner)
  if (typeof matcher === 'string') {
    const description = JSON.stringify(checkText(option, matcher))
    if (isPath(matcher)) return byPath(description, loosePath(option, matcher, owner))
    const wanted = loosen(matcher)
    return byName(description, (name) => mayEndAlike(name, wanted) && loosen(name) === wanted)
  }
  if (Array.isArray(matcher)) {
    const members = Array.from(matcher, (member, index) => compileMatcher(`${option}[${index}]`, member, owner))
    return byAny(`[${listOf(members)}]`, members)
  }
  if (isRegExp(matcher)) {
    // With `g` or `y` a regex remembers where it stopped, and would miss every other name.
    const stateless = new RegExp(matcher.source, matcher.flags.replace(/[gy]/g, ''))
    return byName(String(matcher), (name) => stateless.test(name))
  }
  if (typeof matcher === 'function') {
    if (/^class\b/.test(Function.prototype.toString.call(matcher))) fail(`${option} is a class; match its fields with fieldOf(${matcher.name})`)
    return byName(matcher.name || 'a function', (name) => matcher(name))
  }
  if (isObject(matcher) && typeof matcher.test === 'function') {
    return byName('an object with test', (name) => (matcher as { test (name: string): unknown }).test(name))
  }
  refuse(option, 'a name, a path, a regex, a predicate, an object with test(name), an array of these, or null', matcher)
}

/** Paths from the root, exact in case: all that pino's `redact` takes, and `**` for any depth. */
export function atPath (...paths: readonly (string | readonly string[])[]): BuiltInMatcher {
  if (paths.length === 0) fail('atPath needs at least one path')
  const parsed = paths.flat().map((path) => ({ path, steps: parsePath('atPath', checkText('each path of atPath', path)) }))
  return new CompoundMatcher((owner) => {
    const members = parsed.map(({ path, steps }) => byPath(JSON.stringify(path), new PathPattern(steps, { isLoose: false, splitsKeys: false, owner })))
    return byAny(`atPath(${listOf(members)})`, members)
  }) as unknown as BuiltInMatcher
}

/**
 * The fields of a class's instances, wherever they appear: all of them, or those that `matcher` picks.
 * A path starts at the instance. What `toJSON` or a serializer makes of an instance counts as the instance.
 */
export function fieldOf (owner: Owner, matcher?: Matcher): BuiltInMatcher
export function fieldOf (owner: Owner, ...rest: unknown[]): BuiltInMatcher {
  checkNoSurplus('fieldOf(class, matcher)', rest.slice(1), 'put several matchers in an array')
  if (typeof owner !== 'function' || !isObject(owner.prototype)) refuse('the first argument of fieldOf', 'a class', owner)
  const inner = rest.length === 0 ? byName('', () => true) : compileMatcher('the matcher of fieldOf', rest[0], owner)
  return new CompoundMatcher(() => ({
    description: `fieldOf(${[owner.name, inner.description].filter(Boolean).join(', ')})`,
    patterns: inner.patterns,
    owners: [owner, ...inner.owners],
    readsNames: false,
    // A path has no progress outside the instance, and may end far below it.
    matches: (site, orBelow) => site.belongsTo(owner)
      ? inner.matches(site, orBelow)
      : inner.patterns.some((pattern) => byPath('', pattern).matches(site, orBelow))
  })) as unknown as BuiltInMatcher
}
