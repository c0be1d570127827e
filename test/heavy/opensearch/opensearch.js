// Sends lines to the OpenSearch that `run` has started. It uses the packages of the project's root.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import axios from 'axios'
import express from 'express'
import fc from 'fast-check'
import Fastify from 'fastify'
import pino from 'pino'
import { pinoHttp } from 'pino-http'
import { arrayOf, defineFormat, ecs, indexMapping, mapOf, redact, shape, sieve } from '../../../dist/node/index.mjs'
import { awkwardRecords } from '../../support/awkward.js'

const COMMAND = fileURLToPath(new URL('../../../dist/node/bin.cjs', import.meta.url))
const TRACE_ID = '4bf92f3577b34da6a3ce929d0e0e4736'
const typed = shape().add('total', 'number').add('body', mapOf('any'))
  .add('order', shape().add('id', 'string').add('size', arrayOf('integer')).add('created', 'date'))
const format = ecs({ under: 'app', typed })

async function call (method, path, body) {
  const response = await fetch(process.env.OPENSEARCH_URL + path, { method, body, headers: { 'content-type': 'application/json' } })
  assert.ok(response.ok, response.ok || await response.text())
  return response.json()
}

let indices = 0

/** Makes an index, and gives its name and the reasons for the lines that it refused. */
async function send (lines, mappings) {
  const name = `logs${indices++}`
  await call('PUT', `/${name}`, JSON.stringify({ mappings }))
  const refused = []
  for (let start = 0; start < lines.length; start += 250) {
    const batch = lines.slice(start, start + 250)
    const { items } = await call('POST', `/${name}/_bulk`, batch.map((line) => `{"index":{}}\n${line}`).join(''))
    items.forEach(({ index: { error } }, place) =>
      error && refused.push(`${JSON.stringify(error).slice(0, 400)} in ${batch[place].slice(0, 600)}`))
  }
  await call('POST', `/${name}/_refresh`)
  return { refused, count: async (query) => (await call('POST', `/${name}/_count`, JSON.stringify({ query }))).count }
}

/** The mapping lets a malformed number, date or address pass. The format must not need that. */
const strict = (mappings) => JSON.parse(JSON.stringify(mappings), (key, value) => key === 'ignore_malformed' ? undefined : value)

async function linesOf (options, run) {
  const lines = []
  const stream = { write: (line) => lines.push(line) }
  await run(options === undefined ? pino({}, stream) : sieve(pino({}, stream), options))
  return lines
}

const TARGETS = ['/orders?page=2', '/orders?=x', '/orders?.env=1&a..b=2&%20=3', '/orders?page[size]=1&_id=7', '/fail', '/missing']

async function visit (port) {
  const headers = { '.odd': '1', 'x.a': '2', x: '3' }
  for (const target of TARGETS) await (await fetch(`http://127.0.0.1:${port}${target}`, { headers })).text()
}

async function serveBoth (log) {
  const fastify = Fastify({ loggerInstance: log })
  fastify.get('/orders', async (request) => request.log.info({ query: request.query, trace_id: TRACE_ID }, 'listing') ?? 'ok')
  fastify.get('/fail', async () => JSON.parse('{'))
  await fastify.listen({ host: '127.0.0.1', port: 0 })
  await visit(fastify.server.address().port)
  await fastify.close()

  const server = express().use(pinoHttp({ logger: log }))
    .get('/orders', (_, res) => res.send('ok'))
    .get('/fail', (_, res) => res.sendStatus(500))
    .listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await visit(port)
  for (const path of ['/fail', '/missing']) {
    await axios.get(`http://127.0.0.1:${port}${path}`, { proxy: false }).catch((error) => log.error(error))
  }
  await once(server.close(), 'close')
}

function logErrors (log) {
  log.error(new AggregateError([new TypeError('one'), 'two'], 'both', { cause: new RangeError('why') }))
  log.error(Object.assign(new Error('long'), { stack: '😀 at x\n'.repeat(9000), code: { of: 'a driver' } }))
  log.error({ err: 'only text' })
}

test('real requests and errors are indexed, and found', async () => {
  const start = new Date().toISOString()
  const lines = await linesOf({ format }, async (log) => {
    await serveBoth(log)
    logErrors(log)
    for (const total of [5, 20.5, 100, 'unknown']) log.warn({ total, cart: { id: total } }, 'paid')
  })
  const { refused, count } = await send(lines, strict(indexMapping(format, 'opensearch')))
  assert.deepEqual(refused, [])
  assert.equal(await count({ range: { '@timestamp': { gte: start } } }), lines.length)
  assert.equal(await count({ range: { '@timestamp': { lt: start } } }), 0)
  assert.equal(await count({ term: { 'log.level': 'warn' } }), 4)
  assert.equal(await count({ term: { 'http.response.status_code': 404 } }), 3)
  // A line of each server for each target, Fastify's line about its error, and the two requests of axios.
  assert.equal(await count({ term: { 'client.ip': '127.0.0.0/8' } }), 2 * TARGETS.length + 3)
  assert.equal(await count({ term: { 'trace.id': TRACE_ID } }), 4)
  assert.equal(await count({ term: { 'app.cart.id': 'unknown' } }), 1)
  assert.equal(await count({ term: { 'app.total': 'unknown' } }), 1)
  assert.equal(await count({ range: { total: { gte: 10, lte: 100 } } }), 2)
  assert.equal(await count({ match: { message: 'paid' } }), 4)
})

