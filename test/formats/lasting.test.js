// A layout keeps what it has worked out for constants and bindings. None of that may show in a later line.
import { datadog, defineFormat, ecs, gcp, gelf, otel, splunk } from 'pino-sieve'
import t from 'tap'
import { fixedTime } from '../support/formats.js'
import { sieved } from '../support/logging.js'

const FORMATS = {
  ecs: ecs(),
  under: ecs({ under: 'app' }),
  datadog: datadog(),
  otel: otel(),
  gcp: gcp(),
  gelf: gelf(),
  splunk: splunk(),
  defined: defineFormat({ move: { traceId: 'id', 'req.id': 'id', req: 'request' } })
}
const PINO = { base: { pid: 7, hostname: 'web-1', service: 'shop' }, ...fixedTime }
const traceparent = '00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01'

const BINDINGS = [
  {},
  { reqId: 'r1', labels: { 'a*': 1 } },
  { req: { id: 'r2', method: 'GET', url: '/a?b=1', query: { b: '1' }, headers: { host: 'shop.example', traceparent } }, reqId: 'r3' }
]
/** Each takes another part of the bindings, or leaves another. */
const CALLS = [
  ['info', {}, 'm'],
  ['warn', {}, 'a "quoted" message'],
  ['info', { req: { id: 'r1' } }, 'm'],
  ['info', { req: { id: 'other' } }],
  ['error', { traceId: 't', trace_id: 'ab', res: { statusCode: 500 } }, 'm'],
  ['info', { pid: 'none', http: { version: '2' }, service_2: 1 }, 'm']
]

t.test('a logger that has written many lines writes what a new one writes', async (t) => {
  for (const [name, format] of Object.entries(FORMATS)) {
    const linesOf = (run) => sieved(run, { format }, PINO).split('\n')
    const make = (log, [level, ...args]) => log[level](...args)
    const round = CALLS.flatMap((call) => BINDINGS.flatMap((bindings) => linesOf((log) => make(log.child(bindings), call))))
    const rounds = Array.from({ length: 20 }, () => round)
    t.strictSame(linesOf((log) => {
      const children = BINDINGS.map((bindings) => log.child(bindings))
      rounds.forEach(() => CALLS.forEach((call) => children.forEach((child) => make(child, call))))
    }), rounds.flat(), name)
  }
})

t.test('each time is written in full, whichever came before it', async (t) => {
  const times = [
    '2023-11-14T22:13:00.000Z', '2023-11-14T22:13:00.007Z', '2023-11-14T22:13:09.050Z', '2023-11-14T22:13:59.999Z',
    '2023-11-14T22:14:00.000Z', '2023-11-14T22:13:20.123Z', '1969-12-31T23:59:59.999Z', '+010000-01-01T00:00:01.001Z'
  ]
  let time = times[0]
  const lines = sieved((log) => {
    for (time of times) log.info('m')
  }, { format: ecs() }, { timestamp: () => `,"time":"${time}"` })
  t.strictSame(lines.split('\n').map((line) => JSON.parse(line)['@timestamp']), times)
})
