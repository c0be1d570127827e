import { KeyCache } from './key-cache.js'
import { type FormatSpec, idOf, type Path, startsWith } from './spec.js'

/** An object that the format makes for the targets whose paths start alike, such as ECS's `http`. */
export interface Group {
  readonly path: Path
  readonly index: number
}

/** The line itself. */
export const TOP_LEVEL: Group = { path: [], index: 0 }

/** A place in the line for one value. */
export class Target {
  /** The JSON that leads up to the value, for each way in which the value before it can end. */
  readonly openings: (string | undefined)[] = []

  /**
   * `slot` is its index among a line's own fields. A key that is not known until the line is has none.
   * Own fields of a lower `rank` are written first.
   */
  constructor (readonly key: string, readonly group = TOP_LEVEL, readonly slot?: number, readonly rank = 0) {}
}

/** All of a format's targets. They are added in the order in which they are written, while the format is compiled. */
export class Targets {
  /** The slots by their ids. Two spellings of one id, such as `a.b` and `a: { b }`, share a slot. */
  readonly slots = new Map<string, number>()
  /** Whether the targets of each group follow one another, in the order that an object would keep. */
  isInOrder = true
  /** The targets of top-level keys that are not known until the line is, such as that of pino's level or of a header. */
  readonly byKey = new KeyCache((key) => this.forKey(key))
  private readonly groups = new Map<string, Group>()
  private lastGroup = TOP_LEVEL

  constructor (private readonly spec: FormatSpec) {}

  add (path: Path): Target {
    let group = TOP_LEVEL
    for (let length = 1; length < path.length; length++) {
      group = this.addGroup(path.slice(0, length))
      // An object puts the keys that are numbers first.
      if (/^\d+$/.test(path[length])) this.isInOrder = false
    }
    this.lastGroup = group
    const id = idOf(path, this.spec)
    if (!this.slots.has(id)) this.slots.set(id, this.slots.size)
    return new Target(path[path.length - 1], group, this.slots.get(id), this.rankOf(path[0]))
  }

  /** As `byKey`, for a caller that keeps its own targets. */
  forKey (key: string): Target {
    return new Target(key, TOP_LEVEL, this.slots.get(key), this.rankOf(key))
  }

  hasGroup (key: string): boolean {
    return this.groups.has(key)
  }

  private rankOf (topKey: string): number {
    const { order = [] } = this.spec
    return order.includes(topKey) ? order.indexOf(topKey) : order.length
  }

  private addGroup (path: Path): Group {
    const known = this.groups.get(idOf(path))
    if (known !== undefined && !startsWith(this.lastGroup.path, path)) this.isInOrder = false
    const group = known ?? { path, index: this.groups.size + 1 }
    this.groups.set(idOf(path), group)
    return group
  }
}
