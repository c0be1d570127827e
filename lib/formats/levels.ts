import type { HeadField } from '../line/line.js'
import { fail } from '../values/check.js'
import { warn } from '../values/warn.js'
import type { Routing } from './context.js'

export const LABELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const

/** The standard level at or below a number, as an index into `LABELS`. */
export function rowOf (level: number): number {
  return Math.min(Math.max(Math.floor(level / 10) - 1, 0), LABELS.length - 1)
}

export function standardLabel (level: number): string {
  return LABELS[rowOf(level)]
}

/** pino's own `level`, by which its transports route. */
export const NUMERIC_LEVEL: HeadField = { key: 'level', level: (level) => level }

/** Whether a transport would send a line with its lower-case label where it would send the number. */
export function routesByLabel ({ readsLabels, labels }: Routing): boolean {
  return readsLabels && Object.entries(labels).every(([level, label]) => Number(level) === 10 * (LABELS.indexOf(label as 'info') + 1))
}

/** A child may bring levels of its own, whose labels the transport does not know. Those stay numbers. */
export function routableLabel (level: number): string | number {
  return LABELS[level / 10 - 1] ?? level
}

/** For a format whose `level` no transport can read. */
export function checkNotRouted (format: string, { routesOnLevel }: Routing): void {
  const advice = 'use a single target without a level, or pino.multistream, or apply the format after the routing with pino-sieve/transport'
  if (routesOnLevel === 'yes') fail(`${format} writes a level that this logger's transport cannot route on, so lines would be lost; ${advice}`)
  if (routesOnLevel === 'maybe') {
    warn('PINO_SIEVE_ROUTING', `${format} writes no numeric level, and a transport with several targets drops such lines; this pino does not tell whether yours is one. If so, ${advice}`)
  }
}
