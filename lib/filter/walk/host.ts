import type { Scan } from '../../secrets/scan.js'

/** The logger's `depthLimit` and `edgeLimit`, which pino applies only to a value that holds a cycle. */
export interface CycleLimits {
  readonly depth: number
  readonly edges: number
}

/** What a logger adds to the filtering of its records. */
export interface Host {
  /**
   * Turns a top-level value into what the logger would print, by its serializers and its own `redact`.
   * It tells `scan` of the secrets that it takes out, as the walk will not meet them.
   */
  prepare (name: string, value: unknown, scan: Scan): unknown
  cycleLimits (): CycleLimits
}
