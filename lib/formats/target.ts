import { isRecord } from '../values/json.js'
import { type Member, memberOf } from '../values/members.js'
import { type Plain, put } from '../values/plain.js'
import type { Path } from './blueprint.js'

function merge (own: Plain, added: Plain): void {
  for (const key of Object.keys(added)) {
    const value = added[key]
    const branch = Object.hasOwn(own, key) ? own[key] : undefined
    if (isRecord(branch) && isRecord(value)) merge(branch, value)
    else put(own, key, value)
  }
}

/** The format's own part of one line. Targets with a common start share one object. */
export class Target {
  readonly members: Member[] = []
  /** By the id of their path. */
  readonly values = new Map<string, unknown>()
  /** The members that hold the targets of several steps. */
  private readonly roots = new Map<string, Member>()

  /** `ids` has the id of each path of several steps. */
  constructor (private readonly ids: ReadonlyMap<Path, string>) {}

  /** Writes the value unless the path holds one, and gives the value that it holds then. */
  set (path: Path, value: unknown): unknown {
    const id = path.length === 1 ? path[0] : this.ids.get(path) as string
    if (value === undefined || this.values.has(id)) return this.values.get(id)
    this.values.set(id, value)
    if (path.length === 1) {
      this.members.push(memberOf(path[0], value))
      return value
    }
    let root = this.members.find(({ key }) => key === path[0])
    if (root === undefined) this.members.push(root = memberOf(path[0], {}))
    this.roots.set(path[0], root)
    let branch = root.value as Plain
    for (let step = 1; step < path.length - 1; step++) {
      if (!Object.hasOwn(branch, path[step])) put(branch, path[step], {})
      branch = branch[path[step]] as Plain
    }
    put(branch, path[path.length - 1], value)
    return value
  }

  /** Puts the members with these keys first. */
  sort (order: readonly string[]): void {
    const placeOf = ({ key }: Member): number => order.includes(key) ? order.indexOf(key) : order.length
    this.members.sort((one, other) => placeOf(one) - placeOf(other))
  }

  /** Adds a user's object to the format's object of the same key, if there is one. No value of the two may share a path. */
  absorbs ({ key, value }: Member): boolean {
    const root = isRecord(value) ? this.roots.get(key) : undefined
    if (root !== undefined) merge(root.value as Plain, value as Plain)
    return root !== undefined
  }
}
