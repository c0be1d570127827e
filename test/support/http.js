import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { createRequire } from 'node:module'
import { text } from 'node:stream/consumers'
import { pinoName } from './logging.js'

// pino-http reads symbols that differ between copies of pino, so it has to load the copy under test, as in a real install.
const require = createRequire(import.meta.url)
require(pinoName)
require.cache[require.resolve('pino')] = require.cache[require.resolve(pinoName)]

export const pinoHttp = require('pino-http')

/** Serves on loopback until the test ends, and gives the port. */
export async function serve (t, handler) {
  const server = createServer(handler).listen(0, '127.0.0.1')
  t.teardown(() => server.close().closeAllConnections())
  await once(server, 'listening')
  return server.address().port
}

/** A POST with the same headers on every version of Node, and a `body` in JSON unless it is text. */
export async function post (port, path, { headers, body } = {}) {
  const payload = typeof body === 'object' ? JSON.stringify(body) : body ?? ''
  const type = typeof body === 'object' ? { 'content-type': 'application/json' } : {}
  const [response] = await once(request({
    host: '127.0.0.1',
    port,
    path,
    method: 'POST',
    agent: false,
    headers: { host: 'shop.example', ...type, ...headers, 'content-length': Buffer.byteLength(payload), connection: 'close' }
  }).end(payload), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

/** The lines of a sink, with 0 for the numbers that differ from run to run. */
export function steady ({ lines }) {
  return lines.map((line) => line.trimEnd().replace(/"(remotePort|remote_port|responseTime|response_time)":[\d.]+/g, '"$1":0'))
}

/** An error with the same stack wherever it is made. */
export function errorOf (message, fields) {
  return Object.assign(new TypeError(message), { stack: `TypeError: ${message}\n    at x` }, fields)
}
