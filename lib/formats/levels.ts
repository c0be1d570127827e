import { fail } from '../values/check.js'
import { warn } from '../values/warn.js'
import type { Routing } from './context.js'

export const LABELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const

/** How syslog, other loggers, and pino set up for an aggregator name the standard levels. */
const OTHER_LABELS = ['silly', 'verbose', 'notice information', 'warning', 'err', 'crit critical alert emerg emergency panic']

export interface LogLevel {
  readonly number: number
  readonly label: string
  /** The standard level that it counts as, as an index into `LABELS`. */
  readonly row: number
}

/** The index in `LABELS` of the standard level that a label stands for, or -1 if it stands for none. */
export function rowOfLabel (label: string): number {
  const name = label.toLowerCase()
  return LABELS.findIndex((standard, row) => name === standard || OTHER_LABELS[row].split(' ').includes(name))
}

const INFO = 2

/** For checking at set-up what a format writes for a level. */
export const SAMPLE_LEVEL: LogLevel = { number: 30, label: 'info', row: INFO }

/** The logger's own levels whose names stand for a standard level, from the lowest number up. */
function namedLevels (labels: Routing['labels']): LogLevel[] {
  const levels = Object.entries(labels).map(([number, label]) => ({ number: Number(number), label, row: rowOfLabel(label) }))
  return levels.filter(({ number, label, row }) => row !== -1 && (label !== LABELS[row] || number !== 10 * (row + 1)))
}

/**
 * Makes the function that places a logger's levels. On pino's scale a level counts as the standard one at or below it.
 * On a scale of the logger's own it goes by its name, or else by the next less severe level whose name is known.
 */
export function levelsOf (routing: Routing): (number: number, label: string | undefined) => LogLevel {
  const scale = namedLevels(routing.labels)
  const isDescending = routing.isDescending === true || (scale.length > 1 && scale[0].row > scale[scale.length - 1].row)
  const contradictsPino = ({ number, label, row }: LogLevel): boolean => number < 10 ? row >= INFO : label === LABELS[row]
  const isOwn = isDescending || scale.some(contradictsPino)
  if (isDescending) scale.reverse()
  function rowOf (number: number, label: string | undefined): number {
    if (!isOwn) return Math.min(Math.max(Math.floor(number / 10) - 1, 0), LABELS.length - 1)
    const named = label === undefined ? -1 : rowOfLabel(label)
    const lesser = scale.findLast((level) => isDescending ? level.number >= number : level.number <= number)
    return named !== -1 ? named : lesser?.row ?? Math.min(scale.at(0)?.row ?? INFO, INFO)
  }
  return (number, label) => {
    const row = rowOf(number, label)
    return { number, label: label ?? LABELS[row], row }
  }
}

export const standardLabel = ({ row }: LogLevel): string => LABELS[row]
export const upperLabel = (level: LogLevel): string => standardLabel(level).toUpperCase()
export const syslogSeverity = ({ row }: LogLevel): number => [7, 7, 6, 4, 3, 2][row]

/** pino's own `level`, by which its transports route. */
export const NUMERIC_LEVEL = { path: ['level'], level: ({ number }: LogLevel): number => number }

/** Whether a transport would send a line with its lower-case label where it would send the number. */
export function routesByLabel ({ readsLabels, labels }: Routing): boolean {
  return readsLabels && Object.entries(labels).every(([level, label]) => Number(level) === 10 * (LABELS.indexOf(label as 'info') + 1))
}

/** A child may bring levels of its own, whose labels the transport does not know. Those stay numbers. */
export function routableLabel ({ number }: LogLevel): string | number {
  return LABELS[number / 10 - 1] ?? number
}

/** For a format whose `level` no transport can read. */
export function checkNotRouted (format: string, { routesOnLevel }: Routing): void {
  const advice = 'use a single target without a level, or pino.multistream, or apply the format after the routing with pino-sieve/transport'
  if (routesOnLevel === 'yes') {
    fail(`${format} writes a level that this logger's transport cannot route on, so lines would be lost; ${advice}`)
  }
  if (routesOnLevel === 'maybe') {
    const risk = `${format} writes no numeric level, and a transport with several targets drops such lines`
    warn('PINO_SIEVE_ROUTING', `${risk}; this pino does not tell whether yours is one. If so, ${advice}`)
  }
}
