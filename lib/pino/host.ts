import type { Cut } from '../values/cycles.js'
import { UNREADABLE } from '../values/markers.js'
import type { Policy } from '../verdicts/policy.js'
import type { Host } from '../walk/copier.js'
import { afterRedact, type Stringifier } from './redact.js'
import { isErrorLike, quickStandInFor, standInFor } from './stand-in.js'

type Serializer = (value: unknown) => unknown

export type Serializers = Readonly<Record<string, Serializer | undefined>>

/** A logger's own `redact`, compiled by pino. */
export interface Redact {
  readonly byName: Readonly<Record<string, Stringifier | undefined>>
  /** For the paths that start with `*`. */
  readonly wildcard: Stringifier | undefined
  /** For the objects in a message. */
  readonly interpolated: Stringifier | undefined
}

/** What all loggers under one sieve have in common. */
export interface Family {
  readonly policy: Policy
  readonly errorKey: string
  readonly cut: () => Cut
  readonly quote: (text: string) => string
}

/** pino does not write these as bindings. */
const NO_BINDINGS = new Set(['level', 'serializers', 'formatters', 'customLevels'])

/** pino 9 keeps these tables in ordinary objects, where a field called `constructor` would find a function. */
function lookUp<Entry> (table: Readonly<Record<string, Entry | undefined>>, name: string): Entry | undefined {
  const entry = table[name]
  return entry !== undefined && Object.hasOwn(table, name) ? entry : undefined
}

/** pino's steps for each top-level value of one call: its serializer, then the logger's `redact`. */
export class PinoHost implements Host {
  /** A record may be walked twice, and a serializer must run once. */
  private results: Map<string, unknown> | undefined = undefined

  constructor (
    private readonly family: Family,
    private readonly serializers: Serializers,
    private readonly redact: Redact | undefined,
    private readonly isBinding: boolean
  ) {}

  cut (): Cut {
    return this.family.cut()
  }

  get quote (): (text: string) => string {
    return this.redact?.wildcard === undefined ? this.family.quote : JSON.stringify
  }

  prepare (name: string, value: unknown): unknown {
    if (this.isBinding && NO_BINDINGS.has(name)) return undefined
    const serializer = this.serializerOf(name)
    if (serializer === undefined && this.redact === undefined) return typeof value === 'function' ? undefined : value
    const results = this.results ??= new Map()
    if (!results.has(name)) results.set(name, this.run(name, value, serializer))
    return results.get(name)
  }

  /** The message has the steps of a field of its name, which the record may have too. */
  prepareMessage (messageKey: string, message: unknown): unknown {
    const serializer = lookUp(this.serializers, messageKey)
    return serializer === undefined && this.redact === undefined ? message : this.run(messageKey, message, serializer)
  }

  prepareInterpolated (value: unknown): unknown {
    const stringifier = this.redact?.interpolated
    try {
      return stringifier === undefined ? value : afterRedact(value, stringifier, this.family.policy)
    } catch (error) {
      return this.unreadable(error, [])
    }
  }

  private serializerOf (name: string): Serializer | undefined {
    return lookUp(this.serializers, name) || (name === this.family.errorKey && !this.isBinding ? this.serializers.err : undefined)
  }

  private run (name: string, value: unknown, serializer: Serializer | undefined): unknown {
    const { family: { policy }, redact } = this
    try {
      let result = value
      if (serializer) {
        const given = isErrorLike(value) ? quickStandInFor(value, serializer) ?? standInFor(value, (error, key) => this.unreadable(error, [name, key])) : value
        result = policy.owners.inherit(serializer.call(this.serializers, given), value)
      }
      if (result === undefined || typeof result === 'function') return undefined
      const stringifier = redact && (lookUp(redact.byName, name) ?? redact.wildcard)
      return stringifier === undefined ? result : afterRedact(result, stringifier, policy)
    } catch (error) {
      return this.unreadable(error, [name])
    }
  }

  private unreadable (error: unknown, path: readonly string[]): string {
    const { policy } = this.family
    policy.faults.report({ culprit: 'serializer', error, path: path.map((name) => policy.showName(name).shown) })
    return UNREADABLE
  }
}
