import type { Plain } from '../../values/plain.js'
import type { Judge } from '../search/judge.js'
import type { Mask } from './mask.js'
import type { Siblings } from './siblings.js'
import type { Statements } from './statements.js'

/** An object or a list on the way to a field, and the one that it is in. */
export interface Outer {
  readonly fields: object
  readonly parent: Outer | undefined
}

/** What stands round a field. */
export interface Surroundings {
  /** The object that holds the field, with the values as they were logged. Its getters have been run. */
  readonly holder: Plain
  /** The nearest name above the field that is no index. */
  readonly parent: string
  /** The object or list that the holder is in. */
  readonly outer: Outer | undefined
  /** The message of the field's line. */
  readonly message: unknown
}

/** What the contexts of one call share. */
export interface Shared {
  readonly judge: Judge
  readonly statements: Statements
  readonly siblings: Siblings
}

/** Tells what to hide of a field whose own name says little, from what stands round it. */
export type Context = (value: unknown, around: Surroundings, shared: Shared) => Mask | undefined
