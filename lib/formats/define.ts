import type { Format, FormatDefinition } from '../../types/format.js'
import type { HeadField } from '../line/line.js'
import { parsePath } from '../rules/paths.js'
import { checkArray, checkBoolean, checkNoSurplus, checkOptions, checkText, fail, isPlainObject, refuse } from '../values/check.js'
import { formatOf } from './blueprint-format.js'
import type { Move, Path } from './blueprint.js'
import type { FormatContext } from './context.js'
import { checkNotRouted, NUMERIC_LEVEL, routableLabel, routesByLabel } from './levels.js'
import { isoTime } from './time.js'

type Spell = (...args: never[]) => unknown

const LEVEL_SPELLINGS: Readonly<Record<string, (label: string, level: number) => unknown>> = {
  number: (_, level) => level,
  label: (label) => label,
  upper: (label) => label.toUpperCase()
}
const TIME_SPELLINGS: Readonly<Record<string, (epoch: number) => unknown>> = { epoch: (epoch) => epoch, iso: isoTime }

interface Stamp<Spelling> {
  readonly key: string
  readonly spell: Spelling
  readonly keepNumber: boolean
}

function checkStamp<Spelling extends Spell> (name: string, given: unknown, spellings: Readonly<Record<string, Spelling>>): Stamp<Spelling> | undefined {
  if (given === undefined) return undefined
  const names = Object.keys(spellings)
  const { key = name, as = names[0], keepNumber } = checkOptions(`${name} in defineFormat`, given, name === 'level' ? ['key', 'as', 'keepNumber'] : ['key', 'as'])
  if (typeof as !== 'function' && !names.includes(as as string)) {
    fail(`${name}.as in defineFormat must be ${names.map((spelling) => `'${spelling}'`).join(', ')} or a function`)
  }
  return {
    key: checkText(`${name}.key in defineFormat`, key),
    spell: typeof as === 'function' ? as as Spelling : spellings[as as string],
    keepNumber: checkBoolean(`${name}.keepNumber in defineFormat`, keepNumber, false)
  }
}

function checkPath (path: unknown): Path {
  const steps = parsePath('move in defineFormat', checkText('each path of move in defineFormat', path))
  if (steps.includes('*') || steps.includes('**')) fail(`move in defineFormat takes exact paths, but ${JSON.stringify(path)} has a wildcard`)
  return steps
}

function checkMoves (table: unknown = {}): Move[] {
  if (!isPlainObject(table)) refuse('move in defineFormat', 'an object that maps paths to paths', table)
  const moves = Object.entries(table).map(([from, to]) => ({ from: checkPath(from), to: checkPath(to) }))
  for (const { to } of moves) {
    const inside = moves.find((other) => other.to.length > to.length && to.every((step, index) => step === other.to[index]))
    if (inside !== undefined) fail(`move in defineFormat writes both ${to.join('.')} and ${inside.to.join('.')}, which lies inside it`)
  }
  return moves
}

function checkDistinct (keys: readonly string[], moves: readonly Move[]): void {
  const twice = keys.find((key, index) => keys.indexOf(key) < index || moves.some(({ to }) => to[0] === key))
  if (twice !== undefined) fail(`defineFormat would write the key ${JSON.stringify(twice)} twice`)
}

/** A user's function that throws, or gives what JSON cannot hold, must not cost the line. */
function guarded (spell: () => unknown, fallback: unknown, { policy }: FormatContext, key: string): unknown {
  try {
    const value = spell()
    return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' ? value : JSON.parse(JSON.stringify(value))
  } catch (error) {
    policy.faults.report({ culprit: 'format', error, path: [key] })
    return fallback
  }
}

function levelHead (stamp: Stamp<typeof LEVEL_SPELLINGS[string]>, context: FormatContext): HeadField[] {
  const { key, spell, keepNumber } = stamp
  const field: HeadField = { key, level: (level, label) => guarded(() => spell(label, level), level, context, key) }
  if (key !== 'level') return keepNumber || context.routesOnLevel !== 'no' ? [field, NUMERIC_LEVEL] : [field]
  const isRoutable = spell === LEVEL_SPELLINGS.number || (spell === LEVEL_SPELLINGS.label && routesByLabel(context))
  if (!isRoutable) checkNotRouted('this format', context)
  return [context.routesOnLevel === 'yes' && spell === LEVEL_SPELLINGS.label ? { key, level: routableLabel } : field]
}

/** A format for any aggregator. Mistakes in the definition throw here, and `sieve` throws if it would lose lines. */
export function defineFormat (definition: FormatDefinition): Format
export function defineFormat (definition: unknown, ...surplus: unknown[]): Format {
  checkNoSurplus('defineFormat(definition)', surplus)
  const given = checkOptions('the definition of defineFormat', definition ?? null, ['level', 'time', 'message', 'move', 'reserved'])
  const level = checkStamp('level', given.level, LEVEL_SPELLINGS)
  const time = checkStamp('time', given.time, TIME_SPELLINGS)
  const message = given.message === undefined ? undefined : checkText('message in defineFormat', given.message)
  const moves = checkMoves(given.move)
  const reserved = checkArray('reserved in defineFormat', given.reserved, 'keys').map((key) => checkText('each reserved key in defineFormat', key))
  const keepsNumber = level?.keepNumber === true && !(level.key === 'level' && level.spell === LEVEL_SPELLINGS.number)
  checkDistinct([level?.key ?? 'level', ...keepsNumber ? ['level'] : [], time?.key ?? 'time', ...message === undefined ? [] : [message]], moves)

  return formatOf((context) => {
    const head: HeadField[] = [
      ...level === undefined ? [{ pinos: 'levelFields' } as const] : levelHead(level, context),
      time === undefined ? { pinos: 'timeFields' } : { key: time.key, time: (epoch) => guarded(() => time.spell(epoch), epoch, context, time.key) },
      { key: message ?? context.messageKey, message: true, isText: false, isLast: true }
    ]
    checkDistinct(head.flatMap((field) => 'key' in field ? field.key : []), moves)
    return { head, moves, reserved }
  })
}
