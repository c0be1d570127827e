import type { Shape } from './shape.js'

/** One thing that the filter did. It never holds a value, and a secret in a key is censored. */
export interface Finding {
  readonly path: readonly string[]
  readonly action: 'redact' | 'remove' | 'rename'
  /** The rule, as `rules[0]: redact("iban")`, or the detector, as `URL password`. */
  readonly reason: string
}

/** Each member works unbound. */
export interface Filter {
  /** A filtered fresh copy of any value. It never throws, and never changes its input. */
  readonly convert: (value: unknown) => unknown
  /** What `convert` would redact, remove or rename, and why. What is already censored is left out. */
  readonly explain: (value: unknown) => Finding[]
  /**
   * The shape that `convert` would produce for values of this shape. Each field has its output key as both `name`
   * and `as`. The given shape's `as` names count only under `conform`, as they do in `convert`.
   */
  readonly convertShape: (shape: Shape) => Shape
}
