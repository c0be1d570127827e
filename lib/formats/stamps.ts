import type { Blueprint, HeadField, LevelField, Path, TimeField } from './blueprint.js'
import type { FormatContext } from './context.js'
import { both, nothing } from './converters.js'
import type { Definition, LevelStamp, TimeStamp } from './definition.js'
import { checkNotRouted, type Level, NUMERIC_LEVEL, routableLabel, routesByLabel, syslogSeverity } from './levels.js'
import { guardAt, refuseTarget } from './targets.js'
import { isoTime, secondsTime } from './time.js'

/** Puts a definition's level, time and message in the place of those that its base has. */

const LEVELS = { number: NUMERIC_LEVEL.level, label: ({ label }: Level) => label, upper: ({ label }: Level) => label.toUpperCase(), syslog: syslogSeverity }
const TIMES = { epoch: (epoch: number) => epoch, iso: isoTime, seconds: secondsTime }

/** A user's function that throws, or gives what JSON cannot hold, must not cost the line. */
function guarded (spell: () => unknown, fallback: unknown, { policy }: FormatContext, path: Path): unknown {
  try {
    const value = spell()
    return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' ? value : JSON.parse(JSON.stringify(value))
  } catch (error) {
    policy.faults.report({ culprit: 'format', error, path })
    return fallback
  }
}

function checkSample (base: Blueprint, what: string, path: Path, sample: unknown): void {
  const guard = guardAt(base, path)
  if (guard !== undefined && guard(sample) === undefined) refuseTarget('defineFormat', `this ${what}`, path)
}

function levelFields ({ path: given, as, keepNumber }: LevelStamp, base: Blueprint, context: FormatContext): LevelField[] {
  const inherited = base.head.filter((field) => 'level' in field)
  const path = given ?? inherited.at(0)?.path ?? NUMERIC_LEVEL.path
  const spell: LevelField['level'] = typeof as === 'function'
    ? ({ number, label }) => guarded(() => as(label, number), number, context, path)
    : as === undefined ? inherited.at(0)?.level ?? LEVELS.number : LEVELS[as]
  if (typeof as !== 'function') checkSample(base, 'level', path, spell({ number: 30, label: 'info', row: 2 }))
  const others = inherited.slice(1).filter((field) => field !== NUMERIC_LEVEL)
  if (path.length > 1 || path[0] !== 'level') {
    const wantsNumber = (keepNumber ?? inherited.includes(NUMERIC_LEVEL)) || context.routesOnLevel !== 'no'
    const takesNumber = guardAt(base, NUMERIC_LEVEL.path) !== nothing
    if (keepNumber) checkSample(base, 'number', NUMERIC_LEVEL.path, 30)
    if (!takesNumber) checkNotRouted('this format', context)
    return [{ path, level: spell }, ...others, ...wantsNumber && takesNumber ? [NUMERIC_LEVEL] : []]
  }
  const isLabel = spell === LEVELS.label
  if (spell !== LEVELS.number && !(isLabel && routesByLabel(context))) checkNotRouted('this format', context)
  const field = { path, level: isLabel && context.routesOnLevel === 'yes' ? routableLabel : spell }
  return [field, ...others, ...keepNumber && spell !== LEVELS.number ? [NUMERIC_LEVEL] : []]
}

function timeField ({ path: given, as }: TimeStamp, base: Blueprint, context: FormatContext): TimeField {
  const inherited = base.head.find((field) => 'time' in field)
  const path = given ?? inherited?.path ?? ['time']
  if (typeof as === 'function') return { path, time: (epoch) => guarded(() => as(epoch), epoch, context, path) }
  const time = as === undefined ? inherited?.time ?? TIMES.epoch : TIMES[as]
  checkSample(base, 'time', path, time(1_700_000_000_123))
  return { path, time }
}

export function headOf ({ level, time, message }: Definition, base: Blueprint, context: FormatContext): HeadField[] {
  const isLevel = (field: HeadField): boolean => 'level' in field || ('pinos' in field && field.pinos === 'levelFields')
  const first = base.head.find(isLevel)
  return base.head.flatMap((field): HeadField[] => {
    if (isLevel(field)) return level === undefined ? [field] : field === first ? levelFields(level, base, context) : []
    if ('time' in field || 'pinos' in field) return [time === undefined ? field : timeField(time, base, context)]
    if (!('message' in field) || message === undefined) return [field]
    checkSample(base, 'message', message, 'text')
    return [{ path: message, message: both(field.message, guardAt(base, message)), isLast: field.isLast && message.length === 1 }]
  })
}
