import type { Member } from '../values/members.js'
import { isUsualKey } from './dots.js'
import { Field } from './field.js'
import type { KnownKey } from './known-keys.js'
import { Reading, type Source } from './sources.js'
import { Target } from './targets.js'

/** What a top-level key means to a format. */
interface KeyFacts {
  readonly target: Target
  readonly source: Source | undefined
  /** False if the format or its aggregator may have to change the key. */
  readonly isFree: boolean
}

const MOST_CACHED_KEYS = 2000
const LONGEST_CACHED_KEY = 64

/** Looks up the top-level fields of lines in what a format has compiled. */
export class LoggedFields {
  /** A service's keys recur, and one look-up costs less than quoting a key. They are filtered, so none holds a secret. */
  private readonly facts = new Map<string, KeyFacts>()

  constructor (
    private readonly roots: ReadonlyMap<string, Source>,
    private readonly known: KnownKey,
    private readonly readsDots: boolean
  ) {}

  of ({ name, key, value }: Member): Field {
    const facts = this.facts.get(key) ?? this.learn(key)
    const source = name === key ? facts.source : this.roots.get(name)
    const field = new Field(facts.target, value, name)
    if (source !== undefined) field.reading = new Reading(source, value)
    if (facts.isFree && name === key) field.isFree = this.readsDots && typeof value === 'object' ? undefined : true
    return field
  }

  targetOf (key: string): Target {
    return (this.facts.get(key) ?? this.learn(key)).target
  }

  private learn (key: string): KeyFacts {
    const isFree = !this.known.inner.has(key) && (!this.readsDots || isUsualKey(key))
    const facts = { target: new Target(key), source: this.roots.get(key), isFree }
    if (this.facts.size === MOST_CACHED_KEYS) this.facts.clear()
    if (key.length <= LONGEST_CACHED_KEY) this.facts.set(key, facts)
    return facts
  }
}
