// The user's code runs no more often than under plain pino, and nothing of one call reaches another.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { createFilter, mask, redact, sieve } from 'pino-sieve'
import { pino, refuse, SECRET, sieved, sink } from '../support/logging.js'
import { property } from '../support/properties.js'
import { anyOptions, anyPinoOptions, anyRoute, linesOf, optionsOf } from '../support/setups.js'

// Guards, contexts and rules each take a closer look at some of these.
const name = fc.constantFrom('password', 'token', 'auth', 'key', 'tokenUse', 'id', 'name', 'value', 'data', 'params', 'code', 'user',
  'note', 'items', 'email', 'type', 'message', 'stack')
const scalar = fc.constantFrom(SECRET, `got ${SECRET}`, 'password', `/a?token=${SECRET}`, 'ada@example.com', 'word', 7, null)
const KINDS = ['object', 'getters', 'list', 'toJSON', 'error', 'shared']

const { fields } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'value' },
    scalar,
    fc.tuple(fc.constantFrom(...KINDS), tie('fields')),
    fc.tuple(fc.constant('toJSON of a scalar'), scalar),
    fc.constantFrom(['bytes'], ['bigint'], ['cycle'], ['throws'])
  ),
  fields: fc.uniqueArray(fc.tuple(name, tie('value')), { maxLength: 4, depthIdentifier: 'value', selector: ([name]) => name })
}))

/** The engine reads an error's name when its stack is first asked for, so the stack is set here. */
const failure = () => Object.assign(new Error('it failed'), { stack: 'Error: it failed' })

/** Builds a record in which each getter and `toJSON` has a counter of its own. */
function counted (recipe, { hasFaults, hasCycles, bigint = 1n }) {
  const counts = []
  function counting (result) {
    const index = counts.push(0) - 1
    return () => {
      counts[index]++
      return result()
    }
  }
  function fill (target, fields, withGetters) {
    for (const [name, recipe] of fields) {
      const throws = recipe?.[0] === 'throws' && hasFaults
      const value = build(recipe, target)
      const descriptor = withGetters || throws ? { get: counting(throws ? refuse : () => value) } : { value, writable: true }
      Object.defineProperty(target, name, { ...descriptor, enumerable: true, configurable: true })
    }
    return target
  }
  function build (recipe, holder) {
    if (!Array.isArray(recipe)) return recipe
    const [kind, inner] = recipe
    const model = (json) => ({ toJSON: counting(() => json) })
    if (kind === 'list') return inner.map(([, item]) => build(item, holder))
    if (kind === 'toJSON') return model(fill({}, inner, true))
    if (kind === 'toJSON of a scalar') return model(inner)
    if (kind === 'error') return fill(failure(), inner.filter(([name]) => name !== 'message' && name !== 'stack'), true)
    if (kind === 'shared') return hasCycles ? Array(2).fill(fill({}, inner, true)) : fill({}, inner, true)
    if (kind === 'object' || kind === 'getters') return fill({}, inner, kind === 'getters')
    return { bytes: Buffer.from('bytes'), bigint, cycle: hasCycles ? holder : 1, throws: 1 }[kind]
  }
  return { record: fill({}, recipe, true), counts }
}

/** A censor of the user's, or one that hashes, reads its value itself. `expand` shows what pino does not read. */
const options = anyOptions.map((options) => ({ ...options, expand: undefined, rules: options.rules.filter((rule) => rule !== 'hash') }))

property('a getter or toJSON runs no more often than under plain pino', {
  fields, route: anyRoute, options, pinoOptions: anyPinoOptions
}, ({ fields, options, ...setup }) => {
  // fieldOf has to ask again for the classes that pino's own redact has turned into text.
  fc.pre(!(options.rules.includes('class') && setup.pinoOptions.includes('redact')))
  function countsOf (options, bigint) {
    const { record, counts } = counted(fields, { hasCycles: true, bigint })
    linesOf({ ...setup, text: `sent ${SECRET}`, record, options })
    return counts
  }
  // A bigint makes pino cut a value at its depthLimit. The sieve writes it whole, as pino does with a number there.
  const withNumber = countsOf(undefined, 1)
  const theirs = countsOf(undefined).map((count, index) => Math.max(count, withNumber[index]))
  assert.deepEqual(countsOf(options).map((count, index) => Math.max(count, theirs[index])), theirs)
}, 2)

property('in a tree it runs once, beside getters that throw too', {
  fields, options, hasMixin: fc.boolean()
}, ({ fields, options, hasMixin }) => {
  const settings = optionsOf(options)
  const runs = [
    (record) => sieve(pino({ mixin: hasMixin ? () => ({ seen: 1 }) : undefined }, sink()), settings).info(record, 'x'),
    createFilter({ ...settings, format: undefined }).convert
  ]
  for (const run of runs) {
    const { record, counts } = counted(fields, { hasFaults: true })
    run(record)
    assert.ok(counts.every((count) => count <= 1), counts.join())
  }
})

property('so do a serializer and a censor', { fields, options }, ({ fields, options }) => {
  const seen = []
  const censor = (value, path) => {
    seen.push(path.join('.'))
    return mask()('a value')
  }
  const serializers = { user: (user) => (seen.push('serializer'), user) }
  const settings = optionsOf(options)
  const rules = [...settings.rules, redact(['note', 'email'], { censor })]
  sieved((log) => log.info(counted(fields, { hasFaults: true, hasCycles: true }).record, SECRET), { ...settings, rules }, { serializers })
  assert.deepEqual(seen, [...new Set(seen)])
})

const step = fc.constantFrom('mixin', 'getter', 'getter of %o', 'toString')
const inner = fc.constantFrom('plain', 'interpolates', 'throws')

property('a call that is made meanwhile, or that throws, changes no other line', { step, inner }, ({ step, inner }) => {
  const other = 'Zq7-lantern'
  const stream = sink()
  let isInside = false
  function meanwhile (at) {
    if (at !== step || isInside) return 'x'
    isInside = true
    if (inner === 'plain') log.info(`inner ${SECRET}`)
    if (inner === 'interpolates') log.info(`inner ${SECRET} %o`, { password: other })
    if (inner === 'throws') assert.throws(() => log.info('%o %s', { token: other }, { toString: refuse }))
    isInside = false
    return 'x'
  }
  const log = sieve(pino({ base: null, timestamp: false, mixin: () => ({ m: meanwhile('mixin') }) }, stream))
  const record = { get g () { return meanwhile('getter') }, note: `${SECRET} ${other}` }
  log.info(record, '%o %o %s', { password: SECRET }, { get g () { return meanwhile('getter of %o') } },
    { toString: () => meanwhile('toString') })
  assert.equal(JSON.parse(stream.lines.pop()).note, `[Redacted] ${other}`)
  assert.ok(stream.lines.every((line) => line.includes(`inner ${SECRET}`)))

  isInside = true
  assert.throws(() => log.info('%o %s', { password: SECRET }, { toString: refuse }))
  log.info({ note: SECRET }, '%o', { password: other })
  log.info({ note: SECRET })
  assert.deepEqual(stream.lines.slice(-2).map((line) => JSON.parse(line).note), [SECRET, SECRET])
}, 0.2)