const records = fc.sample(awkwardRecords(
  ['k'.repeat(20_000), '€'.repeat(11_000), 'k'.repeat(60_000)],
  ['x'.repeat(32_760), '€'.repeat(11_000), '😀'.repeat(20_000), 2n ** 63n, 10n ** 1200n, -(2n ** 63n), 1e308,
    Array.from({ length: 120 }).reduce((inner) => ({ in: inner }), 1),
    Object.fromEntries(Array.from({ length: 1200 }, (_, index) => [`n${index}`, index]))]
), { seed: 1, numRuns: 3000 })

function logRecords (log) {
  records.forEach((record, index) => index % 3 === 0 ? log.child(record).info(records[index + 1], 'bound') : log.info(record))
}

const extended = defineFormat({ extends: format, add: { 'service.name': 'shop', region: 'north' },
  move: { userId: 'user.id', context: 'file' }, rest: { flatten: '.' } })

for (const [title, options] of Object.entries({
  'as they are': { format },
  'with censors in number fields, and an extended format': { format: extended,
    rules: [redact(['total', 'port', 'size', 'ip', 'statusCode'])] }
})) {
  test(`3,000 hostile records are indexed: ${title}`, async () => {
    const { refused, count } = await send(await linesOf(options, logRecords), strict(indexMapping(options.format, 'opensearch')))
    assert.deepEqual(refused.slice(0, 3), [])
    assert.equal(await count({ match_all: {} }), 3000)
  })
}

test('the command\'s lines fit the command\'s mapping', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'pino-sieve-'))
  t.after(() => rmSync(folder, { recursive: true }))
  const config = join(folder, 'config.json')
  writeFileSync(config, JSON.stringify({ format: { ecs: { under: 'app', typed: typed.toJSONSchema() } } }))
  const run = (args, input) =>
    execFileSync(process.execPath, [COMMAND, '--config', config, ...args], { input, encoding: 'utf8', maxBuffer: 2 ** 30 })
  const written = await linesOf(undefined, (log) => records.slice(0, 500).forEach((record) => log.info(record, 'written')))
  written.push('{"level":"verbose","time":"noon","msg":{"a":1}}\n', '{"level":30,"total":1e999,"file":{"size":1.0}}\n')
  const { refused } = await send(run([], written.join('')).split(/(?<=\n)/), strict(JSON.parse(run(['--index-mapping', 'opensearch']))))
  assert.deepEqual(refused.slice(0, 3), [])
})

test('a line that limits.line has cut is indexed', async () => {
  const lines = await linesOf({ format, limits: { line: 2000 } },
    (log) => log.info({ order: { size: Array(5000).fill(1) }, ...records[1] }, 'x'.repeat(9000)))
  assert.deepEqual((await send(lines, indexMapping(format, 'opensearch'))).refused, [])
})

/** ECS's types, and a dynamic mapping for all else. */
function dynamicMapping () {
  const mapping = strict(indexMapping(ecs({ under: 'app' }), 'opensearch'))
  const { properties } = JSON.parse(JSON.stringify(mapping).replaceAll('flat_object', 'object'))
  return { properties }
}

test('plain ecs() mends the keys and ECS fields that an index refuses', async () => {
  const keys = ['', ' ', '.', '.env', 'a..b', 'c. .d', '_id', '_source', '.index', 'x.'.repeat(24) + 'x', 'k'.repeat(60_000)]
  const run = (log) => {
    for (const key of keys) log.info({ [key]: 'v', inner: [{ [key]: 'v' }] })
    for (const record of [
      { user: { name: { first: 'Ada' } } }, { 'user.id.old': 'a' },
      { file: { size: '12 KB' } }, { event: { created: 'today' } }, { server: [{ port: 'https' }] },
      { event: { duration: 'slow' } }, { responseTime: 1e30 }, { err: Object.assign(new Error('long'), { stack: 'x'.repeat(40_000) }) }
    ]) log.info(record)
  }
  const [before, after] = await Promise.all([undefined, { format: ecs() }]
    .map(async (options) => send(await linesOf(options, run), dynamicMapping())))
  assert.equal(before.refused.length, 17)
  assert.deepEqual(after.refused, [])
})

test('a dynamic index refuses a censor in a number field', async () => {
  const lines = [...await linesOf({ format: ecs() }, (log) => log.info({ age: 7 })),
    ...await linesOf({ format: ecs(), rules: [redact('age')] }, (log) => log.info({ age: 7 }))]
  assert.equal((await send(lines, dynamicMapping())).refused.length, 1)
})
