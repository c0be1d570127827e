import { NO_LIMIT } from '../../values/no-limit.js'
import { isObject, storedValue } from '../../values/plain.js'
import type { CycleLimits, Host } from './host.js'

/** What is needed here of a snapshot. */
interface Visit {
  readonly original: unknown
  readonly source: object
  readonly parent: Visit | undefined
  readonly depth: number
  readonly size: number
}

/**
 * pino writes an object out each time that a path leads to it, which for a dense graph has no end in practice.
 * After so many `[Circular]` markers in one call, an object with a cycle is not written a second time.
 */
const MOST_MARKERS = 64
/** How many fields a call may search for a cycle that the walk has not met. */
const MOST_SEARCHED = 100_000

/** pino's note on what it left out. */
export function leftOut (count: number): string {
  return `${count} ${count === 1 ? 'item' : 'items'} not stringified`
}

/** Tells which objects of one call are written as `[Circular]`. */
export class Ancestors {
  private markers = 0
  /** The objects that have a marker somewhere inside. */
  private marked: Set<unknown> | undefined = undefined

  /** `object` is a field of `holder`, and `json` is what its `toJSON` made of it. */
  isCircular (object: unknown, json: object, holder: Visit | undefined): boolean {
    let isAncestor = false
    for (let above = holder; above !== undefined && !isAncestor; above = above.parent) {
      const { original, source } = above
      isAncestor = original === object || source === json || source === object || original === json
    }
    if (!isAncestor && !(this.markers >= MOST_MARKERS && holder !== undefined && this.marked?.has(object))) return false
    this.markers++
    const marked = this.marked ??= new Set()
    for (let above = holder; above !== undefined && !marked.has(above.original); above = above.parent) {
      marked.add(above.original)
    }
    return true
  }
}

/** Looks for cycles in objects that the walk did not read. It runs no getter or `toJSON`, and reads an object once. */
export class CycleSearch {
  /** True for an object that leads to a cycle, or that the search is inside of. */
  private answers: Map<object, boolean> | undefined = undefined
  private fieldsLeft = MOST_SEARCHED

  findsCycle (start: object): boolean {
    const answers = this.answers ??= new Map()
    const stack = [{ object: {}, children: [start] }]
    while (stack.length > 0) {
      const { object, children } = stack[stack.length - 1]
      const child = children.pop()
      if (child === undefined) {
        answers.set(object, false)
        stack.pop()
      } else if (answers.get(child) === true) {
        return true
      } else if (!answers.has(child)) {
        answers.set(child, true)
        stack.push({ object: child, children: this.childrenOf(child) })
      }
    }
    return false
  }

  private childrenOf (object: object): object[] {
    try {
      if (this.fieldsLeft <= 0 || ArrayBuffer.isView(object) || typeof (object as Date).toJSON === 'function') return []
      const names = Object.keys(object).slice(0, this.fieldsLeft)
      this.fieldsLeft -= names.length
      return names.map((name) => storedValue(object, name)).filter(isObject)
    } catch {
      // A proxy that refuses to be read leads nowhere.
      return []
    }
  }
}

/**
 * The cycles of one top-level value. pino prints such a value whole unless it holds a cycle, and then only within its
 * limits. So the limits come on at the first cycle: the walk reads nothing more beyond them, and what it has read
 * there already is left out when the value is finished.
 */
export class Cycles {
  /** How many fields of an object, or items of a list, are shown. */
  edges = NO_LIMIT
  private limits: CycleLimits | undefined = undefined
  private unread: object[] | undefined = undefined
  private deepest = 0
  private shownNames: Map<Visit, ReadonlySet<string>> | undefined = undefined

  /** `depth` is that of the top-level value. Without a logger there are no limits. */
  constructor (private readonly host: Host | undefined, private readonly depth: number) {}

  turnLimitsOn (): void {
    this.limits ??= this.host?.cycleLimits()
    this.edges = this.limits?.edges ?? NO_LIMIT
  }

  /** What pino writes for an object or a list that lies past its depth limit, or else `undefined`. */
  markerFor ({ depth, source }: Visit): string | undefined {
    if (depth > this.deepest) this.deepest = depth
    if (this.limits === undefined || depth - this.depth < this.limits.depth) return undefined
    if (Array.isArray(source)) return source.length > 0 ? '[Array]' : undefined
    return Object.keys(source).length > 0 ? '[Object]' : undefined
  }

  /** Of a wide object, pino shows the names that come first in sorted order. */
  shows (visit: Visit, name: string): boolean {
    if (visit.size <= this.edges) return true
    let names = this.shownNames?.get(visit)
    if (names === undefined) {
      names = new Set(Object.keys(visit.source).sort().slice(0, this.edges))
      this.shownNames = (this.shownNames ?? new Map()).set(visit, names)
    }
    return names.has(name)
  }

  /** Notes a value that is hidden or cut. pino would have read it, and a cycle there would have turned its limits on. */
  skip (value: unknown): void {
    if (isObject(value)) (this.unread ??= []).push(value)
  }

  /** Whether a cycle in the skipped parts would change what is shown of a value with `count` fields in all. */
  mayHaveMissedOne (count: number): boolean {
    if (this.host === undefined || this.unread === undefined || this.limits !== undefined) return false
    const limits = this.host.cycleLimits()
    return this.deepest - this.depth >= limits.depth || count > limits.edges
  }

  /** Turns the limits on if a skipped part holds a cycle. */
  search (search: CycleSearch): void {
    if (this.unread?.some((object) => search.findsCycle(object))) this.turnLimitsOn()
  }
}
