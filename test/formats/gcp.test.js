import { gcp, redact, rename, snakeCase } from 'pino-sieve'
import t from 'tap'
import { checkMovedAside, checkRows, trace } from '../support/formats.js'

const google = (fields) => Object.fromEntries(Object.entries(fields).map(([key, value]) => [`logging.googleapis.com/${key}`, value]))

t.test('traces', async (t) => checkRows(t, 'gcp', [
  ['with no project', trace, google({ trace: trace.trace_id, spanId: trace.span_id, trace_sampled: true })],
  ['with a project', { trace_id: trace.trace_id },
    google({ trace: `projects/shop/traces/${trace.trace_id}` }), { format: gcp({ projectId: 'shop' }) }],
  ['the lowest bit of the flags', { trace_flags: '02' }, google({ trace_sampled: false })],
  ['redacted', trace, {}, { rules: [redact(/_/)] }],
  ['an id that is not hex', { trace_id: 'req-1' }, { trace_id: 'req-1' }]
]))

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
