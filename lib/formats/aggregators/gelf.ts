import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { isNumeric } from '../../values/json.js'
import { anyText, both, matching, nothing, string, text, when } from '../converters.js'
import { checkNotRouted, syslogSeverity } from '../levels.js'
import { formatOf } from '../spec-format.js'
import type { Convert, Path } from '../spec.js'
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
      reserved: ['_id'],
      spellKey: (key) => key.replace(/[^\w.-]/gu, '_'),
      accepts
    }
  })
}
