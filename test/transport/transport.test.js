import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import t from 'tap'
import { pino, pinoName, SECRET } from '../support/logging.js'
import { files, withTransport } from '../support/transports.js'

const target = 'pino-sieve/transport'
const BARE = { base: null, timestamp: false }

function login (transport, options) {
  const log = pino({ ...BARE, ...options }, transport)
  log.info({ userId: 12345678901234567890n, password: SECRET }, 'login')
  log.error(`dial redis://u:${SECRET}@h`)
}

const runProgram = (mode) =>
  promisify(execFile)(process.execPath, [fileURLToPath(new URL('fixtures/program.js', import.meta.url)), pinoName, mode])

const LOGIN = '{"level":30,"userId":12345678901234567890,"password":"[Redacted]","msg":"login"}'
const FAILURE = '{"level":50,"msg":"dial redis://u:[Redacted]@h"}'

t.test('alone, it writes to its destination', async (t) => {
  const { path, lines } = files(t)
  await withTransport({ target, options: { destination: path('new/out'), mkdir: true } }, (transport) => {
    login(transport)
    transport.write('plain token=abc\n{\n  "pin": 1.10\n}\n{"n":1.10,"password":"cut')
  })
  t.strictSame(lines('new/out'), [LOGIN, FAILURE, 'plain token=[Redacted]', '{"pin":"[Redacted]"}', '{"n":1.10,"password":"[Redacted]'])
})

t.test('inside a pipeline, it passes every line on in order', async (t) => {
  const { target: file, lines } = files(t)
  const numbers = Array.from({ length: 20_000 }, (_, index) => index)
  await withTransport({ pipeline: [{ target }, file('out')] }, (transport) => {
    const log = pino(BARE, transport)
    for (const n of numbers) log.info({ n, é: '€', pin: 1 })
  })
  t.ok(lines('out').join() === numbers.map((n) => `{"level":30,"n":${n},"é":"€","pin":"[Redacted]"}`).join())
})

t.test('last in a pipeline, and with a destination in its middle', async (t) => {
  const { path, lines } = files(t)
  for (const name of ['middle', 'last']) writeFileSync(path(name), 'old\n')
  await withTransport({
    pipeline: [
      { target, options: { destination: path('middle') } },
      { target, options: { destination: path('last'), append: false, rules: [{ remove: /^user/ }] } }
    ]
  }, login)
  t.strictSame(lines('middle'), ['old', LOGIN, FAILURE])
  t.strictSame(lines('last'), ['{"level":30,"password":"[Redacted]","msg":"login"}', FAILURE])
})

t.test('in targets, each has its own configuration and level', async (t) => {
  const { path, target: file, lines } = files(t)
  writeFileSync(path('c.json'), '{ "rules": [{ "rename": "snake_case" }], "format": "lambda" }')
  await withTransport({
    targets: [
      { target, level: 'info', options: { destination: path('all'), config: path('c.json') } },
      { target, level: 'error', options: { destination: path('errors') } },
      { level: 'info', pipeline: [{ target, options: { censor: '***' } }, file('piped')] }
    ]
  }, login)
  t.strictSame(lines('all'), [
    '{"level":"INFO","message":"login","user_id":12345678901234567890,"password":"[Redacted]"}',
    '{"level":"ERROR","message":"dial redis://u:[Redacted]@h"}'
  ])
  t.strictSame(lines('errors'), [FAILURE])
  t.strictSame(lines('piped'), [LOGIN, FAILURE].map((line) => line.replace('[Redacted]', '***')))
})

t.test('it learns the logger\'s keys and levels from pino', async (t) => {
  const { path, lines } = files(t)
  await withTransport({ target, options: { destination: path('out'), format: 'ecs' } }, (transport) => {
    pino({ ...BARE, messageKey: 'text', customLevels: { notice: 35 } }, transport).notice('hello')
  })
  t.strictSame(lines('out'), ['{"log.level":"notice","message":"hello","ecs.version":"8.10.0","level":35}'])
})

