import assert from 'node:assert/strict'
import { types } from 'node:util'
import fc from 'fast-check'
import { createFilter } from 'pino-sieve'
import { repeatedKey, sink } from '../support/logging.js'
import { property } from '../support/properties.js'
import { CORE, innocentText, planted, record, secretText } from '../support/recipes.js'
import { anyOptions, anyPinoOptions, anyRoute, isReadByPino, linesOf, metadataSink, optionsOf } from '../support/setups.js'

/** All that can be read of a value without running its code, hidden properties too. */
function everything (value, seen = new Set()) {
  if (typeof value !== 'object' || value === null) return String(value)
  if (types.isProxy(value) || seen.has(value)) return 'object'
  seen.add(value)
  const properties = Reflect.ownKeys(value).map((key) => [key, ...Object.values(Object.getOwnPropertyDescriptor(value, key))])
  const parts = [...properties, ...value instanceof Map ? value : []].flat().map((part) => everything(part, seen))
  return `{${parts.join()} ${Object.isExtensible(value)}}`
}

const written = (value) => JSON.stringify(value, (_, part) => typeof part === 'bigint' ? 0 : part)
const BYTES = Buffer.from(CORE).join()

function assertHidden (text) {
  assert.ok(!text.includes(CORE) && !text.includes(BYTES), text)
}

property('a log call hides the planted secret, changes no input, and writes JSON with distinct keys', {
  fields: planted, text: fc.oneof(secretText, innocentText), route: anyRoute, options: anyOptions,
  pinoOptions: anyPinoOptions, hasMetadata: fc.boolean()
}, ({ fields, hasMetadata, ...setup }) => {
  fc.pre(!fields.some(isReadByPino))
  // pino's own redact writes to the caller's object below a key of this name.
  fc.pre(!(setup.pinoOptions.includes('redact') && JSON.stringify(fields).includes('__proto__')))
  const given = record(fields)
  const before = everything(given)
  const stream = hasMetadata ? metadataSink() : sink()
  const lines = linesOf({ ...setup, record: given, stream })
  fc.pre(lines !== undefined)
  assert.equal(lines.length, 2)
  for (const line of new Set(lines)) {
    assertHidden(line)
    JSON.parse(line)
    assert.equal(repeatedKey(line), undefined, line)
  }
  if (hasMetadata) assertHidden(written(stream.beside.slice(-2)))
  assert.equal(everything(given), before)
})

property('so do convert, explain and the paths of onError', { fields: planted, options: anyOptions }, ({ fields, options }) => {
  const given = record(fields)
  const before = everything(given)
  const paths = []
  const { convert, explain } = createFilter({ ...optionsOf({ ...options, format: undefined }), onError: (_, path) => paths.push(path) })
  assertHidden(written([convert(given), explain(given), paths]))
  assert.equal(everything(given), before)
})
