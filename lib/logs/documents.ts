import { withoutColours } from './colours.js'
import { JsonReader } from './json/reader.js'

/** For a document too. */
export const LONGEST_LINE = 64 * 1024 * 1024
export const TOO_LONG = 'is longer than 64 MiB, and was left out'

/** Where a pretty-printed document starts on a line, or -1. A compact line that was cut short opens none. */
function openingIn (line: string): number {
  const text = line.trimEnd()
  const last = text.at(-1)
  if (last !== '{' && last !== '[' && last !== ',') return -1
  if (/^\s*(?:\[\s*)?[[{](?:\s|$)/.test(text)) return 0
  return last !== ',' && /[^"]:.$|[\s=(].$/.test(text.slice(-3)) ? text.length - 1 : -1
}

interface Held {
  readonly reader: JsonReader
  readonly number: number
  /** Whether it is a list from its first character, whose items may stand unindented. */
  readonly isList: boolean
  lines: string[]
  length: number
}

/**
 * Joins the lines of a pretty-printed JSON document. Only a line that opens one is held, and only for as long as
 * the next lines go on with it. All others pass at once.
 */
export class Documents {
  private held: Held | undefined

  /** `pass` gets `undefined` in place of a text that is too long. */
  constructor (private readonly pass: (text: string | undefined, number: number) => void) {}

  write (line: string, number: number): void {
    const rest = this.held === undefined ? line : this.extend(this.held, line)
    if (rest === undefined) return
    if (rest.endsWith('}') || !this.open(rest, number)) this.pass(rest, number)
  }

  end (): void {
    const { held } = this
    this.held = undefined
    if (held !== undefined) this.pass(held.length > LONGEST_LINE ? undefined : held.lines.join('\n'), held.number)
  }

  private open (line: string, number: number): boolean {
    const plain = withoutColours(line)
    const start = openingIn(plain)
    if (start === -1) return false
    const reader = new JsonReader({ deepest: 0 })
    if (reader.read(plain, start) !== 'open') return false
    this.held = { reader, number, isList: plain.trim() === '[', lines: [line], length: line.length }
    return true
  }

  /** Gives what is left of the line for a new start. */
  private extend (held: Held, line: string): string | undefined {
    const { reader } = held
    const plain = withoutColours(line)
    const isNewRecord = plain.startsWith('{"') && !(held.isList && reader.depth === 1)
    const outcome = isNewRecord ? 'broken' : reader.read(plain, 0)
    // In `}{`, the next document starts where this one ends.
    const next = outcome === 'whole' && /^\s*[{[]/.test(plain.slice(reader.place)) ? plain.slice(reader.place).trimStart() : undefined
    if (outcome !== 'broken') {
      held.length += line.length + 1
      if (held.length > LONGEST_LINE) held.lines = []
      else held.lines.push(next === undefined ? line : plain.slice(0, reader.place))
    }
    if (outcome !== 'open') this.end()
    return outcome === 'broken' ? line : next
  }
}
