import type { BuiltInMatcher, BuiltInRule, Censor, Matcher } from '../../types/rules.js'
import { checkBoolean, checkNoSurplus, checkOptions, checkText, fail, refuse } from '../values/check.js'
import { hash, mask } from './censors.js'
import { compileMatcher, loosePath, type Selector, type Site } from './matchers.js'
import { PathPattern } from './paths.js'
import { defineRule, type RuleParts } from './rule.js'

const SEVERAL = 'put several matchers in an array'
const PINO_BINDINGS = new Set(['pid', 'hostname', 'name'])

/** pino's own bindings, which an allow-list leaves alone. */
export function isPinoBinding (site: Site): boolean {
  return site.isTopLevel && PINO_BINDINGS.has(site.name)
}

export function checkCensor (option: string, censor: unknown): Censor | undefined {
  if (censor === mask || censor === hash) fail(`${option} must be what ${(censor as () => void).name}(…) returns, but is that function itself; call it`)
  if (censor === undefined || typeof censor === 'string' || typeof censor === 'function') return censor as Censor | undefined
  refuse(option, 'a string or a function', censor)
}

function partsOf (verb: string, { description, patterns, owners }: Selector): Omit<RuleParts, 'apply'> {
  return { description: `${verb}(${description})`, patterns, owners }
}

function inText (selector: Selector, hides: boolean): RuleParts['inText'] {
  return selector.readsNames ? { hides, matches: selector.matches } : undefined
}

function optionsOf (verb: string, options: unknown, known: readonly string[], surplus: readonly unknown[]): Record<string, unknown> {
  checkNoSurplus(`${verb}(matcher, options)`, surplus, SEVERAL)
  if (typeof options === 'string') fail(`the second argument of ${verb} is its options, { ${known.join(', ')} }; ${SEVERAL}`)
  return checkOptions(`the options of ${verb}`, options, known)
}

/** Replaces the value of each matching field, whatever its type. A name also counts in text, as in `?name=…`. */
export function redact (matcher: Matcher, options?: { readonly censor?: Censor }): BuiltInRule
export function redact (matcher: Matcher, options?: unknown, ...surplus: unknown[]): BuiltInRule {
  const selector = compileMatcher('the matcher of redact', matcher)
  const censor = checkCensor('the censor of redact', optionsOf('redact', options, ['censor'], surplus).censor)
  return defineRule({
    ...partsOf('redact', selector),
    inText: inText(selector, true),
    apply (draft) { if (selector.matches(draft.site, true)) draft.redact(censor) }
  })
}

/** Drops each matching field, name and value. An array element leaves `null`. */
export function remove (matcher: Matcher): BuiltInRule
export function remove (matcher: Matcher, ...surplus: unknown[]): BuiltInRule {
  checkNoSurplus('remove(matcher)', surplus, SEVERAL)
  const selector = compileMatcher('the matcher of remove', matcher)
  return defineRule({
    ...partsOf('remove', selector),
    inWrittenText: inText(selector, true),
    apply (draft) { if (selector.matches(draft.site, true)) draft.remove() }
  })
}

/**
 * Undoes earlier verdicts, the built-in one too, for each matching field but not its children.
 * With `scan: false`, the strings in and below the field are not scanned either.
 */
export function keep (matcher: Matcher, options?: { readonly scan?: boolean }): BuiltInRule
export function keep (matcher: Matcher, options?: unknown, ...surplus: unknown[]): BuiltInRule {
  const selector = compileMatcher('the matcher of keep', matcher)
  const scan = checkBoolean('the scan option of keep', optionsOf('keep', options, ['scan'], surplus).scan, true)
  return defineRule({
    ...partsOf('keep', selector),
    inText: inText(selector, false),
    apply (draft) { if (selector.matches(draft.site)) draft.keep(scan) }
  })
}

function allowedPaths (path: unknown): readonly PathPattern[] {
  if (typeof path === 'string') return [loosePath('only', checkText('each path of only', path))]
  const selector = typeof path === 'object' && path !== null ? compileMatcher('each path of only', path) : undefined
  if (selector === undefined || selector.patterns.length === 0 || selector.owners.length > 0) refuse('each path of only', 'a string or atPath(…)', path)
  return selector.patterns
}

/**
 * An allow-list: removes all that is not on, above or below one of the paths from the root, but for
 * pino's `pid`, `hostname` and `name`. It uncovers nothing.
 */
export function only (...paths: readonly (string | BuiltInMatcher | readonly string[])[]): BuiltInRule {
  if (paths.length === 0) fail('only needs at least one path')
  const allowed = paths.flat().flatMap(allowedPaths)
  const below = allowed.map(({ written, style }) => new PathPattern([...written, '**'], style))
  const patterns = [...allowed, ...below]
  return defineRule({
    description: `only(${allowed.map(({ written }) => JSON.stringify(written.join('.'))).join(', ')})`,
    patterns,
    isBlanket: true,
    apply (draft) {
      const advances = patterns.map((pattern) => draft.site.advance(pattern))
      if (isPinoBinding(draft.site) || advances.some(({ isOn }) => isOn)) return
      // A string cannot lie above anything: `only('*.id')` must not let every top-level string through.
      if (advances.some(({ progress }) => progress.length > 0)) draft.removeScalar()
      else draft.remove()
    }
  })
}
