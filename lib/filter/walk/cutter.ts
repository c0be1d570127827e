import { type Cut, holdsCycle, Unread } from '../../values/cycles.js'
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
  /** Set while a value is copied whole. */
  unread: Unread | undefined
  /** The cut in force, and the length of the path at which its levels start. */
  private cut: (Cut & { readonly from: number }) | undefined

  constructor (private readonly pass: Pass, private readonly host: Host | undefined) {}

  get seeksCycle (): boolean {
    return this.unread !== undefined
  }

  get edges (): number {
    return this.cut?.edges ?? Infinity
  }

  get isPastDepth (): boolean {
    return this.cut !== undefined && this.pass.path.length - this.cut.from >= this.cut.depth
  }

  /** Gives what `copy` makes of `value`. Inside another value, the outer one's cut holds. */
  run (value: unknown, copy: () => unknown): unknown {
    const { host, pass } = this
    if (host === undefined || !isObject(value) || this.seeksCycle || this.cut !== undefined) return copy()
    const { valuesLeft, cuts, faults: { length: faultCount }, path: { length: from } } = pass
    try {
      this.unread = new Unread()
      const whole = copy()
      if (!(pass.cuts === cuts ? this.unread.callsForCut(host, from, valuesLeft - pass.valuesLeft) : holdsCycle(value))) return whole
    } catch (error) {
      if (error !== CYCLE) throw error
    } finally {
      this.unread = undefined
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
