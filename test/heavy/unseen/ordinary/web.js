import { encoded, error, identifiers } from './ids.js'

const { uuid, hex, base64, mixed, lower, urlSafe, ulid } = identifiers('web')
const BROWSER = 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/133.0.0.0 Safari/537.36'

const request = (method, url, headers) =>
  [{ req: { id: uuid(), method, url, headers: { host: 'shop.example.com', ...headers }, remoteAddress: '10.0.4.21' } }, 'incoming request']
const response = (statusCode, headers) => [{ res: { statusCode, headers }, responseTime: 14 }, 'request completed']

export default {
  'a server starts': ['Server listening at http://0.0.0.0:3000'],
  'a health check': request('GET', '/healthz', { 'user-agent': 'kube-probe/1.31' }),
  'a page': request('GET', '/products/stainless-steel-kettle-1-7l', { 'user-agent': BROWSER, 'accept-language': 'en-GB,en;q=0.9' }),
  'an order by UUID': request('GET', `/api/v1/orders/${uuid()}`, { accept: 'application/json' }),
  'a document by object id': request('PATCH', `/api/articles/${hex(24)}`, { 'content-length': '412' }),
  'a search': request('GET', '/search?q=key+ring&sort=price_asc&page=2'),
  'a page of a list': request('GET', `/api/orders?limit=50&cursor=${encodeURIComponent(encoded({ id: 88213, at: 1773066067 }))}`),
  'a visit from an advert': request('GET', `/?utm_source=google&utm_campaign=spring_sale&gclid=Cj0KCQ${urlSafe(80)}`),
  'a bundled script': request('GET', `/_next/static/chunks/app/page-${hex(16)}.js`, { referer: 'https://shop.example.com/' }),
  'a conditional request': request('GET', '/api/catalog', { 'if-none-match': `W/"2f4a-${base64(20).slice(0, 27)}"` }),
  'a traced request': request('POST', '/api/cart', { traceparent: `00-${hex(32)}-${hex(16)}-01` }),
  'a request through a load balancer': request('GET', '/api/me', { 'x-amzn-trace-id': `Root=1-${hex(8)}-${hex(24)}` }),
  'a request through Cloudflare': request('GET', '/cart', { 'cf-ray': `${hex(16)}-LHR`, 'x-forwarded-for': '203.0.113.9' }),
  'an idempotent request': request('POST', '/api/payments', { 'idempotency-key': uuid() }),
  'a preflight': request('OPTIONS', '/api/orders', { 'access-control-request-headers': 'authorization,content-type' }),
  'an upload': request('POST', '/api/files', { 'content-type': `multipart/form-data; boundary=----WebKitFormBoundary${mixed(16)}` }),
  'a plain response': [{ reqId: 'req-4f', res: { statusCode: 200 }, responseTime: 3.2181 }, 'request completed'],
  'a response with an ETag': response(200, { etag: `"${hex(32)}"`, 'cache-control': 'private, max-age=0' }),
  'a response from CloudFront': response(200, { 'x-amz-cf-id': `${urlSafe(54)}==`, 'x-cache': 'Hit from cloudfront' }),
  'a response from Vercel': response(304, { 'x-vercel-id': `lhr1::iad1::${lower(5)}-1773066067412-${hex(12)}` }),
  'a redirect': response(302, { location: '/login?next=%2Faccount%2Forders' }),
  'a rate limit': response(429, { 'retry-after': '30', 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1773066097' }),
  'a created resource': response(201, { location: `/api/invoices/${ulid()}`, 'x-request-id': urlSafe(21) }),
  'a security policy': response(200, { 'content-security-policy': `default-src 'self'; script-src 'sha256-${base64(32)}'` }),
  'an access line': [`203.0.113.9 - - [09/Mar/2026:14:21:07 +0000] "GET /api/orders/88213 HTTP/1.1" 200 1532 "-" "${BROWSER}"`],
  'a short access line': ['POST /api/auth/login 200 84.113 ms - 412'],
  'a missing route': [{ reqId: 'req-5a' }, 'Route GET:/wp-login.php not found'],
  'a mapped route': [{ context: 'RouterExplorer' }, 'Mapped {/auth/reset-password/:token, POST} route'],
  'a span': [{ trace_id: hex(32), span_id: hex(16), trace_flags: '01' }, 'fetching prices'],
  'a Datadog span': [{ dd: { trace_id: '7241885630152297413', span_id: '1904427718835520761', env: 'prod' } }, 'cart priced'],
  'a reported error': [`Reported to Sentry as ${hex(32)}`],
  'a socket connects': [{ socketId: urlSafe(20), transport: 'websocket' }, 'client connected'],
  'a socket closes': [`Socket ${urlSafe(20)} disconnected: ping timeout`],
  'a GraphQL operation': [{ operationName: 'Cart', extensions: { persistedQuery: { sha256Hash: hex(64) } } }, 'executed'],
  'a GraphQL page': [{ pageInfo: { hasNextPage: true, endCursor: encoded('arrayconnection:49') } }, 'page read'],
  'an upstream that is down': [{ err: error('connect ECONNREFUSED 10.0.3.17:8080', { code: 'ECONNREFUSED', errno: -111 }) }],
  'bad JSON': [{ err: error('Unexpected token \'<\', "<!DOCTYPE "... is not valid JSON') }, 'could not parse the reply'],
  'a fault in a handler': [{ err: error('Cannot read properties of undefined (reading \'id\')'), requestId: uuid() }, 'unhandled'],
  'a retry': ['Retrying GET https://inventory.internal/v2/stock?sku=KT-1700-SS in 400 ms (attempt 2 of 5)'],
  'a shutdown': [{ signal: 'SIGTERM', openConnections: 12, uptime: 86412.7 }, 'shutting down']
}
