import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { atPath, createFilter, only, redact, rename } from 'pino-sieve'
import { fromJson, Problem } from '../../dist/node/internals.cjs'
import { filterLog } from '../support/command.js'
import { property } from '../support/properties.js'
import { CORE, json, record, textOf, wildText } from '../support/recipes.js'
import { SECRET } from '../support/logging.js'

const filterWith = (...rules) => createFilter({ secrets: false, rules, onError: assert.ifError }).convert

property('any path is refused by name at set-up, or works', { path: textOf([...'ab0.[]*"\'`, -\\\n', '**', '[*]', '["', '"]'], 8) }, ({ path }) => {
  for (const make of [() => redact(path), () => redact(atPath(path)), () => only(path), () => rename({ [path]: 'c' })]) {
    let convert
    try {
      convert = filterWith(make())
    } catch (error) {
      assert.match(error.message, /^pino-sieve: .*(?:path|empty)/s)
      continue
    }
    assert.doesNotMatch(JSON.stringify(convert({ a: { b: [{ 0: 1 }], 'a.b': 2 }, '': 3 })), /Unreadable/)
  }
})

property('a path of quoted names finds just its field', { names: fc.array(textOf([...'ab0.[], -\'é'], 4), { minLength: 1, maxLength: 4 }) }, ({ names }) => {
  const valueWith = (leaf) => names.reduceRight((inner, name) => ({ [name]: inner, other: 1 }), leaf)
  assert.deepEqual(filterWith(redact(atPath(names.map((name) => `["${name}"]`).join(''))))(valueWith(2)), valueWith('[Redacted]'))
})

const { convert } = createFilter({ onError: assert.ifError })

property('the scan only ever replaces parts of a text', { text: fc.oneof(wildText, fc.string({ unit: 'binary' })) }, ({ text }) => {
  const parts = convert(text).split(/"?\[Redacted\]"?/).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  assert.match(text, new RegExp(`^${parts.join('.+')}$`, 's'))
})

property('no text round a JSON member hides it from the scan', { before: wildText, after: wildText }, ({ before, after }) => {
  assert.doesNotMatch(convert(JSON.stringify({ before, password: SECRET, after })), new RegExp(CORE))
})

property('a line that is cut anywhere is kept, without its secret', {
  before: json.fields, after: json.fields, prefix: fc.constantFrom('', 'web-1  | '), cut: fc.nat()
}, ({ before, after, prefix, cut }) => {
  const line = prefix + JSON.stringify({ first: record(before), pin: SECRET, last: record(after) })
  const lines = filterLog([line.slice(0, 1 + cut % line.length), 'next'])
  assert.deepEqual([lines.length, lines[1]], [2, 'next'])
  assert.ok(!lines[0].includes(SECRET.slice(0, 3)), lines[0])
})

property('no lines make the command\'s filter fail', { lines: fc.array(fc.oneof(wildText, textOf([...'{}[]",:1 \\', 'null', '"a":', '-', 'e'], 10)), { maxLength: 6 }) }, ({ lines }) => {
  // After an open bracket, the first record is the next item of a document.
  const filtered = filterLog([...lines.flatMap((line) => line.split('\n')), '{"pin":7}', '{"pin":7}'])
  assert.equal(filtered.at(-1), '{"pin":"[Redacted]"}')
  assert.doesNotMatch(filtered.join(), /"pin":7/)
})

const STORED = readFileSync(new URL('../config/fixtures/stored-configuration.json', import.meta.url), 'utf8')
for (const [, name] of STORED.matchAll(/"env": "(\w+)"/g)) process.env[name] = 'from-the-environment'

const placesIn = (value) => Object.entries(value ?? {}).flatMap(([key, inner]) => [[value, key], ...typeof inner === 'object' ? placesIn(inner) : []])
const oddValue = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('', '/(/', '/a/z', 'a..b', '*', -1, 1.5, [], {}, [[]], undefined))

property('a damaged configuration is refused in one line, or works', { changes: fc.array(fc.tuple(fc.nat(), oddValue), { maxLength: 2 }) }, ({ changes }) => {
  const configuration = JSON.parse(STORED)
  for (const [place, value] of changes) {
    const places = placesIn(configuration)
    const [holder, key] = places[place % places.length]
    holder[key] = structuredClone(value)
  }
  let read
  try {
    read = fromJson(JSON.parse(JSON.stringify(configuration)))
  } catch (error) {
    assert.ok(changes.length > 0 && (error instanceof Problem || error.message.startsWith('pino-sieve: ')) && !error.message.includes('\n'), error)
    return
  }
  assert.equal(filterLog(['{"level":30,"user":{"id":1}}'], read).length, 1)
})
