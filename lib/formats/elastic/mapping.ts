import type { Format, IndexMapping } from '../../../types/format.js'
import { checkNoSurplus, fail, quoteWord } from '../../values/check.js'
import { put } from '../../values/plain.js'
import { pathsAbove } from '../dots.js'
import { checkFormat } from '../format.js'
import { SAMPLE_LEVEL } from '../levels.js'
import { SpecFormat, DRY_RUN } from '../spec-format.js'
import type { FormatSpec, HeadField } from '../spec.js'
import { isoTime } from '../time.js'

type Properties = IndexMapping['properties']

/** The depth is the most that `limits.depth` allows. */
const FLAT = { opensearch: { type: 'flat_object' }, elasticsearch: { type: 'flattened', depth_limit: 1100 } }

/** A list that `limits.line` has cut ends in a string, which must not cost the line. */
const LENIENT = ['long', 'double', 'date', 'ip']

const VALUE_TYPES: Readonly<Record<string, string | undefined>> = { string: 'keyword', number: 'double', boolean: 'boolean' }

/** The type of a field that a definition has added to the head, or moved within it. */
function typeOf (field: HeadField): string | undefined {
  if ('message' in field) return field.message && 'text'
  if ('time' in field) return field.time === isoTime ? 'date' : undefined
  if ('constant' in field) return VALUE_TYPES[typeof [field.constant].flat()[0]]
  return 'level' in field ? VALUE_TYPES[typeof field.level(SAMPLE_LEVEL)] : undefined
}

function typesOf ({ schema, rest, head }: FormatSpec): Map<string, string> {
  if (!schema?.isClosed || rest?.under === undefined) {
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

function mappingOf (id: string, type: string, engine: keyof typeof FLAT): Properties[string] {
  if (type === 'flat') return { ...FLAT[engine] }
  // A data stream refuses a lenient time.
  return LENIENT.includes(type) && id !== '@timestamp' ? { type, ignore_malformed: true } : { type }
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
  if (engine !== 'opensearch' && engine !== 'elasticsearch') {
    fail(`the engine of indexMapping must be 'opensearch' or 'elasticsearch', but is ${quoteWord(engine)}`)
  }
  const root: Properties = {}
  const spec = checked instanceof SpecFormat ? checked.specFor(DRY_RUN) : { head: [], moves: [] }
  for (const [id, type] of typesOf(spec)) {
    const steps = id.split('.')
    let properties = root
    for (const step of steps.slice(0, -1)) {
      if (!Object.hasOwn(properties, step)) put(properties, step, { properties: {} })
      properties = properties[step].properties as Properties
    }
    put(properties, steps[steps.length - 1], mappingOf(id, type, engine))
  }
  return { dynamic: false, properties: root }
}
