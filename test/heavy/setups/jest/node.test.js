const { expect, test } = require('@jest/globals')
const pino = require('pino')
const { ecs, hash, redact, sieve, sieveHooks } = require('pino-sieve')
const { createFilter } = require('pino-sieve/filter')

test('it loads and filters', () => {
  const lines = []
  const stream = { write: (line) => lines.push(JSON.parse(line)) }
  sieve(pino({}, stream), { rules: [redact('iban', { censor: hash({ key: 'k' }) })], format: ecs() }).info({ pin: 1, iban: 'a' })
  pino({ hooks: sieveHooks() }, stream).error(new Error('to redis://a:b@db'))
  expect(lines).toMatchObject([
    { pin: '[Redacted]', iban: expect.stringMatching(/^hmac:/) },
    { err: { message: 'to redis://a:[Redacted]@db' } }
  ])
  expect(createFilter({ rules: [redact('iban')] }).convert({ iban: 'a' })).toEqual({ iban: '[Redacted]' })
})
