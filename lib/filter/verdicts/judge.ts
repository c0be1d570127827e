import type { PathPattern } from '../../rules/paths.js'
import { CompiledRule } from '../../rules/rule.js'
import { holdsAnything } from '../../secrets/names/guards.js'
import { secretNameGuard } from '../../secrets/names/names.js'
import type { Guard, NameJudge } from '../../secrets/search/judge.js'
import type { Layer } from './decision.js'
import { FieldSite, type Place } from './place.js'

/** Such a name is part of a logged value, so unlike a field's name its verdict is never cached. */
function judgeOfLayer (layer: Layer, anywhere: Place): NameJudge {
  const rules = layer.rules.flatMap((rule) => rule instanceof CompiledRule ? rule.parts.inText ?? [] : [])
  const builtIn: NameJudge = layer.secrets.names || layer.secrets.text ? secretNameGuard : () => undefined
  if (rules.length === 0) return builtIn

  /** What the last rule that speaks of the name says. */
  function hides (name: string): boolean | undefined {
    // `user[iban]` and `user.iban` are how forms spell a nested name.
    const lastPart = /[.[\]]/.test(name) ? /([^.[\]]+)\]*(?:\[\d*\])?$/.exec(name.slice(-128))?.[1] : undefined
    const site = new FieldSite(anywhere, name, false)
    const partSite = lastPart === undefined ? undefined : new FieldSite(anywhere, lastPart, false)
    try {
      return rules.findLast(({ matches }) => matches(site) || (partSite !== undefined && matches(partSite)))?.hides
    } catch {
      return true
    }
  }
  const judge = (name: string): Guard | undefined => {
    const verdict = hides(name)
    return verdict === undefined ? builtIn(name) : verdict ? holdsAnything : undefined
  }
  return Object.assign(judge, { keeps: rules.every((rule) => rule.hides) ? undefined : (name: string) => hides(name) === false })
}

/** Judges the names that stand in text and in pairs: secret if any of the layers says so. */
export function judgeOf (layers: readonly Layer[], patterns: readonly PathPattern[]): NameJudge {
  const progress = new Map(patterns.filter(({ anywhere }) => anywhere.length > 0).map((pattern) => [pattern, pattern.anywhere]))
  const judges = layers.map((layer) => judgeOfLayer(layer, { isRoot: false, scan: true, progress, owners: [], types: new Map() }))
  if (judges.length === 1) return judges[0]
  // The layers agree on the built-in names, so only a rule's guard can be stricter than the first.
  const judge = (name: string): Guard | undefined => {
    const guards = judges.map((each) => each(name))
    return guards.includes(holdsAnything) ? holdsAnything : guards.find(Boolean)
  }
  return Object.assign(judge, { keeps: (name: string) => judges.every(({ keeps }) => keeps?.(name)) })
}
