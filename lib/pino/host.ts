import type { Owners } from '../filter/verdicts/owners.js'
import type { Policy } from '../filter/verdicts/policy.js'
import type { CycleLimits } from '../filter/walk/host.js'
import type { LineHost } from '../line/call.js'
import type { Scan } from '../secrets/scan.js'
import { UNREADABLE } from '../values/markers.js'
import { isObject, storedValue } from '../values/plain.js'
import { afterRedact, type Stringifier, withheldSecrets } from './redact.js'
import { argumentFor, isFailedTag, withStandIns } from './stand-in.js'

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
  readonly cycleLimits: () => CycleLimits
  readonly quote: (text: string) => string
}

/** pino does not write these as bindings. */
const NO_BINDINGS = new Set(['level', 'serializers', 'formatters', 'customLevels'])

/** pino 9 keeps these tables in ordinary objects, where a field called `constructor` would find a function. */
function lookUp<Entry> (table: Readonly<Record<string, Entry | undefined>>, name: string): Entry | undefined {
  const entry = table[name]
  return entry !== undefined && Object.hasOwn(table, name) ? entry : undefined
}

/** What pino's serializers make of a nested error has that error as its hidden `raw`, and so counts as of its class. */
function inheritFromRaw (result: unknown, owners: Owners, seen = new Set<object>()): void {
  if (!isObject(result) || seen.size > 256 || seen.has(result) || ArrayBuffer.isView(result)) return
  seen.add(result)
  if (!Array.isArray(result) && !('raw' in result)) return
  if (!Object.prototype.propertyIsEnumerable.call(result, 'raw')) owners.inherit(result, result.raw)
  for (const name of Object.keys(result)) inheritFromRaw(storedValue(result, name), owners, seen)
}

/** pino's steps for each top-level value of a logger: its serializer, then the logger's `redact`. */
export class PinoHost implements LineHost {
  constructor (
    private readonly family: Family,
    private readonly serializers: Serializers,
    private readonly redact: Redact | undefined,
    private readonly isBinding: boolean
  ) {}

  cycleLimits (): CycleLimits {
    return this.family.cycleLimits()
  }

  get quote (): (text: string) => string {
    return this.redact?.wildcard === undefined ? this.family.quote : JSON.stringify
  }

  prepare (name: string, value: unknown, scan: Scan): unknown {
    if (this.isBinding && NO_BINDINGS.has(name)) return undefined
    const serializer = this.serializerOf(name)
    if (serializer === undefined && this.redact === undefined) return typeof value === 'function' && !this.isBinding ? undefined : value
    return this.run(name, value, serializer, scan)
  }

  /** The message has the steps of a field of its name, which the record may have too. */
  prepareMessage (messageKey: string, message: unknown, scan: Scan): unknown {
    const serializer = lookUp(this.serializers, messageKey)
    return serializer === undefined && this.redact === undefined ? message : this.run(messageKey, message, serializer, scan)
  }

  prepareInterpolated (value: unknown, scan: Scan): unknown {
    const stringifier = this.redact?.interpolated
    try {
      return stringifier === undefined ? value : this.redacted('', value, stringifier, scan)
    } catch (error) {
      return this.unreadable(error, [])
    }
  }

  private serializerOf (name: string): Serializer | undefined {
    return lookUp(this.serializers, name) || (name === this.family.errorKey && !this.isBinding ? this.serializers.err : undefined)
  }

  private run (name: string, value: unknown, serializer: Serializer | undefined, scan: Scan): unknown {
    const { redact } = this
    try {
      const result = serializer ? this.serialize(name, value, serializer) : value
      if (result === undefined || (typeof result === 'function' && !this.isBinding)) return undefined
      const stringifier = redact && (lookUp(redact.byName, name) ?? redact.wildcard)
      return stringifier === undefined ? result : this.redacted(name, result, stringifier, scan)
    } catch (error) {
      return this.unreadable(error, [name])
    }
  }

  private redacted (name: string, value: unknown, stringifier: Stringifier, scan: Scan): unknown {
    const shown = afterRedact(value, stringifier, this.family.policy, scan)
    if (scan.echoes !== undefined) for (const secret of withheldSecrets(name, value, shown)) scan.echoes.add(secret)
    return shown
  }

  private serialize (name: string, value: unknown, serializer: Serializer): unknown {
    const { owners } = this.family.policy
    const onFault = (error: unknown, key: string): unknown => this.unreadable(error, [name, key])
    let result: unknown
    try {
      result = serializer.call(this.serializers, argumentFor(serializer, name, value, onFault))
    } catch (error) {
      if (!isFailedTag(error)) throw error
      result = serializer.call(this.serializers, withStandIns(value, onFault))
    }
    if (!owners.isEmpty) inheritFromRaw(result, owners)
    return owners.inherit(result, value)
  }

  private unreadable (error: unknown, path: readonly string[]): string {
    this.family.policy.reportFault('serializer', error, path)
    return UNREADABLE
  }
}
