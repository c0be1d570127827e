// The set-ups as docs/setups.md writes them. The tests of Fastify, Express and NestJS are in `npm test`.
import assert from 'node:assert/strict'
import { EventEmitter, on } from 'node:events'
import test from 'node:test'
import Hapi from '@hapi/hapi'
import { getRequestListener } from '@hono/node-server'
import hapiPino from 'hapi-pino'
import { Hono } from 'hono'
import { pinoLogger } from 'hono-pino'
import Koa from 'koa'
import koaLogger from 'koa-pino-logger'
import pino from 'pino'
import { sieve } from 'pino-sieve'
import { R, SECRET, serve } from './support/programs.mjs'

const greet = (log) => log.info({ password: SECRET }, 'hello')

/** Each serves on loopback, and gives its port. */
const FRAMEWORKS = {
  async hapi (t, log) {
    const server = Hapi.server({ host: '127.0.0.1', port: 0 })
    await server.register({ plugin: hapiPino, options: { instance: log } })
    server.route({ method: 'GET', path: '/', handler: (request) => greet(request.logger) ?? 'ok' })
    await server.start()
    t.after(() => server.stop({ timeout: 0 }))
    return server.info.port
  },
  Koa (t, log) {
    return serve(t, new Koa().use(koaLogger({ logger: log })).use((context) => { context.body = greet(context.log) ?? 'ok' }).callback())
  },
  Hono (t, log) {
    const app = new Hono().use(pinoLogger({ pino: log })).get('/', (context) => context.text(greet(context.var.logger) ?? 'ok'))
    return serve(t, getRequestListener(app.fetch, { overrideGlobalObjects: false }))
  }
}

for (const [name, listen] of Object.entries(FRAMEWORKS)) {
  test(`${name} logs a request with no secret`, { timeout: 30_000 }, async (t) => {
    const written = new EventEmitter()
    const lines = on(written, 'line')
    const port = await listen(t, sieve(pino({}, { write: (line) => written.emit('line', line) })))
    const headers = { authorization: `Bearer ${SECRET}`, 'x-team': 'shop' }
    assert.equal(await (await fetch(`http://127.0.0.1:${port}/?token=${SECRET}`, { headers })).text(), 'ok')

    const records = []
    for await (const [line] of lines) {
      assert.ok(!line.includes(SECRET), line)
      if (records.push(JSON.parse(line)) && records.at(-1).res !== undefined) break
    }
    const { req, res } = records.at(-1)
    assert.deepEqual([req.headers.authorization, req.headers['x-team'], res.statusCode ?? res.status], [R, 'shop', 200])
    assert.equal(records.find(({ msg }) => msg === 'hello').password, R)
  })
}
