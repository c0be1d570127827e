// What the build adds to tsc's modules. All other tests that import the package run on the same files.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import * as bundled from 'pino-sieve'
import t from 'tap'
import * as modules from '../../dist/lib/index.js'

const root = new URL('../../', import.meta.url)

/** Runs `before` in a new process, and gives what `use` then makes of the package. */
function inProcess (before, use) {
  const input = `${before}\nconsole.log(JSON.stringify((${use})(require('pino-sieve'))))`
  return JSON.parse(execFileSync(process.execPath, [], { input, cwd: fileURLToPath(root), env: {} }))
}

t.test('the tests import the files that Node users get', async (t) => {
  t.equal(import.meta.resolve('pino-sieve'), new URL('dist/node/index.mjs', root).href)
})

t.test('each entry exports what its module does', async (t) => {
  const outline = (entry) => Object.entries(entry).map(([name, value]) => [name, typeof value, Object.keys(value)])
  t.strictSame(outline(bundled), outline(modules))
  for (const name of ['filter', 'transport']) {
    t.strictSame(outline(await import(`pino-sieve/${name}`)), outline(await import(`../../dist/lib/${name}/index.js`)), name)
  }
})

t.test('it needs no global TextEncoder, which Jest\'s jsdom hides', async (t) => {
  function use ({ createFilter, hash, redact }) {
    const rules = [redact('a', { censor: hash({ key: 'k' }) })]
    return createFilter({ rules }).convert({ a: 'é', b: Buffer.from('pin=1234') })
  }
  t.strictSame(inProcess('delete globalThis.TextEncoder; delete globalThis.TextDecoder', use), use(modules))
})

t.test('it reaches Node\'s own modules without getBuiltinModule, which came with Node 20.16', async (t) => {
  function use ({ sieve }) {
    const seen = []
    const log = sieve(globalThis.require('pino')({}, { write () {} }))
    globalThis.require('node:diagnostics_channel').tracingChannel('pino_asJson').end.subscribe((event) => seen.push(event.arguments[0]))
    log.info({ pin: 1234 })
    return seen
  }
  t.strictSame(inProcess('delete process.getBuiltinModule', use), [{ pin: '[Redacted]' }])
})

t.test('the licence of each inlined package goes with it', async (t) => {
  const notices = readFileSync(new URL('dist/node/LICENSES', root), 'utf8')
  t.strictSame(notices.match(/(?<=^Name: ).*/gm).sort(), ['@noble/hashes', 'lossless-json'])
  t.equal(notices.match(/Permission is hereby granted/g).length, 2)
})
