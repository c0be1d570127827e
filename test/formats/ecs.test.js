import { ecsFormat } from '@elastic/ecs-pino-format'
import { ecs, mask, redact } from 'pino-sieve'
import t from 'tap'
import { checkMovedAside, checkRows, fixedTime, heads, ISO, trace } from '../support/formats.js'
import { errorOf, post, serve } from '../support/http.js'
import { info, pino, plain, sieved } from '../support/logging.js'

t.test('fields that move', async (t) => checkRows(t, 'ecs', [
  ['the logger\'s name', { name: 'api' }, { 'log.logger': 'api' }],
  ['trace ids', trace, { 'trace.id': trace.trace_id, 'span.id': trace.span_id, trace_flags: '01' }],
  ['a numeric request id', { req: { id: 7 } }, { http: { request: { id: '7' } } }],
  ['two request ids', { req: { id: 'a' }, reqId: 'b' }, { http: { request: { id: 'a' } }, reqId: 'b' }],
  ['a host with a port', { req: { host: 'shop.example:8443' } }, { url: { domain: 'shop.example', port: 8443 } }],
  ['an IPv6 host', { req: { host: '[::1]:80' } }, { url: { domain: '::1', port: 80 } }],
  ['a URL with no query', { req: { url: '/pay' } }, { url: { original: '/pay', path: '/pay' } }],
  ['an absolute URL', { req: { url: 'http://a.example/b?c' } }, { url: { original: 'http://a.example/b?c', path: '/b', query: 'c' } }],
  ['whole nanoseconds', { responseTime: 0.1234567 }, { event: { duration: 123457 } }],
  ['what has no target', { req: { method: 'GET', query: { page: '2' } } },
    { http: { request: { method: 'GET' } }, req: { query: { page: '2' } } }],
  ['a req, res or err that is no object', { req: 'GET /', res: [200], err: 'boom' }, { req: 'GET /', res: [200], err: 'boom' }]
]))

t.test('an error\'s code is text, and its other fields stay', async (t) => {
  const { error, err } = JSON.parse(sieved(info(errorOf('boom', { code: 11000, index: 0 })), { format: ecs() }))
  t.strictSame({ error, err },
    { error: { type: 'TypeError', message: 'boom', stack_trace: 'TypeError: boom\n    at x', code: '11000' }, err: { index: 0 } })
})

t.test('a root that must be an object', async (t) => {
  checkMovedAside(t, 'ecs', `
    agent client cloud container data_stream destination device dll dns ecs email entity error event faas file gen_ai
    group host http labels log network observer orchestrator organization package process registry related rule server
    service source span threat tls trace transaction url user user_agent volume vulnerability`.trim().split(/\s+/))
  checkRows(t, 'ecs', [
    ['an object passes', { user: { name: 'bob' }, service: { name: 'api' } }, { user: { name: 'bob' }, service: { name: 'api' } }],
    ['null passes', { user: null }, { user: null }],
    ['a list of strings', { error: ['x'] }, { error_2: ['x'] }],
    ['a redacted object', { user: { name: 'bob' } }, { user_2: '[Redacted]' }, { rules: [redact('user')] }],
    ['the next free suffix', { user: 'bob', user_2: 'eve' }, { user_3: 'bob', user_2: 'eve' }]
  ])
})

t.test('the format\'s own keys, in either spelling', async (t) => {
  checkMovedAside(t, 'ecs', ['@timestamp', 'log.level', 'ecs.version', 'level'])
  checkRows(t, 'ecs', [
    ['nested', { log: { level: 'x', origin: { line: 1 } } }, { log: { level_2: 'x', origin: { line: 1 } } }],
    ['nested, beside a moved field', { hostname: 'web-1', host: { hostname: 'db' } },
      { 'host.hostname': 'web-1', host: { hostname_2: 'db' } }],
    ['dotted, beside a moved field', { reqId: 'a', 'http.request.id': 'b' }, { http: { request: { id: 'a' } }, 'http.request.id_2': 'b' }],
    ['one merged object', { req: { method: 'GET' }, http: { version: '2', request: { method: 'PUT', bytes: 5 } } },
      { http: { request: { method: 'GET', method_2: 'PUT', bytes: 5 }, version: '2' } }]
  ])
})

