import type { Plain } from '../../values/plain.js'
import type { Judge } from '../search/judge.js'
import type { Mask } from './mask.js'
import type { Siblings } from './siblings.js'
import type { Statements } from './statements.js'

/** What stands round a field. */
export interface Surroundings {
  /** The object that holds the field, with the values as they were logged. Its getters have been run. */
  readonly holder: Plain
  /** The nearest name above the field that is no index. */
  readonly parent: string
  /** The objects and lists on the way to the holder, the outermost first. The holder itself may be the last. */
  readonly above: readonly object[]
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
