import { loosen } from '../rules/paths.js'
import { isRecord } from '../values/json.js'
import { copyOf, type Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey } from '../values/plain.js'
import { apply, fits } from './blank.js'
import { type Blueprint, type Convert, pathsOf, separatorOf } from './blueprint.js'
import { pathsAbove } from './dots.js'
import type { Target } from './target.js'

/** A field that is meant for the aggregator must not change its case, or the aggregator would miss it. */
function asWritten (member: Member): Member {
  const { name, key, value } = member
  if (name === key || loosen(name) !== loosen(key)) return member
  return memberOf(name, isRecord(value) ? toObject(membersOf(value).map(asWritten)) : value)
}

/** Keeps users' fields from displacing the format's own, and from harming the line. Those that would get `_2`. */
export class Admission {
  private readonly separator: string
  private readonly reserved: ReadonlySet<string>
  private readonly typed: ReadonlyMap<string, Convert>
  /** The objects that hold a reserved or typed key. */
  private readonly watched: ReadonlySet<string>
  /** For each object that the format may write, the ids of its values. */
  private readonly below = new Map<string, string[]>()

  constructor (private readonly blueprint: Blueprint, ownIds: Iterable<string>) {
    this.separator = separatorOf(blueprint)
    this.reserved = new Set([...pathsOf(blueprint.head).map((path) => path.join(this.separator)), ...blueprint.reserved ?? []])
    this.typed = new Map(Object.entries(blueprint.typed ?? {}))
    this.watched = new Set([...this.reserved, ...this.typed.keys()].flatMap((id) => this.above(id)))
    for (const id of ownIds) for (const above of this.above(id)) this.below.set(above, [...this.below.get(above) ?? [], id])
  }

  /** The members, of which those that the aggregator knows have the names that they were logged with. */
  unrenamed (members: Member[]): Member[] {
    const isKnown = ({ name, key, value }: Member): boolean => name !== key && this.typed.has(name) && fits(this.typed.get(name) as Convert, value)
    return members.map((member) => isKnown(member) ? asWritten(member) : member)
  }

  /** The members under keys that are free, in their order. */
  admit (members: Member[], target: Target): Member[] {
    const isFree = ({ key }: Member): boolean => !key.includes(this.separator) && !this.typed.has(key) && !this.reserved.has(key) &&
      !this.watched.has(key) && !this.below.has(key) && !target.values.has(key)
    return members.every(isFree) ? members : this.fit(members, '', target)
  }

  /** Parts the known fields that fit, and are not taken, from all others. Both keep their paths. */
  part (members: readonly Member[], target: Target, prefix = ''): { known: Member[], others: Member[] } {
    const known: Member[] = []
    const others: Member[] = []
    for (const member of members) {
      const { key, value } = member
      const id = prefix + key
      const convert = this.reserved.has(id) || target.values.has(id) ? undefined : this.typed.get(id)
      const isObject = convert !== undefined && !this.blueprint.schema?.types.has(id)
      if (isObject && isRecord(value) && Object.keys(value).length > 0) {
        const inner = this.part(membersOf(value), target, id + this.separator)
        if (inner.known.length > 0) known.push(copyOf(member, toObject(inner.known)))
        if (inner.others.length > 0) others.push(copyOf(member, toObject(inner.others)))
      } else if (convert === undefined || (isObject && (isRecord(value) || value === null))) {
        others.push(member)
      } else {
        const isBlocked = !isRecord(value) && this.holdsOwn(id, target)
        const fitted = isBlocked ? undefined : value === null ? value : apply(convert, value)
        if (fitted === undefined) others.push(member)
        else known.push(copyOf(member, fitted))
      }
    }
    return { known, others }
  }

  /** Whether the format has written anything below this id. */
  private holdsOwn (id: string, { values }: Target): boolean {
    return this.below.get(id)?.some((own) => values.has(own)) ?? false
  }

  private above (id: string): string[] {
    return pathsAbove(id, this.separator)
  }

  /** Whether no key may go on below this id. */
  private isValue (id: string, target: Target): boolean {
    return target.values.has(id) || this.reserved.has(id) || (this.blueprint.schema?.types.get(id) ?? 'flat') !== 'flat'
  }

  private fit (members: readonly Member[], prefix: string, target: Target): Member[] {
    const refused = new Set<string>()
    const fitted = members.map((member): Member => {
      const { key, value } = member
      const id = prefix + key
      const hasOwnInside = this.holdsOwn(id, target)
      const typed = value === null ? value : apply(this.typed.get(id), value)
      if (target.values.has(id) || this.reserved.has(id) || typed === undefined || (hasOwnInside && !isRecord(typed))) {
        refused.add(key)
        return copyOf(member)
      }
      const blocked = this.blueprint.readsDots ? this.above(key).find((start) => this.isValue(prefix + start, target)) : undefined
      if (blocked !== undefined) return { ...member, key: freeKey(blocked, (start) => this.isValue(prefix + start, target)) + key.slice(blocked.length) }
      const looksInside = isRecord(typed) && (hasOwnInside || this.watched.has(id))
      return copyOf(member, looksInside ? toObject(this.fit(membersOf(typed), id + this.separator, target)) : typed)
    })
    if (refused.size === 0 && fitted.every(({ key }, index) => key === members[index].key)) return fitted
    const own = [...target.values.keys(), ...this.reserved].filter((id) => id.startsWith(prefix)).map((id) => id.slice(prefix.length))
    separateKeys(fitted, [...refused, ...own])
    return fitted
  }
}
