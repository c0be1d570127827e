import type { Format, FormatDefinition } from '../../types/format.js'
import { meantDefinition, warnOfRule } from '../rules/advice.js'
import { checkNoSurplus, fail } from '../values/check.js'
import { DRY_RUN, formatOf } from './blueprint-format.js'
import { type Blueprint, type ConstantField, type Move, type Path, pathsOf, separatorOf, startsWith } from './blueprint.js'
import type { FormatContext } from './context.js'
import { nothing } from './converters.js'
import { checkDefinition, type Definition } from './definition.js'
import { headOf } from './stamps.js'
import { checkTargets, guardAt, refuseTarget } from './targets.js'

/** What a definition that extends nothing starts from. */
function asPinoWrites ({ messageKey }: FormatContext): Blueprint {
  return { head: [{ pinos: 'levelFields' }, { pinos: 'timeFields' }, { path: [messageKey], message: undefined, isLast: true }], moves: [] }
}

function guardedConstant ({ path, constant }: ConstantField, base: Blueprint): ConstantField {
  const guard = guardAt(base, path)
  const fitted = guard === undefined ? constant : guard(constant)
  return fitted === undefined ? refuseTarget('defineFormat', 'this constant', path) : { path, constant: fitted }
}

function guardedMove (move: Move, base: Blueprint): Move {
  const convert = guardAt(base, move.to)
  return convert === nothing ? refuseTarget('defineFormat', move.from.join('.'), move.to) : { ...move, convert }
}

/** pino's own keys are known only by the line, but are nearly always these. */
function checkClearOfPino ({ head, moves, rest }: Blueprint): void {
  const kept = head.flatMap((field) => 'pinos' in field ? field.pinos === 'levelFields' ? 'level' : 'time' : [])
  const met = [...pathsOf(head), ...moves.map(({ to }) => to), rest?.under ?? []].find((path) => kept.includes(path[0] as 'level'))
  if (met !== undefined) fail(`defineFormat would write the key ${JSON.stringify(met[0])} twice`)
}

/** A move takes a record's field, and never the line's own level, time or message. */
function warnOfMovedStamps ({ moves }: Definition, { messageKey }: FormatContext): void {
  const table = new Map(moves.flatMap(({ from, to }) => from.length === 1 ? [[from[0], to] as const] : []))
  const meant = meantDefinition(table, { messageKey, levelKey: 'level', timeKey: 'time' })
  if (meant !== undefined) warnOfRule(`move in defineFormat moves a record's fields, and spares the line's level, time and message; for those, write ${meant}`)
}

function blueprintOf (definition: Definition, context: FormatContext): Blueprint {
  // A definition with a level of its own answers for the routing itself.
  const base = definition.base?.blueprintFor(definition.level === undefined ? context : { ...context, routesOnLevel: 'no' }) ?? asPinoWrites(context)
  const idOf = (path: Path): string => path.join(separatorOf(base))
  const moves = definition.moves.map((move) => guardedMove(move, base))
  const rest = { ...base.rest, ...definition.rest }
  const blueprint: Blueprint = {
    ...base,
    head: [...headOf(definition, base, context), ...definition.constants.map((field) => guardedConstant(field, base))],
    moves: [...moves, ...base.moves.filter(({ from }) => !moves.some((own) => startsWith(from, own.from)))],
    rest: Object.keys(rest).length === 0 ? undefined : rest,
    // The aggregator still reads the base's keys, even where the definition writes others.
    reserved: [...base.reserved ?? [], ...definition.base === undefined ? [] : pathsOf(base.head).map(idOf), ...definition.reserved]
  }
  checkClearOfPino(blueprint)
  checkTargets('defineFormat', blueprint, moves)
  return blueprint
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
  blueprintOf(definition, DRY_RUN)
  return formatOf((context) => {
    const blueprint = blueprintOf(definition, context)
    if (context.messageKey !== DRY_RUN.messageKey) warnOfMovedStamps(definition, context)
    return blueprint
  })
}
