import { type Plain, put } from './plain.js'

/**
 * A filtered field, with both of its names. It is a class, as V8 stops sharing hidden classes between object literals once
 * a program has met many keys, and all code that reads them then slows down for good.
 */
export class Member {
  constructor (
    /** As the caller wrote it, unless it holds a secret: then it is the key. */
    public name: string,
    /** As it is written. */
    public key: string,
    public value: unknown,
    /** Its place under `conform`. */
    readonly order?: number
  ) {}
}

/** A field under its own name. */
export function memberOf (name: string, value: unknown): Member {
  return new Member(name, name, value)
}

/** A member whose key may be changed, with another value if one is given. */
export function copyOf ({ name, key, value }: Member, other = value): Member {
  return new Member(name, key, other)
}

/** Its constructor gives back the object that it is passed, so a subclass adds its private fields to that object. */
class Adopter {
  constructor (object: object) {
    return object
  }
}

/**
 * Keeps an object's members in a private field of the object itself, which nothing else can see. A WeakMap does the
 * same, but took a tenth of the time of a child logger with renamed bindings.
 */
class Renamed extends Adopter {
  readonly #members: readonly Member[]

  constructor (object: object, members: readonly Member[]) {
    super(object)
    this.#members = members
  }

  static membersOf (object: object): readonly Member[] | undefined {
    return #members in object ? object.#members : undefined
  }
}

/** Up to this many comparisons cost less than a set. */
const FEW = 400
const LAST = 1e9

function areDistinct (members: readonly Member[], reserved: readonly string[]): boolean {
  for (let index = 0; index < members.length; index++) {
    const { key } = members[index]
    if (reserved.includes(key)) return false
    for (let other = 0; other < index; other++) if (members[other].key === key) return false
  }
  return true
}

/**
 * Makes the keys distinct, in place. A field that kept its own name keeps it, and the others get `_2`, `_3`.
 * No field gets one of the `reserved` keys.
 */
export function separateKeys (members: readonly Member[], reserved: readonly string[] = []): void {
  if (reserved.length * members.length <= FEW && members.length ** 2 <= FEW && areDistinct(members, reserved)) return
  const taken = new Set(reserved)
  function claim ({ key }: Member): boolean {
    if (taken.has(key)) return false
    taken.add(key)
    return true
  }
  const waiting = members.filter((member) => member.key !== member.name || !claim(member))
  const displaced = waiting.filter((member) => !claim(member))
  // Going on from the last suffix keeps thousands of equal keys linear.
  const suffixes = new Map<string, number>()
  for (const member of displaced) {
    const { key } = member
    let suffix = suffixes.get(key) ?? 1
    do member.key = `${key}_${++suffix}`
    while (!claim(member))
    suffixes.set(key, suffix)
  }
}

/** Puts the members that have an `order` first, and in that order. */
export function sortMembers (members: Member[]): void {
  if (members.some(({ order }) => order !== undefined)) members.sort((a, b) => (a.order ?? LAST) - (b.order ?? LAST))
}

/** With `keepsNames`, `membersOf` can tell the caller's names for as long as the object lives. */
export function toObject (members: readonly Member[], keepsNames = false): Plain {
  const object: Plain = {}
  for (const { key, value } of members) put(object, key, value)
  return keepsNames ? new Renamed(object, members) as object as Plain : object
}

/** Fresh members for the fields of a filtered object. */
export function membersOf (object: Plain): Member[] {
  return Renamed.membersOf(object)?.map((member) => copyOf(member)) ?? Object.keys(object).map((key) => memberOf(key, object[key]))
}

/** A filtered object with its fields under the caller's names. It is the object itself unless one was renamed. */
export function byCallersNames (object: Plain): Plain {
  const members = Renamed.membersOf(object)
  return members === undefined ? object : toObject(members.map(({ name, value }) => memberOf(name, value)))
}

/** Whether one of the members has a name. With many, the test is still quick. */
export function testForNames (members: readonly Member[]): (name: string) => boolean {
  if (members.length <= 8) return (name) => members.some((member) => member.name === name)
  const names = new Set(members.map(({ name }) => name))
  return (name) => names.has(name)
}

/** Both lists as one, in which a name comes once: the later value wins. */
export function mergeMembers (earlier: readonly Member[], later: readonly Member[]): Member[] {
  const isReplaced = testForNames(later)
  const merged: Member[] = []
  for (const member of earlier) if (!isReplaced(member.name)) merged.push(copyOf(member))
  for (const member of later) merged.push(member)
  return merged
}
