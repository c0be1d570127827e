import { sieve } from 'pino-sieve'
import t from 'tap'
import { fixedTime, formats, ISO } from '../support/formats.js'
import { errorOf, pinoHttp, post, serve } from '../support/http.js'
import { pino, SECRET, sink } from '../support/logging.js'

const url = '/pay?token=[Redacted]'
const headers = { host: 'shop.example', 'user-agent': 'curl/8', cookie: '[Redacted]', 'content-length': '0', connection: 'close' }
const replied = { 'set-cookie': '[Redacted]' }
const stack = 'TypeError: boom\n    at x'
const message = 'request errored'
const unmoved = (remotePort) => ({
  req: { id: 1, method: 'POST', url, headers, remoteAddress: '127.0.0.1', remotePort },
  tenant: 'acme',
  res: { statusCode: 502, headers: replied }
})

const expected = {
  ecs: (port) => ({
    '@timestamp': ISO,
    'log.level': 'info',
    message,
    'ecs.version': '8.10.0',
    level: 30,
    http: { request: { id: '1', method: 'POST', headers }, response: { status_code: 502, headers: replied } },
    url: { original: url, path: '/pay', query: 'token=[Redacted]', domain: 'shop.example' },
    client: { address: '127.0.0.1', ip: '127.0.0.1', port },
    user_agent: { original: 'curl/8' },
    event: { duration: 12000000 },
    error: { type: 'TypeError', message: 'boom', stack_trace: stack },
    tenant: 'acme'
  }),
  gcp: (remotePort) => ({
    severity: 'INFO',
    level: 30,
    timestamp: { seconds: 1700000000, nanos: 123000000 },
    message,
    httpRequest: { requestMethod: 'POST', requestUrl: url, userAgent: 'curl/8', remoteIp: '127.0.0.1', status: 502, latency: '0.012s' },
    stack_trace: stack,
    req: { id: 1, headers, remotePort },
    tenant: 'acme',
    res: { headers: replied },
    err: { type: 'TypeError', message: 'boom' }
  }),
  datadog: (port) => ({
    timestamp: ISO,
    status: 'info',
    level: 30,
    message,
    http: { request_id: '1', method: 'POST', url, useragent: 'curl/8',
      status_code: 502, url_details: { host: 'shop.example', path: '/pay' } },
    network: { client: { ip: '127.0.0.1', port } },
    duration: 12000000,
    error: { kind: 'TypeError', message: 'boom', stack },
    req: { headers },
    tenant: 'acme',
    res: { headers: replied }
  }),
  otel: (port) => ({
    timestamp: ISO,
    severity_text: 'INFO',
    severity_number: 9,
    body: message,
    level: 30,
    'http.request.id': '1',
    'http.request.method': 'POST',
    'url.path': '/pay',
    'url.query': 'token=[Redacted]',
    'server.address': 'shop.example',
    'user_agent.original': 'curl/8',
    ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [`http.request.header.${name}`, [value]])),
    'client.address': '127.0.0.1',
    'client.port': port,
    'http.response.status_code': 502,
    'http.response.header.set-cookie': ['[Redacted]'],
    'http.server.request.duration': 0.012,
    'exception.type': 'TypeError',
    'exception.message': 'boom',
    'exception.stacktrace': stack,
    tenant: 'acme'
  }),
  lambda: (port) => ({
    timestamp: ISO, level: 'INFO', message, errorType: 'TypeError',
    errorMessage: 'boom', stackTrace: stack.split('\n'), ...unmoved(port), responseTime: 12
  }),
  loki: (port) => ({
    level: 'info', time: 1700000000123, ...unmoved(port), err: { type: 'TypeError', message: 'boom', stack }, responseTime: 12, msg: message
  })
}

for (const [name, create] of Object.entries(formats)) {
  t.test(name, async (t) => {
    const stream = sink()
    const logRequest = pinoHttp({
      logger: sieve(pino({ base: null, ...fixedTime }, stream), { format: create() }),
      customProps: () => ({ tenant: 'acme' }),
      customErrorObject: (request, response, error, record) => ({ ...record, responseTime: 12 })
    })
    let clientPort
    const port = await serve(t, (request, response) => {
      clientPort = request.socket.remotePort
      logRequest(request, response)
      Object.assign(response, { statusCode: 502, err: errorOf('boom') }).setHeader('set-cookie', `sid=${SECRET}`).end()
    })
    await post(port, `/pay?token=${SECRET}`, { headers: { 'user-agent': 'curl/8', cookie: `sid=${SECRET}` } })
    t.strictSame(stream.lines, [`${JSON.stringify(expected[name](clientPort))}\n`])
  })
}
