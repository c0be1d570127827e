import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify, stripVTControlCharacters } from 'node:util'
import t from 'tap'

const folder = new URL('../examples/', import.meta.url)

/** The lines that an example prints. It has to end by itself, with exit code 0 and nothing on standard error. */
async function run (t, name, ...args) {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [fileURLToPath(new URL(name, folder)), ...args])
  t.equal(stderr, '', 'nothing on standard error')
  return stripVTControlCharacters(stdout).trimEnd().split('\n')
}

async function recordsOf (t, name) {
  const lines = await run(t, name)
  t.strictSame(lines.filter((line) => line.includes('demo-')), [], 'no secret')
  const records = lines.map((line) => JSON.parse(line))
  return (message) => records.find(({ msg }) => msg === message)
}

t.test('demo.js', async (t) => {
  t.strictSame(await run(t, 'demo.js'), [
    'pino()',
    `{"level":30,"url":"/login?next=/cart&api_key=demo-key-1",` +
    `"headers":{"authorization":"Basic ${btoa('shop:demo-pass-2')}","cookie":"sid=demo-session-3"},` +
    `"body":{"user":{"name":"ada","password":"demo-pass-4"}},"msg":"login"}`,
    '',
    'sieve(pino())',
    '{"level":30,"url":"/login?next=/cart&api_key=[Redacted]","headers":{"authorization":"[Redacted]","cookie":"[Redacted]"},' +
    '"body":{"user":{"name":"ada","password":"[Redacted]"}},"msg":"login"}'
  ])
})

t.test('fastify.js', async (t) => {
  const record = await recordsOf(t, 'fastify.js')
  t.equal(record('incoming request').req.url, '/login?access_token=[Redacted]')
  t.strictSame(record('login').body, { name: 'ada', password: '[Redacted]' })
  t.strictSame(record('request completed').res, { statusCode: 200 })
})

t.test('express.js', async (t) => {
  const record = await recordsOf(t, 'express.js')
  const { req, res } = record('request completed')
  t.strictSame(record('login').body, { name: 'ada', password: '[Redacted]' })
  t.strictSame([req.headers['x-api-key'], res.statusCode, res.headers['set-cookie']], ['[Redacted]', 200, '[Redacted]'])
})

t.test('nestjs.js', async (t) => {
  const record = await recordsOf(t, 'nestjs.js')
  const { context, body, req } = record('login')
  t.equal(record('connected to postgres://shop:[Redacted]@db.example/orders').context, 'Database')
  t.strictSame([context, body, req.headers['x-api-key']], ['LoginController', { name: 'ada', password: '[Redacted]' }, '[Redacted]'])
  t.equal(record('request completed').res.statusCode, 201)
})

t.test('pino-pretty.js', async (t) => {
  t.strictSame((await run(t, 'pino-pretty.js')).map((line) => line.replace(/^\[[\d:.]+\] /, '')), [
    'INFO: login',
    '    user: {',
    '      "name": "ada",',
    '      "password": "[Redacted]"',
    '    }',
    'WARN: cannot reach redis://default:[Redacted]@cache.example:6379'
  ])
})

t.test('from-redact.js', async (t) => {
  const listed = '"user":{"email":"[Redacted]","password":"[Redacted]"},"cards":[{"holder":"[Redacted]"}],' +
    '"headers":{"x-api-key":"[Redacted]"}'
  t.strictSame(await run(t, 'from-redact.js'), [
    `{"level":30,${listed},"retry":{"password":"demo-pass-3"},"msg":"before"}`,
    `{"level":30,${listed},"retry":{"password":"[Redacted]"},"msg":"same paths"}`,
    `{"level":30,${listed},"retry":{"password":"[Redacted]"},"msg":"names"}`
  ])
})

t.test('two-destinations.js', async (t) => {
  const billing = join(t.testdir(), 'billing.log')
  t.strictSame(await run(t, 'two-destinations.js', billing), [
    '{"level":30,"orderId":7,"email":"ada@example.com","note":"asked for a refund","apiKey":"[Redacted]","msg":"order"}'
  ])
  t.equal(
    readFileSync(billing, 'utf8'),
    '{"log.level":"info","message":"order","ecs.version":"8.10.0","level":30,"order_id":7,"amount":12.5,"api_key":"[Redacted]"}\n'
  )
})
