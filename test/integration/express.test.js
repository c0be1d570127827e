import express from 'express'
import { redact, remove, sieve } from 'pino-sieve'
import t from 'tap'
import { errorOf, pinoHttp, post, serve, steady } from '../support/http.js'
import { pino, SECRET, sink } from '../support/logging.js'

/** The lines of one request. */
async function linesOf (t, handlers, { path = '/login', wrap = sieve, http, ...request } = {}) {
  const stream = sink()
  const app = express().disable('x-powered-by')
  app.use(pinoHttp({ logger: wrap(pino({ base: null, timestamp: false }, stream)), ...http }))
  app.post('/login', handlers)
  app.use((error, request, response, next) => {
    if (response.headersSent) return next(error)
    response.err = error
    response.status(error.status ?? 500).end()
  })
  await post(await serve(t, app), path, request)
  return steady(stream)
}

const ok = (request, response) => response.end()
const req = ({ url = '/login', query = '{}', headers = '"content-length":"0"' } = {}) =>
  `"req":{"id":1,"method":"POST","url":"${url}","query":${query},"params":{},"headers":{"host":"shop.example",${headers},"connection":"close"},"remoteAddress":"127.0.0.1","remotePort":0}`
const completed = (headers = '{}') => `"res":{"statusCode":200,"headers":${headers}},"responseTime":0,"msg":"request completed"`

t.test('a query string, as text and parsed', async (t) => {
  t.strictSame(await linesOf(t, ok, { path: `/login?page=2&api_key=${SECRET}&user%5Bpassword%5D=a%20b` }), [
    `{"level":30,${req({
      url: '/login?page=2&api_key=[Redacted]&user%5Bpassword%5D=[Redacted]',
      query: '{"page":"2","api_key":"[Redacted]","user[password]":"[Redacted]"}'
    })},${completed()}}`
  ])
})

t.test('credentials and cookies, in and out', async (t) => {
  const headers = {
    authorization: `Basic ${btoa(`ada:${SECRET}`)}`, cookie: `theme=dark; sid=${SECRET}`,
    referer: `https://shop.example/?token=${SECRET}1`
  }
  const handler = (request, response) => response.cookie('sid', SECRET).cookie('theme',
    'dark').location(`/app#access_token=${SECRET}2`).end()
  t.strictSame(await linesOf(t, handler, { headers }), [
    `{"level":30,${req({
      headers: '"authorization":"[Redacted]","cookie":"[Redacted]","referer":"https://shop.example/?token=[Redacted]","content-length":"0"'
    })},` +
    `${completed('{"set-cookie":"[Redacted]","location":"/app#access_token=[Redacted]"}')}}`
  ])
})

t.test('a body, however it was parsed', async (t) => {
  const json = JSON.stringify({ name: 'ada', password: SECRET })
  const form = `name=ada&password=${SECRET}`
  const type = () => true
  for (const [parser, body, expected] of [
    ['json', json, { name: 'ada', password: '[Redacted]' }],
    ['urlencoded', form, { name: 'ada', password: '[Redacted]' }],
    ['text', json, '{"name":"ada","password":"[Redacted]"}'],
    ['text', form, 'name=ada&password=[Redacted]'],
    ['raw', json, '[Redacted]']
  ]) {
    const http = { serializers: { req: () => undefined, res: ({ raw }) => ({ body: raw.req.body }) } }
    t.strictSame(await linesOf(t, [express[parser]({ type }), ok], { body, http }),
      [`{"level":30,"res":{"body":${JSON.stringify(expected)}},"responseTime":0,"msg":"request completed"}`], parser)
  }
})

t.test('a body that cannot be parsed, which the error carries', async (t) => {
  const [line] = await linesOf(t, [express.json({ type: () => true }), ok], { body: `{"name":"ada","password":"${SECRET}",}` })
  const { err, res } = JSON.parse(line)
  t.strictSame([res.statusCode, err.body], [400, '{"name":"ada","password":"[Redacted]",}'])
  t.notOk(line.includes(SECRET))
})

