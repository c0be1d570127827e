import pino from 'pino'

const transport = { target: 'pino-sieve/transport', options: { rules: [{ remove: 'email' }] } }
pino({ base: null, timestamp: false, transport }).info({ email: 'ada@example.com', pin: 1234 }, 'to redis://a:b@db')
