/** @jest-environment jsdom */
const { expect, test } = require('@jest/globals')
const pino = require('pino')
const { sieve } = require('pino-sieve')

test('it loads where TextEncoder and TextDecoder are missing', () => {
  const lines = []
  sieve(pino({ base: null, timestamp: false }, { write: (line) => lines.push(line) })).info({ pin: 1 }, 'to redis://a:b@db')
  expect(lines).toEqual(['{"level":30,"pin":"[Redacted]","msg":"to redis://a:[Redacted]@db"}\n'])
})
