// test/heavy/opensearch sends such lines to a real index.
import assert from 'node:assert/strict'
import { arrayOf, defineFormat, ecs, gcp, indexMapping, mapOf, shape } from 'pino-sieve'
import t from 'tap'
import { awkwardRecords } from '../support/awkward.js'
import { command, done, refused } from '../support/command.js'
import { checkRows, heads } from '../support/formats.js'
import { info, sieved } from '../support/logging.js'
import { property } from '../support/properties.js'

const typed = shape().add('total', 'number').add('order',
  shape().add('id', 'string').add('at', 'date').add('sizes', arrayOf('integer')).add('note', 'any')).add('meta', mapOf('any'))
const format = ecs({ under: 'app', typed })
const LONG = '€'.repeat(11_000)

t.test('ecs() mends keys', async (t) => checkRows(t, 'ecs', [
  ['an empty key', { req: { query: { '': 'x', ' ': 'y' } } }, { req: { query: { _: 'x', __2: 'y' } } }],
  ['an empty step', { '.env': 1, _env: 2, list: [{ 'a..b': 3, 'c.': 4 }] }, { _env_2: 1, _env: 2, list: [{ a__b: 3, c_: 4 }] }],
  ['in what moves', { req: { headers: { '.a': '1' } } }, { http: { request: { headers: { _a: '1' } } } }],
  ['the index\'s own', { _id: 1, '.index': 2, inner: { _id: 3 } }, { _id_2: 1, _index_2: 2, inner: { _id: 3 } }],
  ['too many steps', { ['a.'.repeat(20) + 'a']: 1 }, { ['a_'.repeat(20) + 'a']: 1 }]
]))

t.test('ecs() keeps a value that does not fit its field', async (t) => checkRows(t, 'ecs', [
  ['an object as a keyword', { user: { name: { first: 'a' }, id: 7 } }, { user: { name_2: { first: 'a' }, id: 7 } }],
  ['a key below a keyword', { 'user.name.first': 'a' }, { 'user.name_2.first': 'a' }],
  ['a number', { file: { size: '12 KB' }, 'server.port': '80' }, { file: { size_2: '12 KB' }, 'server.port': 80 }],
  ['a date', { event: { created: 'today', start: '2024-02-29T10:00:00Z', end: '2023-02-29' } },
    { event: { created_2: 'today', start: '2024-02-29T10:00:00Z', end_2: '2023-02-29' } }],
  ['in a list', { user: [{ id: 1 }], server: [{ port: 'https' }] }, { user: [{ id: 1 }], server_2: [{ port: 'https' }] }],
  ['past 64 bits', { responseTime: 1e30 }, { responseTime: 1e30 }],
  ['too long for a term', { req: { url: `/a?${LONG}` } }, { url: { path: '/a' }, req: { url: `/a?${LONG}` } }]
]))

t.test('with under, only known fields that fit stay at the top', async (t) => checkRows(t, 'ecs', [
  ['known and unknown', { user: { id: 7, plan: 'a' }, 'service.name': 'b', cart: 1 },
    { user: { id: 7 }, 'service.name': 'b', app: { user: { plan: 'a' }, cart: 1 } }],
  ['misfits keep their paths', { user: 'bob', file: { size: '12 KB' }, level: 1, app: 2 },
    { app: { user: 'bob', file: { size: '12 KB' }, level: 1, app: 2 } }],
  ['and their keys', { '': 1, _id: 2, a: 3, 'a.b': 4, 'c\0': 5, host: {} }, { app: { '': 1, _id: 2, a: 3, 'a.b': 4, c_: 5, host: {} } }],
  ['a field that the format has written', { reqId: 'a', http: { request: { id: 'b' }, version: '2' } },
    { http: { request: { id: 'a' }, version: '2' }, app: { http: { request: { id: 'b' } } } }],
  ['typed fields', { total: '12.5', order: { id: 'a', sizes: [1, 2], at: 'soon', note: 1 }, meta: { a: 1 } },
    { total: 12.5, order: { id: 'a', sizes: [1, 2] }, meta: { a: 1 }, app: { order: { at: 'soon', note: 1 } } }],
  ['a censor', { total: '[Redacted]' }, { app: { total: '[Redacted]' } }]
].map((row) => [...row, { format }])))

