import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { isNumeric } from '../../values/json.js'
import { formatOf } from '../blueprint-format.js'
import { type Convert, Kind, type Path } from '../blueprint.js'
import { anyText, both, keeping, matching, nothing, string, text, when } from '../converters.js'
import { checkNotRouted, syslogSeverity } from '../levels.js'
import { fromError } from '../moves.js'
import { secondsTime } from '../time.js'

/** Graylog drops a message whose host or text is blank. */
const filled = /* @__PURE__ */ matching(/\S/)
const numeric = /* @__PURE__ */ when(isNumeric, Kind.Count | Kind.Number)
const additional = /* @__PURE__ */ keeping(Kind.Text | Kind.LongText | Kind.Count | Kind.Number, (value) => value === null ? undefined : numeric(value) ?? anyText(value))

function takes ([key, ...inner]: Path): Convert {
  const own: Record<string, Convert> = { version: string, host: filled, short_message: filled, full_message: anyText, timestamp: numeric, level: numeric }
  if (inner.length > 0 || key === '_id') return nothing
  return Object.hasOwn(own, key) ? own[key] : /^_[\w.-]+$/.test(key) ? additional : nothing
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
      moves: [{ from: ['hostname'], to: ['host'], convert: both(text, filled) }, fromError(context.errorKey, 'stack', 'full_message', string)],
      defaults: [{ path: ['host'], constant: 'unknown' }, { path: ['short_message'], constant: '-' }],
      order: ['version', 'host', 'short_message', 'full_message'],
      rest: { flatten: '_', prefix: '_', convert: additional },
      reserved: ['_id'],
      spellKey: (key) => key.replace(/[^\w.-]/gu, '_'),
      takes
    }
  })
}
