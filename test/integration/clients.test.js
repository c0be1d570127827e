import axios from 'axios'
import got from 'got'
import t from 'tap'
import { serve } from '../support/http.js'
import { plain, randomText, repeatedKey, sieved } from '../support/logging.js'

const secrets = Object.fromEntries(['url', 'query', 'bearer', 'apiKey', 'cookie', 'body', 'setCookie', 'reply']
  .map((place, index) => [place, `${randomText(10 + index)}-${index}Zq`]))
const basic = btoa(`ada:${secrets.url}`)
const body = { user: 'ada', password: secrets.body }
const headers = { 'x-api-key': secrets.apiKey, cookie: `sid=${secrets.cookie}` }
const bearer = { ...headers, authorization: `Bearer ${secrets.bearer}` }

const port = await serve(t, (request, response) => request.resume().on('end', () => {
  if (request.url.startsWith('/reset')) return request.socket.resetAndDestroy()
  response.writeHead(401, { 'content-type': 'application/json', 'set-cookie': `sid=${secrets.setCookie}` })
  response.end(JSON.stringify({ reason: 'expired', refresh_token: secrets.reply }))
}))

const urlOf = (path, user = '') => `http://${user}127.0.0.1:${port}${path}?page=2&access_token=${secrets.query}`
const login = `ada:${secrets.url}@`

/** fetch resolves on a 401, so its callers throw an error of their own. */
async function fetchOrThrow (url, headers) {
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) })
  const text = await response.text()
  throw Object.assign(new Error(`POST ${response.url} answered ${response.status}: ${text}`),
    { status: response.status, headers: response.headers, response })
}

// Credentials in the URL take the place of an Authorization header, so each client is called both ways.
const calls = {
  'axios with a login in the URL': (path) => axios.post(urlOf(path, login), body, { headers, proxy: false }),
  'axios with a bearer token': (path) => axios.post(urlOf(path), body, { headers: bearer, proxy: false }),
  'axios with a form and auth': (path) => axios.post(urlOf(path), new URLSearchParams(body),
    { auth: { username: 'ada', password: secrets.url }, proxy: false }),
  'axios with a Buffer': (path) => axios.post(urlOf(path), Buffer.from(JSON.stringify(body)),
    { responseType: 'arraybuffer', proxy: false }),
  'got with a login in the URL': (path) => got.post(urlOf(path, login), { json: body, headers, retry: { limit: 0 } }),
  'got with a bearer token': (path) => got.post(urlOf(path), { form: body, headers: bearer, retry: { limit: 0 } }),
  'fetch with a login in the URL': (path) => fetchOrThrow(urlOf(path, login), headers),
  'fetch with a bearer token': (path) => fetchOrThrow(urlOf(path), bearer)
}

const routes = {
  'as the only argument': (error) => (log) => log.error(error),
  'as err': (error) => (log) => log.error({ err: error }, 'call failed'),
  'under another key': (error) => (log) => log.error({ failure: error }, 'call failed'),
  'as a cause': (error) => (log) => log.error(new Error('call failed', { cause: error })),
  'through %o': (error) => (log) => log.error('call failed: %o', error),
  'as spread fields': (error) => (log) => log.error({ ...error }, 'call failed')
}

/** The places whose secret is in the line: as text, in base64, in hex, or as bytes in an array or an object. */
function leaks (line) {
  const unindexed = line.replace(/\\*"\d+\\*":/g, '')
  const spellings = (text) => [text, btoa(text).slice(0, -4), Buffer.from(text).toString('hex'), Buffer.from(text).join(',')]
  return Object.entries({ ...secrets, basic }).filter(([, secret]) => spellings(secret).some((spelling) =>
    unindexed.includes(spelling))).map(([place]) => place)
}

/** What a reader needs of the error. The message counts up to its first secret. */
function factsOf (error, path) {
  const start = error.message.split(new RegExp(Object.values(secrets).join('|')))[0]
  return [
    JSON.stringify(start).slice(1, -1), `${path}?page=2`, '"status":401', '"statusCode":401', 'ECONNRESET',
    'ERR_NON_2XX_3XX_RESPONSE', 'expired'
  ]
}

for (const [client, call] of Object.entries(calls)) {
  for (const path of ['/denied', '/reset']) {
    t.test(`${client}, ${path}`, async (t) => {
      const error = await call(path).catch((error) => error)
      const facts = factsOf(error, path)
      const shown = (line) => facts.filter((fact) => line.replace(/\\+"/g, '"').includes(fact))
      t.match(error.message, path === '/denied' ? /401|includes credentials/ : /ECONNRESET|fetch failed|includes credentials/)

      for (const [route, logCall] of Object.entries(routes)) {
        const expected = shown(plain(logCall(error)))
        for (const expand of [false, true]) {
          const line = sieved(logCall(error), { expand })
          const title = `${route}, expand: ${expand}`
          t.strictSame(leaks(line), [], `no secret ${title}`)
          t.strictSame(shown(line).filter((fact) => expand ? expected.includes(fact) : true), expected,
            `the facts that pino shows ${title}`)
          t.strictSame([JSON.parse(line).level, repeatedKey(line)], [50, undefined], `sound JSON ${title}`)
        }
      }
    })
  }
}

t.test('the search finds the secrets that plain pino writes', async (t) => {
  const lineOf = async (client) => plain(routes['as spread fields'](await calls[client]('/denied').catch((error) => error)))
  t.strictSame(leaks(await lineOf('axios with a login in the URL')),
    ['url', 'query', 'apiKey', 'cookie', 'body', 'setCookie', 'reply', 'basic'])
  t.strictSame(leaks(await lineOf('axios with a Buffer')), ['query', 'body', 'setCookie', 'reply'])
})

t.test('expand shows the error that pino writes as {}', async (t) => {
  const error = await calls['fetch with a bearer token']('/reset').catch((error) => error)
  const logCall = routes['under another key'](error)
  t.equal(sieved(logCall), '{"level":50,"failure":{},"msg":"call failed"}')
  const { failure } = JSON.parse(sieved(logCall, { expand: true }))
  t.strictSame([failure.message, failure.cause.code], ['fetch failed', 'ECONNRESET'])
})
