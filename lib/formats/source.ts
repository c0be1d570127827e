import { type Member, membersOf, toObject } from '../values/members.js'
import type { Path } from './blueprint.js'
import { isRecord } from './converters.js'

/** The filtered fields of one line, found by the caller's names. It never changes a value: bindings serve many lines. */
export class Source {
  private readonly opened = new Map<Member, Member[]>()
  private readonly taken = new Set<Member>()

  /** The member at the rest of `path`, below the top-level member that its first step names. */
  find (root: Member, path: Path): Member | undefined {
    let member: Member | undefined = root
    for (let step = 1; step < path.length && member !== undefined; step++) {
      member = this.childrenOf(member)?.find(({ name }) => name === path[step])
    }
    return member
  }

  childrenOf (member: Member): Member[] | undefined {
    let children = this.opened.get(member)
    if (children === undefined && isRecord(member.value)) this.opened.set(member, children = membersOf(member.value))
    return children
  }

  take (member: Member): void {
    this.taken.add(member)
  }

  /** What was not taken. A parent that is emptied goes too. */
  rest (members: readonly Member[]): Member[] {
    const rest: Member[] = []
    for (const member of members) {
      if (this.taken.has(member)) continue
      const children = this.opened.get(member)
      const left = children && this.rest(children)
      if (left === undefined || (left.length === children?.length && left.every((child, index) => child === children[index]))) rest.push(member)
      else if (left.length > 0) rest.push({ ...member, value: toObject(left) })
    }
    return rest
  }
}
