import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { isNumeric, isRecord } from '../../values/json.js'
import { anyText, nothing, record, text, when } from '../converters.js'
import { checkNotRouted } from '../levels.js'
import { formatOf } from '../spec-format.js'
import type { Convert, Path } from '../spec.js'
import { secondsTime } from '../time.js'
import { move } from './shorthands.js'

const isFlat = (value: unknown): boolean => ![value].flat().some(isRecord)
const hasFlatFields = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isFlat)

/** The collector refuses an envelope with any other key, and indexed `fields` that are nested. */
function accepts ([key, ...inner]: Path): Convert | undefined {
  if (key === 'event') return inner.length === 0 ? record : undefined
  if (key === 'fields' && inner.length < 2) return when(inner.length === 1 ? isFlat : hasFlatFields)
  if (inner.length > 0) return nothing
  if (key === 'time') return when(isNumeric)
  return ['host', 'source', 'sourcetype', 'index'].includes(key) ? text : nothing
}

/** The envelope of Splunk's HTTP Event Collector, with the message, the level and all fields under `event`. */
export function splunk (): Format
export function splunk (...surplus: unknown[]): Format {
  checkNoSurplus('splunk()', surplus)
  return formatOf((context) => {
    checkNotRouted('splunk()', context)
    return {
      head: [
        { path: ['time'], time: secondsTime },
        { path: ['event', 'message'], message: anyText },
        { path: ['event', 'severity'], level: ({ label }) => label }
      ],
      moves: [move('hostname', 'host', text)],
      order: ['time', 'host', 'source', 'sourcetype', 'index', 'fields'],
      rest: { under: ['event'] },
      accepts
    }
  })
}
