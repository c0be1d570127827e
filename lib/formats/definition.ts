import { checkArray, checkBoolean, checkOptions, checkText, fail, isPlainObject, quoteWord, refuse } from '../values/check.js'
import { checkKey, checkPath, checkPlace } from './paths.js'
import { SpecFormat } from './spec-format.js'
import type { ConstantField, Move, Path, Rest } from './spec.js'

export const LEVEL_SPELLINGS = ['number', 'label', 'upper', 'syslog'] as const
export const TIME_SPELLINGS = ['epoch', 'iso', 'seconds'] as const

/** What is `undefined` was not given. */
export interface HeadOption<Spelling> {
  readonly path: Path | undefined
  readonly as: Spelling | undefined
  readonly keepNumber: boolean | undefined
}

export type LevelOption = HeadOption<typeof LEVEL_SPELLINGS[number] | ((label: string, level: number) => unknown)>
export type TimeOption = HeadOption<typeof TIME_SPELLINGS[number] | ((epoch: number) => unknown)>

/** The argument of `defineFormat`, checked and copied. */
export interface Definition {
  readonly base: SpecFormat | undefined
  readonly level: LevelOption | undefined
  readonly time: TimeOption | undefined
  readonly message: Path | undefined
  readonly constants: readonly ConstantField[]
  readonly moves: readonly Move[]
  readonly rest: Rest
  readonly reserved: readonly string[]
}

function checkHeadOption<Spelling> (name: string, given: unknown, spellings: readonly string[]): HeadOption<Spelling> | undefined {
  if (given === undefined) return undefined
  const keys = name === 'level' ? ['key', 'as', 'keepNumber'] : ['key', 'as']
  const { key, as, keepNumber } = checkOptions(`${name} in defineFormat`, given, keys)
  if (as !== undefined && typeof as !== 'function' && !spellings.includes(as as string)) {
    const choices = spellings.map((spelling) => `'${spelling}'`).join(', ')
    fail(`${name}.as in defineFormat must be ${choices} or a function, but is ${quoteWord(as)}`)
  }
  return {
    path: key === undefined ? undefined : checkKey(`${name}.key in defineFormat`, key),
    as: as as Spelling,
    keepNumber: keepNumber === undefined ? undefined : checkBoolean(`${name}.keepNumber in defineFormat`, keepNumber, false)
  }
}

function entriesOf (option: string, takes: string, table: unknown = {}): [Path, unknown][] {
  if (!isPlainObject(table)) refuse(option, takes, table)
  return Object.entries(table).map(([path, value]) => [checkPath(option, path), value])
}

const DEEPEST_CONSTANT = 20

function checkConstant (path: Path, value: unknown, depth = 0): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value
  if (depth < DEEPEST_CONSTANT && Array.isArray(value)) return Array.from(value, (item) => checkConstant(path, item, depth + 1))
  if (depth < DEEPEST_CONSTANT && isPlainObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, checkConstant(path, field, depth + 1)]))
  }
  refuse(`${path.join('.')} of add in defineFormat`, 'a constant that JSON can hold', value)
}

/** An object is added field by field, so that it shares its key with the line's other fields. */
function constantsAt (path: Path, constant: unknown): ConstantField[] {
  const fields = isPlainObject(constant) ? Object.entries(constant) : []
  return fields.length === 0 ? [{ path, constant }] : fields.flatMap(([key, field]) => constantsAt([...path, key], field))
}

function checkRest (given: unknown): Rest {
  const { flatten, prefix, under } = checkOptions('rest in defineFormat', given, ['flatten', 'prefix', 'under'])
  return {
    ...flatten !== undefined && { flatten: checkText('rest.flatten in defineFormat', flatten) },
    ...prefix !== undefined && { prefix: checkText('rest.prefix in defineFormat', prefix) },
    ...under !== undefined && { under: checkPlace('rest.under in defineFormat', under) }
  }
}

export function checkDefinition (definition: unknown): Definition {
  const keys = ['extends', 'level', 'time', 'message', 'move', 'add', 'rest', 'reserved']
  const given = checkOptions('the definition of defineFormat', definition ?? null, keys)
  const base = given.extends
  if (base !== undefined && !(base instanceof SpecFormat)) {
    refuse('extends in defineFormat', 'a format, such as the result of calling ecs()', base)
  }
  return {
    base,
    level: checkHeadOption('level', given.level, LEVEL_SPELLINGS),
    time: checkHeadOption('time', given.time, TIME_SPELLINGS),
    message: given.message === undefined ? undefined : checkKey('message in defineFormat', given.message),
    constants: entriesOf('add in defineFormat', 'an object that maps paths to constants', given.add)
      .flatMap(([path, value]) => constantsAt(path, checkConstant(path, value))),
    moves: entriesOf('move in defineFormat', 'an object that maps paths to paths', given.move)
      .map(([from, to]) => ({ from, to: checkPath('move in defineFormat', to) })),
    rest: checkRest(given.rest),
    reserved: checkArray('reserved in defineFormat', given.reserved, 'keys')
      .map((key) => checkText('each reserved key in defineFormat', key))
  }
}
