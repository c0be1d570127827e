// Each workload is a pool of distinct records that are logged in turn, and the exact paths that a path-based
// peer needs to hide the same fields. All data is generated from a fixed seed.

const POOL_SIZE = 512

let state = 2463534242
export function below (limit) {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return (state >>> 0) % limit
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
export const oneOf = (choices) => choices[below(choices.length)]
export const hex = (length) => times(length, () => below(16).toString(16)).join('')
export const uuid = () => [8, 4, 4, 4, 12].map(hex).join('-')
export const password = () => `Pw-${hex(10)}`

/** Records that have been through JSON have flat strings and the layouts that parsed requests have. */
export const poolOf = (make) => JSON.parse(JSON.stringify(times(POOL_SIZE, make)))

export const THINGS = ['ticket', 'parcel', 'refund', 'task', 'topic', 'zone', 'offer', 'chunk', 'node', 'report']
const TRAITS = ['Id', 'Count', 'Name', 'Phase', 'Size', 'Owner', 'Kind', 'Ms']
const WORDS = `the a of to and was is for with that not on by from after before while customer warehouse delivery request
  payment retry because could would should failed waiting shipped arrived support morning address changed again later`.split(/\s+/)

function fieldsOfLayouts (count, fewest, spread) {
  const layouts = times(count, () => times(fewest + below(spread), () => oneOf(THINGS) + oneOf(TRAITS)))
  return (index) => Object.fromEntries(layouts[index % count].map((name) => [name, /Count|Size|Ms/.test(name) ? below(1e4) : hex(8)]))
}

export const sentence = () => times(6 + below(12), () => oneOf(WORDS)).join(' ').replace(/^./, (first) => first.toUpperCase()) + '.'

export function request () {
  return {
    id: uuid(),
    method: oneOf(['GET', 'POST']),
    url: `/api/v2/${oneOf(THINGS)}s/${below(1e5)}?page=${below(20)}&sort=updated`,
    headers: {
      host: 'store.example',
      'user-agent': `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/${100 + below(40)}.0 Safari/537.36`,
      accept: 'application/json',
      'accept-encoding': 'gzip, br',
      authorization: `Bearer ${hex(40)}`,
      cookie: `sid=${hex(24)}`,
      'x-request-id': uuid()
    },
    remoteAddress: `198.51.100.${below(255)}`,
    remotePort: 1024 + below(6e4)
  }
}

const steps = fieldsOfLayouts(128, 3, 6)

/** The headline figures are the geometric mean over these. */
export const typical = {
  login: {
    message: 'user signed in',
    paths: ['password'],
    records: poolOf(() => ({ userId: below(1e6), name: `user${hex(4)}`, password: password(), ok: true }))
  },
  http: {
    message: 'request completed',
    paths: ['req.headers.authorization', 'req.headers.cookie', 'res.headers["set-cookie"]'],
    records: poolOf(() => ({
      req: request(),
      res: {
        statusCode: oneOf([200, 200, 201, 404]),
        headers: { 'content-type': 'application/json; charset=utf-8', 'set-cookie': `sid=${hex(24)}` }
      },
      responseTime: below(300)
    }))
  },
  order: {
    message: 'order accepted',
    paths: ['order.customer.password', 'order.payment.cardNumber', 'order.payment.cvv'],
    records: poolOf(() => ({
      order: {
        id: uuid(),
        placedAt: new Date(17e11 + below(2e9)).toISOString(),
        customer: {
          id: below(1e6),
          email: `c${hex(6)}@post.example`,
          password: password(),
          address: { street: `${below(200)} Quay Road`, city: 'Derby', zip: `${10000 + below(8e4)}` }
        },
        payment: { method: 'card', cardNumber: `4000${times(12, () => below(10)).join('')}`, cvv: `${100 + below(900)}` },
        items: times(20, () => ({
          sku: `SKU-${hex(6)}`,
          title: `Fitting kit for the ${oneOf(THINGS)} line`,
          quantity: 1 + below(5),
          price: below(1e4) / 100,
          tags: [oneOf(THINGS), oneOf(THINGS)]
        }))
      }
    }))
  },
  mixed: {
    message: 'step completed',
    paths: ['upstream.apiKey'],
    records: poolOf((index) => ({
      ...steps(index),
      upstream: { host: `${oneOf(THINGS)}.internal`, apiKey: hex(32) },
      byTenant: { [`t${hex(6)}`]: below(100), [`t${hex(6)}`]: below(100) }
    }))
  }
}

const sites = fieldsOfLayouts(POOL_SIZE, 4, 12)

function failure () {
  const error = Object.assign(new Error(`connect ECONNREFUSED 192.0.2.${below(255)}:5432`), { code: 'ECONNREFUSED' })
  const file = () => `/srv/app/${oneOf(['lib', 'lib/auth', 'node_modules/pg/lib'])}/${oneOf(THINGS)}.js`
  const frame = () => `    at ${oneOf(['async ', 'Object.', ''])}${oneOf(WORDS)} (${file()}:${below(900)}:${below(80)})`
  error.stack = [`Error: ${error.message}`, ...times(10, frame)].join('\n')
  return error
}

/** Records that work against the cache of verdicts, or against the scan. */
export const awkward = {
  layouts: { message: 'step completed', paths: ['token'], records: poolOf((index) => ({ ...sites(index), token: hex(24) })) },
  // More distinct keys than the cache holds, so that nearly each is new.
  'data keys': {
    message: 'totals',
    paths: ['token'],
    records: JSON.parse(JSON.stringify(times(8 * POOL_SIZE, () => ({
      totals: Object.fromEntries(times(8, () => [`u${hex(10)}`, below(1e3)])),
      token: hex(24)
    }))))
  },
  prose: {
    message: 'note added',
    paths: ['token'],
    records: poolOf(() => ({ ticketId: below(1e6), note: times(16, sentence).join(' '), token: hex(24) }))
  },
  stacks: { message: 'query failed', paths: ['token'], records: times(POOL_SIZE, () => ({ err: failure(), token: hex(24) })) }
}

export const requests = poolOf(request)

/** Like a real destination, it has to read every byte of the line. */
export function readingSink () {
  return { bytes: 0, write (line) { this.bytes += Buffer.byteLength(line) } }
}
