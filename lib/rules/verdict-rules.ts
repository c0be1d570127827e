import type { BuiltInMatcher, BuiltInRule, Censor, Matcher } from '../../types/rules.js'
import { checkBoolean, checkNoSurplus, checkOptions, checkText, fail, quoteWord, refuse } from '../values/check.js'
import { isObject } from '../values/plain.js'
import { adviceOnHiding, adviceOnKeeping, adviseOnText } from './advice.js'
import { allowList } from './allow-list.js'
import { hash, mask } from './censors.js'
import { adviseOnWidth } from './full-width.js'
import { compileMatcher, loosePaths, type Selector } from './matchers.js'
import { loosen, PathPattern } from './paths.js'
import { defineRule, type RuleParts } from './rule.js'

const SEVERAL = 'put several matchers in an array'

export function checkCensor (option: string, censor: unknown): Censor | undefined {
  const uncalled = [mask, hash].find((maker) => maker === censor)
  if (uncalled !== undefined) fail(`${option} must be what ${uncalled.name}(…) returns, but is that function itself; call it`)
  if (censor === undefined || typeof censor === 'string' || typeof censor === 'function') return censor as Censor | undefined
  refuse(option, 'a string or a function', censor)
}

function partsOf (verb: 'redact' | 'remove' | 'keep', selector: Selector, censor?: Censor): Omit<RuleParts, 'apply'> {
  const { description, patterns, owners, names = [], stems = [], kinds = [], matches, guardAt } = selector
  const hides = verb !== 'keep'
  const listed = selector.isPlain ? [...names.map(loosen), ...stems] : undefined
  const inText = selector.readsNames ? { hides, matches, guardAt, names: listed } : undefined
  return {
    description: `${verb}(${description})`,
    patterns,
    owners,
    // `remove` leaves text alone, unless it is given personal data: its user would then expect none in the line.
    ...verb === 'remove' && kinds.length === 0 ? { inWrittenText: inText } : { inText },
    personal: kinds.length > 0 ? { kinds, hides, censor } : undefined,
    hiddenNames: hides ? names : undefined,
    advice: hides ? adviceOnHiding(verb, names, patterns) : adviceOnKeeping(names, patterns)
  }
}

function optionsOf (verb: string, options: unknown, known: readonly string[], surplus: readonly unknown[]): Record<string, unknown> {
  checkNoSurplus(`${verb}(matcher, options)`, surplus, SEVERAL)
  if (typeof options === 'string') {
    fail(`the second argument of ${verb} is its options, { ${known.join(', ')} }, but is ${quoteWord(options)}; ${SEVERAL}`)
  }
  return checkOptions(`the options of ${verb}`, options, known)
}

/**
 * Replaces the value of each matching field, whatever its type. A name also counts in text, as in `?name=…`.
 *
 * @example
 * sieve(pino(), { rules: [redact('email'), redact('cards.number', { censor: mask() })] })
 */
export function redact (matcher: Matcher, options?: { readonly censor?: Censor | undefined }): BuiltInRule
export function redact (matcher: Matcher, options?: unknown, ...surplus: unknown[]): BuiltInRule {
  const selector = compileMatcher(matcher, { option: 'the matcher of redact', use: 'hide' })
  const censor = checkCensor('the censor of redact', optionsOf('redact', options, ['censor'], surplus).censor)
  return defineRule({
    ...partsOf('redact', selector, censor),
    apply (draft) { if (selector.matches(draft.site, true)) draft.redact(censor, selector.guardAt?.(draft.site)) }
  })
}

/**
 * Drops each matching field, name and value. An array element leaves `null`.
 *
 * @example
 * sieve(pino(), { rules: [remove([/^internal/, 'req.headers'])] })
 */
export function remove (matcher: Matcher): BuiltInRule
export function remove (matcher: Matcher, ...surplus: unknown[]): BuiltInRule {
  checkNoSurplus('remove(matcher)', surplus, SEVERAL)
  const selector = compileMatcher(matcher, { option: 'the matcher of remove', use: 'hide' })
  return defineRule({
    ...partsOf('remove', selector),
    apply (draft) { if (selector.matches(draft.site, true)) draft.remove(selector.guardAt?.(draft.site)) }
  })
}

/**
 * Undoes earlier verdicts, the built-in one too, for each matching field but not its children.
 * With `scan: false`, the strings in and below the field are not scanned either.
 *
 * @example
 * sieve(pino(), { rules: [remove('user.*'), keep('user.id')] })
 */
export function keep (matcher: Matcher, options?: { readonly scan?: boolean | undefined }): BuiltInRule
export function keep (matcher: Matcher, options?: unknown, ...surplus: unknown[]): BuiltInRule {
  const selector = compileMatcher(matcher, { option: 'the matcher of keep', use: 'keep' })
  const scan = checkBoolean('the scan option of keep', optionsOf('keep', options, ['scan'], surplus).scan, true)
  return defineRule({
    ...partsOf('keep', selector),
    apply (draft) { if (selector.matches(draft.site)) draft.keep(scan) }
  })
}

function allowedPaths (path: unknown): readonly PathPattern[] {
  if (typeof path === 'string') {
    adviseOnText('a path of only', path)
    adviseOnWidth('a path of only', path, 'loose')
    return loosePaths(checkText('each path of only', path), { option: 'only', use: 'allow' })
  }
  const option = 'each path of only'
  const selector = isObject(path) ? compileMatcher(path, { option, use: 'allow' }) : undefined
  if (selector === undefined || selector.patterns.length === 0 || selector.owners.length > 0) refuse(option, 'a string or atPath(…)', path)
  return selector.patterns
}

/**
 * An allow-list: removes all that is not on, above or below one of the paths from the root, but for
 * the message and pino's `pid`, `hostname` and `name`. It uncovers nothing.
 *
 * @example
 * sieve(pino(), { rules: [only('err', 'user.id', 'items[*].sku')] })
 */
export function only (...paths: readonly (string | BuiltInMatcher | readonly string[])[]): BuiltInRule {
  if (paths.length === 0) fail('only needs at least one path')
  const allowed = paths.flat().flatMap(allowedPaths)
  const below = allowed.map(({ written, style }) => new PathPattern([...written, '**'], style))
  const patterns = [...allowed, ...below]
  const unlisted = allowList('only')
  return defineRule({
    description: `only(${allowed.map(({ written }) => JSON.stringify(written.join('.'))).join(', ')})`,
    patterns,
    isBlanket: true,
    apply (draft) {
      const advances = patterns.map((pattern) => draft.site.advance(pattern))
      if (!advances.some(({ isOn }) => isOn)) unlisted(draft, advances.some(({ progress }) => progress.length > 0))
    }
  })
}
