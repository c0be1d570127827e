import t from 'tap'
import { atPath, createFilter, keep, sieve } from 'pino-sieve'
import { fields, info, randomText, sieved } from '../support/logging.js'

const RANDOM = randomText(32)
const secrets = { strict: true }

t.test('a keep undoes strict for its field, and for the items of its list', async (t) => {
  const record = { a: { b: RANDOM, c: RANDOM }, list: [RANDOM], b: RANDOM }
  t.strictSame(JSON.parse(fields(record, { secrets, rules: [keep('a.b'), keep('list')] })),
    { a: { b: RANDOM, c: '[Redacted]' }, list: [RANDOM], b: '[Redacted]' })
  t.equal(createFilter({ secrets, rules: [keep('a')] }).convert(RANDOM), '[Redacted]')
})

t.test('it does not for the message, or for an inner sieve', async (t) => {
  t.equal(sieved(info(RANDOM), { secrets, rules: [keep(atPath('msg'))] }), '{"level":30,"msg":"[Redacted]"}')
  t.equal(sieved((log) => sieve(log, { rules: [keep('a')] }).info({ a: RANDOM }), { secrets }), '{"level":30,"a":"[Redacted]"}')
})
