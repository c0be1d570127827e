import { redact, rename, snakeCase } from 'pino-sieve'
import t from 'tap'
import { checkMovedAside, checkRows, trace } from '../support/formats.js'

t.test('fields that move', async (t) => checkRows(t, 'datadog', [
  ['the logger\'s name', { name: 'api' }, { logger: { name: 'api' } }],
  ['Fastify\'s id and host', { reqId: 'req-1', req: { host: 'shop.example:8443' } },
    { http: { request_id: 'req-1', url_details: { host: 'shop.example', port: 8443 } } }],
  ['an error code', { err: { code: 'E_BOOM' } }, { error: { code: 'E_BOOM' } }]
]))

t.test('keys that would set the status, the date or the host', async (t) => {
  checkMovedAside(t, 'datadog', [
    'status', 'severity', 'level', 'syslog.severity', 'host', 'syslog.hostname', 'syslog.appname',
    '@timestamp', 'timestamp', '_timestamp', 'Timestamp', 'eventTime', 'date', 'published_date', 'syslog.timestamp'
  ])
  checkRows(t, 'datadog', [
    ['nested under syslog', { syslog: { severity: 1, facility: 2 } }, { syslog: { severity_2: 1, facility: 2 } }],
    ['made by a renamer', { publishedDate: '2001-01-01' }, { published_date_2: '2001-01-01' }, { rules: [rename(snakeCase)] }],
    ['below the top they are harmless', { order: { status: 'failed', date: '2001-01-01' } },
      { order: { status: 'failed', date: '2001-01-01' } }]
  ])
})

t.test('fields that are set for Datadog on purpose', async (t) => {
  const own = { ...trace, service: 'api', ddsource: 'nodejs', ddtags: 'env:prod', dd: { trace_id: '1234567890123456789', span_id: '42' } }
  checkRows(t, 'datadog', [['pass', own, own]])
  checkMovedAside(t, 'datadog', ['service', 'ddsource', 'ddtags', 'hostname', 'trace_id'], { name: 'mine' })
})

t.test('typed fields', async (t) => checkRows(t, 'datadog', [
  ['redacted', { req: { remoteAddress: '203.0.113.9', remotePort: 1 },
    res: { statusCode: 200 }, responseTime: 1, trace_id: trace.trace_id },
  {}, { rules: [redact([/^remote/, 'statusCode', 'responseTime', 'trace_id'])] }],
  ['a duration beside the format\'s', { duration: 5, responseTime: 1 }, { duration: 1000000, duration_2: 5 }]
]))
