import type { Scan } from '../../secrets/scan.js'
import { isObject, type Plain } from '../../values/plain.js'
import type { Policy } from '../verdicts/policy.js'
import type { Scope } from '../verdicts/verdict.js'
import type { Hider } from './hider.js'
import { Change, Snapshot } from './snapshot.js'

/** The new values of an object's fields. `undefined` removes one. */
type Replacements = Map<string, unknown>

const callToJSON = (model: Plain, self: object, key: string): unknown => (model.toJSON as (key: string) => unknown).call(self, key)

/**
 * pino applies its paths to an object's own fields, and calls `toJSON` on a copy with the censors in it. So people
 * write `user.dataValues.email` for what a line shows as `user.email`. This does the same, beside the usual rules.
 */
export class BeforeJSON {
  /** What the censors gave. The usual rules may meet it again, and the hash of a hash would join no lines. */
  private readonly censored = new Set<unknown>()
  /** What the `toJSON` of inner objects gave, so that the walk need not ask them again. */
  private readonly results = new Map<unknown, unknown>()
  private fieldsLeft: number

  constructor (private readonly policy: Policy, private readonly scan: Scan, private readonly hider: Hider) {
    this.fieldsLeft = policy.limits.values
  }

  isCensored (value: unknown): boolean {
    return this.censored.has(value)
  }

  /** What `toJSON` makes of `model`, the value of `change`, once the paths of `scope` have hidden its own fields. */
  convert (change: Change, model: Plain, key: string, scope: Scope): unknown {
    const known = this.results.get(model)
    if (this.results.delete(model)) return known
    // `user.*` is meant for the fields that show, and would take a model's internals from under its `toJSON`.
    const named = this.replacementsIn(change, model, scope, false)
    const copy = named.size === 0 ? model : copyWith(model, named)
    let json: unknown
    try {
      json = callToJSON(model, copy, key)
    } catch (error) {
      if (copy === model) throw error
      // A copy lacks the private fields. Unless the paths reach the same fields in the JSON, any part of it may be one.
      const whole = callToJSON(model, model, key)
      return isObject(whole) && [...named.keys()].every((name) => Object.hasOwn(whole, name)) ? whole : this.policy.censor
    }
    return isObject(json) ? json : this.withWildcards(change, copy as Plain, key, scope, json)
  }

  /** A `toJSON` that gives a text has no fields for a wildcard to hide afterwards, so there it means the model's own. */
  private withWildcards (change: Change, model: Plain, key: string, scope: Scope, json: unknown): unknown {
    const replacements = this.replacementsIn(change, model, scope, true)
    try {
      return replacements.size === 0 ? json : callToJSON(model, copyWith(model, replacements), key)
    } catch {
      return this.policy.censor
    }
  }

  /** An object further down, or a copy of it with its replacements. A wildcard means the fields that it would show. */
  private replaced (change: Change, object: Plain, scope: Scope): unknown {
    const isModel = typeof object.toJSON === 'function'
    const named = this.replacementsIn(change, object, scope, !isModel)
    const copy = named.size > 0 ? copyWith(object, named) : object
    if (!isModel || !scope.precedesToJSON) return copy
    const json = callToJSON(object, copy, String(change.name))
    const shown = (isObject(json) ? json : copy) as Plain
    const more = this.replacementsIn(change, shown, scope, true)
    if (more.size > 0) return copyWith(shown, more)
    this.results.set(copy, json)
    return copy
  }

  private replacementsIn (owner: Change, object: Plain, scope: Scope, takesWildcards: boolean): Replacements {
    const replacements: Replacements = new Map()
    const holder = new Snapshot(owner, object, object, scope, owner.holder?.cycles)
    if (!scope.precedesToJSON || ArrayBuffer.isView(object) || holder.depth >= this.policy.limits.depth) return replacements
    const isList = Array.isArray(object)
    for (const name of isList ? Object.keys(object) : Object.getOwnPropertyNames(object)) {
      const verdict = isList ? scope.element(Number(name), holder, this.scan) : scope.field(name, holder, this.scan)
      const isUnjudged = verdict.isNameCut && verdict.hidesAnyValue
      const isHidden = isUnjudged || verdict.hiddenByPath === 'name' || (verdict.hiddenByPath === 'wildcard' && takesWildcards)
      if (!isHidden && !verdict.inner.precedesToJSON) continue
      if (this.fieldsLeft-- <= 0) throw new RangeError('too many values')
      const value = object[name]
      if (value === undefined || typeof value === 'function' || this.isCensored(value) || !(isHidden || isObject(value))) continue
      const change = new Change(holder, isList ? Number(name) : name, 0, verdict)
      const shown = isHidden ? this.hide(change, value) : this.replaced(change, value as Plain, verdict.inner.of(value as Plain))
      if (isHidden || shown !== value) replacements.set(name, shown)
      // These fields are in no snapshot of the walk, so their findings go with the model's.
      for (const note of change.notes ?? []) (owner.notes ??= []).push(note)
    }
    return replacements
  }

  private hide (change: Change, value: unknown): unknown {
    const { removal, redactions } = change.verdict
    const shown = removal === undefined ? this.hider.redact(change, value, redactions) : this.hider.remove(change, value)
    this.censored.add(shown)
    return shown
  }
}

/** A shallow copy of the same class. */
function copyWith (original: Plain, replacements: Replacements): object {
  if (Array.isArray(original)) return Object.assign([...original], Object.fromEntries(replacements))
  const fields = Object.getOwnPropertyDescriptors(original)
  for (const [name, value] of replacements) {
    if (value === undefined) delete fields[name]
    else fields[name] = { value, enumerable: fields[name].enumerable, writable: true, configurable: true }
  }
  return Object.create(Object.getPrototypeOf(original), fields)
}
