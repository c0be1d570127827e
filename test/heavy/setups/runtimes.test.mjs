import assert from 'node:assert/strict'
import test from 'node:test'
import { node, NODES, pathOf, R, recordsOf, scratchFolder, SECRET } from './support/programs.mjs'

/** Deno is given no right to the network, and Bun may install nothing. */
const RUNTIMES = {
  Deno: [
    pathOf('node_modules/@deno/linux-x64-glibc/deno'),
    'run', '--no-prompt', '--no-remote', '--no-lock', '--node-modules-dir=manual', '--allow-read', '--allow-env', '--allow-sys'
  ],
  Bun: [pathOf('node_modules/@oven/bun-linux-x64/bin/bun'), '--no-install', '--preload', pathOf('support/offline.cjs')],
  'Node 20.0': [NODES['Node 20.0']]
}

for (const [name, [runtime, ...flags]] of Object.entries(RUNTIMES)) {
  async function run (t, program) {
    const env = { HOME: scratchFolder(t), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', DB_PASSWORD: SECRET }
    if (name === 'Deno') env.NODE_OPTIONS = ''
    const { stdout, stderr } = await node([...flags, program], { runtime, env })
    assert.equal(stderr, '')
    return recordsOf(stdout)
  }
  const filtered = { level: 30, pin: R, msg: `to redis://a:${R}@db` }

  test(`sieve and sieveHooks: ${name}`, async (t) => {
    assert.deepEqual(await run(t, 'runtimes/logger.mjs'), Array(2).fill({ ...filtered, id: 'hmac:54fd9ee503526108', note: `was ${R}` }))
  })

  test(`the transport: ${name}`, async (t) => {
    assert.deepEqual(await run(t, 'runtimes/transport.mjs'), [filtered])
  })
}
