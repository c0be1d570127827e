import type { PathPattern } from '../../rules/paths.js'
import { CompiledRule } from '../../rules/rule.js'
import { holdsAnything, secretNameGuard } from '../../secrets/names/names.js'
import type { Guard, NameJudge } from '../../secrets/search/judge.js'
import type { Layer } from './decision.js'
import { FieldSite, type Place } from './place.js'

/** Such a name is part of a logged value, so unlike a field's name its verdict is never cached. */
function judgeOfLayer (layer: Layer, anywhere: Place): NameJudge {
  const rules = layer.rules.flatMap((rule) => rule instanceof CompiledRule ? rule.parts.inText ?? [] : [])
  const builtIn: NameJudge = layer.secrets.names || layer.secrets.text ? secretNameGuard : () => undefined
  if (rules.length === 0) return builtIn
  return (name) => {
    // `user[iban]` and `user.iban` are how forms spell a nested name.
    const lastPart = /[.[\]]/.test(name) ? /([^.[\]]+)\]*(?:\[\d*\])?$/.exec(name.slice(-128))?.[1] : undefined
    const site = new FieldSite(anywhere, name, false)
    const partSite = lastPart === undefined ? undefined : new FieldSite(anywhere, lastPart, false)
    try {
      for (let index = rules.length - 1; index >= 0; index--) {
        const { matches, hides } = rules[index]
        if (matches(site) || (partSite !== undefined && matches(partSite))) return hides ? holdsAnything : undefined
      }
      return builtIn(name)
    } catch {
      return holdsAnything
    }
  }
}

/** Judges the names that stand in text and in pairs: secret if any of the layers says so. */
export function judgeOf (layers: readonly Layer[], patterns: readonly PathPattern[]): NameJudge {
  const progress = new Map(patterns.filter(({ anywhere }) => anywhere.length > 0).map((pattern) => [pattern, pattern.anywhere]))
  const judges = layers.map((layer) => judgeOfLayer(layer, { isRoot: false, scan: true, progress, owners: [], types: new Map() }))
  if (judges.length === 1) return judges[0]
  return (name) => {
    const guards = judges.flatMap((judge): Guard | never[] => judge(name) ?? [])
    return guards.length === 0 ? undefined : (value) => guards.some((guard) => guard(value))
  }
}
