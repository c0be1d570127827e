import { isObject } from './plain.js'

/** The logger's `depthLimit` and `edgeLimit`, at which pino cuts a value that holds a cycle. */
export interface Cut {
  readonly depth: number
  readonly edges: number
}

interface Visit {
  readonly depth: number
  isOpen: boolean
  /** The outermost object that this one leads back to. It is set just when the object lies on a cycle. */
  leadsTo: Visit | undefined
}

/**
 * The visited map. An object on a cycle stays in it, and so is printed once however many paths lead to it.
 * Any other leaves it when it is done, and is printed in full each time.
 */
export class Visits {
  private readonly visits = new Map<object, Visit>()
  private readonly open: Visit[] = []

  /** False if the object lies on a cycle and has been met before. Otherwise `leave` must follow. */
  enter (object: object): boolean {
    const earlier = this.visits.get(object)
    if (earlier === undefined) {
      const visit = { depth: this.open.length, isOpen: true, leadsTo: undefined }
      this.visits.set(object, visit)
      this.open.push(visit)
      return true
    }
    let target = earlier
    while (!target.isOpen && target.leadsTo !== target) target = target.leadsTo as Visit
    if (target.isOpen) this.leadTo(target)
    return false
  }

  /** With `forgets`, the object counts as never met, as when its value is started again. */
  leave (object: object, forgets: boolean): void {
    const visit = this.open.pop() as Visit
    visit.isOpen = false
    if (visit.leadsTo === undefined || forgets) this.visits.delete(object)
    else if (visit.leadsTo !== visit) this.leadTo(visit.leadsTo)
  }

  private leadTo (target: Visit): void {
    const current = this.open[this.open.length - 1]
    if (current.leadsTo === undefined || target.depth < current.leadsTo.depth) current.leadsTo = target
  }
}

const MOST_SEARCHED = 100_000

function childrenOf (value: object): object[] {
  try {
    const { toJSON } = value as { toJSON?: unknown }
    if (ArrayBuffer.isView(value)) return []
    const json: unknown = typeof toJSON === 'function' ? toJSON.call(value, '') : value
    if (!isObject(json)) return []
    return (Array.isArray(json) ? json.slice(0, MOST_SEARCHED) : Object.values(json)).filter(isObject)
  } catch {
    return []
  }
}

/** Looks for a cycle in a value that a limit kept the copier from reading whole. It uses no recursion, and gives up in time. */
export function holdsCycle (value: object): boolean {
  const isOpen = new Map([[value, true]])
  const stack = [{ value, children: childrenOf(value) }]
  for (let steps = 0; stack.length > 0 && steps < MOST_SEARCHED; steps++) {
    const top = stack[stack.length - 1]
    const child = top.children.pop()
    if (child === undefined) {
      isOpen.set(top.value, false)
      stack.pop()
    } else if (isOpen.get(child)) {
      return true
    } else if (!isOpen.has(child)) {
      isOpen.set(child, true)
      stack.push({ value: child, children: childrenOf(child) })
    }
  }
  return false
}

/** pino's note on what it left out. */
export function leftOut (count: number): string {
  return `${count} ${count === 1 ? 'item' : 'items'} not stringified`
}

/** The names that pino shows of a wide object: the first in sorted order. They keep their own order. */
export function namesWithin (names: readonly string[], edges: number): readonly string[] {
  if (names.length <= edges) return names
  const shown = new Set(names.toSorted().slice(0, edges))
  return names.filter((name) => shown.has(name))
}

/** The objects that a walk hid without reading them. pino would have read them, and cut the value for a cycle there. */
export class Unread {
  private objects: object[] | undefined = undefined
  private deepest = 0

  add (value: unknown): void {
    if (isObject(value)) (this.objects ??= []).push(value)
  }

  reach (depth: number): void {
    if (depth > this.deepest) this.deepest = depth
  }

  /** They are searched only if what is shown, `values` in all from the depth `from` on, is large enough for a cut to matter. */
  callsForCut (host: { cut (): Cut }, from: number, values: number): boolean {
    return this.objects !== undefined && (this.deepest - from >= host.cut().depth || values > host.cut().edges) && this.objects.some(holdsCycle)
  }
}
