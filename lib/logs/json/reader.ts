import { endOf } from '../../secrets/search/search.js'
import { parseNumber, RawNumber } from '../../values/json.js'
import { type Plain, put } from '../../values/plain.js'

/** `open` ran out of text between two tokens, and `cut` inside a string. */
export type Outcome = 'whole' | 'open' | 'cut' | 'broken'

export type Entry = readonly [key: string, value: unknown]

/** A value that a later one under the same key has replaced. */
export interface Shadowed {
  readonly path: readonly (string | number)[]
  readonly value: unknown
  /** Where the key stands for the second time. */
  readonly place: number
}

interface ReaderOptions {
  /** Below this many levels the syntax is only checked. */
  readonly deepest?: number
  /** Otherwise `NaN`, `Infinity`, a tab in a string and a comma before a closing bracket are read too. */
  readonly isStrict?: boolean
  /** Sees each value as it starts, with the objects and lists round it. An object or list is still empty then. */
  readonly onValue?: (value: unknown, place: number, path: Shadowed['path'], holders: readonly unknown[]) => void
}

/** More than any `limits.depth` can show. */
const DEEPEST = 1024

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
/** As Python's encoder writes them. */
const NOT_FINITE = /NaN|-?Infinity/y
const WORDS: ReadonlyMap<string, unknown> = new Map([['true', true], ['false', false], ['null', null]])
/** A stretch of a string's characters and escapes. It has a longest length, as the regex needs stack for each escape. */
const IN_STRING = /(?:[ !#-[\]-\uffff]{1,1000}|\t|\\["\\/bfnrt]|\\u[\da-fA-F]{4}){1,1000}/y
/** The end of a text that is cut short, with the half of an escape that it may stop in. */
const CUT_END = /(?:\\(?:u[\da-fA-F]{0,3})?)?$/y

/** Where the valid characters of a string end. Asking `JSON.parse` would cost an exception for each broken string. */
function endOfCharacters (text: string, start: number): number {
  let end = start
  while (text[end] !== '"') {
    const next = endOf(IN_STRING, text, end)
    if (next === -1) break
    end = next
  }
  return end
}

function decode (characters: string): string {
  return characters.includes('\\') ? JSON.parse(`"${characters.replaceAll('\t', '\\t')}"`) as string : characters
}

/**
 * Reads one JSON value as far as it goes, which parsers do not: from the middle of a text, over several lines,
 * and up to a cut. Numbers keep their digits, repeated keys are noted, and no nesting is too deep.
 */
export class JsonReader {
  value: unknown
  /** The members of a top-level object in their written order, repeated keys too. */
  readonly entries: Entry[] = []
  readonly shadowed: Shadowed[] = []
  /** Whether there were too many such values to note them all. */
  hasUnnoted = false
  /** The place after the last token that is part of `value`. */
  end = 0
  /** The place at which reading stopped. */
  place = 0
  depth = 0

  private expects: 'value' | 'key' | 'colon' | 'comma' = 'value'
  private mayClose = false
  private isInString = false
  /** For each open level, whether it is an object. */
  private readonly areObjects: boolean[] = []
  private readonly holders: (Plain | unknown[])[] = []
  private readonly path: (string | number)[] = []
  private keyPlace = 0
  private shadowedSteps = 0
  private start = 0
  /** Of the values that it has read. */
  private count = 0
  private readonly deepest: number
  private readonly isStrict: boolean
  private readonly onValue: ReaderOptions['onValue']

  constructor ({ deepest = DEEPEST, isStrict = false, onValue }: ReaderOptions = {}) {
    this.onValue = onValue
    this.deepest = deepest
    this.isStrict = isStrict
  }

  /** What would end a value that is not whole, as far as it is built. */
  get closing (): string {
    return (this.isInString ? '"' : '') + this.holders.map((holder) => Array.isArray(holder) ? ']' : '}').reverse().join('')
  }

  /** Whether it has read nothing but one or two opening brackets. */
  get isBare (): boolean {
    return this.depth > 0 && this.depth <= 2 && this.count === this.depth && this.entries.length === 0
  }

  /** After `open`, it may be called again with the next line. */
  read (text: string, from: number): Outcome {
    this.start = from
    for (this.place = from; this.place < text.length;) {
      const sign = text[this.place]
      if (sign === ' ' || sign === '\n' || sign === '\t' || sign === '\r') this.place++
      else if (!(sign === '"' ? this.string(text) : this.token(text, sign))) return this.isInString ? 'cut' : 'broken'
      else if (this.depth === 0) return 'whole'
    }
    return 'open'
  }

  private string (text: string): boolean {
    if (this.expects !== 'key' && this.expects !== 'value') return false
    const end = endOfCharacters(text, this.place + 1)
    const characters = text.slice(this.place + 1, end)
    if (this.isStrict && characters.includes('\t')) return false
    if (text[end] !== '"') {
      this.isInString = this.expects === 'value' && endOf(CUT_END, text, end) !== -1
      if (this.isInString) this.add(decode(characters), text.length)
      return false
    }
    if (this.expects === 'value') {
      this.add(decode(characters), end + 1)
    } else {
      if (this.depth <= this.deepest) this.path[this.depth - 1] = decode(characters)
      this.keyPlace = this.place
      this.expect('colon', end + 1)
    }
    return true
  }

  private token (text: string, sign: string): boolean {
    const { expects, depth } = this
    const next = this.place + 1
    if (sign === '}' || sign === ']') {
      if (!this.mayClose || (sign === '}') !== this.areObjects[depth - 1]) return false
      if (this.depth-- <= this.deepest) this.path.length = --this.holders.length
      this.expect('comma', this.end = next, true)
    } else if (sign === ',' && expects === 'comma') {
      this.expect(this.areObjects[depth - 1] ? 'key' : 'value', next, !this.isStrict)
    } else if (sign === ':' && expects === 'colon') {
      this.expect('value', next)
    } else if (expects !== 'value') {
      return false
    } else if (sign === '{' || sign === '[') {
      this.enter(sign, next)
    } else {
      return this.literal(text)
    }
    return true
  }

  private literal (text: string): boolean {
    const validEnd = endOf(LITERAL, text, this.place)
    const end = validEnd !== -1 || this.isStrict ? validEnd : endOf(NOT_FINITE, text, this.place)
    if (end === -1) return false
    const literal = text.slice(this.place, end)
    if (WORDS.has(literal)) this.add(WORDS.get(literal), end)
    else this.add(validEnd === -1 ? new RawNumber(literal) : parseNumber(literal), end)
    return true
  }

  private expect (next: JsonReader['expects'], place: number, mayClose = false): void {
    this.expects = next
    this.place = place
    this.mayClose = mayClose
  }

  private enter (bracket: string, end: number): void {
    const holder = bracket === '{' ? {} : []
    this.add(holder, end)
    this.areObjects[this.depth++] = bracket === '{'
    if (this.depth <= this.deepest) this.holders.push(holder)
    this.expect(bracket === '{' ? 'key' : 'value', end, true)
  }

  private add (value: unknown, end: number): void {
    const { depth, place } = this
    this.count++
    this.expect('comma', this.end = end, true)
    if (depth > this.deepest) return
    if (depth === 0) this.value = value
    else this.store(value)
    this.onValue?.(value, place, this.path, this.holders)
  }

  private store (value: unknown): void {
    const { depth, path } = this
    const holder = this.holders[depth - 1]
    if (Array.isArray(holder)) {
      path[depth - 1] = holder.push(value) - 1
      return
    }
    const key = path[depth - 1] as string
    if (Object.hasOwn(holder, key)) {
      this.shadow(holder[key])
      delete holder[key]
    }
    put(holder, key, value)
    if (depth === 1) this.entries.push([key, value])
  }

  /** Each note has a path, so those of a key that is repeated again and again far down would outgrow the text. */
  private shadow (value: unknown): void {
    this.shadowedSteps += this.depth
    if (this.shadowedSteps > DEEPEST + (this.place - this.start) / 4) this.hasUnnoted = true
    else this.shadowed.push({ path: [...this.path], value, place: this.keyPlace })
  }
}
