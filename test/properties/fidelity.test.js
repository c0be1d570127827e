import assert from 'node:assert/strict'
import fc from 'fast-check'
import { createFilter, sieve } from 'pino-sieve'
import { pino, sink } from '../support/logging.js'
import { property } from '../support/properties.js'
import { build, hostile, innocent, innocentText, record, wildText } from '../support/recipes.js'
import { anyPinoOptions, anyRoute, linesOf } from '../support/setups.js'

const isJson = (line) => {
  try {
    return Boolean(JSON.parse(line))
  } catch {
    return false
  }
}

property('with nothing to hide, the line is plain pino\'s', {
  fields: innocent.fields, text: innocentText, route: anyRoute, pinoOptions: anyPinoOptions,
  options: fc.constantFrom({}, { secrets: { text: false } })
}, ({ fields, options, ...setup }) => {
  const expected = linesOf({ ...setup, record: record(fields) })
  fc.pre(expected?.every(isJson) ?? false)
  assert.deepEqual(linesOf({ ...setup, record: record(fields), options }), expected)
})

property('numbers and pino\'s default time keep their digits', {
  now: fc.oneof(fc.maxSafeNat(), fc.integer({ min: 1e12, max: 4e12 })), number: fc.double()
}, ({ now, number }) => {
  const stream = sink()
  const logger = pino({ base: null }, stream)
  const { now: realNow } = Date
  Date.now = () => now
  try {
    for (const log of [logger, sieve(logger)]) log.info({ list: [number, Math.round(number * 100) / 100, number | 0] })
  } finally {
    Date.now = realNow
  }
  assert.equal(stream.lines[1], stream.lines[0])
})

const { convert } = createFilter({ onError () {} })

property('filtering a value twice equals filtering it once', { recipe: hostile.value }, ({ recipe }) => {
  const once = convert(build(recipe))
  assert.deepEqual(convert(once), once)
})

property('and so does filtering a text', { text: wildText }, ({ text }) => {
  assert.equal(convert(convert(text)), convert(text))
})
