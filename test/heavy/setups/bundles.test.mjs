import assert from 'node:assert/strict'
import test from 'node:test'
import { build } from 'esbuild'
import { openPage } from './support/browser.mjs'
import { freePort, node, pathOf, R, SECRET, serve, start } from './support/programs.mjs'

test('a minified bundle filters the console, browser.write and browser.transmit in Chromium', async (t) => {
  const { outputFiles: [bundle] } = await build({
    entryPoints: [pathOf('page/main.mjs')], bundle: true, minify: true, platform: 'browser', write: false
  })
  const port = await serve(t, ({ url }, response) => response
    .writeHead(200, { 'content-type': url === '/' ? 'text/html' : 'text/javascript', 'content-security-policy': 'default-src \'self\'' })
    .end(url === '/' ? '<script src="main.js"></script>' : bundle.text))
  const { page, printed } = await openPage(t)
  await page.goto(`http://127.0.0.1:${port}/`)
  const { sent, written, refusal } = await page.evaluate(() => globalThis.report)
  const [record, [, error]] = await printed()

  assert.deepEqual(record, [{ token: R }, { user: { name: 'ada', password: R }, headers: { authorization: R } }, `tried ${R}`])
  assert.match(error.stack, /^TypeError: no route to redis:\/\/app:\[Redacted\]@cache\n +at .*main\.js/)
  assert.deepEqual([sent[0], sent[1][1].msg], [record, error.message])
  assert.deepEqual(written, [{ level: 40, pin: R, msg: `got {"cvv":"${R}"}` }])
  assert.match(refusal, /browser build ignores hooks.*use sieve/)
})

for (const bundler of ['--turbopack', '--webpack']) {
  test(`one logger serves the server, client and edge middleware of Next.js: ${bundler}`, { timeout: 400_000 }, async (t) => {
    const next = pathOf('node_modules/next/dist/bin/next')
    const env = { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1', HAS_WORKERS: '1', NO_COLOR: '1' }
    const built = await node([next, 'build', bundler], { cwd: 'next', env })
    assert.doesNotMatch(built.stdout + built.stderr, /pino-sieve/)

    const port = await freePort()
    const outputHas = start(t, [next, 'start', '--hostname', '127.0.0.1', '--port', port], { cwd: 'next', env })
    await outputHas(/Ready/)

    const { page, printed } = await openPage(t)
    await Promise.all([page.waitForEvent('console', (message) => message.type() === 'info'), page.goto(`http://127.0.0.1:${port}/`)])
    const [[{ time, ...inClient }]] = await printed()
    const fields = { email: R, password: R, broken: '[Unreadable]', msg: `tried ${R}` }
    assert.deepEqual([typeof time, inClient], ['number', { level: 30, place: 'client', ...fields }])
    const output = await outputHas(/"place":"server".*\n/)
    assert.ok(output.includes(JSON.stringify({ place: 'server', ...fields }).slice(1)), output)
    assert.match(
      output,
      /place: 'middleware',\s+email: '\[Redacted\]',\s+password: '\[Redacted\]',\s+broken: '\[Unreadable\]',\s+msg: 'tried \[Redacted\]'/
    )
    assert.ok(!output.includes(SECRET), output)
  })
}
