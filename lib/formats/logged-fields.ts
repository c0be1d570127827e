import type { Member } from '../values/members.js'
import { isUsualKey } from './dots.js'
import { LineField } from './field.js'
import { KeyCache } from './key-cache.js'
import type { KnownKey } from './known-keys.js'
import type { DueMove, Found, Source } from './sources.js'
import { Target } from './targets.js'

/** A top-level field of the bindings or the record. */
export class LoggedField extends LineField {
  /** Whether it can be written as it is, whatever else the line holds. `undefined` until its value was checked, if that decides. */
  isFree: boolean | undefined = false
  /** What the aggregator accepts of a value that was checked. */
  accepted: unknown = undefined
  /** What the moves find in it, if any of them reads it. A binding is read once, for all its lines. */
  found: Found | undefined = undefined
  dueMoves: DueMove[] | undefined = undefined
  private remainder: LoggedField | undefined = undefined

  /** The field with what the moves of the current line have left of its value, if anything. */
  remaining (): LoggedField | undefined {
    if (this.found === undefined) return this
    const value = this.found.left()
    if (value === undefined) return undefined
    if (value === this.value) return this
    if (value !== this.remainder?.value) {
      this.remainder = new LoggedField(this.target, value, this.name)
      if (this.isFree !== false) this.remainder.isFree = undefined
    }
    return this.remainder
  }
}

/** What a top-level key means to a format. */
interface KeyFacts {
  readonly target: Target
  readonly source: Source | undefined
  /** Whether a field can keep the key whatever else the line holds. `undefined` if its value decides. */
  readonly isFree: boolean | undefined
}

function isFreeKey (known: KnownKey | undefined): boolean | undefined {
  if (known === undefined) return true
  return known.isReserved || known.slot !== undefined || known.slotsBelow.length > 0 ? false : undefined
}

/** Looks up the top-level fields of lines in what a format has compiled. */
export class LoggedFields {
  private readonly facts: KeyCache<KeyFacts>

  constructor (private readonly sources: Source, known: KnownKey, private readonly readsDots: boolean) {
    this.facts = new KeyCache((key) => ({
      target: new Target(key),
      source: sources.byName.get(key),
      isFree: (!readsDots || isUsualKey(key)) && isFreeKey(known.inner.get(key))
    }))
  }

  of ({ name, key, value }: Member): LoggedField {
    const facts = this.facts.get(key)
    const field = new LoggedField(facts.target, value, name)
    const source = name === key ? facts.source : this.sources.byName.get(name)
    if (source !== undefined) field.found = source.read(value, field.dueMoves = [])
    const mayHoldDots = this.readsDots && typeof value === 'object'
    if (name === key && facts.isFree !== false) field.isFree = mayHoldDots ? undefined : facts.isFree
    return field
  }
}
