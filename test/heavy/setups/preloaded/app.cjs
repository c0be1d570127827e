const { createRequire } = require('node:module')

// hapi-pino has a copy of pino 9 of its own.
for (const pino of [require('pino'), createRequire(require.resolve('hapi-pino'))('pino')]) {
  pino({ base: null, timestamp: false }).child({ major: parseInt(pino.version) }).info({ email: 'ada@example.com', pin: 1234 })
}
