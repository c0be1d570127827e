import type { Verdict } from '../filter/verdicts/verdict.js'
import type { Host } from '../filter/walk/host.js'
import { GIVE_UP, type TopLevel } from '../filter/walk/writer.js'
import type { Keys } from './keys.js'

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
