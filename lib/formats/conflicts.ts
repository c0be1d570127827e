import { loosen } from '../rules/paths.js'
import { isRecord } from '../values/json.js'
import { copyOf, Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey } from '../values/plain.js'
import { hasUsualKeys, pathsAbove } from './dots.js'
import type { KnownKey } from './known-keys.js'
import { LoggedField } from './logged-fields.js'
import type { OwnFields } from './own-fields.js'

/** The member under the names that it was logged with, at each depth where a renamer has changed only their case. */
function asLogged (member: Member): Member {
  const { name, key, value } = member
  if (name === key || loosen(name) !== loosen(key)) return member
  return memberOf(name, isRecord(value) ? toObject(membersOf(value).map(asLogged)) : value)
}

/** Undoes a change of case on a field that is meant for the aggregator, which would otherwise miss it. */
export function withAggregatorsName (member: Member, root: KnownKey): Member {
  if (member.name === member.key) return member
  return root.inner.get(member.name)?.convert?.(member.value) === undefined ? member : asLogged(member)
}

/** As `separateKeys`, but it changes no member, as one may be a binding. Those that keep their keys are not copied. */
export function withSeparateKeys (members: readonly Member[], reserved?: readonly string[]): Member[] {
  const separate = members.map((member) => copyOf(member))
  separateKeys(separate, reserved)
  return separate.map((member, index) => member.key === members[index].key ? members[index] : member)
}

/** Keeps the logged fields of one line from displacing the format's own, and from having types that the aggregator refuses. */
export class Conflicts {
  constructor (private readonly root: KnownKey, private readonly own: OwnFields, private readonly readsDots: boolean) {}

  /** The members of the object at `parent`, with `_2` on each key that is in conflict. The same list if nothing changes. */
  resolve (members: Member[], parent = this.root): Member[] {
    let resolved = members
    const refused: string[] = []
    let hasNewKeys = false
    for (let index = 0; index < members.length; index++) {
      const member = members[index]
      const value = this.acceptedValue(member, parent)
      const key = value === undefined ? member.key : this.keyPastValues(member.key, parent)
      if (value === member.value && key === member.key) continue
      if (resolved === members) resolved = members.slice()
      if (value === undefined) refused.push(key)
      else resolved[index] = new Member(member.name, key, value)
      hasNewKeys ||= key !== member.key
    }
    return hasNewKeys || refused.length > 0 ? this.withSuffixes(resolved, refused, parent) : resolved
  }

  /** Whether a top-level member has to change neither its key nor anything in its value. */
  spares (member: Member): boolean {
    if (!(member instanceof LoggedField) || this.own.hasKey(member.key)) return false
    if (member.isFree === undefined) {
      member.accepted = this.acceptedValue(member, this.root)
      member.isFree = member.accepted === member.value && (!this.readsDots || hasUsualKeys(member.value))
    }
    return member.isFree
  }

  /** Splits the members into those that the index knows and accepts, and all others. Both keep their paths. */
  split (members: readonly Member[], parent = this.root): { indexed: Member[], others: Member[] } {
    const indexed: Member[] = []
    const others: Member[] = []
    for (const member of members) {
      const { key, value } = member
      const known = parent.inner.get(key)
      if (known?.convert === undefined || this.isTaken(key, known, parent)) {
        others.push(member)
      } else if (known.indexType === undefined && isRecord(value)) {
        const inner = this.split(membersOf(value), known)
        if (inner.indexed.length > 0) indexed.push(copyOf(member, toObject(inner.indexed)))
        if (inner.others.length > 0 || inner.indexed.length === 0) others.push(copyOf(member, toObject(inner.others)))
      } else {
        const isNullForObject = known.indexType === undefined && value === null
        const accepted = isNullForObject ? undefined : this.acceptedValue(member, parent)
        if (accepted === undefined) others.push(member)
        else indexed.push(copyOf(member, accepted))
      }
    }
    return { indexed, others }
  }

  /** The value to write under the member's key, or `undefined` if it may not keep that key. */
  private acceptedValue (member: Member, parent: KnownKey): unknown {
    const { key, value } = member
    const known = parent.inner.get(key)
    if (this.isTaken(key, known, parent)) return undefined
    if (known === undefined) return value
    if (member instanceof LoggedField && member.accepted !== undefined) return member.accepted
    const converted = value === null || known.convert === undefined ? value : known.convert(value)
    if (!isRecord(converted)) return this.hasOwnBelow(known) ? undefined : converted
    if (known.inner.size === 0) return converted
    const members = membersOf(converted)
    const resolved = this.resolve(members, known)
    return resolved === members ? converted : toObject(resolved)
  }

  /** A dotted key cannot go on below a value, so that step gets `_2`: `message.id` becomes `message_2.id`. */
  private keyPastValues (key: string, parent: KnownKey): string {
    if (!this.readsDots || !key.includes('.')) return key
    const holdsValue = (start: string): boolean => {
      const known = parent.inner.get(start)
      return this.isTaken(start, known, parent) || (known?.indexType ?? 'flat') !== 'flat'
    }
    const start = pathsAbove(key).find(holdsValue)
    return start === undefined ? key : freeKey(start, holdsValue) + key.slice(start.length)
  }

  private withSuffixes (members: readonly Member[], refused: readonly string[], parent: KnownKey): Member[] {
    const taken = parent.suffixedKeys.filter((key) => {
      const known = parent.inner.get(key) as KnownKey
      // A logged object that has a group's key already keeps it, and joins the group.
      return this.isTaken(key, known, parent) || (this.hasOwnBelow(known) && !members.some((member) => member.key === key))
    })
    return withSeparateKeys(members, [...refused, ...taken, ...parent === this.root ? this.own.keys() : []])
  }

  private isTaken (key: string, known: KnownKey | undefined, parent: KnownKey): boolean {
    if (known !== undefined && (known.isReserved || this.own.hasSlot(known.slot))) return true
    return parent === this.root && this.own.hasKey(key)
  }

  private hasOwnBelow ({ slotsBelow }: KnownKey): boolean {
    return slotsBelow.some((slot) => this.own.hasSlot(slot))
  }
}