t.test('a bad option is the stream\'s error', async (t) => {
  const { path } = files(t)
  const keepAlive = setInterval(() => {}, 1000)
  t.teardown(() => clearInterval(keepAlive))
  await Promise.all([
    [{ rules: [{ keep: 'a', scan: 'no' }] }, 'rules[0].scan must be true or false, but is "no"'],
    [{ config: path('c.json'), censor: '' }, 'censor cannot stand beside config; move it into the file'],
    [{ destination: path('no/out') }, `${path('no/out')}: no such file or directory`]
  ].map(async ([options, message]) => {
    const [error] = await once(pino.transport({ target, options }).on('error', () => {}), 'error')
    t.equal(error.message, `pino-sieve: ${message}`)
  }))
})

t.test('with no destination it writes to standard output, and loses nothing when the program exits', async (t) => {
  await Promise.all(['alone', 'pretty', 'exit'].map(async (mode) => {
    const { stdout, stderr } = await runProgram(mode)
    t.strictSame(
      [stdout, stderr],
      [mode === 'pretty' ? 'INFO: login {"pin":"[Redacted]"}\n' : '{"level":30,"pin":"[Redacted]","msg":"login"}\n', ''],
      mode
    )
  }))
})

t.test('a line past 64 MiB is refused by number', async (t) => {
  t.strictSame(await runProgram('long'), {
    stdout: '{"level":30,"pin":"[Redacted]","msg":"login"}\n',
    stderr: 'pino-sieve: line 1 is longer than 64 MiB, and was left out\n'
  })
})

t.test('it takes the level that pino\'s formatter wrote, and keeps crlf', async (t) => {
  const { path, lines } = files(t)
  await withTransport({ target, options: { destination: path('out'), format: 'gcp' } }, (transport) => {
    for (const level of [(label) => ({ severity: label.toUpperCase() }), (label, level) => ({ severity: label, level })]) {
      pino({ ...BARE, crlf: true, timestamp: () => ',"time":1700000000000', formatters: { level } }, transport).error({ a: 1 }, 'm')
      pino({ ...BARE, formatters: { level } }, transport).error('m')
    }
    pino({ ...BARE, timestamp: () => ',"time":1700000000000' }, transport).info({ severity: 'error' })
  })
  const time = '"timestamp":{"seconds":1700000000,"nanos":0}'
  const pair = [`{"severity":"ERROR","level":50,${time},"message":"m","a":1}\r`, '{"severity":"ERROR","level":50,"message":"m"}']
  t.strictSame(lines('out'), [...pair, ...pair, `{"severity":"INFO","level":30,${time},"severity_2":"error"}`])
})

t.test('the format\'s line limit holds', async (t) => {
  const { path, lines } = files(t)
  await withTransport({ target, options: { destination: path('out'), format: 'loki' } }, (transport) =>
    pino(BARE, transport).info('word '.repeat(60_000)))
  t.strictSame(lines('out').map((line) => [line.length, line.slice(-13)]), [[255_999, '[Truncated]"}']])
})

t.test('a module\'s onRedact runs in the worker', async (t) => {
  const { path, lines } = files(t)
  const note = `require('node:fs').appendFileSync(${JSON.stringify(path('heard'))}, JSON.stringify(finding) + '\\n')`
  writeFileSync(path('c.cjs'), `exports.onRedact = (finding) => ${note}`)
  await withTransport({ target, options: { destination: path('out'), config: path('c.cjs') } }, login)
  t.strictSame(lines('out'), [LOGIN, FAILURE])
  t.strictSame(lines('heard').map((line) => JSON.parse(line)), [
    { path: ['password'], action: 'redact', reason: 'secret name' },
    { path: ['msg'], action: 'redact', reason: 'URL password' }
  ])
})
