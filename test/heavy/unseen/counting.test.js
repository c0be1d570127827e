// Checks the counting with stand-ins for the sieve whose results are known.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import pino from 'pino'
import { compareWithKnown, faultsOfScenarios, score } from './support/counting.js'
import { makeLoggers, recorder } from './support/loggers.js'
import { Mocks } from './support/mocks.js'
import { playRecord, playScenario } from './support/playing.js'

const scenario = (name, keeps, record) => ({ name, keeps, run: ({ log, secret }) => log.info(record(secret)) })
const SCENARIOS = [
  scenario('named', ['db.internal'], (secret) => ({ host: 'db.internal', password: secret.token() })),
  scenario('encoded', ['shop'], (secret) => ({ app: 'shop', data: Buffer.from(secret.token()).toString('base64') })),
  scenario('clean', ['cart:5821', 'hit'], () => ({ key: 'cart:5821', result: 'hit' }))
]
const RECORDS = [{ name: 'cache', args: [{ key: 'prices' }] }, { name: 'start', args: ['started'] }]

async function scoreOf (wrap, list = SCENARIOS) {
  const loggers = { plain: recorder(pino), dummy: recorder(pino, wrap) }
  const scenarios = []
  for (const each of list) scenarios.push(await playScenario(each, loggers))
  return score({ scenarios, records: RECORDS.map((record) => playRecord(record, loggers)) }, 'dummy')
}

const redacting = (redact) => (log) => log.child({}, { redact })
const entries = (misses) => misses.map(({ entry }) => entry)

test('a logger that changes nothing hides nothing and loses nothing', async () => {
  const { counts } = await scoreOf((log) => log)
  assert.deepEqual(counts, { leaking: 2, hidden: 0, newLeaks: 0, harmless: 4, lost: 0, records: 2, changed: 0 })
})

test('a logger that writes nothing hides all and loses all', async () => {
  const { counts } = await scoreOf((log) => log.child({}, { level: 'silent' }))
  assert.deepEqual(counts, { leaking: 2, hidden: 2, newLeaks: 0, harmless: 4, lost: 4, records: 2, changed: 2 })
})

test('each kind of miss is named, with the text round it', async () => {
  const { counts, misses } = await scoreOf(redacting(['password', 'key']))
  assert.deepEqual(counts, { leaking: 2, hidden: 1, newLeaks: 0, harmless: 4, lost: 1, records: 2, changed: 1 })
  assert.deepEqual(entries(misses), ['leaks: encoded', 'loses: clean', 'changes: cache'])
  assert.match(misses[0].excerpts[0], /"data":"/)
  assert.match(misses[2].excerpts[1], /"key":"\[Redacted\]"/)
})

test('a secret that is only partly hidden leaks', async () => {
  const { counts } = await scoreOf(redacting({ paths: ['password'], censor: (value) => value.slice(0, 10) }))
  assert.equal(counts.hidden, 0)
})

test('a leak that plain pino does not have is a miss', async () => {
  const inMap = scenario('map', [], (secret) => ({ map: new Map([['token', secret.token()]]) }))
  const { counts, misses } = await scoreOf((log) => log.child({}, { serializers: { map: Object.fromEntries } }), [inMap])
  assert.equal(counts.newLeaks, 1)
  assert.deepEqual(entries(misses), ['leaks: map'])
})

test('a logger that throws does not count as hiding', async () => {
  await assert.rejects(scoreOf(() => ({ info: () => assert.fail() })), /"named" could not be run/)
})

test('the misses must be exactly the known ones', () => {
  const misses = [{ entry: 'leaks: one' }]
  assert.deepEqual(compareWithKnown(misses, ['leaks: one']), [])
  assert.match(compareWithKnown(misses, []).join(), /^NEW 'leaks: one'$/)
  assert.match(compareWithKnown([], ['leaks: one']).join(), /^GONE 'leaks: one'/)
})

test('a scenario whose harmless text plain pino did not write is broken', () => {
  assert.match(faultsOfScenarios([{ name: 'one', keeps: ['403'], output: { plain: '{}' } }]).join(), /^BROKEN one/)
})

test('strict is skipped for another build that refuses it', (t) => {
  const mock = new Mocks()
  t.after(() => mock.close())
  const otherBuild = mock.folder()
  const modules = join(otherBuild, 'node_modules')
  mkdirSync(modules)
  symlinkSync(join(import.meta.dirname, '../../../node_modules/pino'), join(modules, 'pino'))
  writeFileSync(join(modules, 'pino-sieve.js'), 'exports.sieve = (log, options) => { if (options) throw new Error(); return log }')
  assert.deepEqual(Object.keys(makeLoggers({ otherBuild })), ['plain', 'defaults'])
})

test('a connection to a server that is not listed as a mock ends the run', () => {
  const program = `
    import net from 'node:net'
    import { isolate } from './support/isolation.js'
    isolate()
    const server = net.createServer(() => process.exit(0)).listen(0, '127.0.0.1', () => net.connect(server.address().port, '127.0.0.1'))`
  assert.equal(spawnSync(process.execPath, ['--input-type=module', '--eval', program], { cwd: import.meta.dirname }).status, 3)
})
