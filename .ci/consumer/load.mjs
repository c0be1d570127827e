// Loads each entry that is named on the command line, by import and by require.
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

for (const entry of process.argv.slice(2)) {
  const required = require(entry)
  if (entry.endsWith('.json')) {
    assert.deepEqual(required, (await import(entry, { with: { type: 'json' } })).default)
    continue
  }
  const exported = Object.entries(await import(entry))
  assert.equal(exported.length === 0, entry.endsWith('/register'), `${entry} exports ${exported.length} names`)
  for (const [name, value] of exported) assert.equal(required[name], value, `${name} of ${entry} differs between import and require`)
}
