import pino from 'pino'
import { sieve, sieveHooks } from 'pino-sieve'

const secret = 'Vk4-walrus-9Qe'
const sent = []
const written = []

const send = (level, { bindings, messages }) => sent.push([...bindings, ...messages])
const log = sieve(pino({ browser: { transmit: { send } } })).child({ token: secret })
log.info({ user: { name: 'ada', password: secret }, headers: new Headers({ authorization: 'Basic YTpi' }) }, `tried ${secret}`)
log.info(new TypeError(`no route to redis://app:${secret}@cache`))

sieve(pino({ timestamp: false, browser: { write: (line) => written.push(line) } })).child({ pin: 1234 }).warn('got %o', { cvv: 123 })

let refusal
try {
  sieveHooks()
} catch (error) {
  refusal = error.message
}
globalThis.report = { sent, written, refusal }
