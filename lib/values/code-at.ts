const { charCodeAt } = String.prototype

/**
 * `text.charCodeAt(index)` for the loops that read every string. V8 has more than four kinds of string, and once a
 * loop has met them, it looks the method up anew for each character. The index must lie within the text, or all
 * callers lose the inlined code.
 */
export function codeAt (text: string, index: number): number {
  return charCodeAt.call(text, index)
}
