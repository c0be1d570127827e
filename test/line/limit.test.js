import assert from 'node:assert/strict'
import fc from 'fast-check'
import { arrayOf, ecs, gcp, gelf, loki, shape, splunk } from 'pino-sieve'
import t from 'tap'
import { fromJson } from '../../dist/node/internals.cjs'
import { filterLog } from '../support/command.js'
import { fixedTime } from '../support/formats.js'
import { info, plain, repeatedKey, SECRET, sieved } from '../support/logging.js'
import { property } from '../support/properties.js'

const cut = (line, run, options, pinoOptions) => sieved(run, { limits: { line }, ...options }, pinoOptions)
const numbered = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, value]))
const HUGE = 'word '.repeat(130_000)

t.test('what is cut', async (t) => {
  for (const [title, record, expected] of [
    [
      'the largest string', { a: 'x'.repeat(500), b: 'y'.repeat(20), n: 2n ** 64n },
      '"a":"xxxxxxxxxx[Truncated]","b":"yyyyyyyyyyyyyyyyyyyy","n":18446744073709551616'
    ],
    [
      'two alike', { a: 'x'.repeat(500), b: 'y'.repeat(900) },
      '"a":"xxxxxxxxxxxxxxxxxxxxxx[Truncated]","b":"yyyyyyyyyyyyyyyyyyyyyy[Truncated]"'
    ],
    [
      'the tail of a list', { list: Array(99).fill(123456789), id: 1 },
      '"list":[123456789,123456789,123456789,123456789,123456789,"[Truncated]"],"id":1'
    ],
    [
      'the tail of an object', { map: numbered(99, 1), id: 1 },
      '"map":{"k0":1,"k1":1,"k2":1,"k3":1,"k4":1,"[Truncated]":"[Truncated]"},"id":1'
    ],
    ['the tail of the record', numbered(99, 1), '"k0":1,"k1":1,"k2":1,"k3":1,"k4":1,"k5":1,"k6":1,"[Truncated]":"[Truncated]"']
  ]) t.equal(cut(103, info(record, 'm')).replace(',"msg":"m"', ''), `{"level":30,${expected}}`, title)
})

t.test('the limit counts bytes, with the line break', async (t) => {
  const run = info('€'.repeat(20))
  t.equal(cut(82, run), plain(run))
  t.equal(cut(81, run), `{"level":30,"msg":"${'€'.repeat(16)}[Truncated]"}`)
  t.equal(cut(81, run, {}, { crlf: true }), `{"level":30,"msg":"${'€'.repeat(15)}[Truncated]"}\r`)
})

t.test('a small field is never cut', async (t) => {
  t.equal(cut(190, info({ a: 'x'.repeat(500), b: 'y'.repeat(500) }, 'm'.repeat(500)), { format: ecs() }, fixedTime).slice(0, 80),
    '{"@timestamp":"2023-11-14T22:13:20.123Z","log.level":"info","message":"mmmmmmmmm')
})

t.test('a cut list still fits the mapping of ecs({ under })', async (t) => {
  const format = ecs({ under: 'app', typed: shape().add('flags', arrayOf('boolean')).add('sizes', arrayOf('number')) })
  for (const [key, item, end] of [
    ['user', { id: 'a' }, { '[Truncated]': '[Truncated]' }], ['flags', true, null], ['sizes', 1, '[Truncated]']
  ]) {
    const line = cut(300, info({ [key]: Array(200).fill(item) }), { format })
    t.strictSame([JSON.parse(line)[key].slice(-2), line.length < 300], [[item, end], true], key)
  }
})

t.test('a cut shows no part of a secret', async (t) => {
  for (let line = 40; line < 75; line++) t.notMatch(cut(line, info(`dial redis://u:${SECRET}@h ${'x'.repeat(99)}`)), SECRET.slice(0, 2))
})

t.test('the defaults', async (t) => {
  const size = (options) => Buffer.byteLength(sieved(info({ text: HUGE }, 'm'), options)) + 1
  t.strictSame([size({ format: gcp() }), size({ format: loki() })], [256_000, 256_000])
  for (const options of [{}, { format: ecs() }, { format: gcp(), limits: { line: Infinity } }]) t.ok(size(options) > HUGE.length)
  t.equal(size({ format: gcp(), limits: { line: 300_000 } }), 300_000)
  t.throws(() => cut(0, info('m')), { message: /limits\.line must be a whole number of 1 or more/ })
})

t.test('the command has no default, and cuts text too', async (t) => {
  const written = plain(info({ text: HUGE }, 'm'))
  t.ok(filterLog([written], fromJson({ format: 'gcp' }))[0].length > HUGE.length)
  t.strictSame(filterLog([written, HUGE], fromJson({ limits: { line: 60 } })),
    [cut(60, info({ text: HUGE }, 'm')), `${HUGE.slice(0, 48)}[Truncated]`])
})

const text = fc.tuple(fc.constantFrom('a', '€', '😀', '"\\', '\u0001', '\\ud83d'), fc.nat(400)).map(([piece, count]) => piece.repeat(count))
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.oneof(text, fc.integer(), fc.constant(null)), fc.array(tie('value'), { maxLength: 12 }),
    fc.tuple(fc.nat(90), tie('value')).map(([count, item]) => ({ ...numbered(count, 1), item })))
}))
const FORMATS = {
  none: [undefined, (line) => line.msg], under: [ecs({ under: 'app' }), (line) => line.message],
  gcp: [gcp(), (line) => line.message], gelf: [gelf(), (line) => line.short_message],
  splunk: [splunk(), (line) => line.event.message]
}

property('a line is JSON within the limit, and keeps its head', {
  record: fc.dictionary(fc.string({ unit: fc.constantFrom('x', 'é'), maxLength: 90, size: 'max' }), value, { maxKeys: 30 }),
  message: text,
  line: fc.integer({ min: 300, max: 3000 }),
  name: fc.constantFrom(...Object.keys(FORMATS))
}, ({ record, message, line, name }) => {
  const [format, messageOf] = FORMATS[name]
  const written = cut(line, info(record, `paid ${message}`), { format, secrets: false }, fixedTime)
  assert.ok(Buffer.byteLength(written) < line && written.isWellFormed(), written)
  assert.equal(repeatedKey(written), undefined)
  assert.match(messageOf(JSON.parse(written)), /^paid /)
  assert.match(written, /1700000000|2023-11-14T22:13:20.123Z/)
  assert.match(written, /"level":(30|6)|"severity":"info"/)
}, 0.4)
