/** Puts a definition's level, time and message in the place of those that its base has. */

import type { FormatContext } from './context.js'
import { both, nothing } from './converters.js'
import type { Definition, LevelOption, TimeOption } from './definition.js'
import { checkNotRouted, type LogLevel, NUMERIC_LEVEL, routableLabel, routesByLabel, SAMPLE_LEVEL, syslogSeverity } from './levels.js'
import { converterAt, refuseTarget } from './spec-checks.js'
import type { FormatSpec, HeadField, LevelField, MessageField, Path, TimeField } from './spec.js'
import { isoTime, secondsTime } from './time.js'

const LEVELS = {
  number: NUMERIC_LEVEL.level,
  label: ({ label }: LogLevel) => label,
  upper: ({ label }: LogLevel) => label.toUpperCase(),
  syslog: syslogSeverity
}
const TIMES = { epoch: (epoch: number) => epoch, iso: isoTime, seconds: secondsTime }
const SAMPLE_EPOCH = 1_700_000_000_123

/** A user's function that throws, or gives what JSON cannot hold, must not cost the line. */
function guarded (spell: () => unknown, fallback: unknown, { policy }: FormatContext, path: Path): unknown {
  try {
    const value = spell()
    return ['string', 'number', 'bigint'].includes(typeof value) ? value : JSON.parse(JSON.stringify(value))
  } catch (error) {
    policy.faults.report({ culprit: 'format', error, path })
    return fallback
  }
}

function checkSample (base: FormatSpec, what: string, path: Path, sample: unknown): void {
  const convert = converterAt(base, path)
  if (convert !== undefined && convert(sample) === undefined) refuseTarget('defineFormat', `this ${what}`, path)
}

function levelField (option: LevelOption, inherited: LevelField | undefined, base: FormatSpec, context: FormatContext): LevelField {
  const { as } = option
  const path = option.path ?? inherited?.path ?? NUMERIC_LEVEL.path
  if (typeof as === 'function') {
    return { path, level: ({ number, label }) => guarded(() => as(label, number), number, context, path), isCustom: true }
  }
  const field = as === undefined ? { level: LEVELS.number, ...inherited, path } : { path, level: LEVELS[as] }
  checkSample(base, 'level', path, field.level(SAMPLE_LEVEL))
  return field
}

/** The level, any further fields that the base writes for it, and pino's number if that is asked for or routed on. */
function levelFields (option: LevelOption, base: FormatSpec, context: FormatContext): LevelField[] {
  const { keepNumber } = option
  const inherited = base.head.filter((field) => 'level' in field)
  const field = levelField(option, inherited.at(0), base, context)
  const others = inherited.slice(1).filter((other) => other !== NUMERIC_LEVEL)

  const hasPinosKey = field.path.length === 1 && field.path[0] === 'level'
  if (!hasPinosKey) {
    const wantsNumber = (keepNumber ?? inherited.includes(NUMERIC_LEVEL)) || context.routesOnLevel !== 'no'
    const acceptsNumber = converterAt(base, NUMERIC_LEVEL.path) !== nothing
    if (keepNumber) checkSample(base, 'number', NUMERIC_LEVEL.path, SAMPLE_LEVEL.number)
    if (!acceptsNumber) checkNotRouted('this format', context)
    return [field, ...others, ...wantsNumber && acceptsNumber ? [NUMERIC_LEVEL] : []]
  }

  if (field.level === LEVELS.number) return [field, ...others]
  const isLabel = field.level === LEVELS.label
  if (!isLabel || !routesByLabel(context)) checkNotRouted('this format', context)
  const routable = isLabel && context.routesOnLevel === 'yes' ? { path: field.path, level: routableLabel } : field
  return [routable, ...others, ...keepNumber ? [NUMERIC_LEVEL] : []]
}

function timeField (option: TimeOption, base: FormatSpec, context: FormatContext): TimeField {
  const { as } = option
  const inherited = base.head.find((field) => 'time' in field)
  const path = option.path ?? inherited?.path ?? ['time']
  if (typeof as === 'function') return { path, time: (epoch) => guarded(() => as(epoch), epoch, context, path), isCustom: true }
  const field = as === undefined ? { time: TIMES.epoch, ...inherited, path } : { path, time: TIMES[as] }
  checkSample(base, 'time', path, field.time(SAMPLE_EPOCH))
  return field
}

function messageField (path: Path, inherited: MessageField, base: FormatSpec): MessageField {
  checkSample(base, 'message', path, 'text')
  return { path, message: both(inherited.message, converterAt(base, path)), isLast: inherited.isLast && path.length === 1 }
}

function isLevel (field: HeadField): boolean {
  return 'level' in field || ('fromPino' in field && field.fromPino === 'levelFields')
}

export function headOf ({ level, time, message }: Definition, base: FormatSpec, context: FormatContext): HeadField[] {
  const firstLevel = base.head.find(isLevel)
  return base.head.flatMap((field): HeadField[] => {
    if (isLevel(field)) {
      if (level === undefined) return [field]
      return field === firstLevel ? levelFields(level, base, context) : []
    }
    if ('time' in field || 'fromPino' in field) return [time === undefined ? field : timeField(time, base, context)]
    return ['message' in field && message !== undefined ? messageField(message, field, base) : field]
  })
}
