import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { isNumeric, isRecord } from '../../values/json.js'
import { formatOf } from '../blueprint-format.js'
import type { Convert, Path } from '../blueprint.js'
import { anyText, nothing, record, text, when } from '../converters.js'
import { checkNotRouted } from '../levels.js'
import { move } from '../moves.js'
import { secondsTime } from '../time.js'

const isFlat = (value: unknown): boolean => ![value].flat().some(isRecord)

/** The collector refuses an envelope with any other key, and indexed `fields` that are nested. */
function takes ([key, ...inner]: Path): Convert | undefined {
  if (key === 'event') return inner.length === 0 ? record : undefined
  if (key === 'fields' && inner.length < 2) return when(inner.length === 1 ? isFlat : (value) => isRecord(value) && Object.values(value).every(isFlat))
  if (inner.length > 0) return nothing
  return key === 'time' ? when(isNumeric) : ['host', 'source', 'sourcetype', 'index'].includes(key) ? text : nothing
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
      takes
    }
  })
}
