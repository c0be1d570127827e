import { camelCase, rename, sieve, snakeCase } from 'pino-sieve'
import t from 'tap'
import { failedRequest, fixedTime, formats, heads, ISO } from '../support/formats.js'
import { errorOf } from '../support/http.js'
import { info, pino, SECRET, sieved, sink } from '../support/logging.js'

const expected = {
  ecs: '{"@timestamp":"2023-11-14T22:13:20.123Z","log.level":"error","message":"request errored","ecs.version":"8.10.0",' +
    '"level":50,"process.pid":7,"host.hostname":"web-1","http":{"request":{"id":"r1","method":"POST",' +
    '"headers":{"host":"shop.example","user-agent":"curl/8"}},"response":{"status_code":502}},"url":{"original":"/pay?x=1",' +
    '"path":"/pay","query":"x=1","domain":"shop.example"},"client":{"address":"203.0.113.9","ip":"203.0.113.9","port":4711},' +
    '"user_agent":{"original":"curl/8"},"event":{"duration":12500000},"error":{"type":"TypeError","message":"boom",' +
    '"stack_trace":"TypeError: boom\\n    at x"},"orderId":42}',
  gcp: '{"severity":"ERROR","level":50,"timestamp":{"seconds":1700000000,"nanos":123000000},"message":"request errored",' +
    '"httpRequest":{"requestMethod":"POST","requestUrl":"/pay?x=1","userAgent":"curl/8","remoteIp":"203.0.113.9","status":502,' +
    '"latency":"0.0125s"},"stack_trace":"TypeError: boom\\n    at x","pid":7,"hostname":"web-1","req":{"id":"r1",' +
    '"headers":{"host":"shop.example","user-agent":"curl/8"},"remotePort":4711},"err":{"type":"TypeError","message":"boom"},' +
    '"orderId":42}',
  datadog: '{"timestamp":"2023-11-14T22:13:20.123Z","status":"error","level":50,"message":"request errored",' +
    '"http":{"request_id":"r1","method":"POST","url":"/pay?x=1","useragent":"curl/8","status_code":502,' +
    '"url_details":{"host":"shop.example","path":"/pay"}},"network":{"client":{"ip":"203.0.113.9","port":4711}},' +
    '"duration":12500000,"error":{"kind":"TypeError","message":"boom","stack":"TypeError: boom\\n    at x"},"pid":7,' +
    '"hostname":"web-1","req":{"headers":{"host":"shop.example","user-agent":"curl/8"}},"orderId":42}',
  otel: '{"timestamp":"2023-11-14T22:13:20.123Z","severity_text":"ERROR","severity_number":17,"body":"request errored",' +
    '"level":50,"process.pid":7,"host.name":"web-1","http.request.id":"r1","http.request.method":"POST","url.path":"/pay",' +
    '"url.query":"x=1","server.address":"shop.example","user_agent.original":"curl/8",' +
    '"http.request.header.host":["shop.example"],"http.request.header.user-agent":["curl/8"],"client.address":"203.0.113.9",' +
    '"client.port":4711,"http.response.status_code":502,"http.server.request.duration":0.0125,"exception.type":"TypeError",' +
    '"exception.message":"boom","exception.stacktrace":"TypeError: boom\\n    at x","orderId":42}',
  lambda: '{"timestamp":"2023-11-14T22:13:20.123Z","level":"ERROR","message":"request errored","errorType":"TypeError",' +
    '"errorMessage":"boom","stackTrace":["TypeError: boom","    at x"],"pid":7,"hostname":"web-1","req":{"id":"r1",' +
    '"method":"POST","url":"/pay?x=1","headers":{"host":"shop.example","user-agent":"curl/8"},"remoteAddress":"203.0.113.9",' +
    '"remotePort":4711},"res":{"statusCode":502},"responseTime":12.5,"orderId":42}',
  loki: '{"level":"error","time":1700000000123,"pid":7,"hostname":"web-1","req":{"id":"r1","method":"POST","url":"/pay?x=1",' +
    '"headers":{"host":"shop.example","user-agent":"curl/8"},"remoteAddress":"203.0.113.9","remotePort":4711},' +
    '"res":{"statusCode":502},"responseTime":12.5,"err":{"type":"TypeError","message":"boom",' +
    '"stack":"TypeError: boom\\n    at x"},"orderId":42,"msg":"request errored"}'
}

