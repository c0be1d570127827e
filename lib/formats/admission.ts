import { Passes } from '../line/line.js'
import { loosen } from '../rules/paths.js'
import { isRecord } from '../values/json.js'
import { copyOf, type Member, memberOf, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey } from '../values/plain.js'
import type { Blueprint, Convert, Path } from './blueprint.js'
import { record, records } from './converters.js'
import { pathsAbove } from './dots.js'

/** The paths that the format has written in one line: those that hold a value, and the objects above them. */
interface Written {
  readonly values: ReadonlySet<string>
  readonly objects: ReadonlySet<string>
}

const STEP = '\0'

/** The id of a nested key, for a blueprint that does not read dots. */
export function nested (...path: Path): string {
  return path.join(STEP)
}

/** A field that is meant for the aggregator must not change its case, or the aggregator would miss it. */
function asWritten (member: Member): Member {
  const { name, key, value } = member
  if (name === key || loosen(name) !== loosen(key)) return member
  return memberOf(name, isRecord(value) ? toObject(membersOf(value).map(asWritten)) : value)
}

/** Keeps users' fields from displacing the format's own, and from harming the line. Those that would get `_2`. */
export class Admission {
  /** Joins the steps of a path. Where dots nest, `a.b` and `a: { b }` get one id. */
  private readonly separator: string
  private readonly reserved: ReadonlySet<string>
  private readonly typed: ReadonlyMap<string, Convert>
  /** The objects that hold a reserved or typed key. */
  private readonly watched: ReadonlySet<string>
  /** The first steps of all paths that matter. Other fields pass at a glance. */
  private readonly roots: ReadonlySet<string>
  /** The starts of the keys that the format makes up as it goes. */
  private readonly prefixes: readonly string[]
  /** The roots of which nothing is asked but that they be objects. */
  private readonly objectRoots: ReadonlySet<string>

  constructor (private readonly blueprint: Blueprint, ownKeys: readonly string[]) {
    this.separator = blueprint.readsDots ? '.' : STEP
    this.reserved = new Set([...ownKeys, ...blueprint.reserved ?? []])
    this.typed = new Map(Object.entries(blueprint.typed ?? {}))
    const fixed = [...this.reserved, ...this.typed.keys()]
    this.watched = new Set(fixed.flatMap((id) => this.above(id)))
    const rootOf = (id: string): string => id.split(this.separator)[0]
    const targets = [...this.reserved, ...blueprint.moves.map(({ to }) => to[0])].map(rootOf)
    this.roots = new Set([...fixed.map(rootOf), ...targets])
    this.prefixes = blueprint.moves.flatMap(({ to, spreads }) => spreads ? to[0] : [])
    this.objectRoots = new Set([...this.typed].flatMap(([id, convert]) =>
      (convert === record || convert === records) && !this.watched.has(id) && !targets.includes(id) ? id : []))
  }

  passes (name: string, key: string): Passes {
    if (name !== key && this.typed.has(name)) return Passes.None
    if (this.roots.has(key)) return this.objectRoots.has(key) ? Passes.Objects : Passes.None
    return key.includes('.') && (this.blueprint.readsDots || this.prefixes.some((prefix) => key.startsWith(prefix))) ? Passes.None : Passes.Any
  }

  /** The members under keys that are free, in their order. `paths` are those that the format has written. */
  admit (members: Member[], paths: readonly Path[]): Member[] {
    const isFree = ({ name, key, value }: Member): boolean => {
      const passes = this.passes(name, key)
      return (passes === Passes.Any || (passes === Passes.Objects && isRecord(value))) && !paths.some((path) => path[0] === key)
    }
    if (members.every(isFree)) return members
    const values = new Set(paths.map((path) => path.join(this.separator)))
    const spelled = members.map((member) => this.typed.get(member.name)?.(member.value) === undefined ? member : asWritten(member))
    return this.fit(spelled, '', { values, objects: new Set([...values].flatMap((id) => this.above(id))) })
  }

  private above (id: string): string[] {
    return pathsAbove(id, this.separator)
  }

  private fit (members: readonly Member[], prefix: string, written: Written): Member[] {
    const isTaken = (id: string): boolean => written.values.has(id) || this.reserved.has(id)
    const refused = new Set<string>()
    const fitted = members.map((member): Member => {
      const { key, value } = member
      const id = prefix + key
      const convert = this.typed.get(id)
      const typed = convert === undefined || value === null ? value : convert(value)
      if (isTaken(id) || typed === undefined || (!isRecord(value) && written.objects.has(id))) {
        refused.add(key)
        return copyOf(member)
      }
      const blocked = this.blueprint.readsDots ? this.above(key).find((start) => isTaken(prefix + start)) : undefined
      if (blocked !== undefined) return { ...member, key: freeKey(blocked, (start) => isTaken(prefix + start)) + key.slice(blocked.length) }
      const looksInside = isRecord(typed) && (written.objects.has(id) || this.watched.has(id))
      return copyOf(member, looksInside ? toObject(this.fit(membersOf(typed), id + this.separator, written)) : typed)
    })
    const own = [...written.values, ...this.reserved].filter((id) => id.startsWith(prefix)).map((id) => id.slice(prefix.length))
    separateKeys(fitted, [...refused, ...own])
    return fitted
  }
}
