// Calls that each use one feature of the sieve, on a request's record.
import { tracingChannel } from 'node:diagnostics_channel'
import { conform, datadog, ecs, otel, personal, redact, shape } from 'pino-sieve'
import { below, hex, requests, uuid } from './workloads.js'

const recordsWith = (more) => requests.map((req) => ({ req, res: { statusCode: 200 }, responseTime: below(300), ...more?.(req) }))
const logRecord = (log, record) => log.info(record, 'request completed')

function withCycle () {
  const job = { id: below(1e6), queue: { name: 'mail' } }
  job.queue.current = job
  return { job }
}

const Request = shape().add('id', 'string').add('method', 'string').add('url', 'string').add('headers', 'any').add('remotePort', 'integer')

/** As Sentry's integration does, it reads each record on pino's diagnostics channel. */
function trackErrors () {
  const seen = { errors: 0 }
  tracingChannel('pino_asJson').end.subscribe(({ arguments: [record] }) => { seen.errors += Number('err' in record) })
}

const withRequestId = { items: recordsWith(({ id }) => ({ reqId: id })) }

/**
 * `options` are the sieve's. `stream` is what the stream has beside `write`, and `prepare` changes the process.
 * Plain pino gets the same call, stream and process.
 */
export const FEATURES = Object.fromEntries(Object.entries({
  'an echo': { items: recordsWith(({ headers }) => ({ note: `refused ${headers.authorization.slice(7)} at the gate` })) },
  'a token in a URL': { items: recordsWith((req) => ({ req: { ...req, url: `${req.url}&access_token=${hex(32)}` } })) },
  'a Buffer': { items: recordsWith(() => ({ digest: Buffer.from(hex(32), 'hex') })) },
  'a cycle': { items: recordsWith(withCycle) },
  'a key both bound and logged': { items: recordsWith(() => ({ jobId: uuid() })), bindings: { jobId: uuid(), service: 'shop' } },
  lastObj: { items: recordsWith(), stream: { [Symbol.for('pino.metadata')]: true } },
  'an error tracker': { items: recordsWith(), prepare: trackErrors },
  'personal()': { items: recordsWith(() => ({ email: `c${hex(6)}@post.example` })), options: { rules: [redact(personal())] } },
  conform: { items: recordsWith(), options: { rules: [conform(Request, { at: 'req' })] } },
  'a rule that reads path': { items: recordsWith(), options: { rules: [(field) => field.path.at(-2) === 'internal' && field.remove()] } },
  'ecs(), reqId and req.id': { ...withRequestId, options: { format: ecs() } },
  'datadog(), reqId and req.id': { ...withRequestId, options: { format: datadog() } },
  'otel(), reqId and req.id': { ...withRequestId, options: { format: otel() } }
}).map(([name, feature]) => [name, { ...feature, call: logRecord }]))
