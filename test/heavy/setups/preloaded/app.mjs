import pino from 'pino'
import { pinoHttp } from 'pino-http'

const options = { base: null, timestamp: false }
for (const log of [pino(options), pinoHttp(options).logger]) log.info({ email: 'ada@example.com', pin: 1234 })
