import { type Cut, holdsCycle, isCutForHidden } from '../../values/cycles.js'
import { isObject } from '../../values/plain.js'
import type { Host } from './host.js'
import type { Pass } from './pass.js'

/** The copier throws it at the first sign of a cycle, while `seeksCycle` is set. */
export const CYCLE = Symbol('cycle')

/**
 * pino prints a top-level value whole unless it holds a cycle, and then only down to its limits. So a value is
 * first copied whole, and started again under the logger's cut if a cycle shows.
 */
export class Cutter {
  seeksCycle = false
  /** The cut in force, and the length of the path at which its levels start. */
  private cut: (Cut & { readonly from: number }) | undefined
  /** Of the value at hand: the objects in it that are not read, and the longest path to one that is. */
  private hidden: object[] = []
  private deepest = 0

  constructor (private readonly pass: Pass, private readonly host: Host | undefined) {}

  get edges (): number {
    return this.cut?.edges ?? Infinity
  }

  get isPastDepth (): boolean {
    return this.cut !== undefined && this.pass.path.length - this.cut.from >= this.cut.depth
  }

  noteHidden (value: unknown): void {
    if (this.seeksCycle && isObject(value)) this.hidden.push(value)
  }

  noteDepth (): void {
    this.deepest = Math.max(this.deepest, this.pass.path.length)
  }

  /** Gives what `copy` makes of `value`. Inside another value, the outer one's cut holds. */
  run (value: unknown, copy: () => unknown): unknown {
    const { host, pass } = this
    if (host === undefined || !isObject(value) || this.seeksCycle || this.cut !== undefined) return copy()
    const { valuesLeft, cuts, faults: { length: faultCount }, path: { length: from } } = pass
    try {
      this.seeksCycle = true
      this.hidden = []
      this.deepest = 0
      const whole = copy()
      const isCut = pass.cuts === cuts
        ? this.hidden.length > 0 && isCutForHidden(this.hidden, host.cut(), this.deepest - from + 1, valuesLeft - pass.valuesLeft)
        : holdsCycle(value)
      if (!isCut) return whole
    } catch (error) {
      if (error !== CYCLE) throw error
    } finally {
      this.seeksCycle = false
    }
    pass.valuesLeft = valuesLeft
    pass.faults.length = faultCount
    this.cut = { ...host.cut(), from }
    try {
      return copy()
    } finally {
      this.cut = undefined
    }
  }
}
