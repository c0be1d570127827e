// pino-http logs every header of the request and the response. The sieve hides the secret ones.
import { once } from 'node:events'
import express from 'express'
import pino from 'pino'
import pinoHttp from 'pino-http'
import { sieve } from 'pino-sieve'

const app = express()
app.use(pinoHttp({ logger: sieve(pino()) }))

app.post('/login', express.json(), (request, response) => {
  request.log.info({ body: request.body }, 'login')
  response.cookie('sid', 'demo-session-1').json({ ok: true })
})

const server = app.listen(0, '127.0.0.1')
await once(server, 'listening')
await fetch(`http://127.0.0.1:${server.address().port}/login`, {
  method: 'POST',
  headers: { 'content-type': 'application/json', 'x-api-key': 'demo-key-2' },
  body: JSON.stringify({ name: 'ada', password: 'demo-pass-3' })
})
server.close()
