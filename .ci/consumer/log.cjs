const pino = require('pino')
const { ecs, rename, sieve, snakeCase } = require('pino-sieve')

const logger = pino({ base: null, timestamp: false, redact: ['user.email'] }, process.stdout)

sieve(logger).child({ job: { token: 'a' } }).info({ user: { email: 'ada@example.com', password: 'b' } }, 'login %o', { pin: 1234 })
sieve(logger, { rules: [rename(snakeCase)], format: ecs() }).error({ orderId: 42 }, 'no redis://app:c@cache')
