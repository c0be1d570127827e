// Fastify takes the sieve as its logger, and every request's logger descends from it.
import Fastify from 'fastify'
import pino from 'pino'
import { sieve } from 'pino-sieve'

const app = Fastify({ loggerInstance: sieve(pino()) })

app.post('/login', async (request) => {
  request.log.info({ body: request.body }, 'login')
  return { ok: true }
})

const origin = await app.listen({ host: '127.0.0.1', port: 0 })
await fetch(`${origin}/login?access_token=demo-token-1`, {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ name: 'ada', password: 'demo-pass-2' })
})
await app.close()
