import { type Plain, put } from '../../values/plain.js'
import { type Budget, Cost } from '../search/budget.js'
import { closingQuote, isQuote } from '../search/extent.js'
import { endOf, matchesAt, type Span } from '../search/search.js'
import { isWhole, type Mask } from './mask.js'

/** A value as JSON or `util.inspect` writes it, with its place in the text. That of a string leaves out the quotes. */
export interface Written {
  /** A string is as it is written, escapes and all. */
  readonly value: unknown
  readonly start: number
  end: number
  /** The nearest key above it. */
  readonly name: string
  /** The members of an object, or the items of a list. */
  readonly members?: Map<string | number, Written>
  /** The lists and objects right inside it, those too whose key is missing or comes again. */
  readonly inner?: Written[]
}

const BARE = /[^\s,:{}[\]"'`]+/y
const COLON = /[ \t]{0,8}(?::|=>)/y
const BRACKET_AFTER_CLASS = /[ \t]?[{[]/y
const DEEPEST = 64

function valueOf (bare: string): unknown {
  if (bare === 'null' || bare === 'undefined') return null
  if (bare === 'true' || bare === 'false') return bare === 'true'
  return /^-?\d{1,64}(?:\.\d{1,64})?$/.test(bare) ? Number(bare) : bare
}

function addMember (parent: Written | undefined, key: string, member: Written): void {
  if (Array.isArray(parent?.value)) {
    parent.members?.set(parent.value.push(member.value) - 1, member)
  } else if (parent !== undefined && key !== '') {
    parent.members?.set(key, member)
    put(parent.value as Plain, key, member.value)
  }
}

/** Reads the list or object that opens at `open`, in one pass and whatever its faults: it may be cut short, or be no data. */
export function readWritten (text: string, open: number, budget?: Budget): Written {
  const opened: Written[] = []
  let key = ''
  for (let index = open; ;) {
    const character = index < text.length ? text[index] : '}'
    const parent = opened[opened.length - 1]
    if (character <= ' ' || character === ',') {
      index++
      continue
    }
    budget?.spend(Cost.Token)
    if (character === '}' || character === ']') {
      parent.end = index = Math.min(index + 1, text.length)
      opened.pop()
      if (opened.length === 0) return parent
    } else if ((character === '{' || character === '[') && opened.length < DEEPEST) {
      const name = key === '' ? parent?.name ?? '' : key
      const member = { value: character === '{' ? {} : [], start: index, end: index++, name, members: new Map(), inner: [] }
      parent?.inner?.push(member)
      addMember(parent, key, member)
      opened.push(member)
      key = ''
    } else {
      const isQuoted = isQuote(character)
      const start = index + Number(isQuoted)
      const end = isQuoted ? closingQuote(text, index, true) : endOf(BARE, text, index)
      index = isQuoted || end === -1 ? Math.max(index, end) + 1 : end
      if (end === -1 || (!isQuoted && matchesAt(BRACKET_AFTER_CLASS, text, index))) continue
      const written = text.slice(start, end)
      const afterColon = key === '' ? endOf(COLON, text, index) : -1
      if (afterColon === -1) addMember(parent, key, { value: isQuoted ? written : valueOf(written), start, end, name: key })
      else index = afterColon
      key = afterColon === -1 ? '' : written
    }
  }
}

/** A list of values that were read one by one. */
export function listOf (items: readonly Written[]): Written {
  const [start, end] = [items.at(0)?.start ?? 0, items.at(-1)?.end ?? 0]
  return { value: items.map(({ value }) => value), start, end, name: '', members: new Map(items.entries()) }
}

/** Adds the places in a text that a mask hides, for a value that was read from that text. */
export function addSpansOf ({ start, end, value, members }: Written, mask: Mask, isJson: boolean, spans: Span[]): void {
  if (isWhole(mask)) {
    const { reason, isProven, isOfKey } = mask
    // The other detectors find such a key by its look, if any does.
    if (!isOfKey) spans.push({ start, end, reason, isProven, needsQuotes: isJson && typeof value !== 'string' })
  } else if (mask instanceof Map) {
    for (const [key, part] of mask) {
      const member = members?.get(key)
      if (member !== undefined) addSpansOf(member, part, isJson, spans)
    }
  } else {
    for (const span of mask) spans.push({ ...span, start: start + span.start, end: start + span.end, needsQuotes: false })
  }
}
