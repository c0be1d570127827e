import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { anyText, integer, matching, seconds, string, text, urlPath, urlQuery, when } from '../converters.js'
import { NUMERIC_LEVEL, upperLabel } from '../levels.js'
import { formatOf } from '../spec-format.js'
import type { Convert, Move } from '../spec.js'
import { isoTime } from '../time.js'
import { fromError, host, move, requestId, userAgent } from './shorthands.js'

const METHODS = new Set<unknown>(['CONNECT', 'DELETE', 'GET', 'HEAD', 'OPTIONS', 'PATCH', 'POST', 'PUT', 'QUERY', 'TRACE'])

const TRACE: Readonly<Record<string, Convert>> = {
  trace_id: matching(/^[\da-f]{32}$/i),
  span_id: matching(/^[\da-f]{16}$/i),
  trace_flags: matching(/^[\da-f]{2}$/i)
}

function headerValues (value: unknown): (string | undefined)[] | undefined {
  const values = Array.isArray(value) ? value.map(text) : [text(value)]
  return values.every((item) => item !== undefined) ? values : undefined
}

function headers (from: string, prefix: string): Move {
  return { ...move(from, `["${prefix}"]`, headerValues), spreads: true }
}

/** A flat line with OpenTelemetry's attribute names, for the collector's filelog receiver. */
export function otel (): Format
export function otel (...surplus: unknown[]): Format {
  checkNoSurplus('otel()', surplus)
  return formatOf(({ errorKey }) => ({
    head: [
      { path: ['timestamp'], time: isoTime },
      { path: ['severity_text'], level: upperLabel },
      { path: ['severity_number'], level: ({ row }) => 4 * row + 1 },
      { path: ['body'], message: anyText },
      NUMERIC_LEVEL
    ],
    moves: [
      move('pid', '["process.pid"]', integer),
      move('hostname', '["host.name"]', text),
      move('name', '["otel.scope.name"]', text),
      ...requestId('["http.request.id"]'),
      move('req.method', '["http.request.method"]', (method) => string(method) && (METHODS.has(method) ? method : '_OTHER')),
      move('req.method', '["http.request.method_original"]', when((method) => typeof method === 'string' && !METHODS.has(method))),
      move('req.url', '["url.path"]', urlPath),
      move('req.url', '["url.query"]', urlQuery),
      ...host('["server.address"]', '["server.port"]'),
      userAgent('["user_agent.original"]'),
      headers('req.headers', 'http.request.header.'),
      move('req.remoteAddress', '["client.address"]', string),
      move('req.remotePort', '["client.port"]', integer),
      move('res.statusCode', '["http.response.status_code"]', integer),
      headers('res.headers', 'http.response.header.'),
      move('responseTime', '["http.server.request.duration"]', seconds),
      fromError(errorKey, 'type', '["exception.type"]'),
      fromError(errorKey, 'message', '["exception.message"]'),
      fromError(errorKey, 'stack', '["exception.stacktrace"]'),
      fromError(errorKey, 'code', '["exception.code"]'),
      ...Object.entries(TRACE).map(([key, convert]) => move(key, key, convert))
    ],
    typed: TRACE
  }))
}
