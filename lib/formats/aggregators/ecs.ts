import type { EcsOptions, Format } from '../../../types/format.js'
import { checkNoSurplus, checkOptions } from '../../values/check.js'
import { anyText, both, integer, ip, matching, nanoseconds, record, string, text, urlPath, urlQuery } from '../converters.js'
import { ecsTypes } from '../elastic/fields.js'
import { METADATA, spellKey } from '../elastic/keys.js'
import { shortenTerms } from '../elastic/terms.js'
import { withTyped } from '../elastic/typed.js'
import { convertersOf, acceptsFor } from '../elastic/types.js'
import { NUMERIC_LEVEL } from '../levels.js'
import { checkPlace } from '../paths.js'
import { checkTargets } from '../spec-checks.js'
import { formatOf } from '../spec-format.js'
import type { FormatSpec, Move } from '../spec.js'
import { isoTime } from '../time.js'
import { copy, fromError, host, move, requestId, userAgent } from './shorthands.js'

const id = /* @__PURE__ */ matching(/^[\w-]+$/)

function movesOf (errorKey: string): Move[] {
  return [
    move('pid', '["process.pid"]', integer),
    move('hostname', '["host.hostname"]', text),
    move('name', '["log.logger"]', text),
    ...requestId('http.request.id'),
    move('req.method', 'http.request.method', string),
    move('req.headers', 'http.request.headers', record),
    move('res.statusCode', 'http.response.status_code', integer),
    move('res.headers', 'http.response.headers', record),
    move('req.url', 'url.original', string),
    // Only the move of the whole URL takes it, so that one which is too long for the index is not lost.
    copy('req.url', 'url.path', urlPath),
    copy('req.url', 'url.query', urlQuery),
    ...host('url.domain', 'url.port'),
    move('req.remoteAddress', 'client.address', string),
    move('req.remoteAddress', 'client.ip', ip),
    move('req.remotePort', 'client.port', integer),
    userAgent('user_agent.original'),
    move('responseTime', 'event.duration', nanoseconds),
    fromError(errorKey, 'type', 'error.type'),
    fromError(errorKey, 'message', 'error.message'),
    fromError(errorKey, 'stack', 'error.stack_trace'),
    fromError(errorKey, 'code', 'error.code'),
    move('trace_id', '["trace.id"]', id),
    move('span_id', '["span.id"]', id)
  ]
}

/**
 * The Elastic Common Schema, as its logging specification lays it out. With `under`, an index that has the
 * format's `indexMapping` refuses no line.
 *
 * @example
 * const format = ecs({ under: 'app', typed: shape().add('total', 'number') })
 */
export function ecs (options?: EcsOptions): Format
export function ecs (options?: unknown, ...surplus: unknown[]): Format {
  checkNoSurplus('ecs(options)', surplus)
  const given = checkOptions('the options of ecs', options, ['under', 'typed'])
  const under = given.under === undefined ? undefined : checkPlace('under in ecs', given.under)
  const types = withTyped(ecsTypes(), given.typed)
  const typed = convertersOf(types, under !== undefined)
  const spec: FormatSpec = {
    head: [
      { path: ['@timestamp'], time: isoTime },
      { path: ['log.level'], level: ({ label }) => label },
      { path: ['message'], message: anyText },
      { path: ['ecs.version'], constant: '8.10.0' },
      NUMERIC_LEVEL
    ],
    moves: [],
    rest: under && { under },
    reserved: METADATA,
    typed,
    schema: { types, isClosed: under !== undefined },
    readsDots: true,
    spellKey,
    finishFor: under && shortenTerms,
    accepts: acceptsFor(types, typed)
  }
  checkTargets('ecs', spec, [])
  return formatOf(({ errorKey }) => ({
    ...spec,
    moves: movesOf(errorKey).map((step) => ({ ...step, convert: both(step.convert, typed[step.to.join('.')]) }))
  }))
}
