// The bundle for Node, in new processes. .ci/run also runs most other tests on it.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import t from 'tap'
import * as bundled from '../../dist/node/index.mjs'
import * as modules from '../../dist/lib/index.js'
import { pinoName } from '../support/logging.js'

/** Runs `use` with the package and pino, and gives what it returns and the bundle's files that were loaded. */
function inProcess (use, before = '') {
  const input = `${before}
    const result = (${use})(require('pino-sieve'), require('${pinoName}')({}, { write () {} }))
    const files = Object.keys(require.cache).flatMap((path) => /dist.node.(.*)\\.cjs$/.exec(path)?.[1] ?? [])
    console.log(JSON.stringify({ result, files: files.sort() }))`
  return JSON.parse(execFileSync(process.execPath, [], { input, cwd: fileURLToPath(new URL('../..', import.meta.url)), env: {} }))
}

t.test('it exports what the modules do', async (t) => {
  const outline = (entry) => Object.entries(entry).map(([name, value]) => [name, typeof value, Object.keys(value)])
  t.strictSame(outline(bundled), outline(modules))
})

t.test('it needs no global TextEncoder, which Jest\'s jsdom hides', async (t) => {
  const use = ({ createFilter, hash, redact }) => createFilter({ rules: [redact('a', { censor: hash({ key: 'k' }) })] }).convert({ a: 'é', b: Buffer.from('pin=1234') })
  t.strictSame(inProcess(use, 'delete globalThis.TextEncoder; delete globalThis.TextDecoder').result, use(modules))
})
