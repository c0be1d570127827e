// A line is filtered before it leaves the logger, so a transport never sees a secret.
import pino from 'pino'
import { sieve } from 'pino-sieve'

const log = sieve(pino({ transport: { target: 'pino-pretty', options: { ignore: 'pid,hostname' } } }))

log.info({ user: { name: 'ada', password: 'demo-pass-1' } }, 'login')
log.warn('cannot reach %s', 'redis://default:demo-pass-2@cache.example:6379')
