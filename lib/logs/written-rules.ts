import type { CheckedRule } from '../filter/verdicts/settings.js'
import { CompiledRule, hidingPaths, type RuleParts } from '../rules/rule.js'
import type { Configuration } from './setup.js'

function withParts (configuration: Configuration, change: (parts: RuleParts) => Partial<RuleParts>): Configuration {
  const { settings } = configuration
  const changed = (rule: CheckedRule): CheckedRule =>
    rule instanceof CompiledRule ? new CompiledRule({ ...rule.parts, ...change(rule.parts) }) : rule
  return { ...configuration, settings: { ...settings, rules: settings.rules.map(changed) } }
}

/** A name that `remove` drops from JSON has its value censored in text. */
export function removingInText (configuration: Configuration): Configuration {
  return withParts(configuration, ({ inText, inWrittenText }) => ({ inText: inWrittenText ?? inText }))
}

/**
 * For the wrapper round a program's line. A format, an allow-list or a renamer is meant for the record inside, and
 * would leave the wrapper empty or unreadable. So only a rule that names one of the wrapper's `ownNames` acts on it.
 */
export function forWrappers (configuration: Configuration, ownNames: ReadonlySet<string>): Configuration {
  return withParts({ ...configuration, format: undefined, logger: {} }, ({ apply, isBlanket, rootType }) => ({
    // The rules for the records have given their warnings.
    advice: undefined,
    hiddenNames: undefined,
    apply (draft) {
      if (!isBlanket || !(draft.site.isElement || ownNames.has(draft.site.name))) apply(draft)
      // The shape still holds for what else stands below.
      else if (rootType !== undefined) draft.expect(rootType)
    }
  }))
}

/** Only the rules that hide by a path, and those that may undo that. `undefined` if there are none of the first. */
export function pathsAlone ({ settings }: Configuration): Configuration | undefined {
  const hides = ({ parts }: CompiledRule): boolean => hidingPaths(parts).length > 0
  const keeps = ({ parts }: CompiledRule): boolean =>
    parts.inText?.hides === false || parts.patterns?.some(({ style }) => style.use === 'keep') === true
  const rules = settings.rules.filter((rule) => rule instanceof CompiledRule).filter((rule) => hides(rule) || keeps(rule))
  if (!rules.some(hides)) return undefined
  const secrets = { ...settings.secrets, names: false, text: false, strict: false, known: () => [], patterns: [] }
  return withParts(
    { settings: { ...settings, rules, secrets, limits: { ...settings.limits, line: undefined } }, format: undefined, logger: {} },
    () => ({ advice: undefined, hiddenNames: undefined, inText: undefined, personal: undefined })
  )
}