/** For each standard level, and then for 5, 35 and 70. */
const levelNames = {
  ecs: ['log.level', 'trace debug info warn error fatal noise audit panic'],
  gcp: ['severity', 'DEBUG DEBUG INFO WARNING ERROR CRITICAL DEBUG INFO CRITICAL'],
  datadog: ['status', 'trace debug info warn error fatal trace info fatal'],
  otel: ['severity_text', 'TRACE DEBUG INFO WARN ERROR FATAL TRACE INFO FATAL'],
  lambda: ['level', 'TRACE DEBUG INFO WARN ERROR FATAL TRACE INFO FATAL'],
  loki: ['level', 'trace debug info warn error fatal trace info fatal']
}
const customLevels = { noise: 5, audit: 35, panic: 70 }
const levels = { ...pino.levels.values, ...customLevels }

function atEachLevel (format) {
  const lines = sieved((log) => Object.keys(levels).forEach((label) => log[label]('m')), { format }, { customLevels, level: 'noise' })
  return lines.split('\n').map((line) => JSON.parse(line))
}

const replaceEach = (line, pairs) => Object.entries(pairs).reduce((line, [from, to]) => line.replace(from, to), line)

/** What stays put is renamed; the format's own names are not. */
const snakeCased = {
  ecs: { '"user-agent"': '"user_agent"' },
  gcp: { '"user-agent"': '"user_agent"', remotePort: 'remote_port' },
  datadog: { '"user-agent"': '"user_agent"' },
  otel: {},
  lambda: { '"user-agent"': '"user_agent"', remoteAddress: 'remote_address',
    remotePort: 'remote_port', statusCode: 'status_code', responseTime: 'response_time' }
}
snakeCased.loki = snakeCased.lambda

