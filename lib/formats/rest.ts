import { isRecord } from '../values/json.js'
import { copyOf, type Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import { apply } from './blank.js'
import type { Rest } from './blueprint.js'

function flatten (members: readonly Member[], separator: string, start: string, flat: Member[]): Member[] {
  for (const { key, value } of members) {
    const inner = isRecord(value) ? membersOf(value) : []
    if (inner.length > 0) flatten(inner, separator, start + key + separator, flat)
    else flat.push({ name: key, key: start + key, value })
  }
  return flat
}

/** The fields that no move took, as `rest` wants them. */
export function arrange (members: Member[], { flatten: separator, prefix, under, convert }: Rest): Member[] {
  let fields = separator === undefined ? members : flatten(members, separator, '', [])
  if (convert !== undefined) fields = fields.map((member) => ({ ...member, value: apply(convert, member.value) })).filter(({ value }) => value !== undefined)
  if (separator !== undefined) separateKeys(fields = fields.map((member) => copyOf(member)))
  if (separator !== undefined || prefix !== undefined) fields = fields.map(({ key, value }) => memberOf((prefix ?? '') + key, value))
  if (under === undefined || fields.length === 0) return fields
  return under.reduceRight((inner, key) => [memberOf(key, toObject(inner))], fields)
}
