import { type Plain, put } from '../../values/plain.js'
import { closingQuote, isQuote } from './extent.js'
import { endOf } from './search.js'

/** A value as JSON or `util.inspect` writes it, with its place in the text. That of a string leaves out the quotes. */
export interface Literal {
  /** A string is as it is written, escapes and all. */
  readonly value: unknown
  readonly start: number
  end: number
  /** The key under which it stands. */
  readonly name: string
  readonly members?: Map<string | number, Literal>
}

const BARE = /[^\s,:{}[\]"'`]+/y
const COLON = /[ \t]{0,8}(?::|=>)/y
const CLASS_NAME = /[ \t]?[{[]/y
const DEEPEST = 64

function valueOf (bare: string): unknown {
  return bare === 'null' || bare === 'undefined' ? null : bare === 'true' || bare === 'false' ? bare === 'true' : /^-?\d+(?:\.\d+)?$/.test(bare) ? Number(bare) : bare
}

/**
 * Reads the list or object that opens at `open`, in one pass and whatever its faults: it may be cut short, or be
 * no data at all. `onClose` gets each list and object in it, the inner ones first.
 */
export function readLiteral (text: string, open: number, onClose?: (literal: Literal, parent: Literal | undefined) => void): Literal {
  const stack: Literal[] = []
  let key = ''
  function add (literal: Literal): void {
    const parent = stack.at(-1)
    if (Array.isArray(parent?.value)) parent.members?.set(parent.value.push(literal.value) - 1, literal)
    else if (parent !== undefined && key !== '' && parent.members?.set(key, literal)) put(parent.value as Plain, key, literal.value)
    key = ''
  }
  for (let index = open; ;) {
    const character = text[index] ?? '}'
    if (character === '}' || character === ']') {
      const literal = stack.pop() as Literal
      literal.end = index = Math.min(index + 1, text.length)
      onClose?.(literal, stack.at(-1))
      if (stack.length === 0) return literal
    } else if ((character === '{' || character === '[') && stack.length < DEEPEST) {
      const literal = { value: character === '{' ? {} : [], start: index, end: index++, name: key, members: new Map() }
      add(literal)
      stack.push(literal)
    } else {
      const isQuoted = isQuote(character)
      const start = index + Number(isQuoted)
      const end = isQuoted ? closingQuote(text, index, true) : endOf(BARE, text, index)
      index = isQuoted || end === -1 ? Math.max(index, end) + 1 : end
      if (end === -1 || (!isQuoted && endOf(CLASS_NAME, text, index) !== -1)) continue
      const afterColon = key === '' ? endOf(COLON, text, index) : -1
      if (afterColon === -1) add({ value: isQuoted ? text.slice(start, end) : valueOf(text.slice(start, end)), start, end, name: key })
      else [key, index] = [text.slice(start, end), afterColon]
    }
  }
}
