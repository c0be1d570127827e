import { isRecord } from '../values/json.js'
import { type Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import type { Rest } from './blueprint.js'

/** A flattened key repeats the path of its object, so without a limit a line could grow with the square of its input. */
const LONGEST_JOINED_KEY = 128

/** Adds the values in a member to `flat`, under joined keys. Fields whose keys would be too long stay in their object. */
function flatten (member: Member, path: string, separator: string, flat: Member[]): void {
  const inner = isRecord(member.value) ? membersOf(member.value) : []
  const start = path + separator
  const staying: Member[] = []
  for (const child of inner) {
    if (start.length + child.key.length <= LONGEST_JOINED_KEY) flatten(child, start + child.key, separator, flat)
    else staying.push(child)
  }
  if (staying.length === inner.length) flat.push({ name: member.key, key: path, value: member.value })
  else if (staying.length > 0) flat.push({ name: member.key, key: path, value: toObject(staying) })
}

function flattened (members: readonly Member[], separator: string, convert: Rest['convert']): Member[] {
  let flat: Member[] = []
  for (const member of members) flatten(member, member.key, separator, flat)
  if (convert !== undefined) {
    for (const member of flat) member.value = convert(member.value)
    flat = flat.filter(({ value }) => value !== undefined)
  }
  separateKeys(flat)
  return flat
}

/** The fields that no move took, as the format's `rest` wants them. */
export function arrange (members: Member[], { flatten: separator, prefix, under, convert }: Rest): Member[] {
  let fields = separator === undefined ? members : flattened(members, separator, convert)
  if (separator !== undefined || prefix !== undefined) {
    fields = fields.map(({ key, value }) => memberOf((prefix ?? '') + key, value))
  }
  if (under === undefined || fields.length === 0) return fields
  return under.reduceRight((inner, key) => [memberOf(key, toObject(inner))], fields)
}
