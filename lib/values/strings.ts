/**
 * Ways to read a string, for the code that meets every string of a log call. V8 has more than four kinds of string, and
 * once a line of code has met them, it looks up `length` or a method anew each time. These need no look-up.
 */

const { charCodeAt } = String.prototype

/** `text.charCodeAt(index)`. The index must lie within the text, or all callers lose the inlined code. */
export function codeAt (text: string, index: number): number {
  return charCodeAt.call(text, index)
}

/** As `codeAt`, for an index that may lie outside the text. */
export function codeOrZero (text: string, index: number): number {
  return index >= 0 && index < lengthOf(text) ? codeAt(text, index) : 0
}

/** `text.length`. */
export function lengthOf (text: string): number {
  return ('' + text).length
}
