/** An index stores each value of a flat object, with its path, as one term. It refuses a line with a term that is too long. */

import { isNumeric, isRecord, stringify } from '../../values/json.js'
import { copyOf, type Member, memberOf, membersOf, separateKeys, toObject } from '../../values/members.js'
import type { Plain } from '../../values/plain.js'
import { pathsAbove } from '../dots.js'
import type { Finish, FormatSpec } from '../spec.js'

/** In bytes. */
const LONGEST_TERM = 32_766
const LONGEST_PATH = 31_000
/** The index's parser refuses a number of more digits. */
const MOST_DIGITS = 1000
/** Room for the separators in a term, and for the flat field's name, which OpenSearch repeats. */
const MARGIN = 16
const ASCII = /^[\0-\x7f]*$/

const encoder = /* @__PURE__ */ new TextEncoder()

/** The encoder takes as long for a short key as the rest of the layout does, so ASCII is only counted. */
function bytesOf (text: string): number {
  return ASCII.test(text) ? text.length : encoder.encode(text).length
}

/** Whether the text fits in a term. A character takes three bytes at most. */
export function isTerm (text: string, room = LONGEST_TERM): boolean {
  return 3 * text.length <= room || (text.length <= room && bytesOf(text) <= room)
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
  if (isNumeric(value)) {
    const isTooLong = typeof value !== 'number' && String(value).length >= MOST_DIGITS
    return isTooLong ? inTerms(String(value), used) : value
  }
  if (!Array.isArray(value)) return isRecord(value) ? objectInTerms(value, used) : value
  const items = value.map((item) => inTerms(item, used))
  return items.every((item, index) => item === value[index]) ? value : items
}

function memberInTerms ({ key, value }: Member, used: number): Member {
  const path = used + bytesOf(key) + 1
  if (path > LONGEST_PATH) {
    const json = stringify(toObject([memberOf(key, value)]))
    return { name: key, key: '_json', value: inTerms(json, used + MARGIN) }
  }
  // Elasticsearch separates a key from its value by a null character.
  return { name: key, key: key.includes('\0') ? key.replaceAll('\0', '_') : key, value: inTerms(value, path) }
}

function objectInTerms (object: Plain, used: number): Plain {
  const given = membersOf(object)
  const members = given.map((member) => memberInTerms(member, used))
  if (members.every(({ key, value }, index) => key === given[index].key && value === given[index].value)) return object
  separateKeys(members)
  return toObject(members)
}

/** The ids of a format's flat objects, and of the objects that hold them. */
interface FlatObjects {
  readonly ids: ReadonlySet<string>
  readonly holders: ReadonlySet<string>
}

function flatObjectsOf ({ schema, rest }: FormatSpec): FlatObjects {
  const ids = [...schema?.types ?? []].filter(([, type]) => type === 'flat').map(([id]) => id)
  if (rest?.under !== undefined) ids.push(rest.under.join('.'))
  return { ids: new Set(ids), holders: new Set(ids.flatMap((id) => pathsAbove(id))) }
}

function withinHolder (value: unknown, flat: FlatObjects, prefix: string): unknown {
  if (Array.isArray(value)) return value.map((item) => withinHolder(item, flat, prefix))
  return isRecord(value) ? toObject(withShortTerms(membersOf(value), flat, prefix)) : value
}

function withShortTerms (members: readonly Member[], flat: FlatObjects, prefix = ''): Member[] {
  return members.map((member) => {
    const id = prefix + member.key
    if (flat.ids.has(id)) return copyOf(member, inTerms(member.value, 2 * bytesOf(id) + MARGIN))
    return flat.holders.has(id) ? copyOf(member, withinHolder(member.value, flat, id + '.')) : member
  })
}

/** Makes the step that leaves no term in a line's flat objects too long. */
export function shortenTerms (spec: FormatSpec): Finish {
  const flat = flatObjectsOf(spec)
  return (members) => withShortTerms(members, flat)
}
