import { isRecord } from '../values/json.js'
import { byCallersNames, copyOf, type Member, membersOf, toObject } from '../values/members.js'
import type { Plain } from '../values/plain.js'
import type { Path } from './spec.js'

/** A path that a move reads, or one on the way to it. Together they make a tree, in the names that were logged. */
export class MoveSource {
  readonly inner: MoveSource[] = []
  /** Its top-level name, which counts the sources and the moves below it. */
  readonly root: MoveSource
  /** Its index among the sources of its root. */
  readonly place: number
  sourceCount = 0
  moveCount = 0

  /** `index` is its index among all sources. */
  constructor (readonly name: string, readonly index: number, readonly parent?: MoveSource) {
    this.root = parent?.root ?? this
    this.place = this.root.sourceCount++
    parent?.inner.push(this)
  }

  innerAt (name: string): MoveSource | undefined {
    return this.inner.find((source) => source.name === name)
  }
}

/** The sources of all of a format's moves. */
export class SourceTree {
  readonly roots = new Map<string, MoveSource>()
  size = 0

  add ([first, ...steps]: Path): MoveSource {
    let source = this.roots.get(first) ?? new MoveSource(first, this.size++)
    this.roots.set(first, source)
    for (const step of steps) source = source.innerAt(step) ?? new MoveSource(step, this.size++, source)
    return source
  }
}

/** What the moves find in one top-level field. A binding's is read once, and serves all its lines. */
export class Reading<Result = unknown> {
  /** The values, by the places of their sources. */
  readonly values: unknown[]
  /** What each of the root's moves has made of its source's whole value. */
  readonly results: (Result | undefined)[]

  constructor (readonly root: MoveSource, value: unknown) {
    this.values = new Array(root.sourceCount)
    this.results = new Array(root.moveCount)
    this.read(root, value)
  }

  private read (source: MoveSource, value: unknown): void {
    this.values[source.place] = value
    if (source.inner.length === 0 || !isRecord(value)) return
    const object = byCallersNames(value)
    for (const inner of source.inner) {
      const innerValue = object[inner.name]
      if (innerValue !== undefined && Object.hasOwn(object, inner.name)) this.read(inner, innerValue)
    }
  }
}

const TAKEN = 1
const SHRUNK = 2

/** What the moves of one line have taken. The filtered values themselves are never changed. */
export class TakenSources {
  private readonly flags: number[]
  /** What is left of each object that a move has spread. */
  private leftovers: Map<MoveSource, Plain> | undefined = undefined

  constructor (tree: SourceTree) {
    this.flags = new Array(tree.size)
  }

  take (source: MoveSource): void {
    this.flags[source.index] |= TAKEN
    this.shrink(source.parent)
  }

  /** Notes that only these members are left of a source. */
  leave (source: MoveSource, members: readonly Member[]): void {
    if (members.length === 0) return this.take(source)
    this.leftovers ??= new Map()
    this.leftovers.set(source, toObject(members))
    this.shrink(source)
  }

  /** A source's value without the fields that were taken from it, or `undefined` if that has emptied it. */
  shrunkValueOf (source: MoveSource, reading: Reading): unknown {
    const value = reading.values[source.place]
    if ((this.flags[source.index] & SHRUNK) === 0) return value
    return this.leftovers?.get(source) ?? this.without(source, value as Plain, reading)
  }

  /** As `shrunkValueOf`, but `undefined` too if the source itself was taken. */
  remainderOf (source: MoveSource, reading: Reading): unknown {
    return (this.flags[source.index] & TAKEN) === 0 ? this.shrunkValueOf(source, reading) : undefined
  }

  private shrink (source: MoveSource | undefined): void {
    for (let above = source; above !== undefined; above = above.parent) this.flags[above.index] |= SHRUNK
  }

  private without (source: MoveSource, object: Plain, reading: Reading): Plain | undefined {
    let takenCount = 0
    for (const inner of source.inner) takenCount += this.flags[inner.index] & TAKEN
    if (takenCount === Object.keys(object).length) return undefined
    const members: Member[] = []
    for (const member of membersOf(object)) {
      const inner = source.innerAt(member.name)
      const value = inner === undefined ? member.value : this.remainderOf(inner, reading)
      if (value !== undefined) members.push(copyOf(member, value))
    }
    return members.length === 0 ? undefined : toObject(members, members.some(({ name, key }) => name !== key))
  }
}
