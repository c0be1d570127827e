import { isRecord } from '../values/json.js'
import { copyOf, type Member, membersOf, toObject } from '../values/members.js'
import type { Path } from './blueprint.js'

/** A filtered field of one line, from which a format takes. The value is never changed: bindings serve many lines. */
export class Source {
  isTaken = false
  private opened: Source[] | undefined = undefined

  constructor (readonly member: Member) {}

  get children (): Source[] | undefined {
    const { value } = this.member
    return this.opened ??= isRecord(value) ? sourcesOf(membersOf(value)) : undefined
  }

  /** The field at the rest of `path`, in the caller's names, whose first step names this one. */
  find (path: Path, step = 1): Source | undefined {
    if (step === path.length) return this
    for (const child of this.children ?? []) if (child.member.name === path[step]) return child.find(path, step + 1)
  }

  /** The value, less the fields that were taken from it. `undefined` if that has emptied it. */
  left (): unknown {
    const { member, opened } = this
    if (opened === undefined) return member.value
    const left = restOf(opened)
    if (left.length === opened.length && left.every((child, index) => child === opened[index].member)) return member.value
    return left.length > 0 ? toObject(left) : undefined
  }

  /** What was not taken. A parent that is emptied goes too. */
  rest (): Member | undefined {
    const value = this.isTaken ? undefined : this.left()
    return value === undefined ? undefined : value === this.member.value ? this.member : copyOf(this.member, value)
  }
}

export function sourcesOf (members: readonly Member[]): Source[] {
  return members.map((member) => new Source(member))
}

export function restOf (sources: readonly Source[]): Member[] {
  const members: Member[] = []
  for (const source of sources) {
    const rest = source.rest()
    if (rest !== undefined) members.push(rest)
  }
  return members
}
