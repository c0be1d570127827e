import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import test from 'node:test'
import { build } from 'esbuild'
import { freePort, node, NODES, pathOf, R, recordsOf, scratchFolder, SECRET, start } from './support/programs.mjs'

const IMPORT = ['--import', 'pino-sieve/register']
const REQUIRE = ['-r', 'pino-sieve/register']

for (const [name, runtime] of Object.entries(NODES)) {
  for (const [flags, config] of [[IMPORT, 'sieve.mjs'], [REQUIRE, 'sieve.json']]) {
    test(`${flags[0]} protects ES modules, CommonJS and a dependency's own pino: ${name}`, async () => {
      const run = (app) => node([...flags, app], { runtime, cwd: 'preloaded', env: { PINO_SIEVE_CONFIG: config } })
      const [required, imported] = [await run('app.cjs'), await run('app.mjs')]
      assert.deepEqual(recordsOf(required.stdout).sort((first, second) => first.major - second.major), [
        { level: 30, major: 9, pin: R }, { level: 30, major: 10, pin: R }
      ])
      assert.deepEqual(recordsOf(imported.stdout), Array(2).fill({ level: 30, pin: R }))
      assert.equal(required.stderr + imported.stderr, '')
    })
  }
}

test('it works before and after a loader of TypeScript', async () => {
  for (const flags of [[...IMPORT, '--import', 'tsx'], ['--import', 'tsx', ...IMPORT]]) {
    // tsx looks for a parent process of its own on a pipe, and goes on when it is refused.
    const { stdout } = await node([...flags, 'preloaded/app.mts'], { env: { REFUSES_QUIETLY: '1' } })
    assert.deepEqual(recordsOf(stdout), [{ level: 30, pin: R }])
  }
})

test('a bundled pino is out of its reach, and one warning says so', async (t) => {
  const outfile = join(scratchFolder(t), 'bundle.cjs')
  await build({ entryPoints: [pathOf('preloaded/app.mts')], bundle: true, platform: 'node', outfile })
  const { stdout, stderr } = await node([...IMPORT, outfile])
  assert.deepEqual([recordsOf(stdout), stderr.match(/protected no logger/g).length], [[{ level: 30, pin: 1234 }], 1])
})

/** Verdaccio's log of a sign-up and of two requests with a secret. It has no uplinks, and can connect to nothing. */
async function verdaccioLog (t, runtime, flags, format) {
  const [folder, port] = [scratchFolder(t), await freePort()]
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify({
    storage: './storage',
    listen: `127.0.0.1:${port}`,
    web: { enable: false },
    auth: { htpasswd: { file: './htpasswd' } },
    uplinks: {},
    packages: { '**': { access: '$authenticated' } },
    log: { type: 'stdout', format, level: 'http' }
  }))
  const outputHas = start(t, [...flags, 'node_modules/verdaccio/bin/verdaccio', '--config', join(folder, 'config.yaml')], { runtime })
  await outputHas(/http address/)
  const call = (path, options) => fetch(`http://127.0.0.1:${port}${path}`, options)
  const body = JSON.stringify({ name: 'ada', password: SECRET })
  const signUp = await call('/-/user/org.couchdb.user:ada', { method: 'PUT', headers: { 'content-type': 'application/json' }, body })
  const headers = { authorization: `Bearer ${(await signUp.json()).token}` }
  assert.deepEqual(await (await call(`/-/whoami?access_token=${SECRET}`, { headers })).json(), { username: 'ada' })
  assert.equal((await call('/left-pad', { headers })).status, 404)
  return outputHas(/404.*left-pad/)
}

for (const [name, format] of [['this Node', 'json'], ['this Node', 'pretty'], ['the newest Node', 'json']]) {
  test(`Verdaccio serves as before, and logs no secret: ${name}, ${format}`, async (t) => {
    assert.ok((await verdaccioLog(t, NODES[name], [], format)).includes(SECRET))
    const log = await verdaccioLog(t, NODES[name], IMPORT, format)
    assert.ok(log.includes(`/-/whoami?access_token=${R}`) && !log.includes(SECRET), log)
    assert.doesNotMatch(log, /PINO_SIEVE/)
  })
}
