import pino from 'pino'
import { hash, redact, sieve, sieveHooks } from 'pino-sieve'

const options = { base: null, timestamp: false }
const rules = [redact('id', { censor: hash({ key: 'demo-key' }) })]

for (const log of [sieve(pino(options), { rules }), pino({ ...options, hooks: sieveHooks({ rules }) })]) {
  log.child({ pin: 1234 }).info({ id: 7, note: `was ${process.env.DB_PASSWORD}` }, 'to redis://a:b@db')
}
