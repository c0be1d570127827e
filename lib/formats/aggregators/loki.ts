import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { NUMERIC_LEVEL, standardLabel } from '../levels.js'
import { formatOf } from '../spec-format.js'

/** Loki takes a line's level from any of these. */
const LEVEL_KEYS = ['level', 'Level', 'LEVEL', 'severity', 'Severity', 'SEVERITY', 'lvl', 'Lvl', 'LVL', 'log.level', 'SeverityText']

/** pino's line with a level that Grafana Loki detects. Behind a transport that may route on level, the name goes in `severity`. */
export function loki (): Format
export function loki (...surplus: unknown[]): Format {
  checkNoSurplus('loki()', surplus)
  return formatOf(({ messageKey, routesOnLevel }) => ({
    head: [
      { path: [routesOnLevel === 'no' ? 'level' : 'severity'], level: standardLabel },
      ...routesOnLevel === 'no' ? [] : [NUMERIC_LEVEL],
      { fromPino: 'timeFields' },
      { path: [messageKey], message: undefined, isLast: true }
    ],
    moves: [],
    reserved: LEVEL_KEYS,
    lineLimit: 256_000
  }))
}
