/** An index stores each value of a flat object, with its path, as one term. It refuses a line with a term that is too long. */

import { isNumeric, isRecord, stringify } from '../../values/json.js'
import { copyOf, Member, memberOf, membersOf, separateKeys, toObject } from '../../values/members.js'
import type { Plain } from '../../values/plain.js'
import { pathsAbove } from '../dots.js'
import { LineField } from '../field.js'
import type { Finish, FormatSpec } from '../spec.js'

/** In bytes. */
const LONGEST_TERM = 32_766
const LONGEST_PATH = 31_000
/** The index's parser refuses a number of more digits. */
const MOST_DIGITS = 1000
/** Room for the separators in a term, and for the flat field's name, which OpenSearch repeats. */
const MARGIN = 16

const encoder = /* @__PURE__ */ new TextEncoder()

function bytesOf (text: string): number {
  for (let index = 0; index < text.length; index++) {
    // The encoder is slow to start, so it is left out for ASCII.
    if (text.charCodeAt(index) > 0x7f) return encoder.encode(text).length
  }
  return text.length
}

/** Whether the text fits in a term. A character takes three bytes at most. */
export function isTerm (text: string, room = LONGEST_TERM): boolean {
  return 3 * text.length <= room || (text.length <= room && bytesOf(text) <= room)
}

export function hasFewDigits (number: unknown): boolean {
  return typeof number === 'number' || String(number).length < MOST_DIGITS
}

function piecesOf (text: string, room: number): string[] {
  const bytes = new Uint8Array(room)
  const pieces: string[] = []
  for (let start = 0; start < text.length;) {
    const { read } = encoder.encodeInto(text.slice(start, start + room + 1), bytes)
    pieces.push(text.slice(start, start + read))
    start += read
  }
  return pieces
}

/** The value with each long string cut into a list of pieces. Its path has used `used` bytes of the term. */
function inTerms (value: unknown, used: number): unknown {
  const room = LONGEST_TERM - used
  if (typeof value === 'string') return isTerm(value, room) ? value : piecesOf(value, room)
  if (isNumeric(value)) return hasFewDigits(value) ? value : inTerms(String(value), used)
  if (!Array.isArray(value)) return isRecord(value) ? objectInTerms(value, used) : value
  return value.map((item) => inTerms(item, used))
}

function memberInTerms ({ key, value }: Member, used: number): Member {
  const path = used + bytesOf(key) + 1
  if (path > LONGEST_PATH) {
    const json = stringify(toObject([memberOf(key, value)]))
    return new Member(key, '_json', inTerms(json, used + MARGIN))
  }
  // Elasticsearch separates a key from its value by a null character.
  return new Member(key, key.includes('\0') ? key.replaceAll('\0', '_') : key, inTerms(value, path))
}

function objectInTerms (object: Plain, used: number): Plain {
  const members = membersOf(object).map((member) => memberInTerms(member, used))
  separateKeys(members)
  return toObject(members)
}

/** Whether nothing in the value needs a change, even if each character takes three bytes. Nearly every value passes. */
function isShort (value: unknown, used: number): boolean {
  if (typeof value === 'string') return used + 3 * value.length <= LONGEST_TERM
  if (isNumeric(value)) return typeof value === 'number'
  if (Array.isArray(value)) return value.every((item) => isShort(item, used))
  if (!isRecord(value)) return true
  for (const key in value) {
    const path = used + 3 * key.length + 1
    if (Object.hasOwn(value, key) && (path > LONGEST_PATH || key.includes('\0') || !isShort(value[key], path))) return false
  }
  return true
}

/** Makes the step that leaves no term in a line's flat objects too long. */
export function shortenTerms ({ schema, rest }: FormatSpec): Finish {
  const flatIds = new Set([...schema?.types ?? []].filter(([, type]) => type === 'flat').map(([id]) => id))
  if (rest?.under !== undefined) flatIds.add(rest.under.join('.'))
  const holderIds = new Set([...flatIds].flatMap((id) => pathsAbove(id)))

  function withShortTerms (value: unknown, id: string): unknown {
    if (flatIds.has(id)) {
      const used = 2 * bytesOf(id) + MARGIN
      return isShort(value, used) ? value : inTerms(value, used)
    }
    if (!holderIds.has(id)) return value
    if (Array.isArray(value)) return value.map((item) => withShortTerms(item, id))
    if (!isRecord(value)) return value
    return toObject(membersOf(value).map((member) => copyOf(member, withShortTerms(member.value, `${id}.${member.key}`))))
  }

  return (members) => members.map((member) => {
    if (typeof member.value !== 'object') return member
    const isField = member instanceof LineField
    const value = withShortTerms(member.value, isField ? [...member.target.group.path, member.key].join('.') : member.key)
    if (value === member.value) return member
    return isField ? new LineField(member.target, value) : copyOf(member, value)
  })
}
