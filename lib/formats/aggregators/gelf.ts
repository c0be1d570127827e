import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { isNumeric } from '../../values/json.js'
import { Member, separateKeys } from '../../values/members.js'
import { anyText, both, matching, nothing, string, text, when } from '../converters.js'
import { checkNotRouted, syslogSeverity } from '../levels.js'
import { formatOf } from '../spec-format.js'
import type { Convert, Finish, Path } from '../spec.js'
import { secondsTime } from '../time.js'
import { fromError } from './shorthands.js'

/** Graylog drops a message whose host or text is empty or white space. */
const filled = /* @__PURE__ */ matching(/\S/)
const numeric = /* @__PURE__ */ when(isNumeric)

const STANDARD_FIELDS: Readonly<Record<string, Convert>> = {
  version: string,
  host: filled,
  short_message: filled,
  full_message: anyText,
  timestamp: numeric,
  level: numeric
}

/** Graylog takes the underscore off a key, and then drops or overwrites a field that has one of these names. */
const GRAYLOG_NAMES = [
  '', 'id', 'host', 'source', 'timestamp', 'level', 'message', 'short_message', 'full_message', 'streams',
  '_id', '_ttl', '_source', '_all', '_index', '_type', '_score',
  'gl2_message_id', 'gl2_accounted_message_size', 'gl2_processing_error', 'gl2_processing_timestamp', 'gl2_receive_timestamp',
  'gl2_remote_hostname', 'gl2_remote_ip', 'gl2_remote_port', 'gl2_source_input', 'gl2_source_node'
]

/** Graylog also stores a dot in a key as `_`, and drops one of two fields whose keys are then the same. */
function avoidDroppedKeys (): Finish {
  const dropped = new Set(GRAYLOG_NAMES.map((name) => '_' + name))
  return (members) => {
    if (!members.some(({ key }) => dropped.has(key) || key.includes('.'))) return members
    const stored = members.map(({ key, value }) => new Member(key, key.replaceAll('.', '_'), value))
    separateKeys(stored, [...dropped])
    return members.map((member, index) => stored[index].key.length > member.key.length ? stored[index] : member)
  }
}

/** Testing a key takes a third of the time of replacing nothing in it. */
function spellKey (key: string): string {
  return /[^\w.-]/.test(key) ? key.replace(/[^\w.-]/gu, '_') : key
}

/** GELF's additional fields hold strings and numbers only. */
function additional (value: unknown): unknown {
  return value === null ? undefined : numeric(value) ?? anyText(value)
}

function accepts ([key, ...inner]: Path): Convert {
  if (inner.length > 0 || key === '_id') return nothing
  if (Object.hasOwn(STANDARD_FIELDS, key)) return STANDARD_FIELDS[key]
  return /^_[\w.-]+$/.test(key) ? additional : nothing
}

/** Graylog's GELF 1.1: a flat line, in which each field of yours is a string or a number under a key that starts with `_`. */
export function gelf (): Format
export function gelf (...surplus: unknown[]): Format {
  checkNoSurplus('gelf()', surplus)
  return formatOf((context) => {
    checkNotRouted('gelf()', context)
    return {
      head: [
        { path: ['version'], constant: '1.1' },
        { path: ['short_message'], message: both(anyText, filled) },
        { path: ['timestamp'], time: secondsTime },
        { path: ['level'], level: syslogSeverity }
      ],
      moves: [
        { from: ['hostname'], to: ['host'], convert: both(text, filled) },
        fromError(context.errorKey, 'stack', 'full_message', string)
      ],
      defaults: [{ path: ['host'], constant: 'unknown' }, { path: ['short_message'], constant: '-' }],
      order: ['version', 'host', 'short_message', 'full_message'],
      rest: { flatten: '_', prefix: '_', convert: additional },
      spellKey,
      accepts,
      finishFor: avoidDroppedKeys
    }
  })
}
