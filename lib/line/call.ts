import type { Host } from '../filter/walk/host.js'
import type { Scan } from '../secrets/scan.js'
import type { Member } from '../values/members.js'
import type { Bindings } from './bindings.js'
import type { Head } from './head.js'
import type { Time } from './time.js'

/** What a logger adds to the making of a line. */
export interface LineHost extends Host {
  /** As `prepare`, for the message. */
  prepareMessage (messageKey: string, message: unknown, scan: Scan): unknown
  /** The logger's JSON for a top-level string. */
  readonly quote: (text: string) => string
}

/** One log call, as the logger hands it over. It is a class, as V8 is slow to make a literal with a time in it. */
export class Call {
  /** `scan` has read the objects of `%o` in the message, if they held a secret. */
  constructor (
    readonly head: Head,
    readonly level: number,
    readonly time: Time,
    readonly bindings: Bindings,
    readonly record: object,
    readonly message: unknown,
    readonly host: LineHost,
    readonly scan: Scan | undefined
  ) {}
}

/** What the walk made of a call. */
export class FilteredCall {
  /** `bindings` are the call's own, unless they repeat one of its secrets. */
  constructor (readonly bindings: Bindings, readonly record: readonly Member[], readonly message: unknown) {}
}
