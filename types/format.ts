import type { Shape } from './shape.js'

declare const opaque: unique symbol

/** What `ecs()`, its siblings and `defineFormat` return. */
export interface Format { readonly [opaque]: 'format' }

/** A string is one key, even if it has dots. A list is a path. */
type Key = string | readonly string[]

/** A value that JSON can hold. */
type Constant = string | number | boolean | null | readonly Constant[] | { readonly [key: string]: Constant }

/** What is not mentioned stays as pino, or the format that it extends, writes it. */
export interface FormatDefinition {
  /** A format to start from, such as `ecs()`. Its checks of types still hold, and what contradicts it throws. */
  readonly extends?: Format | undefined
  readonly level?: {
    /** Default `'level'`. */
    readonly key?: Key | undefined
    /** Default `'number'`. `'syslog'` is a severity from 7 (debug) to 2 (fatal). A function must be pure. */
    readonly as?: 'number' | 'label' | 'upper' | 'syslog' | ((label: string, level: number) => unknown) | undefined
    /** Also write pino's numeric `level`. It is written anyway where a transport routes on it. */
    readonly keepNumber?: boolean | undefined
  } | undefined
  readonly time?: {
    /** Default `'time'`. */
    readonly key?: Key | undefined
    /** Default `'epoch'`, in milliseconds, which is also what a function is given. `'seconds'` has a fraction. */
    readonly as?: 'epoch' | 'iso' | 'seconds' | ((epoch: number) => unknown) | undefined
  } | undefined
  /** The key of the message. */
  readonly message?: Key | undefined
  /** From a path in the caller's names to a path in the line. `["a.b"]` is one key. */
  readonly move?: Readonly<Record<string, string>> | undefined
  /** Constant fields, by path. They are written as they are, unfiltered. A field in their way gets `_2`. */
  readonly add?: Readonly<Record<string, Constant>> | undefined
  /** What becomes of the fields that no move took. */
  readonly rest?: {
    /** Joins nested keys with this separator. Lists stay whole, as does what needs a key of over 128 characters. */
    readonly flatten?: string | undefined
    /** Goes before each key. */
    readonly prefix?: string | undefined
    /** The path of one object that holds them all. */
    readonly under?: string | readonly string[] | undefined
  } | undefined
  /** Top-level keys that no field may take. A field of such a name gets `_2`. */
  readonly reserved?: readonly string[] | undefined
}

export interface EcsOptions {
  /** The key for all fields that the index does not know, or whose values do not fit. `indexMapping` needs it. */
  readonly under?: string | undefined
  /** Fields of your own that the index knows, for ranges and aggregations. */
  readonly typed?: Shape | undefined
}

interface MappedField {
  type?: string
  properties?: Record<string, MappedField>
  [parameter: string]: unknown
}

/** The `mappings` of an Elasticsearch or OpenSearch index, as fresh plain data. */
export interface IndexMapping {
  dynamic: false
  properties: Record<string, MappedField>
}
