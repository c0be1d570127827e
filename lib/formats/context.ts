import type { Policy } from '../filter/verdicts/policy.js'
import type { LineKeys } from '../line/line.js'

/** Whether the logger's lines go to a transport that reads `level` from the finished line. */
export interface Routing {
  readonly routesOnLevel: 'yes' | 'no' | 'maybe'
  /** Whether that transport takes a lower-case label for the number. */
  readonly readsLabels: boolean
  readonly labels: Readonly<Record<number, string>>
  /** Whether the logger says that a lower level is more severe. Of a written log it is not known. */
  readonly isDescending?: boolean
}

/** What a format is told of the logger, or of the lines that are being read. */
export interface FormatContext extends LineKeys, Routing {
  readonly policy: Pick<Policy, 'censor' | 'faults'>
  /** Whether lines are laid out as they are logged, so that the clock can stand in for a time that is unreadable. */
  readonly isLive: boolean
}
