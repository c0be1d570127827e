import { redact } from 'pino-sieve'
import t from 'tap'
import { checkMovedAside, checkRows, trace } from '../support/formats.js'

t.test('fields that move', async (t) => checkRows(t, 'otel', [
  ['the logger\'s name', { name: 'api' }, { 'otel.scope.name': 'api' }],
  ['Fastify\'s id and host', { reqId: 'req-1', req: { host: 'shop.example:8443' } },
    { 'http.request.id': 'req-1', 'server.address': 'shop.example', 'server.port': 8443 }],
  ['an unknown method', { req: { method: 'PURGE' } }, { 'http.request.method': '_OTHER', 'http.request.method_original': 'PURGE' }],
  ['headers are lists of strings, named in lower case',
    { res: { headers: { 'Content-Length': 3, vary: ['origin', 'accept'], 'set-cookie': ['a=b'] } } },
    { 'http.response.header.content-length': ['3'], 'http.response.header.vary': ['origin', 'accept'],
      'http.response.header.set-cookie': ['[Redacted]'] }],
  ['an error code', { err: { code: 404 } }, { 'exception.code': '404' }],
  ['the user\'s objects stay nested', { order: { id: 42 } }, { order: { id: 42 } }]
]))

t.test('keys that the parser promotes', async (t) => {
  checkMovedAside(t, 'otel', ['timestamp', 'severity_text', 'severity_number', 'body', 'level', 'trace_id', 'span_id', 'trace_flags'])
  checkRows(t, 'otel', [
    ['trace keys pass', trace, trace],
    ['redacted trace keys go', trace, {}, { rules: [redact(/_/)] }],
    ['an attribute that the format writes too', { req: { url: '/a' }, 'url.path': '/b' }, { 'url.path': '/a', 'url.path_2': '/b' }]
  ])
})

t.test('the signature of a URL', async (t) => {
  const names = ['X-Amz-Signature', 'X-Amz-Credential', 'X-Amz-Security-Token', 'AWSAccessKeyId', 'Signature', 'sig', 'X-Goog-Signature']
  checkRows(t, 'otel', names.map((name) =>
    [name, { req: { url: `/file?${name}=a1b2c3&v=2` } }, { 'url.path': '/file', 'url.query': `${name}=[Redacted]&v=2` }]))
})
