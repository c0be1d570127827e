import type { Format, IndexMapping } from '../../../types/format.js'
import { checkNoSurplus, fail } from '../../values/check.js'
import { put } from '../../values/plain.js'
import { BlueprintFormat, DRY_RUN } from '../blueprint-format.js'
import type { Blueprint, HeadField } from '../blueprint.js'
import { pathsAbove } from '../dots.js'
import { checkFormat } from '../format.js'
import { isoTime } from '../time.js'

type Properties = IndexMapping['properties']

/** The depth is the most that `limits.depth` allows. */
const FLAT = { opensearch: { type: 'flat_object' }, elasticsearch: { type: 'flattened', depth_limit: 1100 } }

/** A list that `limits.line` has cut ends in a string, which must not cost the line. */
const LENIENT = ['long', 'double', 'date', 'ip']

/** The type of a field that a definition has added to the head, or moved within it. */
function typeOf (field: HeadField): string | undefined {
  if ('message' in field) return field.message && 'text'
  if ('time' in field) return field.time === isoTime ? 'date' : undefined
  const value = 'constant' in field ? [field.constant].flat()[0] : 'level' in field ? field.level({ number: 30, label: 'info', row: 2 }) : undefined
  return typeof value === 'string' ? 'keyword' : typeof value === 'number' ? 'double' : typeof value === 'boolean' ? 'boolean' : undefined
}

function typesOf ({ schema, rest, head }: Blueprint): Map<string, string> {
  if (!schema?.gathers || rest?.under === undefined) {
    fail('an index mapping needs ecs({ under: \'app\' }), or a format that extends it; without under, no mapping takes every line')
  }
  const types = new Map([...schema.types, [rest.under.join('.'), 'flat']])
  for (const field of head) {
    const type = typeOf(field)
    const id = 'path' in field ? field.path.join('.') : ''
    if (type !== undefined && ![...pathsAbove(id), id].some((above) => types.has(above))) types.set(id, type)
  }
  return types
}

/**
 * The `mappings` of an index that takes every line of `ecs({ under })`, or of a format that extends it.
 *
 * @example
 * await client.indices.create({ index: 'logs', body: { mappings: indexMapping(format, 'opensearch') } })
 */
export function indexMapping (format: Format, engine: 'opensearch' | 'elasticsearch'): IndexMapping
export function indexMapping (format: unknown, engine: unknown, ...surplus: unknown[]): IndexMapping {
  checkNoSurplus('indexMapping(format, engine)', surplus)
  const checked = checkFormat(format)
  if (engine !== 'opensearch' && engine !== 'elasticsearch') fail('the engine of indexMapping must be \'opensearch\' or \'elasticsearch\'')
  const root: Properties = {}
  for (const [id, type] of typesOf(checked instanceof BlueprintFormat ? checked.blueprintFor(DRY_RUN) : { head: [], moves: [] })) {
    const steps = id.split('.')
    let properties = root
    for (const step of steps.slice(0, -1)) {
      if (!Object.hasOwn(properties, step)) put(properties, step, { properties: {} })
      properties = properties[step].properties as Properties
    }
    // A data stream refuses a lenient time.
    const isLenient = LENIENT.includes(type) && id !== '@timestamp'
    put(properties, steps[steps.length - 1], type === 'flat' ? { ...FLAT[engine] } : isLenient ? { type, ignore_malformed: true } : { type })
  }
  return { dynamic: false, properties: root }
}
