import type { BuiltInRule, Matcher, Renamer, Views } from '../../types/rules.js'
import { checkViews, isInView } from '../shapes/views.js'
import { checkNoSurplus, checkText, fail, isPlainObject, quoteWord, refuse } from '../values/check.js'
import type { Plain } from '../values/plain.js'
import { adviceOnRenaming } from './advice.js'
import { adviseOnWidth } from './full-width.js'
import { compileMatcher, type Site } from './matchers.js'
import { areNoRules } from './mistaken.js'
import { isPath, parsePath, PathPattern, type Use } from './paths.js'
import { defineRule } from './rule.js'

/** A table whose keys are paths, or names at any depth, spelled exactly. A path outranks a name. */
class FieldTable<Entry> {
  readonly patterns: readonly PathPattern[]
  readonly byName: ReadonlyMap<string, Entry>
  private readonly byPath: readonly (readonly [PathPattern, Entry])[]

  constructor (verb: string, table: Plain, check: (option: string, entry: unknown) => Entry, useOf: (entry: Entry) => Use) {
    const option = `the table of ${verb}`
    this.byName = new Map(Object.entries(table).map(([key, entry]) => [key, check(`${JSON.stringify(key)} in ${option}`, entry)]))
    for (const key of this.byName.keys()) adviseOnWidth(option, key, 'exact')
    this.byPath = [...this.byName]
      .filter(([key]) => isPath(key))
      .map(([key, entry]) => [new PathPattern(parsePath(option, key), { use: useOf(entry), isLoose: false, splitsKeys: true }), entry])
    this.patterns = this.byPath.map(([pattern]) => pattern)
  }

  find (site: Site, orBelow: boolean): Entry | undefined {
    if (site.isMessage) return undefined
    const found = this.byPath.findLast(([pattern]) => site.advance(pattern).isOn || (orBelow && site.advance(pattern).isBelow))
    return found?.[1] ?? (site.isElement ? undefined : this.byName.get(site.name))
  }
}

/**
 * Renames the fields that `matcher` picks, or all but the line's level, time and message. Several renamers compose in order.
 *
 * @example
 * sieve(pino(), { rules: [rename(snakeCase, except('**.headers.*'))] })
 */
export function rename (renamer: Renamer, matcher?: Matcher): BuiltInRule
/**
 * Gives explicit names, which outrank every renamer. A key is a path, or a name at any depth, spelled exactly.
 * For the line's level, time and message, use `defineFormat`.
 *
 * @example
 * sieve(pino(), { rules: [rename({ reqId: 'request_id', 'user.mail': 'email' })] })
 */
export function rename (names: Readonly<Record<string, string>>): BuiltInRule
export function rename (how: unknown, ...rest: unknown[]): BuiltInRule {
  if (typeof how === 'function') {
    checkNoSurplus('rename(renamer, matcher)', rest.slice(1), 'put several matchers in an array')
    const selector = rest.length === 0 ? undefined : compileMatcher(rest[0], { option: 'the matcher of rename', use: 'rename' })
    return defineRule({
      description: `rename(${[how.name || 'a function', selector?.description].filter(Boolean).join(', ')})`,
      patterns: selector?.patterns,
      owners: selector?.owners,
      isBlanket: true,
      apply (draft) { if (selector?.matches(draft.site) ?? true) draft.rename(how as Renamer) }
    })
  }
  if (!isPlainObject(how)) {
    fail(`the first argument of rename must be a function such as snakeCase, or a table of names, but is ${quoteWord(how)}`)
  }
  checkNoSurplus('rename(table)', rest)
  const table = new FieldTable('rename', how, checkText, () => 'rename')
  return defineRule({
    description: 'rename(table)',
    patterns: table.patterns,
    newNames: table.byName,
    advice: adviceOnRenaming(table.byName),
    apply (draft) {
      const key = table.find(draft.site, false)
      if (key !== undefined) draft.name(key)
    }
  })
}

export function checkViewName (option: string, name: unknown): string {
  if (/[,*]|^-$/.test(checkText(option, name))) fail(`${option} must be the name of one view, but is ${JSON.stringify(name)}`)
  return name as string
}

/**
 * Removes each field that the table puts outside the view `name`. A field that it does not list stays.
 *
 * @example
 * sieve(pino(), { rules: [view('support', { email: 'support', amount: 'billing,audit', 'order.margin': '-' })] })
 */
export function view (name: string, table: Readonly<Record<string, Views>>): BuiltInRule
export function view (name: string, table: unknown, ...surplus: unknown[]): BuiltInRule {
  checkNoSurplus('view(name, table)', surplus)
  checkViewName('the name of view', name)
  if (!isPlainObject(table)) refuse('the table of view', 'an object that maps fields to views', table)
  const isShown = (option: string, views: unknown): boolean => isInView(checkViews(option, views), name)
  const shown = new FieldTable('view', table, isShown, (shows) => shows ? 'keep' : 'hide')
  return defineRule({
    description: `view(${JSON.stringify(name)})`,
    patterns: shown.patterns,
    apply (draft) { if (shown.find(draft.site, true) === false) draft.remove() }
  })
}

areNoRules(rename, view)
