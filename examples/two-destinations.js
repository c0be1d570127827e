// One logger, two destinations. Each target filters the same line with its own view and format.
import pino from 'pino'

const fields = { email: 'support', note: 'support', amount: 'billing', internalId: '-' }

const transport = pino.transport({
  targets: [
    // The support team reads standard output.
    {
      target: 'pino-sieve/transport',
      options: { rules: [{ view: 'support', fields }] }
    },
    // Billing's aggregator takes ECS, from the file that is named on the command line or else from standard error.
    {
      target: 'pino-sieve/transport',
      options: { rules: [{ view: 'billing', fields }, { rename: 'snake_case' }], format: 'ecs', destination: process.argv[2] ?? 2 }
    }
  ]
})
const log = pino({ base: null, timestamp: false }, transport)

log.info({ orderId: 7, email: 'ada@example.com', note: 'asked for a refund', amount: 12.5, internalId: 3, apiKey: 'demo-key-1' }, 'order')