t.test('typed fields', async (t) => checkRows(t, 'ecs', [
  ['no status yet', { res: { statusCode: null } }, {}],
  ['redacted', { req: { remoteAddress: '203.0.113.9', remotePort: 1 }, res: { statusCode: 200 }, responseTime: 1 },
    { client: { address: '[Redacted]' } }, { rules: [redact([/^remote/, 'statusCode', 'responseTime'])] }],
  ['redacted with another censor', { res: { statusCode: 200 } }, {}, { rules: [redact('statusCode')], censor: '-' }],
  ['masked', { req: { remoteAddress: '203.0.113.9' } }, { client: { address: '****13.9' } },
    { rules: [redact('remoteAddress', { censor: mask() })] }],
  ['redacted headers and trace id', { req: { headers: { a: 'b' } }, trace_id: trace.trace_id },
    {}, { rules: [redact(['headers', 'trace_id'])] }],
  ['of another type', { res: { statusCode: 'late' } }, { res: { statusCode: 'late' } }],
  ['the user\'s own, redacted', { client: { ip: '203.0.113.9', port: 1 } },
    { client: { ip_2: '[Redacted]', port: 1 } }, { rules: [redact('ip')] }],
  ['tags', { tags: ['a', 'b'] }, { tags: ['a', 'b'] }],
  ['tags that are objects', { tags: [{ a: 1 }] }, { tags_2: [{ a: 1 }] }]
]))

t.test('dots in keys', async (t) => checkRows(t, 'ecs', [
  ['in labels', { labels: { 'a.b': 1, 'c*d': 2, 'e\\f': 3, a_b: 4 } }, { labels: { a_b_2: 1, c_d: 2, e_f: 3, a_b: 4 } }],
  ['a value beside a key below it', { a: 1, 'a.b': 2 }, { a_2: 1, 'a.b': 2 }],
  ['a key below one of the format\'s', { 'message.id': 1 }, { 'message_2.id': 1 }],
  ['a value beside a key below it, inside an object', { order: { a: 1, 'a.b': 2 } }, { order: { a_2: 1, 'a.b': 2 } }],
  ['a dotted value beside an object of the same path', { 'a.b': 1, a: { b: { c: 2 } } }, { 'a.b_2': 1, a: { b: { c: 2 } } }]
]))

t.test('a time that cannot be read stays, and the clock stands in', async (t) => {
  t.capture(Date, 'now', () => 1700000000123)
  t.equal(sieved(info({}), { format: ecs() }, { timestamp: () => ',"time":"noon"' }), `{"@timestamp":"${ISO}",${heads.ecs},"time":"noon"}`)
})

t.test('beside @elastic/ecs-pino-format', async (t) => {
  const flat = (value, path = []) =>
    typeof value === 'object' ? Object.entries(value).flatMap(([key, child]) => flat(child, [...path, key])) : [[path.join('.'), value]]
  const base = { name: 'api', base: { pid: 7, hostname: 'web-1' } }

  /** The fields that one line has and the other lacks, or holds otherwise. */
  function compare (run) {
    const elastic = { ...ecsFormat({ convertReqRes: true, apmIntegration: false }), timestamp: () => `,"@timestamp":"${ISO}"` }
    const [theirs, ours] = [plain(run, { ...base, ...elastic }),
      sieved(run, { format: ecs() }, { ...base, ...fixedTime, serializers: pino.stdSerializers })]
      .map((line) => new Map(flat(JSON.parse(line))))
    const only = (one, other) => Object.fromEntries([...one].filter(([key, value]) => other.get(key) !== value))
    return { theirs: only(theirs, ours), ours: only(ours, theirs) }
  }

  t.strictSame(compare(info({ order: { id: 42 } }, 'paid')), { theirs: {}, ours: { level: 30 } }, 'a record')
  t.strictSame(compare((log) => log.error(errorOf('boom', { code: 'E_BOOM' }))),
    { theirs: {}, ours: { level: 50, 'error.code': 'E_BOOM' } }, 'an error')

  let difference
  const port = await serve(t, (req, res) => {
    res.writeHead(201, { 'x-order': '42' })
    difference = compare(info({ req, res }, 'paid'))
    res.end()
  })
  await post(port, '/pay?x=1', { headers: { 'user-agent': 'curl/8' } })
  t.strictSame(difference, {
    theirs: { 'http.version': '1.1', 'http.request.body.bytes': 0, 'url.full': 'http://shop.example/pay?x=1' },
    ours: { level: 30, 'url.original': '/pay?x=1', 'url.domain': 'shop.example' }
  }, 'a request')
})
