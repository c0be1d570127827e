/** The name that stands before a `=` or `:`. */
export interface Label {
  readonly name: string
  /** Where the name starts, its quote included. */
  readonly start: number
  readonly isQuoted: boolean
  /** Whether white space parts it from the separator. */
  readonly isSpaced: boolean
}

const LONGEST_NAME = 128

const NAME_CHARACTERS = new Uint8Array(128).map((_, code) => Number(/[\w.$@[\]-]/.test(String.fromCharCode(code))))

function isNameCharacter (code: number): boolean {
  return code < 128 ? NAME_CHARACTERS[code] === 1 : code >= 0xc0 && /\p{L}/u.test(String.fromCharCode(code))
}

export function endOfName (text: string, start: number): number {
  let end = start
  while (end < text.length && end - start < LONGEST_NAME && isNameCharacter(text.charCodeAt(end)) && text[end] !== ']') end++
  return end
}

export function startOfName (text: string, end: number): number {
  const limit = Math.max(0, end - LONGEST_NAME)
  let start = end
  while (start > limit && isNameCharacter(text.charCodeAt(start - 1))) start--
  return start
}

function quotedLabel (text: string, close: number, isSpaced: boolean): Label | undefined {
  for (let open = close - 1; open >= 0 && open >= close - LONGEST_NAME; open--) {
    if (text[open] === text[close]) return { name: text.slice(open + 1, close), start: open, isQuoted: true, isSpaced }
    // With these, the two quotes more likely belong to two strings, with code between them.
    if ('\n\\=,;{}<>'.includes(text[open])) return undefined
  }
}

/** It looks back a bounded way, so that a run of separators costs linear time. */
export function labelBefore (text: string, separator: number): Label | undefined {
  let end = separator
  while (end > separator - 40 && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--
  const isSpaced = end < separator
  const close = text[end - 1] === ']' ? end - 2 : end - 1
  if (text[close] === '"' || text[close] === '\'') return quotedLabel(text, close, isSpaced)
  // MySQL quotes a column's name so.
  if (text[close] === '`' && text[separator] === '=' && text[startOfName(text, close) - 1] === '`') return quotedLabel(text, close, isSpaced)
  let start = startOfName(text, end)
  // A bracket that the name does not close belongs to the text round it.
  while (text[start] === '[' && !text.slice(start, end).includes(']')) start++
  return start < end ? { name: text.slice(start, end), start, isQuoted: false, isSpaced } : undefined
}

const FIRST_WORD = /^(?:api|access|secret|private|client|card|credit|session|auth|db|database|admin|root|user|new|old|master|license|encryption|security|smtp)$/i

/** `API Key` or `Card number`, but not the last two words of a sentence. */
export function withFirstWord (text: string, label: Label): Label | undefined {
  if (label.isQuoted || text[label.start - 1] !== ' ') return undefined
  const start = startOfName(text, label.start - 1)
  const word = text.slice(start, label.start - 1)
  return FIRST_WORD.test(word) ? { ...label, name: `${word} ${label.name}`, start } : undefined
}
