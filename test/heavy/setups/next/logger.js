import pino from 'pino'
import { redact, sieve } from 'pino-sieve'

/** One module for the server, the client and the middleware. */
export const log = sieve(pino({ browser: { asObject: true } }), { rules: [redact('email')] })

export function logFrom (place) {
  log.child({ place }).info(
    { email: 'ada@example.com', password: 'Vk4-walrus-9Qe', get broken () { throw new Error('no') } },
    'tried Vk4-walrus-9Qe'
  )
}
