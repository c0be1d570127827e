import type { Censor } from '../../../types/rules.js'
import type { PathPattern } from '../../rules/paths.js'
import { CompiledRule, type RuleParts } from '../../rules/rule.js'
import { holdsAnything } from '../../secrets/names/guards.js'
import { secretNameGuard } from '../../secrets/names/names.js'
import type { PersonalSearch } from '../../secrets/personal/personal.js'
import type { Guard, NameJudge } from '../../secrets/search/judge.js'
import { OwnNames } from '../../secrets/search/own-names.js'
import type { Layer } from './decision.js'
import { FieldSite, type Place } from './place.js'

/** Which rules a judge speaks for. `undefined` stands for the built-in names. */
type Speaks = (rule: RuleParts | undefined) => boolean

const partsOf = (layer: Layer): RuleParts[] => layer.rules.flatMap((rule) => rule instanceof CompiledRule ? rule.parts : [])

function placeOfText (patterns: readonly PathPattern[]): Place {
  const progress = new Map(patterns.filter(({ anywhere }) => anywhere.length > 0).map((pattern) => [pattern, pattern.anywhere]))
  return { isRoot: false, scan: true, progress, owners: [], types: new Map() }
}

/** The names that the rules hide in text, of those rules that a judge speaks for. */
function ownNamesOf (layers: readonly Layer[], speaks: Speaks): OwnNames | undefined {
  const lists = layers.flatMap(partsOf).filter(speaks).flatMap(({ inText }) => inText?.hides ? [inText.names] : [])
  return lists.length === 0 ? undefined : new OwnNames(lists.includes(undefined) ? undefined : lists.flatMap((names) => names ?? []))
}

/** Judges a name in text by one layer. Such a name is part of a logged value, so its verdict is never cached. */
function judgeOfLayer (layer: Layer, anywhere: Place, speaks: Speaks): NameJudge {
  const rules = partsOf(layer).flatMap((parts) => parts.inText === undefined ? [] : { ...parts.inText, isHeard: speaks(parts) })
  // The scan applies `secrets.allow` itself, as it holds only where every layer agrees.
  const builtIn: NameJudge = (layer.secrets.names || layer.secrets.text) && speaks(undefined) ? secretNameGuard : () => undefined
  if (rules.length === 0) return builtIn

  /** What the last rule that speaks of the name says. */
  function verdictOn (name: string): { readonly hides: boolean, readonly guard?: Guard } | undefined {
    // `user[iban]` and `user.iban` are how forms spell a nested name.
    const lastPart = /[.[\]]/.test(name) ? /([^.[\]]+)\]*(?:\[\d*\])?$/.exec(name.slice(-128))?.[1] : undefined
    const site = new FieldSite(anywhere, name, false)
    const partSite = lastPart === undefined ? undefined : new FieldSite(anywhere, lastPart, false)
    try {
      const rule = rules.findLast(({ matches }) => matches(site) || (partSite !== undefined && matches(partSite)))
      return rule?.hides && rule.isHeard ? { hides: true, guard: rule.guardAt?.(site) ?? holdsAnything } : rule
    } catch {
      return { hides: true, guard: holdsAnything }
    }
  }
  // With no `keep`, only a name that a rule hides needs the rules.
  const hiddenByRules = ownNamesOf([layer], () => true)
  const hasKeeps = !rules.every((rule) => rule.hides)
  const judge = (name: string): Guard | undefined => {
    const verdict = hasKeeps || hiddenByRules?.isIn(name) ? verdictOn(name) : undefined
    return verdict === undefined ? builtIn(name) : verdict.guard
  }
  const keeps = hasKeeps ? (name: string) => verdictOn(name)?.hides === false : undefined
  return Object.assign(judge, { own: ownNamesOf([layer], speaks), keeps })
}

/** Judges the names that stand in text and in pairs: secret if any of the layers says so. */
export function judgeOf (layers: readonly Layer[], patterns: readonly PathPattern[], speaks: Speaks = () => true): NameJudge {
  const judges = layers.map((layer) => judgeOfLayer(layer, placeOfText(patterns), speaks))
  if (judges.length === 1) return judges[0]
  // The layers agree on the built-in names, so only a rule's guard can be stricter than the first.
  const judge = (name: string): Guard | undefined => {
    const guards = judges.map((each) => each(name))
    return guards.includes(holdsAnything) ? holdsAnything : guards.find(Boolean)
  }
  return Object.assign(judge, { own: ownNamesOf(layers, speaks), keeps: (name: string) => judges.every(({ keeps }) => keeps?.(name)) })
}

/** What each rule that hides personal data has the last word on. `show` applies a censor to a piece of text. */
export function personalSearchesOf (
  layers: readonly Layer[],
  patterns: readonly PathPattern[],
  show: (censor: Censor | undefined, piece: string, path: readonly string[]) => string
): PersonalSearch[] {
  return layers.flatMap((layer) => partsOf(layer).flatMap((parts, _, all): PersonalSearch | never[] => {
    const { personal } = parts
    if (personal?.hides !== true) return []
    return {
      kinds: personal.kinds.filter((kind) => all.findLast((other) => other.personal?.kinds.includes(kind)) === parts),
      judge: judgeOfLayer(layer, placeOfText(patterns), (rule) => rule === parts),
      show: (piece, path) => show(personal.censor, piece, path)
    }
  }))
}
