import { type Member, membersOf, separateKeys, toObject } from '../values/members.js'
import { freeKey } from '../values/plain.js'
import type { Blueprint, Convert, Path } from './blueprint.js'
import { isRecord } from './converters.js'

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

  constructor (private readonly blueprint: Blueprint, ownKeys: readonly string[]) {
    this.separator = blueprint.readsDots ? '.' : STEP
    this.reserved = new Set([...ownKeys, ...blueprint.reserved ?? []])
    this.typed = new Map(Object.entries(blueprint.typed ?? {}))
    const fixed = [...this.reserved, ...this.typed.keys()]
    this.watched = new Set(fixed.flatMap((id) => this.above(id)))
    this.roots = new Set([...fixed, ...blueprint.moves.map(({ to }) => to[0])].map((id) => id.split(this.separator)[0]))
  }

  /** The members under keys that are free, in their order. */
  admit (members: Member[], paths: readonly Path[]): Member[] {
    if (!members.some(({ key }) => this.roots.has(key) || key.includes('.') || paths.some((path) => path[0] === key))) return members
    const values = new Set(paths.map((path) => path.join(this.separator)))
    return this.fit(members, '', { values, objects: new Set([...values].flatMap((id) => this.above(id))) })
  }

  private above (id: string): string[] {
    const steps = id.split(this.separator, 32)
    return steps.slice(1).map((_, index) => steps.slice(0, index + 1).join(this.separator))
  }

  private fit (members: readonly Member[], prefix: string, written: Written): Member[] {
    const isTaken = (id: string): boolean => written.values.has(id) || this.reserved.has(id)
    // `a: 1` beside `"a.b": 2` would make `a` both a value and an object.
    const parents = new Set(this.blueprint.readsDots ? members.flatMap(({ key }) => this.above(key)) : [])
    const refused = new Set<string>()
    const fitted = members.map((member): Member => {
      const { key, value } = member
      const id = prefix + key
      const convert = this.typed.get(id)
      const typed = convert === undefined || value === null ? value : convert(value)
      if (isTaken(id) || typed === undefined || (!isRecord(value) && (written.objects.has(id) || parents.has(key)))) {
        refused.add(key)
        return { ...member }
      }
      const blocked = this.blueprint.readsDots ? this.above(key).find((start) => isTaken(prefix + start)) : undefined
      if (blocked !== undefined) return { ...member, key: freeKey(blocked, (start) => isTaken(prefix + start)) + key.slice(blocked.length) }
      const looksInside = isRecord(typed) && (written.objects.has(id) || this.watched.has(id))
      return { ...member, value: looksInside ? toObject(this.fit(membersOf(typed), id + this.separator, written)) : typed }
    })
    const own = [...written.values, ...this.reserved].filter((id) => id.startsWith(prefix)).map((id) => id.slice(prefix.length))
    separateKeys(fitted, [...refused, ...own])
    return fitted
  }
}
