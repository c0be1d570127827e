import type { Draft } from '../../rules/rule.js'
import { mayHoldSecretWord } from '../../secrets/names/words.js'
import { FieldSite, type Place } from './place.js'
import type { Policy } from './policy.js'

/** A field that only notes whether a rule has anything to say of it. */
class Probe implements Draft {
  readonly parentType = undefined
  isTouched = false

  constructor (readonly site: FieldSite, readonly key: string) {}

  keep (): void { this.isTouched = true }
  redact (): void { this.isTouched = true }
  remove (): void { this.isTouched = true }
  omit (): void { this.isTouched = true }
  name (): void { this.isTouched = true }
  pin (): void { this.isTouched = true }
  expect (): void { this.isTouched = true }

  rename (renamer: (key: string) => string | undefined): void {
    const key = renamer(this.key)
    this.isTouched ||= key !== undefined && key !== this.key
  }
}

/** Whether all names that `isUntouched` get the same verdict in this place. */
export function treatsNamesAlike ({ hasFunctionRules }: Policy, { progress, types }: Place): boolean {
  return !hasFunctionRules && progress.size === 0 && types.size === 0
}

/** Whether no secret word, detector or rule concerns a name, as is so for most keys that are data. */
export function isUntouched (name: string, { scanner, rules }: Policy, place: Place): boolean {
  if (mayHoldSecretWord(name) || !scanner.passes(name)) return false
  if (rules.length === 0) return true
  const probe = new Probe(new FieldSite(place, name, false), name)
  try {
    for (const { parts } of rules) parts.apply(probe)
  } catch {
    // The full decision meets the same fault, and reports it.
    return false
  }
  return !probe.isTouched
}