for (const [name, create] of Object.entries(formats)) {
  const line = expected[name]
  const format = create()

  t.test(`${name}: a failed request`, async (t) => {
    t.equal(failedRequest({ format }), line)
    t.equal(failedRequest({ format, secrets: false }), line, 'with secrets off')
    t.equal(failedRequest({ format }, { formatters: { level: (label) => ({ lvl: label }) } }), line, 'in place of a level formatter')
    t.equal(failedRequest({ format }, { crlf: true }), `${line}\r`, 'with crlf')
  })

  t.test(`${name}: under a renamer`, async (t) => {
    t.equal(failedRequest({ format, rules: [rename(snakeCase)] }), replaceEach(line, { ...snakeCased[name], orderId: 'order_id' }))
    t.equal(failedRequest({ format, rules: [rename({ orderId: 'order' })] }), line.replace('orderId', 'order'))
    t.equal(sieved(info({ order_id: 1 }), { format, rules: [rename(camelCase)] }), `{${heads[name]},"orderId":1}`)
  })

  t.test(`${name}: the logger's messageKey and errorKey`, async (t) => {
    t.equal(failedRequest({ format }, { messageKey: 'text' }), line.replace('"msg"', '"text"'))
    t.equal(failedRequest({ format }, { messageKey: 'message' }), line.replace('"msg"', '"message"'))
    t.equal(failedRequest({ format }, { errorKey: 'failure' }), line.replace('"err"', '"failure"'))
    t.equal(failedRequest({ format }, { errorKey: 'error' }), line.replace('"err"', '"error"'))
  })

  t.test(`${name}: the logger's nestedKey holds what stays of the record`, async (t) => {
    const start = { gcp: '"err"', lambda: '"res"', loki: '"res"' }[name] ?? '"orderId"'
    t.equal(failedRequest({ format }, { nestedKey: 'payload' }),
      replaceEach(line, { [start]: `"payload":{${start}`, '"orderId":42': '"orderId":42}' }))
  })

  t.test(`${name}: the logger's timestamp`, async (t) => {
    for (const time of [`"time":"${ISO}"`, '"time":"2023-11-14T22:13:20.123456789Z"',
      '"time":"2023-11-14T23:13:20.123+01:00"', '"ts":1700000000123', '"time":1700000000.123', '"time":1700000000123456']) {
      t.equal(failedRequest({ format }, { timestamp: () => `,${time}` }), line.replace('"time":1700000000123', time), time)
    }
    t.equal(failedRequest({ format }, { timestamp: () => ',"time":1700000000' }),
      replaceEach(line, { '.123Z': '.000Z', '"nanos":123000000': '"nanos":0', 1700000000123: '1700000000' }), 'seconds')
    t.equal(failedRequest({ format }, { timestamp: false }),
      line.replace(/"(@timestamp|timestamp|time)":("[^"]+"|\{[^}]+\}|\d+),/, ''), 'none')
  })

  t.test(`${name}: standard and custom levels`, async (t) => {
    const [key, names] = levelNames[name]
    const records = atEachLevel(format)
    t.equal(records.map((record) => record[key]).join(' '), names)
    if (key !== 'level') t.strictSame(records.map(({ level }) => level), Object.values(levels))
  })

  t.test(`${name}: secrets are hidden before fields move`, async (t) => {
    const logRequest = (secret) => (log) => log
      .child({ req: { url: `/pay?token=${secret}`, headers: { authorization: secret } } })
      .error({ res: { headers: { 'set-cookie': secret } }, err: errorOf(`no redis://app:${secret}@cache`) })
    t.equal(sieved(logRequest(SECRET), { format }), sieved(logRequest('[Redacted]'), { format, secrets: false }))
  })

  t.test(`${name}: a child's bindings serve line after line`, async (t) => {
    const lines = sieved((log) => {
      const child = log.child({ req: { method: 'GET', headers: { accept: '*/*' } }, http: { version: '2' } })
      child.info('m')
      child.info({ res: { statusCode: 200 }, http: { request: { headers: { extra: '1' } } } }, 'other')
      child.info('m')
    }, { format }).split('\n')
    t.equal(lines[2], lines[0])
  })

  t.test(`${name}: the message`, async (t) => {
    const key = { otel: 'body', loki: 'msg' }[name] ?? 'message'
    const messageOf = (run, pinoOptions) => JSON.parse(sieved(run, { format }, pinoOptions))[key]
    t.equal(messageOf(info({ msg: 'own' })), 'own')
    t.equal(messageOf(info({ msg: 'own' }, 'argument')), 'argument')
    t.equal(messageOf(info(errorOf('boom'))), 'boom')
    t.equal(messageOf(info('up'), { msgPrefix: '[db] ' }), '[db] up')
    t.equal(messageOf(info(42)), name === 'loki' ? 42 : '42')
  })

  t.test(`${name}: an outer sieve keeps the inner one's format`, async (t) => {
    const stream = sink()
    sieve(sieve(pino({ base: null, ...fixedTime }, stream), { format })).info({ res: { statusCode: 200 } }, 'm')
    t.strictSame(stream.lines, [`${sieved(info({ res: { statusCode: 200 } }, 'm'), { format }, fixedTime)}\n`])
  })

  t.test(`${name}: mistakes at set-up`, async (t) => {
    t.throws(() => create(undefined, 1), { message: new RegExp(`${name}\\(`) })
    t.throws(() => sieved(info('m'), { format: create }), { message: /format must be the result of calling ecs\(\)/ })
  })
}

t.test('otel: severity numbers', async (t) => {
  t.strictSame(atEachLevel(formats.otel()).map((record) => record.severity_number), [1, 5, 9, 13, 17, 21, 1, 9, 21])
})
