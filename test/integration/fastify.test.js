import { rename, sieve, snakeCase } from 'pino-sieve'
import t from 'tap'
import { serveFastify } from '../support/fastify.js'
import { errorOf, post, steady } from '../support/http.js'
import { pino, SECRET, sink } from '../support/logging.js'

/** The lines of one request. */
async function linesOf (t, handler, { path = '/login', wrap = sieve, route, pinoOptions, ...request } = {}) {
  const stream = sink()
  const port = await serveFastify(t, wrap(pino({ base: null, timestamp: false, ...pinoOptions }, stream)), handler, route)
  await post(port, path, { body: {}, ...request })
  return steady(stream)
}

const ok = async () => 'ok'
const req = (url) => `"req":{"method":"POST","url":"${url}","host":"shop.example","remoteAddress":"127.0.0.1","remotePort":0}`
const incoming = (url) => `{"level":30,"reqId":"req-1",${req(url)},"msg":"incoming request"}`
const completed = (status) => `{"level":30,"reqId":"req-1","res":{"statusCode":${status}},"responseTime":0,"msg":"request completed"}`

t.test('a login: query, headers and body', async (t) => {
  const lines = await linesOf(t, async ({ log, query, headers, body }) => {
    log.info({ query, headers, body }, 'login')
    t.equal(body.users[0].password, SECRET, 'the handler still has the password')
    return 'ok'
  }, {
    path: `/login?next=%2Fcart&access_token=${SECRET}1`,
    headers: { authorization: `Bearer ${SECRET}2`, cookie: `sid=${SECRET}3` },
    body: { users: [{ name: 'ada', password: SECRET }] }
  })
  t.strictSame(lines, [
    incoming('/login?next=%2Fcart&access_token=[Redacted]'),
    '{"level":30,"reqId":"req-1","query":{"next":"/cart","access_token":"[Redacted]"},"headers":{"host":"shop.example","content-type":"application/json","authorization":"[Redacted]","cookie":"[Redacted]","content-length":"54","connection":"close"},"body":{"users":[{"name":"ada","password":"[Redacted]"}]},"msg":"login"}',
    completed(200)
  ])
})

t.test('with nothing to hide, the lines are pino\'s', async (t) => {
  const handler = async ({ log, body, headers }) => {
    log.child({ step: 1 }).warn({ body, headers }, 'cart of %s: %o', 'ada', body)
    throw errorOf('out of stock', { statusCode: 409 })
  }
  const request = { path: '/login?page=2', body: { items: [1, 'é', null] } }
  const lines = await linesOf(t, handler, request)
  t.equal(lines.length, 4)
  t.strictSame(lines, await linesOf(t, handler, { ...request, wrap: (logger) => logger }))
})

t.test('an error that a handler throws', async (t) => {
  const lines = await linesOf(t, async () => {
    throw errorOf(`cannot reach postgres://shop:${SECRET}@db/orders`, { config: { password: `${SECRET}1` } })
  })
  const message = 'cannot reach postgres://shop:[Redacted]@db/orders'
  t.strictSame(lines, [
    incoming('/login'),
    `{"level":50,"reqId":"req-1",${req('/login')},"res":{"statusCode":500},"err":{"type":"TypeError","message":"${message}","stack":"TypeError: ${message}\\n    at x","config":{"password":"[Redacted]"}},"msg":"${message}"}`,
    completed(500)
  ])
})

t.test('the message of a missing route, which quotes the URL', async (t) => {
  t.strictSame(await linesOf(t, ok, { path: `/reset?token=${SECRET}` }), [
    incoming('/reset?token=[Redacted]'),
    '{"level":30,"reqId":"req-1","msg":"Route POST:/reset?token=[Redacted] not found"}',
    completed(404)
  ])
})

t.test('a route\'s own serializers', async (t) => {
  const route = { logSerializers: { req: ({ raw }) => ({ rawHeaders: raw.rawHeaders.slice(4, 8) }) } }
  t.strictSame(await linesOf(t, ok, { route, headers: { 'X-Api-Key': SECRET, Accept: '*/*' } }), [
    '{"level":30,"reqId":"req-1","req":{"rawHeaders":["X-Api-Key","[Redacted]","Accept","*/*"]},"msg":"incoming request"}',
    completed(200)
  ])
})

t.test('the logger\'s own serializers and redact', async (t) => {
  const pinoOptions = {
    serializers: { req: ({ headers: { host, cookie } }) => ({ host, cookie }) }, redact: { paths: ['req.host'], censor: '-' }
  }
  t.strictSame(await linesOf(t, ok, { pinoOptions, headers: { cookie: `sid=${SECRET}` } }), [
    '{"level":30,"reqId":"req-1","req":{"host":"-","cookie":"[Redacted]"},"msg":"incoming request"}',
    completed(200)
  ])
})

t.test('bindings that a handler adds', async (t) => {
  const lines = await linesOf(t, async ({ log, body }) => {
    log.setBindings({ user: body })
    return 'ok'
  }, { body: { name: 'ada', pin: 1234 } })
  t.equal(lines[1], completed(200).replace('"res"', '"user":{"name":"ada","pin":"[Redacted]"},"res"'))
})

t.test('renaming reaches Fastify\'s own fields', async (t) => {
  t.strictSame(await linesOf(t, ok, { wrap: (logger) => sieve(logger, { rules: [rename(snakeCase)] }) }), [
    '{"level":30,"req_id":"req-1","req":{"method":"POST","url":"/login","host":"shop.example","remote_address":"127.0.0.1","remote_port":0},"msg":"incoming request"}',
    '{"level":30,"req_id":"req-1","res":{"status_code":200},"response_time":0,"msg":"request completed"}'
  ])
})

t.test('the whole request or reply, logged by mistake', async (t) => {
  const lines = await linesOf(t, async (request, reply) => {
    reply.header('set-cookie', `sid=${SECRET}1`)
    request.log.info({ request, reply }, 'all of it')
    return 'ok'
  }, { path: `/login?token=${SECRET}2`, headers: { authorization: `Bearer ${SECRET}3` }, body: { password: `${SECRET}4` } })
  t.equal(JSON.parse(lines[1]).request.raw.url, '/login?token=[Redacted]')
  t.strictSame(lines[1].match(new RegExp(`.{60}${SECRET}.`, 'g')), null)
})
