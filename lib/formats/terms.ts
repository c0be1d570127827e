import { isNumeric, isRecord, stringify } from '../values/json.js'
import { type Member, membersOf, separateKeys, toObject } from '../values/members.js'
import type { Plain } from '../values/plain.js'

/** An index refuses a line with a term of more bytes. In a flat object, a value's path is part of its term. */
const LONGEST_TERM = 32_766
/** No value of a shorter text, with its path, is too long: a character takes three bytes at most. */
export const SURE_LENGTH = 10_000
const LONGEST_PATH = 31_000
/** The index's parser refuses a number of more digits. */
const MOST_DIGITS = 1000
/** The signs in a term, and the flat field's name, which OpenSearch repeats. */
const MARGIN = 16

const encoder = /* @__PURE__ */ new TextEncoder()
const ASCII = /^[\0-\x7f]*$/
/** The encoder takes as long for a short key as the rest of the layout does, so ASCII is only counted. */
const bytesOf = (text: string): number => ASCII.test(text) ? text.length : encoder.encode(text).length

export function isTerm (text: string, room = LONGEST_TERM): boolean {
  return 3 * text.length <= room || (text.length <= room && bytesOf(text) <= room)
}

function piecesOf (text: string, room: number): string[] {
  const bytes = new Uint8Array(room)
  const pieces: string[] = []
  for (let start = 0; start < text.length;) {
    const { read } = encoder.encodeInto(text.slice(start, start + room + 1), bytes)
    pieces.push(text.slice(start, start += read))
  }
  return pieces
}

function inTerms (value: unknown, used: number): unknown {
  const room = LONGEST_TERM - used
  if (typeof value === 'string') return isTerm(value, room) ? value : piecesOf(value, room)
  if (isNumeric(value)) return typeof value !== 'number' && String(value).length >= MOST_DIGITS ? inTerms(String(value), used) : value
  if (!Array.isArray(value)) return isRecord(value) ? objectInTerms(value, used) : value
  const items = value.map((item) => inTerms(item, used))
  return items.every((item, index) => item === value[index]) ? value : items
}

function objectInTerms (object: Plain, used: number): Plain {
  let isChanged = false
  const members = membersOf(object).map(({ key, value }): Member => {
    const path = used + bytesOf(key) + 1
    // Elasticsearch parts a key from its value by a null character.
    const member = path <= LONGEST_PATH
      ? { name: key, key: key.replaceAll('\0', '_'), value: inTerms(value, path) }
      : { name: key, key: '_json', value: inTerms(stringify(toObject([{ name: key, key, value }])), used + MARGIN) }
    isChanged ||= member.key !== key || member.value !== value
    return member
  })
  if (!isChanged) return object
  separateKeys(members)
  return toObject(members)
}

/** The members, with every term short enough in the flat objects that have these ids. */
export function withShortTerms (members: readonly Member[], flatIds: readonly string[], prefix = ''): Member[] {
  return members.map((member) => {
    const id = prefix + member.key
    if (flatIds.includes(id)) return { ...member, value: inTerms(member.value, 2 * bytesOf(id) + MARGIN) }
    const within = (value: unknown): unknown =>
      Array.isArray(value) ? value.map(within) : isRecord(value) ? toObject(withShortTerms(membersOf(value), flatIds, id + '.')) : value
    return flatIds.some((flat) => flat.startsWith(id + '.')) ? { ...member, value: within(member.value) } : member
  })
}
