import { rename, snakeCase } from 'pino-sieve'
import t from 'tap'
import { checkMovedAside, checkRows, trace } from '../support/formats.js'

t.test('requestId is the invocation\'s', async (t) => checkRows(t, 'lambda', [
  ['set by the user', { requestId: 'c6af9ac6' }, { requestId: 'c6af9ac6' }],
  ['set by the user, under a renamer', { requestId: 'c6af9ac6' }, { requestId: 'c6af9ac6' }, { rules: [rename(snakeCase)] }],
  ['bound by pino-lambda', { awsRequestId: 'c6af9ac6' }, { requestId: 'c6af9ac6' }],
  ['both', { requestId: 'mine', awsRequestId: 'c6af9ac6' }, { requestId: 'c6af9ac6', requestId_2: 'mine' }],
  ['never that of an HTTP request', { reqId: 'req-1', req: { id: 1 } }, { reqId: 'req-1', req: { id: 1 } }]
]))

t.test('reserved keys', async (t) => {
  checkMovedAside(t, 'lambda', ['timestamp', 'level', 'errorType', 'errorMessage', 'stackTrace'])
  checkMovedAside(t, 'lambda', ['requestId', 'tenantId', '_aws'], 1)
})

t.test('what stays put', async (t) => {
  const record = { name: 'api', ...trace, err: { code: 'E_BOOM' }, tenantId: 'acme', _aws: { Timestamp: 1 } }
  checkRows(t, 'lambda', [['is unchanged', record, record]])
})
