import t from 'tap'
import fc from 'fast-check'
import fastRedact from 'fast-redact'
import { atPath, createFilter, redact } from 'pino-sieve'

const ours = (paths, value) => JSON.stringify(
  createFilter({ secrets: false, censor: '[REDACTED]', rules: [redact(atPath(...paths))] }).convert(value)
)
const theirs = (paths, value) => fastRedact({ paths })(structuredClone(value))

t.test('each spelling that fast-redact takes', async (t) => {
  const value = { a: { 'b-c': { d: 1, e: 2 }, list: [{ x: 1 }, { x: 2 }], 'f.g': 3 }, 'h i': 4, é: { $: 5 } }
  for (const path of [
    'a', '*', 'a.*', 'a["b-c"].d', 'a[\'b-c\'].*', 'a[`b-c`]', 'a.list[0]', 'a.list[*]', 'a.list[*].x', 'a.list.*.x',
    '["h i"]', '*.list', 'é.$', 'a.none', 'A'
  ]) {
    t.equal(ours([path], value), theirs([path], value), path)
  }
})

t.test('generated paths with at most one wildcard agree with fast-redact', async (t) => {
  const name = fc.constantFrom('a', 'b', 'c')
  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(name, fc.oneof({ maxDepth: 3 }, fc.integer(), tie('tree')), { minKeys: 1, noNullPrototype: true })
  }))
  const path = fc.tuple(fc.array(name, { minLength: 1, maxLength: 3 }), fc.nat(5)).map(([steps, star]) =>
    steps.map((step, index) => index === star ? '*' : step).join('.'))
  t.doesNotThrow(() => fc.assert(
    fc.property(path, tree, (path, value) => ours([path], value) === theirs([path], value)),
    { seed: 7, numRuns: 500 }
  ))
})

t.test('several wildcards in a row, which fast-redact misreads', async (t) => {
  t.equal(ours(['*.*.c'], { a: { b: { c: 1, d: { c: 2 } }, c: 3 }, c: 4 }), '{"a":{"b":{"c":"[REDACTED]","d":{"c":2}},"c":3},"c":4}')
})

t.test('a long key matches by its letters, however many separators it has', async (t) => {
  const padded = (name) => [...name].join('_'.repeat(100))
  const { convert } = createFilter({ secrets: false, rules: [redact('email'), redact('user.phone')] })
  const record = { [padded('email')]: 1, [padded('emails')]: 2, [padded('user')]: { phone: 3 }, [`user.${padded('phone')}.x`]: 4 }
  t.strictSame(Object.values(convert(record)), ['[Redacted]', 2, { phone: '[Redacted]' }, '[Redacted]'])
})
