import { endOf } from '../../secrets/search/search.js'
import { endOfString, parseNumber, RawNumber } from '../../values/json.js'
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
  /** Otherwise `NaN`, `Infinity` and a bare tab in a string are read too, so that the rules reach what follows them. */
  readonly isStrict?: boolean
  /** Sees each value as it starts, with the objects and lists round it. An object or list is still empty then. */
  readonly onValue?: (value: unknown, place: number, path: Shadowed['path'], holders: readonly unknown[]) => void
}

/** More than any `limits.depth` can show. */
const DEEPEST = 1024
const MOST_SHADOWED = 10_000

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
/** As Python's encoder writes them. */
const NOT_FINITE = /NaN|-?Infinity/y
const WORDS: ReadonlyMap<string, unknown> = new Map([['true', true], ['false', false], ['null', null]])
const NEEDS_DECODING = /[^ -[\]-\uffff]/

function decode (quoted: string): string | undefined {
  if (quoted.length > 1 && quoted.endsWith('"') && !NEEDS_DECODING.test(quoted)) return quoted.slice(1, -1)
  try {
    return JSON.parse(quoted) as string
  } catch {
    return undefined
  }
}

/** A string that has no end, less the half of an escape that it may stop in. */
function decodeCut (quoted: string): string | undefined {
  const lastEscape = quoted.lastIndexOf('\\')
  return decode(quoted + '"') ?? (lastEscape > Math.max(0, quoted.length - 6) ? decode(quoted.slice(0, lastEscape) + '"') : undefined)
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
  /** The place after the last token that is part of `value`. */
  end = 0
  /** The place at which reading stopped. */
  place = 0
  depth = 0

  private expects: 'value' | 'key' | 'colon' | 'comma' = 'value'
  private mayClose = false
  private isInString = false
  private brackets = new Uint8Array(32)
  private readonly holders: (Plain | unknown[])[] = []
  private readonly path: (string | number)[] = []
  private keyPlace = 0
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

  /** After `open`, it may be called again with the next line. */
  read (text: string, from: number): Outcome {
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
    const end = endOfString(text, this.place)
    const written = text.slice(this.place, end)
    const quoted = this.isStrict || !written.includes('\t') ? written : written.replaceAll('\t', '\\t')
    const whole = decode(quoted)
    if (this.expects === 'value') {
      const value = whole ?? (end === text.length ? decodeCut(quoted) : undefined)
      if (value !== undefined) this.add(value, end)
      this.isInString = value !== whole
    } else if (whole !== undefined) {
      if (this.depth <= this.deepest) this.path[this.depth - 1] = whole
      this.keyPlace = this.place
      this.expect('colon', end)
    }
    return whole !== undefined
  }

  private token (text: string, sign: string): boolean {
    const { expects, depth } = this
    const next = this.place + 1
    if (sign === '}' || sign === ']') {
      // In ASCII, each closing bracket stands two after its opening one.
      if (!this.mayClose || sign.charCodeAt(0) !== this.brackets[depth - 1] + 2) return false
      if (this.depth-- <= this.deepest) this.path.length = --this.holders.length
      this.expect('comma', this.end = next, true)
    } else if (sign === ',' && expects === 'comma') {
      this.expect(this.brackets[depth - 1] === 0x7b ? 'key' : 'value', next)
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
    this.add(validEnd === -1 ? new RawNumber(literal) : WORDS.has(literal) ? WORDS.get(literal) : parseNumber(literal), end)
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
    if (this.depth === this.brackets.length) this.brackets = Buffer.concat([this.brackets], 2 * this.depth)
    this.brackets[this.depth++] = bracket.charCodeAt(0)
    if (this.depth <= this.deepest) this.holders.push(holder)
    this.expect(bracket === '{' ? 'key' : 'value', end, true)
  }

  private add (value: unknown, end: number): void {
    const { depth, place } = this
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
      if (this.shadowed.length < MOST_SHADOWED) this.shadowed.push({ path: [...path], value: holder[key], place: this.keyPlace })
      delete holder[key]
    }
    put(holder, key, value)
    if (depth === 1) this.entries.push([key, value])
  }
}
