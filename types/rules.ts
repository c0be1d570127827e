/**
 * What stands in for a redacted value: a text, or a function of the value and its path.
 * A function's result is filtered like any value; `undefined` removes the field, and a throw
 * leaves the censor text.
 */
export type Censor = string | ((value: unknown, path: readonly string[]) => unknown)

/** One field, as a rule sees it. The last `keep`, `redact` or `remove` wins. */
export interface Field {
  /** The name as the caller wrote it. For an array element, its index. */
  readonly name: string
  /** From the root, array indices as strings, name last. A rule that reads it runs on every line. */
  readonly path: readonly string[]
  /** The output name so far. */
  readonly key: string
  /** Undoes earlier verdicts, for this field and not its children. */
  keep (): void
  /** Replaces the value and all below it. */
  redact (censor?: Censor): void
  /** Drops name and value. An array element leaves `null`. */
  remove (): void
  /** Sets the output name. Array elements have none. */
  rename (key: string): void
}

declare const opaque: unique symbol

/** What `redact`, `remove`, `keep`, `only`, `rename`, `view` and `conform` return. */
export interface BuiltInRule { readonly [opaque]: 'rule' }

/** What `atPath`, `fieldOf`, `except` and `personal` return. */
export interface BuiltInMatcher { readonly [opaque]: 'matcher' }

/** A function rule must be pure: its verdict is cached. If it throws, the field is censored. */
export type Rule = BuiltInRule | ((field: Field) => void)

/**
 * Which fields a rule speaks of. A plain string is a name at any depth, in any case and with any
 * separators; one with `.`, `[` or `*` is a path from the root. A regex, a predicate or an object
 * with `test` is asked about the name. An array matches what any member does, and `null` nothing.
 */
export type Matcher =
  | string
  | RegExp
  | ((name: string) => boolean)
  | { test (name: string): boolean }
  | BuiltInMatcher
  | readonly Matcher[]
  | null

/** The kinds of data that `personal` knows. */
export type PersonalKind = 'email' | 'phone' | 'ip' | 'iban' | 'ssn' | 'name' | 'address' | 'birthDate'

/** Maps the output name so far to a new one, or to `undefined` to leave it. It must be pure. */
export type Renamer = (name: string) => string | undefined

/** `'*'` for all views, `'-'` for none, or view names as `'a,b'` or an array. */
export type Views = string | readonly string[]
