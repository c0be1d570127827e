import { sieve } from 'pino-sieve'
import t from 'tap'
import { serveFastify } from '../support/fastify.js'
import { formats } from '../support/formats.js'
import { post } from '../support/http.js'
import { pino, SECRET, sink } from '../support/logging.js'

const url = '/login?token=[Redacted]'
const [incoming, completed] = ['incoming request', 'request completed']
const reqId = 'req-1'
const req = (remotePort) => ({ method: 'POST', url, host: 'shop.example:8443', remoteAddress: '127.0.0.1', remotePort })

/** Fastify writes the request and the response on a line each. */
const expected = {
  ecs: (port) => [
    {
      'log.level': 'info',
      message: incoming,
      'ecs.version': '8.10.0',
      level: 30,
      http: { request: { id: reqId, method: 'POST' } },
      url: { original: url, path: '/login', query: 'token=[Redacted]', domain: 'shop.example', port: 8443 },
      client: { address: '127.0.0.1', ip: '127.0.0.1', port }
    },
    { 'log.level': 'info', message: completed, 'ecs.version': '8.10.0', level: 30,
      http: { request: { id: reqId }, response: { status_code: 200 } }, event: { duration: 12500000 } }
  ],
  gcp: (remotePort) => [
    { severity: 'INFO', level: 30, message: incoming, httpRequest: { requestMethod: 'POST', requestUrl: url, remoteIp: '127.0.0.1' },
      reqId, req: { host: 'shop.example:8443', remotePort } },
    { severity: 'INFO', level: 30, message: completed, httpRequest: { status: 200, latency: '0.0125s' }, reqId }
  ],
  datadog: (port) => [
    {
      status: 'info',
      level: 30,
      message: incoming,
      http: { request_id: reqId, method: 'POST', url, url_details: { host: 'shop.example', port: 8443, path: '/login' } },
      network: { client: { ip: '127.0.0.1', port } }
    },
    { status: 'info', level: 30, message: completed, http: { request_id: reqId, status_code: 200 }, duration: 12500000 }
  ],
  otel: (port) => [
    {
      severity_text: 'INFO',
      severity_number: 9,
      body: incoming,
      level: 30,
      'http.request.id': reqId,
      'http.request.method': 'POST',
      'url.path': '/login',
      'url.query': 'token=[Redacted]',
      'server.address': 'shop.example',
      'server.port': 8443,
      'client.address': '127.0.0.1',
      'client.port': port
    },
    { severity_text: 'INFO', severity_number: 9, body: completed, level: 30,
      'http.request.id': reqId, 'http.response.status_code': 200, 'http.server.request.duration': 0.0125 }
  ],
  lambda: (port) => [
    { level: 'INFO', message: incoming, reqId, req: req(port) },
    { level: 'INFO', message: completed, reqId, res: { statusCode: 200 }, responseTime: 12.5 }
  ],
  loki: (port) => [
    { level: 'info', reqId, req: req(port), msg: incoming },
    { level: 'info', reqId, res: { statusCode: 200 }, responseTime: 12.5, msg: completed }
  ]
}

for (const [name, create] of Object.entries(formats)) {
  t.test(name, async (t) => {
    const stream = sink()
    const logger = sieve(pino({ base: null, timestamp: false, serializers: { responseTime: () => 12.5 } }, stream), { format: create() })
    const port = await serveFastify(t, logger, async ({ socket }) => String(socket.remotePort))
    const { body: clientPort } = await post(port, `/login?token=${SECRET}`, { body: {}, headers: { host: 'shop.example:8443' } })
    t.strictSame(stream.lines, expected[name](Number(clientPort)).map((record) => `${JSON.stringify(record)}\n`))
  })
}
