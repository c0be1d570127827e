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
  /** The paths that hold a value. */
  readonly paths: Path[] = []

  /** For a top-level key that is not written yet. */
  add (key: string, value: unknown): void {
    if (value === undefined) return
    this.members.push(memberOf(key, value))
    this.paths.push([key])
  }

  /** Writes the value unless the path holds one, and gives the value that it holds then. */
  set (path: Path, value: unknown): unknown {
    let root = this.members.find(({ key }) => key === path[0])
    if (path.length === 1) {
      if (root === undefined) this.add(path[0], value)
      return root === undefined ? value : root.value
    }
    if (root === undefined) this.members.push(root = memberOf(path[0], {}))
    let branch = root.value as Plain
    for (let step = 1; step < path.length - 1; step++) {
      if (!Object.hasOwn(branch, path[step])) put(branch, path[step], {})
      branch = branch[path[step]] as Plain
    }
    const key = path[path.length - 1]
    if (Object.hasOwn(branch, key)) return branch[key]
    put(branch, key, value)
    this.paths.push(path)
    return value
  }

  /** Adds a user's object to the format's object of the same key, if there is one. No value of the two may share a path. */
  absorbs ({ key, value }: Member): boolean {
    const root = isRecord(value) ? this.members.find((member) => member.key === key) : undefined
    if (root !== undefined) merge(root.value as Plain, value as Plain)
    return root !== undefined
  }
}
