import assert from 'node:assert/strict'
import fc from 'fast-check'
import { camelCase, defineFormat, ecs, gcp, gelf, otel, pascalCase, rename, shape, sieve, snakeCase, splunk } from 'pino-sieve'
import t from 'tap'
import { awkwardRecords } from '../support/awkward.js'
import { fixedTime, formats } from '../support/formats.js'
import { pino, repeatedKey, sink } from '../support/logging.js'
import { property } from '../support/properties.js'
import { metadataSink } from '../support/setups.js'

const FORMATS = {
  ...Object.fromEntries(Object.entries({ ...formats, gelf, splunk }).map(([name, create]) => [name, create()])),
  gathered: ecs({ under: 'app', typed: shape().add('total', 'number').add('order', shape().add('id', 'string')) }),
  extended: defineFormat({ extends: ecs(), add: { 'service.name': 'shop', 'labels.env': 'prod' }, move: { userId: 'user.id', 'req.headers.accept': 'accept', order: 'file' } }),
  'extended and gathered': defineFormat({ extends: ecs({ under: 'app' }), add: { 'app.env': 'prod' }, rest: { flatten: '_' } }),
  'under labels': defineFormat({ extends: ecs(), rest: { under: 'labels' } }),
  'flat with dots': defineFormat({ extends: ecs(), rest: { flatten: '.' } }),
  'under context': defineFormat({ extends: gcp(), rest: { under: 'context' } }),
  'a header taken': defineFormat({ extends: otel(), move: { 'req.headers.host': 'site' } }),
  wrapped: defineFormat({ message: ['event', 'message'], level: { key: ['log', 'level'] }, rest: { under: 'event' }, move: { user: 'event.who', 'user.id': 'id' } }),
  prefixed: defineFormat({ rest: { prefix: 'x_' }, add: { x_id: 1 } })
}
const RULES = { none: [], snake: [rename(snakeCase)], camel: [rename(camelCase)], pascal: [rename(pascalCase)], table: [rename({ order: 'user', req: 'request', id: 'name' })] }

const records = awkwardRecords()

/** The same keys, with the scalars passed on from one to the next. */
function shifted (record) {
  const waiting = ['first']
  return JSON.parse(JSON.stringify(record), (_, value) => typeof value === 'object' ? value : waiting.splice(0, 1, value)[0])
}

property('a plan writes what the layout writes', {
  bound: fc.oneof(fc.constant({}), records),
  all: fc.array(records, { minLength: 1, maxLength: 2 }),
  message: fc.constantFrom(undefined, 'paid', '', 'a"b'),
  nestedKey: fc.constantFrom(undefined, undefined, undefined, 'payload', 'event', 'a'),
  format: fc.constantFrom(...Object.keys(FORMATS)),
  rules: fc.constantFrom('none', 'none', 'none', ...Object.keys(RULES))
}, ({ bound, all, message, nestedKey, format, rules }) => {
  const [planned, laid] = [sink(), metadataSink()].map((stream) => {
    const log = sieve(pino({ base: { pid: 7 }, nestedKey, serializers: { err: (error) => error }, ...fixedTime }, stream), { format: FORMATS[format], rules: RULES[rules] })
    for (const child of [log.child(bound), log.child(shifted(bound))]) {
      for (const record of all.flatMap((record) => [record, record, shifted(record), record])) child.info(record, message)
    }
    return stream.lines
  })
  planned.forEach((line, index) => assert.equal(line, laid[index]))
  for (const line of new Set(laid)) assert.deepEqual([repeatedKey(line), line.includes('[Unreadable]')], [undefined, false], line)
})

t.test('the lines of a request are not copied', async (t) => {
  for (const [name, format] of Object.entries(FORMATS).filter(([name]) => name in formats || ['gelf', 'splunk', 'gathered'].includes(name))) {
    let reads = 0
    const log = sieve(pino(sink()), { format })
    for (let count = 0; count < 3; count++) {
      reads = 0
      const child = log.child({ req: { id: count, method: 'GET', url: `/cart?page=${count}`, headers: { host: 'shop.example' }, remoteAddress: '::1' } })
      // The copier would read the getter again.
      child.info({ res: { statusCode: 200 }, get responseTime () { return ++reads } }, 'done')
    }
    t.equal(reads, 1, name)
  }
})

t.test('lines stay right when keys that are data have filled the table of plans', async (t) => {
  const stream = sink()
  const log = sieve(pino({ base: null, timestamp: false }, stream), { format: gelf() })
  for (let count = 0; count < 9000; count++) log.info({ [`k${count >> 1}`]: 1 })
  t.ok(stream.lines.every((line, count) => line === `{"version":"1.1","host":"unknown","short_message":"-","level":6,"_k${count >> 1}":1}\n`))
})
