import axios from 'axios'
import FormData from 'form-data'
import got from 'got'
import nodeFetch from 'node-fetch'
import { AuthorizationCode } from 'simple-oauth2'
import superagent from 'superagent'
import { Agent, request } from 'undici'
import { mockApi } from '../support/servers.js'

const callback = 'https://shop.example.com/callback'

async function axiosCases (cases, url) {
  const refused = ['status code 401']
  await cases.error('axios: a bearer token', refused, (secret) => axios.get(url, { headers: { Authorization: `Bearer ${secret.token()}` } }))
  await cases.error('axios: basic authentication', refused, (secret) => axios.get(url, { auth: { username: 'shop', password: secret.password() } }))
  await cases.error('axios: a JSON body', [...refused, 'ada@example.com'], (secret) =>
    axios.post(url, { email: 'ada@example.com', password: secret.password() }))
  await cases.error('axios: a token request', [...refused, 'authorization_code'], (secret) =>
    axios.post(url, new URLSearchParams({ grant_type: 'authorization_code', code: secret.token(), client_secret: secret.token(), code_verifier: secret.token(43) })))
  await cases.error('axios: a token request as JSON', [...refused, callback], (secret) =>
    axios.post(url, { code: secret.hex(20), redirect_uri: callback, grant_type: 'authorization_code' }))
  await cases.error('axios: a key in the URL', [...refused, 'address=Berlin'], (secret) => axios.get(`${url}/geocode?address=Berlin&key=${secret.token()}`))
  await cases.error('axios: a key among params', [...refused, 'Berlin'], (secret) => axios.get(url, { params: { address: 'Berlin', key: secret.token() } }))
  await cases.error('axios: a multipart body that was never sent', ['ERR_CANCELED'], (secret) => {
    const form = new FormData()
    form.append('user', 'ada')
    form.append('password', secret.password())
    return axios.post(url, form, { signal: AbortSignal.abort() })
  })
  await cases.error('axios: a multipart body in a Buffer', refused, (secret) => {
    const form = new FormData()
    // Pino cuts the lists of a circular record at 100 items, which the usual boundary would fill.
    form.setBoundary('part')
    form.append('api_key', secret.token())
    return axios.post(url, form.getBuffer(), { headers: form.getHeaders() })
  })
  await cases.error('axios: a multipart body as text', [...refused, 'Lovelace'], (secret) => {
    const form = new FormData()
    form.append('password', secret.password())
    form.append('name', 'Lovelace')
    return axios.post(url, form.getBuffer().toString(), { headers: form.getHeaders() })
  })
  await cases.error('axios: a redirect with a code', ['status code 302'], (secret) =>
    axios.get(`${url}/redirect`, { maxRedirects: 0, params: { to: `${callback}?code=${secret.token()}&state=cart` } }))
  await cases.object('axios: the headers of a redirect', [callback], async (secret) => {
    const params = { to: `${callback}?state=cart&code=${secret.token()}` }
    return { headers: (await axios.get(`${url}/redirect`, { maxRedirects: 0, params, validateStatus: null })).headers }
  })
  await cases.object('axios: a harmless configuration', ['SUMMER24', 'colour'], async () => {
    const { method, params } = (await axios.get(url, { params: { code: 'SUMMER24', key: 'colour' }, validateStatus: null })).config
    return { method, params, url: axios.getUri({ url, params }) }
  })
}

async function fetchCases (cases, url) {
  await cases.error('fetch: a refused bearer token', ['is an invalid header value'], (secret) =>
    fetch(url, { headers: { authorization: `Bearer ${secret.token()}\n${secret.token()}` } }))
  await cases.error('fetch: a refused key', ['is an invalid header value'], (secret) => fetch(url, { headers: { 'x-api-key': `${secret.hex()}\r\n# live` } }))
  await cases.error('fetch: credentials in the URL', ['includes credentials', '127.0.0.1'], (secret) =>
    fetch(url.replace('//', `//shop:${secret.password('spaces')}@`)))
  await cases.error('fetch: a quote in the password of a URL', ['includes credentials', '127.0.0.1'], (secret) =>
    fetch(url.replace('//', `//shop:${secret.password('quotes')}@`)))
  await cases.error('fetch: a URL with no scheme', ['Failed to parse URL', '127.0.0.1'], (secret) => fetch(url.replace('http://', `//shop:${secret.word()}@`)))
  await cases.error('fetch: a reply that is not JSON', ['is not valid JSON'], async (secret) =>
    (await fetch(`${url}/echo`, { method: 'POST', body: secret.password('mixed') })).json())
  await cases.error('fetch: an HTML page for JSON', ['<!DOCTYPE'], async () =>
    (await fetch(`${url}/echo`, { method: 'POST', body: '<!DOCTYPE html><title>Bad gateway</title>' })).json())
  await cases.object('fetch: a list of headers', ['application/json'], (secret) =>
    ({ headers: [...new Headers({ accept: 'application/json', cookie: `sid=${secret.token()}`, 'x-api-key': secret.token() })] }))
  await cases.object('fetch: harmless options', ['include'], () => {
    const { method, credentials, mode } = new Request(url, { credentials: 'include' })
    return { options: { method, credentials, mode } }
  })
}

export default async function (cases) {
  const { url, close } = await mockApi((incoming, body) => {
    const { pathname, searchParams } = new URL(incoming.url, 'http://127.0.0.1')
    if (pathname === '/redirect') return [302, '', { location: searchParams.get('to') }]
    if (pathname === '/echo') return [200, body]
    if (pathname === '/drop') incoming.socket.destroy()
    return [401, { error: 'invalid_grant' }]
  })
  await axiosCases(cases, url)
  await fetchCases(cases, url)
  await cases.error('got: a form', ['401'], (secret) => got.post(url, { form: { user: 'ada', password: secret.password() } }))
  await cases.error('got: a key in the query', ['401', 'units=metric'], (secret) => got(url, { searchParams: { key: secret.hex(32), units: 'metric' } }))
  await cases.error('superagent: a body and a header', ['Unauthorized'], (secret) =>
    superagent.post(url).set('X-Auth-Token', secret.token()).send({ password: secret.password() }))
  await cases.error('node-fetch: a dropped connection', ['ECONNRESET', 'page=2'], (secret) => nodeFetch(`${url}/drop?access_token=${secret.token()}&page=2`))
  await cases.error('undici: a refused request', ['invalid_grant'], (secret) =>
    request(url, { dispatcher: new Agent(), throwOnError: true, headers: { authorization: `Bearer ${secret.token()}` } }))
  await cases.error('simple-oauth2: a refused code', ['invalid_grant'], (secret) =>
    new AuthorizationCode({ client: { id: 'shop', secret: secret.token() }, auth: { tokenHost: url } }).getToken({ code: secret.token(), redirect_uri: callback }))
  close()
}