t.test('a string too long for a term becomes pieces', async (t) => {
  const text = 'a😀'.repeat(20_000)
  const { app, http } = JSON.parse(sieved(info({ user: { name: text }, req: { headers: { a: text } } }), { format }))
  for (const pieces of [app.user.name, http.request.headers.a]) {
    t.equal(pieces.join(''), text)
    t.ok(pieces.every((piece) => piece.isWellFormed() && Buffer.byteLength(piece) < 32_750))
  }
  const record = { [LONG]: 1 }
  t.strictSame(JSON.parse(JSON.parse(sieved(info(record), { format })).app._json.join('')),
    record, 'and so does the JSON of a field whose key is too long')
})

const leaves = (value) => typeof value === 'object' && value !== null ? Object.values(value).flatMap(leaves) : [String(value)]
const MOVED = ['req', 'res', 'err', 'msg', 'responseTime', 'reqId', 'pid', 'hostname', 'name', 'trace_id', 'span_id']

property('no value is lost', { record: awkwardRecords() }, ({ record }) => {
  const fields = Object.fromEntries(Object.entries(record).filter(([name]) => !MOVED.includes(name)))
  for (const each of [ecs(), format]) {
    const written = leaves(JSON.parse(sieved(info(fields), { format: each, secrets: false })))
    assert.deepEqual(written.sort(), [...leaves(JSON.parse(`{${heads.ecs}}`)), ...leaves(fields)].sort())
  }
}, 0.4)

t.test('the mapping', async (t) => {
  const { dynamic, properties } = indexMapping(format, 'opensearch')
  t.strictSame([dynamic, properties.app, properties.meta, properties['@timestamp'],
    properties.total, properties.log.properties.level, Object.keys(properties.order.properties)],
  [false, { type: 'flat_object' }, { type: 'flat_object' }, { type: 'date' },
    { type: 'double', ignore_malformed: true }, { type: 'keyword' }, ['id', 'at', 'sizes']])
  t.equal(indexMapping(format, 'elasticsearch').properties.http.properties.request.properties.headers.type, 'flattened')
  const extended = indexMapping(defineFormat({ extends: format, add: { region: 'north' }, rest: { under: 'data' } }),
    'opensearch').properties
  t.strictSame([extended.region, extended.data, extended.app], [{ type: 'keyword' }, { type: 'flat_object' }, undefined])
})

t.test('mistakes', async (t) => {
  for (const [run, message] of [
    [() => indexMapping(ecs(), 'opensearch'), /needs ecs\(\{ under: 'app' \}\)/],
    [() => indexMapping(gcp(), 'opensearch'), /needs ecs/],
    [() => indexMapping(format), /must be 'opensearch' or 'elasticsearch'/],
    [() => ecs({ under: 'user' }), /the other fields at user/],
    [() => ecs({ under: 'message' }), /the key "message" twice/],
    [() => ecs({ under: '_id' }), /the other fields at _id/],
    [() => ecs({ under: 'total', typed }), /the other fields at total/],
    [() => ecs({ under: 1 }), /under in ecs must be a path/],
    [() => ecs({ typed: { total: 'number' } }), /typed in ecs must be a shape/],
    [() => ecs({ typed: shape().add('user', 'string') }), /"user", which must be an object/],
    [() => ecs({ typed: shape().add('file', shape().add('size', 'string')) }), /the index has file\.size with the type long/],
    [() => ecs({ typed: shape().add('_id', 'string') }), /whose key an index refuses/]
  ]) t.throws(run, { message }, String(message))
})

t.test('the command prints it', async (t) => {
  const cwd = t.testdir({ 'c.json': JSON.stringify({ format: { ecs: { under: 'app', typed: typed.toJSONSchema() } } }) })
  await Promise.all([
    ['--config c.json --index-mapping opensearch', done(JSON.stringify(indexMapping(format, 'opensearch'), null, 2) + '\n')],
    ['--config c.json --index-mapping solr', refused('--index-mapping must be one of opensearch, elasticsearch, but is "solr"')],
    ['--format ecs --index-mapping opensearch',
      refused('--index-mapping needs a --config whose format is { "ecs": { "under": "app" } }, or extends that')],
    ['--index-mapping opensearch app.log', refused('--index-mapping reads no log, so it takes no file, --audit or --in-place')]
  ].map(async ([args, expected]) => t.strictSame(await command(args.split(' '), { cwd }), expected, args)))
})