t.test('customProps, which pino-http binds twice when they differ from the line', async (t) => {
  const props = '"tenant":"acme","apiKey":"[Redacted]","user":{"name":"ada","token":"[Redacted]"}'
  const customProps = () => ({ tenant: 'acme', apiKey: SECRET, user: { name: 'ada', token: SECRET } })
  const handler = (request, response) => { request.log.info('inside'); response.end() }
  t.strictSame(await linesOf(t, handler, { http: { customProps } }), [
    `{"level":30,${req()},${props},"msg":"inside"}`,
    `{"level":30,${req()},${props},${completed()}}`
  ])
})

t.test('customProps that change during the request', async (t) => {
  const [line] = await linesOf(t, [express.json(), ok],
    { body: { pin: 1234 }, http: { customProps: ({ body }) => ({ body: body ?? null }) } })
  t.equal(line, `{"level":30,${req({
    headers: '"content-type":"application/json","content-length":"12"'
  })},"body":{"pin":"[Redacted]"},${completed()}}`)
})

t.test('an error, and a message made of it', async (t) => {
  const error = Object.freeze(errorOf(`cannot reach amqp://shop:${SECRET}@queue`, { options: { clientSecret: `${SECRET}1` } }))
  const message = 'cannot reach amqp://shop:[Redacted]@queue'
  t.strictSame(await linesOf(t, () => { throw error }, { http: { customErrorMessage: (request, response, { message }) => message } }), [
    `{"level":30,${req()},"res":{"statusCode":500,"headers":{}},"err":{"type":"TypeError","message":"${message}","stack":"TypeError: ${message}\\n    at x","options":{"clientSecret":"[Redacted]"}},"responseTime":0,"msg":"${message}"}`
  ])
})

t.test('pino-http\'s own redact, keys and quiet logger', async (t) => {
  const http = { redact: ['request.headers'], customAttributeKeys: { req: 'request' }, quietReqLogger: true }
  const handler = (request, response) => { request.log.info({ otp: '123456' }); response.end() }
  t.strictSame(await linesOf(t, handler, { http, path: `/login?token=${SECRET}` }), [
    '{"level":30,"reqId":1,"otp":"[Redacted]"}',
    `{"level":30,"reqId":1,"request":{"id":1,"method":"POST","url":"/login?token=[Redacted]","query":{"token":"[Redacted]"},"params":{},"headers":"[Redacted]","remoteAddress":"127.0.0.1","remotePort":0},${completed()}}`
  ])
})

t.test('rules reach the bound request and its URL', async (t) => {
  const wrap = (logger) => sieve(logger, { rules: [redact('email'), remove(['req.headers', /^remote/])] })
  t.strictSame(await linesOf(t, ok, { wrap, path: '/login?email=ada%40example.com' }), [
    `{"level":30,"req":{"id":1,"method":"POST","url":"/login?email=[Redacted]","query":{"email":"[Redacted]"},"params":{}},${completed()}}`
  ])
})

t.test('with nothing to hide, the lines are pino\'s', async (t) => {
  const handler = (request) => { request.log.warn({ body: request.body }, 'cart'); throw errorOf('out of stock') }
  const request = { path: '/login?page=2', body: { items: [1, 'é', null] }, http: { customProps: () => ({ tenant: 'acme' }) } }
  const lines = await linesOf(t, [express.json(), handler], request)
  t.equal(lines.length, 2)
  t.strictSame(lines, await linesOf(t, [express.json(), handler], { ...request, wrap: (logger) => logger }))
})

t.test('the whole request or response, logged by mistake', async (t) => {
  const handler = (request, response) => {
    request.log.info({ request, response: response.cookie('sid', `${SECRET}1`) }, 'all of it')
    response.end()
  }
  const [line] = await linesOf(t, [express.json(), handler], {
    path: `/login?token=${SECRET}2`,
    headers: { authorization: `Bearer ${SECRET}3` },
    body: { password: `${SECRET}4` }
  })
  t.equal(JSON.parse(line).request.url, '/login?token=[Redacted]')
  t.strictSame(line.match(new RegExp(`.{60}${SECRET}.`, 'g')), null)
})
