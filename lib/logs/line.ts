import { codeOrZero } from '../values/strings.js'
import type { LineBudget } from './budget.js'
import type { EventSecrets } from './echoes.js'

/** For a document, a row and a split line too. */
export const LONGEST_LINE = 64 * 1024 * 1024
export const TOO_LONG = 'is longer than 64 MiB, and was left out'

/** Most lines tell by their first character. */
export function isBlank (text: string): boolean {
  const first = codeOrZero(text, 0)
  return (first <= 0x20 || first > 0x7e) && text.trim() === ''
}

/** What becomes of a line. `undefined` leaves it out. */
export type Result = string | undefined

/** A text on its way through the filter. It may have to wait for later lines, so its result goes to `settle`, once. */
export interface Line {
  readonly text: string
  /** In the file, from 1. */
  readonly number: number
  /** How many wrappers stand round it. */
  readonly depth: number
  /** The wrapper's field that holds it, for findings. */
  readonly field: string | undefined
  readonly budget: LineBudget
  /** The secrets that it shares with its wrapper, if it has one. */
  readonly event: EventSecrets | undefined
  settle (result: Result): void
}

/** A line in the same place, with another text. */
export function derive (line: Line, text: string, settle = (result: Result): void => line.settle(result)): Line {
  return { text, number: line.number, depth: line.depth, field: line.field, budget: line.budget, event: line.event, settle }
}

/** One line that stands for several. The wrapper of each learns the secrets of the whole. */
export function joinLines (lines: readonly Line[], text: string, settle: Line['settle']): Line {
  const [first] = lines
  return derive(first, text, (result) => {
    for (const { event } of lines) if (event !== first.event) event?.addInner(first.event?.inner ?? [])
    settle(result)
  })
}

/** Gives a `settle` for each of `count` parts. `finish` gets their results when the last is in. */
export function gather (count: number, finish: (results: Result[]) => void): (index: number) => Line['settle'] {
  const results = new Array<Result>(count)
  let left = count
  return (index) => (result) => {
    results[index] = result
    if (--left === 0) finish(results)
  }
}

/** The results that are not left out as one, or `undefined` if there are none. */
export function joinResults (results: readonly Result[], separator: string): Result {
  const kept = results.filter((result) => result !== undefined)
  return kept.length === 0 ? undefined : kept.join(separator)
}
