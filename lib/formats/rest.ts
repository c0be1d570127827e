import { isRecord } from '../values/json.js'
import { type Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import type { Rest } from './spec.js'

// Each flattened key repeats the path of its object. These limits keep a line in proportion to its record.
const LONGEST_JOINED_KEY = 128
/** A path of up to this length is repeated for any number of fields. */
const SHORT_PATH = 24
/** The characters that one line may spend on repeating longer paths. */
const ALLOWANCE = 100_000

/** Joins the keys of one line's nested fields. What it cannot afford to flatten stays one value. */
class Flattener {
  readonly flat: Member[] = []
  private allowance = ALLOWANCE

  constructor (private readonly separator: string) {}

  add ({ key, value }: Member, path: string): void {
    const inner = isRecord(value) ? membersOf(value) : []
    const start = path + this.separator
    const fits = (child: Member): boolean => start.length + child.key.length <= LONGEST_JOINED_KEY
    const joined = inner.filter(fits)
    const cost = joined.length * Math.max(start.length - SHORT_PATH, 0)
    if (joined.length === 0 || cost > this.allowance) {
      this.flat.push({ name: key, key: path, value })
      return
    }
    this.allowance -= cost
    for (const child of joined) this.add(child, start + child.key)
    if (joined.length < inner.length) this.flat.push({ name: key, key: path, value: toObject(inner.filter((child) => !fits(child))) })
  }
}

function flattened (members: readonly Member[], separator: string, convert: Rest['convert']): Member[] {
  const flattener = new Flattener(separator)
  for (const member of members) flattener.add(member, member.key)
  let { flat } = flattener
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
