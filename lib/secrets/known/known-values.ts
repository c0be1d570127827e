import { Lookup } from './lookup.js'
import { spellingsInBase64, spellingsOf } from './spellings.js'

/** A secret from the environment, from `secrets.values` or from `markSecret`. */
export interface KnownValue {
  readonly value: string
  /** What a finding says of it. */
  readonly reason: string
}

export function addKnownValue (lookup: Lookup, { value, reason }: KnownValue): void {
  lookup.add(value, [...spellingsOf(value), ...spellingsInBase64(value)], reason)
}

export function lookupOf (values: readonly KnownValue[]): Lookup {
  const lookup = new Lookup()
  for (const value of values) addKnownValue(lookup, value)
  return lookup
}
