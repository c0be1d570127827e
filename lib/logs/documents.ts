import { endOfShown, withoutColours } from './colours.js'
import { JsonReader } from './json/reader.js'
import { derive, gather, joinLines, joinResults, type Line, LONGEST_LINE, type Result } from './line.js'

/** Where a pretty-printed document starts on a line, or -1. A compact line that was cut short opens none. */
function openingIn (line: string): number {
  const text = line.trimEnd()
  const last = text.at(-1)
  if (last !== '{' && last !== '[' && last !== ',') return -1
  if (/^\s*(?:\[\s*)?[[{](?:\s|$)/.test(text)) return 0
  return last !== ',' && /[^"]:.$|[\s=(].$/.test(text.slice(-3)) ? text.length - 1 : -1
}

/** A line that gets `count` lines of the result. */
interface Share {
  readonly line: Line
  count: number
}

interface Held {
  readonly reader: JsonReader
  readonly number: number
  /** Whether it is a list from its first character, whose items may stand unindented. */
  readonly isList: boolean
  texts: string[]
  shares: Share[]
  length: number
}

/** Hands the result's lines back to the wrappers that they came in. If it has fewer, the last wrappers are left out. */
function deal (shares: readonly Share[], result: Result): void {
  if (shares.length === 1) return shares[0].line.settle(result)
  const texts = result?.split('\n') ?? []
  let from = 0
  for (const [index, { line, count }] of shares.entries()) {
    const to = index === shares.length - 1 ? texts.length : from + count
    line.settle(joinResults(texts.slice(from, to), '\n'))
    from = to
  }
}

/**
 * Joins the lines of a pretty-printed JSON document. Only a line that opens one is held, and only for as long as
 * the next lines go on with it. All others pass at once.
 */
export class Documents {
  private held: Held | undefined

  constructor (private readonly pass: (line: Line) => void, private readonly onTooLong: (number: number) => void) {}

  write (line: Line): void {
    const rest = this.held === undefined ? line : this.extend(this.held, line)
    if (rest === undefined) return
    if (rest.text.endsWith('}') || !this.open(rest)) this.pass(rest)
  }

  end (): void {
    const { held } = this
    if (held === undefined) return
    this.held = undefined
    const { shares, texts, number } = held
    if (held.length > LONGEST_LINE) this.onTooLong(number)
    else this.pass(joinLines(shares.map(({ line }) => line), texts.join('\n'), (result) => deal(shares, result)))
  }

  /** Leaves out the document that is held, and its lines that are still to come. */
  abandon (): void {
    const { held } = this
    if (held === undefined) return
    held.length = Infinity
    held.texts = []
    deal(held.shares.splice(0), undefined)
  }

  private open (line: Line): boolean {
    const { text, number } = line
    const plain = withoutColours(text)
    const start = openingIn(plain)
    if (start === -1) return false
    const reader = new JsonReader({ deepest: 0 })
    if (reader.read(plain, start) !== 'open') return false
    this.held = { reader, number, isList: plain.trim() === '[', texts: [text], shares: [{ line, count: 1 }], length: text.length }
    return true
  }

  /** Gives what is left of the line for a new start. */
  private extend (held: Held, line: Line): Line | undefined {
    const { reader } = held
    const plain = withoutColours(line.text)
    const isNewRecord = plain.startsWith('{"') && !(held.isList && reader.depth === 1)
    const outcome = isNewRecord ? 'broken' : reader.read(plain, 0)
    let rest = outcome === 'broken' ? line : undefined
    if (outcome === 'whole' && /^\s*[{[]/.test(plain.slice(reader.place))) {
      // In `}{`, the next document starts where this one ends.
      const isBare = line.depth === 0
      const end = endOfShown(line.text, reader.place)
      const settleOf = gather(2, (results) => line.settle(joinResults(results, isBare ? '\n' : '')))
      this.add(held, derive(line, line.text.slice(0, end), settleOf(0)))
      rest = derive(line, isBare ? line.text.slice(end).trimStart() : line.text.slice(end), settleOf(1))
    } else if (outcome !== 'broken') {
      this.add(held, line)
    }
    if (outcome !== 'open') this.end()
    return rest
  }

  private add (held: Held, line: Line): void {
    held.length += line.text.length + 1
    if (held.length > LONGEST_LINE) {
      this.abandon()
      return line.settle(undefined)
    }
    held.texts.push(line.text)
    if (line.depth > 0) {
      held.shares.push({ line, count: 1 })
    } else {
      // With no wrapper to put back, it need not wait.
      held.shares[held.shares.length - 1].count++
      line.settle(undefined)
    }
  }
}
