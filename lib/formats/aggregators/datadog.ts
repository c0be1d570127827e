import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { anyText, integer, ip, nanoseconds, string, text, urlPath, when } from '../converters.js'
import { NUMERIC_LEVEL, standardLabel } from '../levels.js'
import { formatOf } from '../spec-format.js'
import { isoTime } from '../time.js'
import { fromError, host, move, requestId, userAgent } from './shorthands.js'

const id = when((value) => /^[\da-f]{1,32}$/i.test(text(value) ?? ''))

/** Datadog's standard attributes. */
export function datadog (): Format
export function datadog (...surplus: unknown[]): Format {
  checkNoSurplus('datadog()', surplus)
  return formatOf(({ errorKey }) => ({
    head: [
      { path: ['timestamp'], time: isoTime },
      // Datadog goes by a status's first letters, so a custom label would be misread.
      { path: ['status'], level: standardLabel },
      NUMERIC_LEVEL,
      { path: ['message'], message: anyText }
    ],
    moves: [
      move('name', 'logger.name', text),
      ...requestId('http.request_id'),
      move('req.method', 'http.method', string),
      move('req.url', 'http.url', string),
      userAgent('http.useragent'),
      move('res.statusCode', 'http.status_code', integer),
      ...host('http.url_details.host', 'http.url_details.port'),
      move('req.url', 'http.url_details.path', urlPath),
      move('req.remoteAddress', 'network.client.ip', ip),
      move('req.remotePort', 'network.client.port', integer),
      move('responseTime', 'duration', nanoseconds),
      fromError(errorKey, 'type', 'error.kind'),
      fromError(errorKey, 'message', 'error.message'),
      fromError(errorKey, 'stack', 'error.stack'),
      fromError(errorKey, 'code', 'error.code'),
      move('trace_id', 'trace_id', id),
      move('span_id', 'span_id', id)
    ],
    // These would set the line's status, its date (an old one drops the line) or its host.
    reserved: [
      'severity', 'syslog.severity', '@timestamp', '_timestamp', 'Timestamp', 'eventTime', 'date', 'published_date',
      'syslog.timestamp', 'host', 'syslog.hostname', 'syslog.appname'
    ],
    typed: { service: string, ddsource: string, ddtags: string, hostname: string, trace_id: id, span_id: id },
    readsDots: true
  }))
}
