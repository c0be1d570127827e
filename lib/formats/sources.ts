import { isRecord } from '../values/json.js'
import { byCallersNames, copyOf, type Member, membersOf, toObject } from '../values/members.js'
import type { Plain } from '../values/plain.js'
import type { LineField } from './field.js'
import type { KeyCache } from './key-cache.js'
import type { Convert, Path } from './spec.js'
import type { Target } from './targets.js'

export interface CompiledMove {
  /** Its place among the format's moves. */
  readonly index: number
  /** A move that spreads has a target for each name. */
  readonly target: Target | KeyCache<Target>
  readonly convert: Convert | undefined
  readonly copies: boolean
  readonly unless: readonly string[] | undefined
}

/** What a move makes of a value: a field, or `false` if the value does not suit the target. One that spreads makes a list. */
export type MoveResult = LineField | false | { readonly member: Member, readonly field: LineField | false }[]

/** A move whose source has a value. */
export interface DueMove {
  readonly move: CompiledMove
  readonly found: Found
  /** What it has made of the whole value. */
  result: MoveResult | undefined
}

/** Adds to a list that is in the order of the format's moves. Most belong at its end. */
export function addInOrder (list: DueMove[], due: DueMove): void {
  for (let index = list.push(due) - 1; index > 0 && list[index - 1].move.index > due.move.index; index--) {
    list[index] = list[index - 1]
    list[index - 1] = due
  }
}

/** A path that a move reads, or one on the way to it. Together they make a tree, in the names that were logged. */
export class Source {
  readonly byName = new Map<string, Source>()
  /** The same sources as a list, which is quicker to go through. */
  private readonly inner: Source[] = []
  readonly moves: CompiledMove[] = []

  constructor (readonly name: string) {}

  /** The source at a path below this one, which is added if it is new. */
  add ([name, ...rest]: Path): Source {
    if (name === undefined) return this
    const source = this.byName.get(name) ?? new Source(name)
    if (!this.byName.has(name)) this.inner.push(source)
    this.byName.set(name, source)
    return source.add(rest)
  }

  /** Reads its value and the sources inside that, and adds their moves to the list. */
  read (value: unknown, dueMoves: DueMove[]): Found {
    const { moves, inner } = this
    const found = new Found(this.name, value)
    for (let index = 0; index < moves.length; index++) addInOrder(dueMoves, { move: moves[index], found, result: undefined })
    if (inner.length === 0 || !isRecord(value)) return found
    const object = byCallersNames(value)
    for (const source of inner) {
      const innerValue = object[source.name]
      if (innerValue !== undefined && Object.hasOwn(object, source.name)) found.inner.push(source.read(innerValue, dueMoves))
    }
    return found
  }
}

/** The value at one source. It is never changed: what the moves leave of it is a copy. */
export class Found {
  /** Whether a move of the current line has taken it, and what that has left, if it has spread only some of its fields. */
  isTaken = false
  leftover: Plain | undefined = undefined
  readonly inner: Found[] = []
  /** What was left of it, and of what lies inside it, when that was last worked out. Most lines leave the same of a binding. */
  private lastLeft: unknown
  private lastShrunk: unknown

  constructor (private readonly name: string, readonly value: unknown) {
    this.lastLeft = this.lastShrunk = value
  }

  /** What the moves have left of the value so far, or `undefined` if nothing. */
  left (): unknown {
    return this.isTaken ? this.leftover : this.shrunk()
  }

  /** The value without what was taken from inside it, or `undefined` if that has emptied it. */
  shrunk (): unknown {
    let hasChanged = false
    for (let index = 0; index < this.inner.length; index++) {
      const found = this.inner[index]
      const left = found.left()
      hasChanged ||= left !== found.lastLeft
      found.lastLeft = left
    }
    if (hasChanged) this.lastShrunk = this.copyOfLeft(this.value as Plain)
    return this.lastShrunk
  }

  private copyOfLeft (object: Plain): Plain | undefined {
    const { inner } = this
    if (inner.every(({ lastLeft }) => lastLeft === undefined) && inner.length === Object.keys(object).length) return undefined
    if (inner.every(({ lastLeft, value }) => lastLeft === value)) return object
    const members: Member[] = []
    for (const member of membersOf(object)) {
      const found = inner.find(({ name }) => name === member.name)
      const value = found === undefined ? member.value : found.lastLeft
      if (value !== undefined) members.push(copyOf(member, value))
    }
    return members.length === 0 ? undefined : toObject(members, members.some(({ name, key }) => name !== key))
  }
}
