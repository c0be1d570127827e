import { datadog, ecs, gcp, lambda, loki, otel } from 'pino-sieve'
import { errorOf } from './http.js'
import { info, sieved } from './logging.js'

export const formats = { ecs, gcp, datadog, otel, lambda, loki }

export const ISO = '2023-11-14T22:13:20.123Z'
export const fixedTime = { timestamp: () => ',"time":1700000000123' }
export const trace = { trace_id: '4bf92f3577b34da6a3ce929d0e0e4736', span_id: '00f067aa0ba902b7', trace_flags: '01' }

/** How each format opens an info line that has no time and no message. */
export const heads = {
  ecs: '"log.level":"info","ecs.version":"8.10.0","level":30',
  gcp: '"severity":"INFO","level":30',
  datadog: '"status":"info","level":30',
  otel: '"severity_text":"INFO","severity_number":9,"level":30',
  lambda: '"level":"INFO"',
  loki: '"level":"info"'
}

/** The line of a failed request, logged as pino-http does it: `req` bound to a child, and `res` in the record. */
export function failedRequest (options, pinoOptions) {
  const req = { id: 'r1', method: 'POST', url: '/pay?x=1', headers: { host: 'shop.example', 'user-agent': 'curl/8' }, remoteAddress: '203.0.113.9', remotePort: 4711 }
  const record = { res: { statusCode: 502 }, responseTime: 12.5, [pinoOptions?.errorKey ?? 'err']: errorOf('boom'), orderId: 42 }
  return sieved((log) => log.child({ req }).error(record, 'request errored'), options, { base: { pid: 7, hostname: 'web-1' }, ...fixedTime, ...pinoOptions })
}

/** Checks rows of a title, a record, the fields that follow the format's head, and further options of `sieve`. */
export function checkRows (t, name, rows) {
  for (const [title, record, expected, options] of rows) {
    const fields = JSON.stringify(expected).slice(1, -1)
    t.equal(sieved(info(record), { format: formats[name](), ...options }), `{${heads[name]}${fields && ','}${fields}}`, title)
  }
}

/** Checks that each key moves aside with its value. */
export function checkMovedAside (t, name, keys, value = 'mine') {
  checkRows(t, name, keys.map((key) => [`${key} gets _2`, { [key]: value }, { [`${key}_2`]: value }]))
}
