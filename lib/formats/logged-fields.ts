import type { Member } from '../values/members.js'
import { isUsualKey } from './dots.js'
import { LineField } from './field.js'
import { KeyCache } from './key-cache.js'
import type { KnownKey } from './known-keys.js'
import { Reading, type MoveSource } from './sources.js'
import { Target } from './targets.js'

/** What a top-level key means to a format. */
interface KeyFacts {
  readonly target: Target
  readonly source: MoveSource | undefined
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

  constructor (private readonly roots: ReadonlyMap<string, MoveSource>, known: KnownKey, private readonly readsDots: boolean) {
    this.facts = new KeyCache((key) => ({
      target: new Target(key),
      source: roots.get(key),
      isFree: (!readsDots || isUsualKey(key)) && isFreeKey(known.inner.get(key))
    }))
  }

  of ({ name, key, value }: Member): LineField {
    const facts = this.facts.get(key)
    const source = name === key ? facts.source : this.roots.get(name)
    const field = new LineField(facts.target, value, name)
    if (source !== undefined) field.reading = new Reading(source, value)
    const mayHoldDots = this.readsDots && typeof value === 'object'
    if (name === key && facts.isFree !== false) field.isFree = mayHoldDots ? undefined : facts.isFree
    return field
  }

  targetOf (key: string): Target {
    return this.facts.get(key).target
  }
}
