import type { Host } from '../filter/walk/host.js'
import type { Bindings } from './bindings.js'
import type { Frame } from './frame.js'
import type { Time } from './time.js'

/** One log call, as the logger hands it over. */
export interface Call {
  readonly frame: Frame
  readonly level: number
  readonly time: Time
  readonly bindings: Bindings
  readonly record: object
  readonly message: unknown
  readonly host: Host
}
