import { gcp, redact, rename, snakeCase } from 'pino-sieve'
import t from 'tap'
import { checkMovedAside, checkRows, trace } from '../support/formats.js'
import { sieved } from '../support/logging.js'

const google = (fields) => Object.fromEntries(Object.entries(fields).map(([key, value]) => [`logging.googleapis.com/${key}`, value]))

t.test('traces', async (t) => checkRows(t, 'gcp', [
  ['with no project', trace, google({ trace: trace.trace_id, spanId: trace.span_id, trace_sampled: true })],
  ['with a project', { trace_id: trace.trace_id },
    google({ trace: `projects/shop/traces/${trace.trace_id}` }), { format: gcp({ projectId: 'shop' }) }],
  ['the lowest bit of the flags', { trace_flags: '02' }, google({ trace_sampled: false })],
  ['redacted', trace, {}, { rules: [redact(/_/)] }],
  ['an id that is not hex', { trace_id: 'req-1' }, { trace_id: 'req-1' }]
]))

t.test('the trace of a request\'s headers', async (t) => {
  const { trace_id: traceId, span_id: spanId } = trace
  const otherId = 'a1'.repeat(16)
  const traceparent = `00-${traceId}-${spanId}-01`
  const cloud = (value) => ({ 'x-cloud-trace-context': value })
  const whole = { trace: traceId, spanId, trace_sampled: true }
  const row = (title, headers, fields, options) => [title, { req: { headers } }, { ...google(fields), req: { headers } }, options]
  const req = { headers: { traceparent } }
  checkRows(t, 'gcp', [
    row('traceparent', { traceparent }, whole),
    row('not sampled', { traceparent: `00-${traceId}-${spanId}-02` }, { ...whole, trace_sampled: false }),
    row('a later version', { traceparent: `01-${traceId}-${spanId}-01-more` }, whole),
    row('with a project', { traceparent }, { ...whole, trace: `projects/shop/traces/${traceId}` }, { format: gcp({ projectId: 'shop' }) }),
    row('Google\'s header has a decimal span', cloud(`${traceId}/${BigInt('0x' + spanId)};o=1`), whole),
    row('its largest span', cloud(`${traceId}/${2n ** 64n - 1n};o=0`), { trace: traceId, spanId: 'f'.repeat(16), trace_sampled: false }),
    row('a span that is too large', cloud(`${traceId}/${2n ** 64n}`), { trace: traceId }),
    row('span 0', cloud(`${traceId}/0;o=1`), { trace: traceId, trace_sampled: true }),
    row('the trace alone', cloud(traceId), { trace: traceId }),
    row('traceparent wins', { ...cloud(`${otherId}/1;o=0`), traceparent }, whole),
    row('unless it is malformed', { ...cloud(otherId), traceparent: 'x' }, { trace: otherId }),
    ...[`ff-${traceId}-${spanId}-01`, `00-${'0'.repeat(32)}-${spanId}-01`, `00-${traceId}-${'0'.repeat(16)}-01`, `${traceparent}-x`, 7]
      .map((value) => row(`malformed: ${value}`, { traceparent: value, ...cloud(value) }, {})),
    ['trace_id wins, and takes no span from another trace', { req, trace_id: otherId }, { ...google({ trace: otherId }), req }],
    ['a trace_id that is null is none', { req, trace_id: null }, { ...google(whole), req }],
    ['a redacted trace_id stays hidden', { req, trace_id: otherId }, { req }, { rules: [redact('trace_id')] }],
    ['a redacted header', { req }, { req: { headers: { traceparent: '[Redacted]' } } }, { rules: [redact('traceparent')] }],
    ['the user\'s own trace wins', { req, ...google({ trace: otherId }) }, { req, ...google({ trace: otherId }) }],
    ['and span', { req, span_id: 'ab' }, { ...google({ ...whole, spanId: 'ab' }), req }],
    ['under a renamer', { req: { headers: cloud(traceId) } },
      { ...google({ trace: traceId }), req: { headers: { x_cloud_trace_context: traceId } } }, { rules: [rename(snakeCase)] }]
  ])

  const lines = sieved((log) => {
    const child = log.child({ req })
    for (const record of [{}, { trace_id: otherId }, {}]) child.info(record)
  }, { format: gcp() })
  const traces = lines.split('\n').map((line) => JSON.parse(line)['logging.googleapis.com/trace'])
  t.strictSame(traces, [traceId, otherId, traceId], 'in a child\'s bindings')
})

t.test('latency is seconds, with at most nine decimals and no exponent', async (t) => {
  const rows = [[0, '0s'], [10000, '10s'], [1500, '1.5s'],
    [0.000001, '0.000000001s'], [0.0000001, '0s'], [4.740014999999971, '0.004740015s']]
  checkRows(t, 'gcp', rows.map(([responseTime, latency]) => [latency, { responseTime }, { httpRequest: { latency } }]))
})

t.test('typed fields', async (t) => checkRows(t, 'gcp', [
  ['no status yet', { res: { statusCode: null } }, {}],
  ['redacted', { req: { remoteAddress: '203.0.113.9' }, res: { statusCode: 200 }, responseTime: 1 },
    {}, { rules: [redact(['remoteAddress', 'statusCode', 'responseTime'])] }],
  ['the user\'s own', { httpRequest: { status: 'late', latency: 5 } }, { httpRequest: { status_2: 'late', latency_2: 5 } }],
  ['a label that is no string', google({ labels: { shard: 1 } }), google({ labels_2: { shard: 1 } })]
]))

t.test('keys that the agent or Error Reporting would read', async (t) => {
  checkMovedAside(t, 'gcp', [
    'severity', 'level', 'time', 'timestamp', 'timestampSeconds', 'timestampNanos', 'timeNanos', 'httpRequest',
    'stack_trace', 'exception', '@type', 'serviceContext', 'context'
  ])
  checkMovedAside(t, 'gcp',
    Object.keys(google({ trace: 0, spanId: 0, trace_sampled: 0, labels: 0, insertId: 0, operation: 0, sourceLocation: 0 })), 1)
})

t.test('fields that are set for Google on purpose', async (t) => {
  const own = { ...google({ labels: { shard: '1' }, insertId: 'a1', operation: { id: 'job' } }),
    serviceContext: { service: 'api' }, context: { user: 'ada' } }
  checkRows(t, 'gcp', [
    ['pass', own, own],
    ['pass under a renamer', own, own, { rules: [rename(snakeCase)] }],
    ['join the format\'s httpRequest', { res: { statusCode: 200 }, httpRequest: { status: 500, cacheHit: true } },
      { httpRequest: { status: 200, status_2: 500, cacheHit: true } }]
  ])
})

t.test('bad options', async (t) => {
  t.throws(() => gcp({ project: 'shop' }), { message: /project.*projectId/ })
  t.throws(() => gcp({ projectId: 7 }), { message: /projectId of gcp must be/ })
  t.throws(() => gcp('shop'), { message: /options of gcp must be/ })
})
