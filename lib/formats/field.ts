import { type Member, memberOf } from '../values/members.js'
import { withSafeKeys } from './dots.js'
import type { FormatSpec } from './spec.js'
import type { Target } from './targets.js'

/** Lasting fields that follow one another in a line, with their JSON as one piece. */
export interface Run {
  /** How the field before them ends. */
  readonly after: number
  readonly fields: readonly LineField[]
  readonly json: string
}

const NO_RUNS: readonly Run[] = []

/** A value at its target. It remembers its JSON (json.ts), so that a constant or a binding is written out once for all its lines. */
export class LineField implements Member {
  readonly key: string
  /** The value's JSON, or with `isInQuotes` a string that only lacks its quotes. */
  text = ''
  isInQuotes = false
  lineCount = 0
  /** The runs that end in it. */
  runs = NO_RUNS

  constructor (readonly target: Target, readonly value: unknown, readonly name = target.key) {
    this.key = target.key
  }
}

/** One of the format's own fields. No key inside its value is one that the aggregator would refuse. */
export function ownField (target: Target, value: unknown, { readsDots, schema, spellKey }: FormatSpec): LineField {
  // A closed index looks at no key that it does not know.
  if (typeof value !== 'object' || !readsDots || schema?.isClosed) return new LineField(target, value)
  return new LineField(target, withSafeKeys(memberOf(target.key, value), spellKey, target.group.path).value)
}
