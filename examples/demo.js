// One login to a real service, logged by plain pino and through the sieve.
import Fastify from 'fastify'
import pino from 'pino'
import { sieve } from 'pino-sieve'

const plain = pino({ base: null, timestamp: false }, process.stdout)
const sieved = sieve(plain)

const app = Fastify()

app.post('/login', async ({ url, headers: { authorization, cookie }, body }) => {
  const record = { url, headers: { authorization, cookie }, body }
  console.log('pino()')
  plain.info(record, 'login')
  console.log('\nsieve(pino())')
  sieved.info(record, 'login')
  return { ok: true }
})

const origin = await app.listen({ host: '127.0.0.1', port: 0 })
await fetch(`${origin}/login?next=/cart&api_key=demo-key-1`, {
  method: 'POST',
  headers: { 'content-type': 'application/json', authorization: `Basic ${btoa('shop:demo-pass-2')}`, cookie: 'sid=demo-session-3' },
  body: JSON.stringify({ user: { name: 'ada', password: 'demo-pass-4' } })
})
await app.close()
