// The calls that a service makes, each with a pool of distinct arguments.
import { below, hex, oneOf, password, poolOf, requests, sentence, THINGS, times, typical, uuid } from './workloads.js'

const KEY_NAMES = [
  'MAILER_API_KEY', 'JWT_SECRET', 'SESSION_SECRET', 'PAYMENTS_SECRET_KEY', 'SEARCH_API_KEY', 'CHAT_TOKEN', 'WEBHOOK_SECRET', 'MAPS_API_KEY'
]

export const ENVIRONMENT = {
  DATABASE_URL: `postgres://app:${password()}@db.internal/shop`,
  ...Object.fromEntries(KEY_NAMES.map((name) => [name, hex(32 + below(32))])),
  ...Object.fromEntries(['REDIS_PASSWORD', 'SMTP_PASSWORD', 'QUEUE_PASSWORD'].map((name) => [name, password()]))
}

/** What a path-based peer is told. */
export const PATHS = ['req.headers.authorization', 'req.headers.cookie', 'upstream.apiKey', 'user.passwordHash', ...typical.order.paths]

const FRAMES = [
  () => `async ${oneOf(['load', 'save', 'find'])}Order (/srv/app/lib/${oneOf(['orders', 'auth', 'billing'])}/${oneOf(THINGS)}.js`,
  () => 'Layer.handleRequest (/srv/app/node_modules/router/lib/layer.js',
  () => 'next (/srv/app/node_modules/router/lib/route.js',
  () => 'Client.query (/srv/app/node_modules/pg/lib/client.js',
  () => 'process.processTicksAndRejections (node:internal/process/task_queues'
]

/** V8 takes longer to format a stack than any logger to write it, so these are formatted already. */
function failure (message, fields, cause) {
  const error = Object.assign(new Error(message, cause && { cause }), fields)
  const stack = [`Error: ${message}`, ...times(10, () => `    at ${oneOf(FRAMES)()}:${below(900)}:${below(80)})`)].join('\n')
  return Object.assign(error, { stack })
}

const refusal = () => failure(`connect ECONNREFUSED 192.0.2.${below(255)}:5432`, { code: 'ECONNREFUSED', errno: -111, syscall: 'connect' })

// One query in four names a secret column.
const QUERIES = [
  () => [
    'select id, total, status from orders where customer_id = $1 and status = $2 order by placed_at desc limit $3',
    [below(1e6), 'open', 20]
  ],
  () => ['insert into order_items (order_id, sku, quantity) values ($1, $2, $3) returning id', [uuid(), `SKU-${hex(6)}`, 1 + below(5)]],
  () => ['update orders set status = $1, updated_at = now() where id = $2', ['shipped', uuid()]],
  () => ['update users set password_hash = $1, updated_at = now() where id = $2', [hex(40), below(1e6)]]
]

function prose () {
  // Each note has words that are secret in other places.
  let text = `The shipping code for parcel ${below(1e5)} was passed on. `
  while (text.length < 1000) text += oneOf([`${sentence()} `, `${sentence()} `, `She wrote: "${sentence()}" `, `${sentence()}\n`])
  return text
}

export const CALLS = {
  request: {
    items: requests,
    call (log, req) {
      const child = log.child({ req })
      child.info('incoming request')
      child.info({ res: { statusCode: 200 }, responseTime: 12 }, 'request completed')
    }
  },
  message: { items: poolOf(() => [`user${hex(4)}`, oneOf(THINGS)]), call: (log, [user, thing]) => log.info('%s opened a %s', user, thing) },
  event: { items: typical.mixed.records, call: (log, record) => log.info(record, 'step completed') },
  user: {
    items: poolOf(() => ({
      user: { id: below(1e6), firstName: 'Ada', email: `c${hex(6)}@post.example`, passwordHash: hex(40), internalNote: 'none' },
      ok: true
    })),
    call: (log, record) => log.info(record, 'user signed in')
  },
  order: { items: typical.order.records, call: (log, record) => log.info(record, 'order accepted') },
  error: {
    items: times(512, (index) => ({
      err: index % 2 === 0 ? refusal() : failure(`cannot load order ${below(1e6)}`, {}, refusal()),
      orderId: below(1e6)
    })),
    call: (log, record) => log.error(record, 'query failed')
  },
  SQL: {
    items: poolOf((index) => QUERIES[index % QUERIES.length]()).map(([sql, params]) => ({ sql, params, durationMs: below(50) })),
    call: (log, record) => log.info(record, 'query')
  },
  prose: { items: poolOf(() => ({ ticketId: below(1e6), note: prose() })), call: (log, record) => log.info(record, 'note added') }
}
