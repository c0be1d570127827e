import type { BuiltInRule, Censor } from '../../types/rules.js'
import type { FieldType } from '../../types/shape.js'
import type { Site } from './matchers.js'
import type { Owner, PathPattern } from './paths.js'

/** What a built-in rule can do to a field. It is `Field`, and what users' rules have no need of. */
export interface Draft {
  readonly site: Site
  readonly key: string
  keep (scan: boolean): void
  redact (censor: Censor | undefined): void
  remove (): void
  /** Removes the field unless it holds an object or an array. */
  removeScalar (): void
  rename (renamer: (key: string) => string): void
  /** An explicit name, which no renamer changes. */
  name (key: string): void
  /** Pins the field's type, and its place among its siblings. */
  pin (type: FieldType, order?: number): void
  /** The type that this rule gave the field's parent, or the root. */
  readonly parentType: FieldType | undefined
  /** Hands a type on to the field's children. */
  expect (type: FieldType): void
}

export interface RuleParts {
  readonly description: string
  readonly apply: (draft: Draft) => void
  readonly patterns?: readonly PathPattern[]
  readonly owners?: readonly Owner[]
  readonly rootType?: FieldType
  /** Whether it calls `expect`. */
  readonly handsOnTypes?: boolean
  readonly renames?: boolean
  /** For a rule that also speaks of names in text and in pairs. */
  readonly inText?: { readonly hides: boolean, readonly matches: (site: Site) => boolean }
  /** The same for the command alone, which has no field to drop in a text that is already written. */
  readonly inWrittenText?: RuleParts['inText']
  /** Whether it acts on fields that it does not name, as an allow-list or a renamer does. */
  readonly isBlanket?: boolean
}

export class CompiledRule {
  constructor (readonly parts: RuleParts) {}
}

export function defineRule (parts: RuleParts): BuiltInRule {
  return new CompiledRule(parts) as unknown as BuiltInRule
}
