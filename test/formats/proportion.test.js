import { datadog, defineFormat, ecs, gelf, otel, splunk } from 'pino-sieve'
import t from 'tap'
import { info, sieved } from '../support/logging.js'

const fieldsOf = (count, keyOf = (index) => `k${index}`) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [keyOf(index), 1]))
const nest = (depth, key, inner) => depth === 0 ? inner : { [key]: nest(depth - 1, key, inner) }
const lineOf = (format, record) => sieved(info(record), { format, secrets: false })
const flat = defineFormat({ rest: { flatten: '_' } })

t.test('a flattened key has at most 128 characters, and what lies deeper stays one value', async (t) => {
  const [fits, tooLong] = ['b'.repeat(126), 'c'.repeat(127)]
  t.strictSame(JSON.parse(lineOf(flat, { a: { [fits]: 1 } })), { level: 30, [`a_${fits}`]: 1 })
  t.strictSame(JSON.parse(lineOf(flat, { a: { [fits]: { d: 1 } } })), { level: 30, [`a_${fits}`]: { d: 1 } })
  t.strictSame(JSON.parse(lineOf(flat, { a: { [tooLong]: { d: 1 }, e: 2 } })),
    { level: 30, a_e: 2, a: { [tooLong]: { d: 1 } } }, 'its siblings are still flattened')
  t.equal(JSON.parse(lineOf(gelf(), { a: { [tooLong]: { d: 1 } } }))._a, `{"${tooLong}":{"d":1}}`, 'as JSON text in GELF')
})

t.test('a long path is not repeated for thousands of fields, but a short one is', async (t) => {
  const keysOf = (path, count) => Object.keys(JSON.parse(lineOf(flat, { [path]: fieldsOf(count), z: { y: 1 } })))
  t.equal(keysOf('a'.repeat(103), 1250).length, 1252)
  t.strictSame(keysOf('a'.repeat(103), 1251), ['level', 'a'.repeat(103), 'z_y'])
  t.equal(keysOf('a'.repeat(23), 20_000).length, 20_002)
})

t.test('a line grows in proportion to its record', async (t) => {
  const formats = { gelf: gelf(), flat, otel: otel(), splunk: splunk(), under: ecs({ under: 'app' }), datadog: datadog() }
  const records = {
    'a long key with many children': { a: { ['a'.repeat(10_000)]: fieldsOf(1000) } },
    'a long top-level key': { ['a'.repeat(10_000)]: fieldsOf(1000) },
    'a long path': nest(90, 'abcdefghij', fieldsOf(1000)),
    'the longest path that is flattened': { ['a'.repeat(120)]: fieldsOf(1000) },
    'many headers': { req: { headers: fieldsOf(1000) } }
  }
  for (const [name, format] of Object.entries(formats)) {
    for (const [title, record] of Object.entries(records)) {
      const line = lineOf(format, record)
      t.ok(line.length < 20 * JSON.stringify(record).length && line.includes('k999'), `${name}: ${title}`)
    }
  }
})

t.test('many dotted keys that meet one field share its first free suffix', async (t) => {
  const a = { b: 1, ...fieldsOf(500, (index) => `b_${index + 2}`) }
  const line = JSON.parse(lineOf(datadog(), { a, ...fieldsOf(500, (index) => `a.b.k${index}`) }))
  t.strictSame(line, { status: 'info', level: 30, a, ...fieldsOf(500, (index) => `a.b_502.k${index}`) })
})

t.test('dotted keys are kept apart however deep they lie', async (t) => {
  const line = JSON.parse(lineOf(datadog(), nest(90, 'a', { b: 1, 'b.c': 2 })))
  t.strictSame(line, { status: 'info', level: 30, ...nest(90, 'a', { b_2: 1, 'b.c': 2 }) })
})
