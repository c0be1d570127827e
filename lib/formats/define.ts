import type { Format, FormatDefinition } from '../../types/format.js'
import { meantDefinition, warnOfRule } from '../rules/advice.js'
import { checkNoSurplus, fail } from '../values/check.js'
import type { FormatContext } from './context.js'
import { nothing } from './converters.js'
import { headOf } from './define-head.js'
import { checkDefinition, type Definition } from './definition.js'
import { checkTargets, converterAt, refuseTarget } from './spec-checks.js'
import { DRY_RUN, formatOf } from './spec-format.js'
import { type ConstantField, type FormatSpec, idOf, type Move, pathsOf, startsWith } from './spec.js'

/** What a definition that extends nothing starts from. */
function asPinoWrites ({ messageKey }: FormatContext): FormatSpec {
  const message = { path: [messageKey], message: undefined, isLast: true }
  return { head: [{ fromPino: 'levelFields' }, { fromPino: 'timeFields' }, message], moves: [] }
}

function checkedConstant ({ path, constant }: ConstantField, base: FormatSpec): ConstantField {
  const convert = converterAt(base, path)
  const converted = convert === undefined ? constant : convert(constant)
  return converted === undefined ? refuseTarget('defineFormat', 'this constant', path) : { path, constant: converted }
}

function checkedMove (move: Move, base: FormatSpec): Move {
  const convert = converterAt(base, move.to)
  return convert === nothing ? refuseTarget('defineFormat', move.from.join('.'), move.to) : { ...move, convert }
}

/** Only a line tells which keys pino writes for the level and the time, but they are nearly always these. */
const PINO_KEYS = { levelFields: 'level', timeFields: 'time' }

function checkClearOfPino ({ head, moves, rest }: FormatSpec): void {
  const kept = head.flatMap((field) => 'fromPino' in field ? [PINO_KEYS[field.fromPino]] : [])
  const written = [...pathsOf(head), ...moves.map(({ to }) => to), rest?.under ?? []]
  const met = written.find((path) => kept.includes(path[0]))
  if (met !== undefined) fail(`defineFormat would write the key ${JSON.stringify(met[0])} twice`)
}

/** A move takes a record's field, and never the line's own level, time or message. */
function warnOfMovedHead ({ moves }: Definition, { messageKey }: FormatContext): void {
  const table = new Map(moves.flatMap(({ from, to }) => from.length === 1 ? [[from[0], to] as const] : []))
  const meant = meantDefinition(table, { messageKey, levelKey: 'level', timeKey: 'time' })
  if (meant === undefined) return
  warnOfRule(`move in defineFormat moves a record's fields, and spares the line's level, time and message; for those, write ${meant}`)
}

function specOf (definition: Definition, context: FormatContext): FormatSpec {
  // A definition with a level of its own answers for the routing itself.
  const baseContext: FormatContext = definition.level === undefined ? context : { ...context, routesOnLevel: 'no' }
  const base = definition.base?.specFor(baseContext) ?? asPinoWrites(context)
  // The aggregator still reads the base's keys, even where the definition writes others.
  const baseKeys = definition.base === undefined ? [] : pathsOf(base.head).map((path) => idOf(path, base))
  const moves = definition.moves.map((move) => checkedMove(move, base))
  const rest = { ...base.rest, ...definition.rest }
  const spec: FormatSpec = {
    ...base,
    head: [...headOf(definition, base, context), ...definition.constants.map((field) => checkedConstant(field, base))],
    moves: [...moves, ...base.moves.filter(({ from }) => !moves.some((own) => startsWith(from, own.from)))],
    rest: Object.keys(rest).length === 0 ? undefined : rest,
    reserved: [...base.reserved ?? [], ...baseKeys, ...definition.reserved]
  }
  checkClearOfPino(spec)
  checkTargets('defineFormat', spec, moves)
  return spec
}

/**
 * A format of your own: pino's line, or that of the format that it `extends`, with your changes.
 * Mistakes in the definition throw here, and `sieve` throws if it would lose lines.
 *
 * @example
 * const format = defineFormat({ message: 'message', level: { key: 'severity', as: 'upper' }, time: { as: 'iso' } })
 * const log = sieve(pino(), { format })
 *
 * @example
 * defineFormat({ extends: ecs(), add: { 'service.name': 'shop' }, move: { userId: 'user.id' } })
 */
export function defineFormat (definition: FormatDefinition): Format
export function defineFormat (given: unknown, ...surplus: unknown[]): Format {
  checkNoSurplus('defineFormat(definition)', surplus)
  const definition = checkDefinition(given)
  specOf(definition, DRY_RUN)
  return formatOf((context) => {
    const spec = specOf(definition, context)
    if (context.messageKey !== DRY_RUN.messageKey) warnOfMovedHead(definition, context)
    return spec
  })
}
