declare const opaque: unique symbol

/** What `ecs()`, its siblings and `defineFormat` return. */
export interface Format { readonly [opaque]: 'format' }

/** What is not mentioned stays as pino writes it. */
export interface FormatDefinition {
  readonly level?: {
    /** Default `'level'`. */
    readonly key?: string
    /** Default `'number'`. A function must be pure. */
    readonly as?: 'number' | 'label' | 'upper' | ((label: string, level: number) => unknown)
    /** Also write pino's numeric `level`. It is written anyway where a transport routes on it. */
    readonly keepNumber?: boolean
  }
  readonly time?: {
    /** Default `'time'`. */
    readonly key?: string
    /** Default `'epoch'`, in milliseconds, which is also what a function is given. */
    readonly as?: 'epoch' | 'iso' | ((epoch: number) => unknown)
  }
  /** The key of the message. */
  readonly message?: string
  /** From a path in the caller's names to a path in the line. `["a.b"]` is one key. */
  readonly move?: Readonly<Record<string, string>>
  /** Top-level keys that no field may take. A field of such a name gets `_2`. */
  readonly reserved?: readonly string[]
}
