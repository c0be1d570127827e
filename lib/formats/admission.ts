import { loosen } from '../rules/paths.js'
import { isRecord } from '../values/json.js'
import { copyOf, type Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey } from '../values/plain.js'
import { apply, fits } from './blank.js'
import { type Blueprint, type Convert, pathsOf, separatorOf } from './blueprint.js'
import { pathsAbove } from './dots.js'
import type { Target } from './target.js'

/** The paths that the format has written in one line: those that hold a value, and the objects above them. */
interface Written {
  readonly values: Target['values']
  readonly objects: ReadonlySet<string>
}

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

  constructor (private readonly blueprint: Blueprint) {
    this.separator = separatorOf(blueprint)
    this.reserved = new Set([...pathsOf(blueprint.head).map((path) => path.join(this.separator)), ...blueprint.reserved ?? []])
    this.typed = new Map(Object.entries(blueprint.typed ?? {}))
    this.watched = new Set([...this.reserved, ...this.typed.keys()].flatMap((id) => this.above(id)))
  }

  /** The members, of which those that the aggregator knows have the names that they were logged with. */
  unrenamed (members: Member[]): Member[] {
    const isKnown = ({ name, key, value }: Member): boolean => name !== key && this.typed.has(name) && fits(this.typed.get(name) as Convert, value)
    return members.map((member) => isKnown(member) ? asWritten(member) : member)
  }

  /** The members under keys that are free, in their order. */
  admit (members: Member[], target: Target): Member[] {
    const isFree = ({ key }: Member): boolean => !key.includes(this.separator) && !this.typed.has(key) && !this.reserved.has(key) &&
      !this.watched.has(key) && !target.members.some((own) => own.key === key || (own.key.startsWith(key) && own.key[key.length] === this.separator))
    return members.every(isFree) ? members : this.fit(members, '', this.writtenIn(target))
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
        const isBlocked = !isRecord(value) && [...target.values.keys()].some((own) => own.startsWith(id + this.separator))
        const fitted = isBlocked ? undefined : value === null ? value : apply(convert, value)
        if (fitted === undefined) others.push(member)
        else known.push(copyOf(member, fitted))
      }
    }
    return { known, others }
  }

  private writtenIn ({ values }: Target): Written {
    const objects = new Set<string>()
    for (const id of values.keys()) for (const above of this.above(id)) objects.add(above)
    return { values, objects }
  }

  private above (id: string): string[] {
    return pathsAbove(id, this.separator)
  }

  /** Whether no key may go on below this id. */
  private isValue (id: string, written: Written): boolean {
    return written.values.has(id) || this.reserved.has(id) || (this.blueprint.schema?.types.get(id) ?? 'flat') !== 'flat'
  }

  private fit (members: readonly Member[], prefix: string, written: Written): Member[] {
    const refused = new Set<string>()
    const fitted = members.map((member): Member => {
      const { key, value } = member
      const id = prefix + key
      const hasOwnInside = written.objects.has(id)
      const typed = value === null ? value : apply(this.typed.get(id), value)
      if (written.values.has(id) || this.reserved.has(id) || typed === undefined || (hasOwnInside && !isRecord(typed))) {
        refused.add(key)
        return copyOf(member)
      }
      const blocked = this.blueprint.readsDots ? this.above(key).find((start) => this.isValue(prefix + start, written)) : undefined
      if (blocked !== undefined) return { ...member, key: freeKey(blocked, (start) => this.isValue(prefix + start, written)) + key.slice(blocked.length) }
      const looksInside = isRecord(typed) && (hasOwnInside || this.watched.has(id))
      return copyOf(member, looksInside ? toObject(this.fit(membersOf(typed), id + this.separator, written)) : typed)
    })
    const own = [...written.values.keys(), ...this.reserved].filter((id) => id.startsWith(prefix)).map((id) => id.slice(prefix.length))
    separateKeys(fitted, [...refused, ...own])
    return fitted
  }
}
