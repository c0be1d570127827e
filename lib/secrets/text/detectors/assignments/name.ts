import { startOfName } from '../../name-trigger.js'

/** The name that stands before a `=` or `:`. */
export interface AssignedName {
  readonly name: string
  /** Where the name starts, its quote included. */
  readonly start: number
  readonly isQuoted: boolean
  /** Whether white space parts it from the separator. */
  readonly isSpaced: boolean
}

const LONGEST_NAME = 128
const MOST_SPACES = 40

function quotedName (text: string, close: number, isSpaced: boolean): AssignedName | undefined {
  for (let open = close - 1; open >= 0 && open >= close - LONGEST_NAME; open--) {
    if (text[open] === text[close]) return { name: text.slice(open + 1, close), start: open, isQuoted: true, isSpaced }
    // With these, the two quotes more likely belong to two strings, with code between them.
    if ('\n\\=,;{}<>'.includes(text[open])) return undefined
  }
}

export function nameBefore (text: string, separator: number): AssignedName | undefined {
  let end = separator
  while (end > separator - MOST_SPACES && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--
  const isSpaced = end < separator
  const close = text[end - 1] === ']' ? end - 2 : end - 1
  const isMysqlColumn = text[close] === '`' && text[separator] === '=' && text[startOfName(text, close) - 1] === '`'
  if (text[close] === '"' || text[close] === '\'' || isMysqlColumn) return quotedName(text, close, isSpaced)
  let start = startOfName(text, end)
  // A bracket that the name does not close belongs to the text round it.
  if (text[start] === '[' && !text.slice(start, end).includes(']')) while (text[start] === '[') start++
  return start < end ? { name: text.slice(start, end), start, isQuoted: false, isSpaced } : undefined
}

const FIRST_WORDS = new Set(
  'api access secret private client card credit session auth db database admin root user new old master license encryption security smtp'
    .split(' ')
)

/** A name of two words, as `API Key` or `Card number` are, but not the last two words of a sentence. */
export function withFirstWord (text: string, last: AssignedName): AssignedName | undefined {
  if (last.isQuoted || text[last.start - 1] !== ' ') return undefined
  const start = startOfName(text, last.start - 1)
  const word = text.slice(start, last.start - 1)
  return FIRST_WORDS.has(word.toLowerCase()) ? { ...last, name: `${word} ${last.name}`, start } : undefined
}
