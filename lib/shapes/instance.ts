import type { FieldType, Shape } from '../../types/shape.js'
import { fail, isPlainObject } from '../values/check.js'
import { isObject, put, type Plain } from '../values/plain.js'
import { checkDepth, describePath, getField, listFields, readList, readRecord, readScalar, type Path } from './data.js'
import { isDate } from './dates.js'
import { keepsNulls } from './kinds.js'
import { zeroOf } from './zero.js'

interface Walk {
  /** Which of a field's two names the input uses. */
  readonly by: 'name' | 'as'
  readonly path: (string | number)[]
}

/** An instance from values under the fields' own names. An unknown name throws. */
export function createInstance (type: FieldType, values: unknown): unknown {
  return build(type, values, { by: 'name', path: [] })
}

/** An instance from data under the output names, which lies at `path`. An unknown name is dropped. */
export function readInstance (type: FieldType, value: unknown, path: Path): unknown {
  return build(type, value, { by: 'as', path: [...path] })
}

export function parseInstance (type: FieldType, json: unknown): unknown {
  return readInstance(type, typeof json === 'string' ? parseText(json) : json, [])
}

function parseText (text: string): unknown {
  try {
    return JSON.parse(text.startsWith('\uFEFF') ? text.slice(1) : text)
  } catch (error) {
    // The engine's message quotes the text, so only the position is passed on.
    const position = /at position \d+(?= \(line \d+ column \d+\)$|$)/.exec((error as Error).message)
    // eslint-disable-next-line preserve-caught-error
    throw new SyntaxError(`pino-sieve: the text given to parse() is not valid JSON${position ? ` ${position[0]}` : ''}`)
  }
}

function build (type: FieldType, value: unknown, walk: Walk): unknown {
  if (type === 'any') return copyAny(value)
  if (typeof type === 'string') return readScalar(type, value, walk.path)
  checkDepth(walk.path)
  if (type.kind === 'shape') return buildShape(type, readRecord(value, walk.path), walk)
  const buildItem = (item: unknown, step: string | number): unknown =>
    item === null && keepsNulls(type) ? null : buildPart(type.item, item, step, walk)
  if (type.kind === 'array') return readList(value, walk.path).map(buildItem)
  return Object.fromEntries(listFields(readRecord(value, walk.path)).map(([key, item]) => [key, buildItem(item, key)]))
}

function buildShape (shape: Shape, record: Plain, walk: Walk): Plain {
  if (walk.by === 'name') {
    const unknown = listFields(record).find(([name]) => !shape.has(name))
    if (unknown !== undefined) fail(`${describePath([...walk.path, unknown[0]])} is not a field of the shape`)
  }
  const instance: Plain = {}
  for (const field of shape.fields) {
    const key = field[walk.by]
    const value = getField(record, key)
    if (!field.optional || !isMissing(field.type, value)) put(instance, field.name, buildPart(field.type, value, key, walk))
  }
  return instance
}

function buildPart (type: FieldType, value: unknown, step: string | number, walk: Walk): unknown {
  if (isMissing(type, value)) return zeroOf(type)
  walk.path.push(step)
  const part = build(type, value, walk)
  walk.path.pop()
  return part
}

function isMissing (type: FieldType, value: unknown): boolean {
  return value === undefined || (value === null && type !== 'any' && type !== 'null')
}

/** Copies plain objects, arrays and dates, to any depth and with their cycles. No copy of another class would be faithful. */
function copyAny (root: unknown): unknown {
  if (!isObject(root)) return root
  const copies = new Map<Plain, Plain>()
  const copyOf = (value: unknown): unknown => {
    if (isDate(value)) return new Date(value.getTime())
    if (!isObject(value) || !(Array.isArray(value) || isPlainObject(value))) return value
    if (!copies.has(value)) copies.set(value, (Array.isArray(value) ? new Array(value.length) : {}) as Plain)
    return copies.get(value)
  }
  const result = copyOf(root)
  // A Map's iterator also visits the entries that this loop adds.
  for (const [original, copy] of copies) {
    for (const key of Object.keys(original)) put(copy, key, copyOf(original[key]))
  }
  return result
}
