import { isRecord } from '../values/json.js'
import { Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import type { Rest } from './spec.js'

// Each flattened key repeats the path of its object. These limits keep a line in proportion to its record.
const LONGEST_JOINED_KEY = 128
/** A path of up to this length is repeated for any number of fields. */
const SHORT_PATH = 24
/** The characters that one line may spend on repeating longer paths. */
const ALLOWANCE = 100_000

/** Joins the keys of one line's nested fields. What it cannot afford to flatten stays one value. */
function flatten (members: readonly Member[], separator: string, convert: Rest['convert']): Member[] {
  const flat: Member[] = []
  let allowance = ALLOWANCE

  function addWhole (name: string, key: string, value: unknown): void {
    const converted = convert === undefined ? value : convert(value)
    if (converted !== undefined) flat.push(new Member(name, key, converted))
  }

  function add ({ key, value }: Member, path: string): void {
    if (!isRecord(value)) return addWhole(key, path, value)
    const inner = membersOf(value)
    const start = path + separator
    const fits = (child: Member): boolean => start.length + child.key.length <= LONGEST_JOINED_KEY
    const joined = inner.filter(fits)
    const cost = joined.length * Math.max(start.length - SHORT_PATH, 0)
    if (joined.length === 0 || cost > allowance) return addWhole(key, path, value)
    allowance -= cost
    for (const child of joined) add(child, start + child.key)
    if (joined.length < inner.length) addWhole(key, path, toObject(inner.filter((child) => !fits(child))))
  }

  for (const member of members) add(member, member.key)
  // The members' own keys are distinct.
  if (flat.some(({ name, key }) => name !== key)) separateKeys(flat)
  return flat
}

/** The fields that no move took, as the format's `rest` wants them. */
export function arrange (members: Member[], { flatten: separator, prefix, under, convert }: Rest): Member[] {
  let fields = separator === undefined ? members : flatten(members, separator, convert)
  if (separator !== undefined || prefix !== undefined) {
    fields = fields.map(({ key, value }) => memberOf((prefix ?? '') + key, value))
  }
  if (under === undefined || fields.length === 0) return fields
  return under.reduceRight((inner, key) => [memberOf(key, toObject(inner))], fields)
}
