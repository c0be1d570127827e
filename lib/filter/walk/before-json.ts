import { isObject, type Plain } from '../../values/plain.js'
import type { Scope, Verdict } from '../verdicts/verdict.js'
import type { Pass } from './pass.js'

/** Gives what a verdict leaves of the value at the end of the pass's path: its censor, or `undefined` for a removal. */
export type Hide = (verdict: Verdict, value: unknown) => unknown

/**
 * pino applies its paths to an object's own fields, and calls `toJSON` on a copy with the censors in it. So people
 * write `user.dataValues.email` for what a line shows as `user.email`. This does the same, beside the usual rules.
 */
export class BeforeJSON {
  /** What the censors gave. The usual rules may meet it again, and the hash of a hash would join no lines. */
  private readonly censors = new Set<unknown>()

  constructor (private readonly pass: Pass, private readonly hide: Hide) {}

  gave (value: unknown): boolean {
    return this.censors.has(value)
  }

  /** What takes the place of `json`, which is what `toJSON` made of the whole of `value`. */
  convert (value: Plain, key: string, json: unknown, scope: Scope): unknown {
    // `user.*` is meant for the fields that show, and would take a model's internals from under its `toJSON`.
    const changes = this.changesOf(value, scope, isObject(json))
    if (changes.size === 0) return json
    try {
      return (value.toJSON as (key: string) => unknown).call(copyWith(value, changes), key)
    } catch {
      // A copy lacks the private fields. Unless the paths reach the same fields in the JSON, any part of it may be one.
      return isObject(json) && [...changes.keys()].every((name) => Object.hasOwn(json, name)) ? json : this.pass.policy.censor
    }
  }

  /** An object further down, or a copy of it with its changes. A wildcard means the fields that it would show. */
  private changed (value: Plain, key: string, scope: Scope): unknown {
    const isModel = typeof value.toJSON === 'function'
    const named = this.changesOf(value, scope, isModel)
    const copy = named.size > 0 ? copyWith(value, named) : value
    if (!isModel || !scope.precedesToJSON) return copy
    const json: unknown = (value.toJSON as (key: string) => unknown).call(copy, key)
    const shown = (isObject(json) ? json : copy) as Plain
    const more = this.changesOf(shown, scope, false)
    return more.size > 0 ? copyWith(shown, more) : copy
  }

  private changesOf (holder: Plain, scope: Scope, needsName: boolean): Map<string, unknown> {
    const { pass } = this
    const changes = new Map<string, unknown>()
    const isList = Array.isArray(holder)
    if (!scope.precedesToJSON || ArrayBuffer.isView(holder) || pass.path.length >= pass.policy.limits.depth) return changes
    for (const name of isList ? Object.keys(holder) : Object.getOwnPropertyNames(holder)) {
      const verdict = isList ? scope.element(Number(name), pass.path) : scope.field(name, pass.path)
      const isHidden = verdict.hiddenByPath === 'name' || (verdict.hiddenByPath === 'wildcard' && !needsName)
      if (!isHidden && !verdict.inner.precedesToJSON) continue
      if (pass.valuesLeft-- <= 0) throw new RangeError('too many values')
      const value = holder[name]
      if (value === undefined || typeof value === 'function' || this.gave(value)) continue
      pass.path.push(name)
      try {
        const shown = isHidden ? this.hide(verdict, value) : isObject(value) ? this.changed(value, name, verdict.inner.of(value)) : value
        if (isHidden) this.censors.add(shown)
        if (isHidden || shown !== value) changes.set(name, shown)
      } finally {
        pass.path.pop()
      }
    }
    return changes
  }
}

/** A shallow copy of the same class. */
function copyWith (original: Plain, changes: ReadonlyMap<string, unknown>): object {
  if (Array.isArray(original)) return Object.assign([...original], Object.fromEntries(changes))
  const fields = Object.getOwnPropertyDescriptors(original)
  for (const [name, value] of changes) {
    if (value === undefined) delete fields[name]
    else fields[name] = { value, enumerable: fields[name].enumerable, writable: true, configurable: true }
  }
  return Object.create(Object.getPrototypeOf(original), fields)
}
