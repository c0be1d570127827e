import type { Policy } from '../filter/verdicts/policy.js'
import { Route, type Verdict } from '../filter/verdicts/verdict.js'
import type { Host } from '../filter/walk/host.js'
import { GIVE_UP, type TopLevel } from '../filter/walk/writer.js'
import { isObject } from '../values/plain.js'
import type { Keys } from './keys.js'
import { type Layout, Passes } from './line.js'

/** The writer's view of a record's top level: it gives up on a key that the line has already. */
export class RecordTop implements TopLevel {
  readonly quote: (text: string) => string
  private readonly mask: number

  constructor (private readonly host: Host, private readonly own: Keys, private readonly bound: Keys) {
    this.quote = host.quote
    this.mask = own.mask | bound.mask
  }

  take ({ name, key, bit }: Verdict, value: unknown): unknown {
    if (value === undefined) return value
    return (bit & this.mask) !== 0 && (this.own.has(key, bit) || this.bound.has(key, bit)) ? GIVE_UP : this.host.prepare(name, value)
  }
}

/** Under a format, it sets aside a scalar that the format moves, and gives up on all else that the format would touch. */
export class FormattedTop implements TopLevel {
  readonly quote = JSON.stringify
  readonly movedNames: string[] = []
  readonly movedValues: unknown[] = []

  constructor (private readonly host: Host, private readonly layout: Layout, private readonly policy: Policy, private readonly taken: Keys) {}

  take (verdict: Verdict, given: unknown): unknown {
    if (given === undefined) return given
    const { name, key, bit, route } = verdict
    const passes = verdict.passes ??= this.layout.passes(name, key)
    if (passes === Passes.None || (passes !== Passes.Moved && this.taken.has(key, bit))) return GIVE_UP
    const value = this.host.prepare(name, given)
    if (passes === Passes.Any) return value
    if (route !== Route.Write) return GIVE_UP
    if (passes === Passes.Objects) return isObject(value) && value.constructor === Object && value.toJSON === undefined ? value : GIVE_UP
    const { limits, scanner } = this.policy
    if (!(typeof value === 'string' ? value.length <= limits.text && scanner.passes(value) : Number.isFinite(value))) return GIVE_UP
    this.movedNames.push(name)
    this.movedValues.push(value)
  }
}

/** It gathers the keys of new bindings, and gives up on one that is bound already. */
export class BindingsTop implements TopLevel {
  readonly quote = JSON.stringify
  readonly keys: string[]
  mask: number

  constructor (private readonly host: Host, private readonly bound: Keys) {
    this.keys = bound.list.slice()
    this.mask = bound.mask
  }

  take ({ name, key, bit }: Verdict, value: unknown): unknown {
    if (value === undefined) return value
    if (this.bound.has(key, bit)) return GIVE_UP
    this.keys.push(key)
    this.mask |= bit
    return this.host.prepare(name, value)
  }
}
