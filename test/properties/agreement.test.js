import assert from 'node:assert/strict'
import fc from 'fast-check'
import { createFilter, sieve } from 'pino-sieve'
import t from 'tap'
import { fromOptions } from '../../dist/node/internals.cjs'
import { command, done, filterLog } from '../support/command.js'
import { info, pinoName, plain, sieved } from '../support/logging.js'
import { property } from '../support/properties.js'
import { hostile, innocentText, json, record, wildText } from '../support/recipes.js'
import { anyFormat, anyOptions, anyPinoOptions, anyRoute, isReadByPino, linesOf, optionsOf } from '../support/setups.js'

const text = fc.oneof(innocentText, wildText)

property('a call writes the same line each time, whatever the logger has cached', {
  fields: fc.oneof(json.fields, hostile.fields), text, route: anyRoute, options: anyOptions, pinoOptions: anyPinoOptions
}, ({ fields, ...setup }) => {
  fc.pre(!fields.some(isReadByPino))
  const [first, second] = linesOf({ ...setup, record: record(fields) }) ?? []
  assert.equal(second, first)
})

/** Enough names that a logger's cache of verdicts fills up among the generated records. */
const CROWD = Object.fromEntries(Array.from({ length: 8170 }, (_, index) => [`n${index}`, 1]))

property('a logger that has seen many names writes what a new one writes', {
  all: fc.array(json.fields, { maxLength: 30, size: 'max' }), options: anyOptions
}, ({ all, options }) => {
  const run = (log) => all.forEach((fields) => log.info(record(fields)))
  const settings = optionsOf({ ...options, limits: undefined })
  const later = sieved((log) => {
    log.info(CROWD)
    run(log)
  }, settings)
  assert.equal(later.split('\n').slice(1).join('\n'), sieved(run, settings))
}, 0.03)

property('a further sieve reads the same names in bindings that were made before it', { fields: json.fields }, ({ fields }) => {
  const [inner, outer] = [{ rules: ['snake'], secrets: false }, { rules: ['redact', 'mask', 'remove'], secrets: false }].map(optionsOf)
  const bound = record(fields.filter(([name]) => name !== 'err' && name !== 'msg'))
  assert.equal(sieved((log) => sieve(log.child(bound), outer).info('x'), inner),
    sieved((log) => sieve(log, outer).child(bound).info('x'), inner))
}, 0.2)

const rules = fc.subarray([
  'snake', 'redact', 'mask', 'hash', 'remove', 'only', 'view', 'conform', 'personal', 'through lists', 'message', 'error text'
], { maxLength: 2 })
const BINDING = { base: { pid: 1 }, timestamp: () => ',"time":1700000000123' }

property('the logger writes what convert gives', { fields: json.fields, rules }, ({ fields, rules }) => {
  const given = record(fields.filter(([name]) => !['level', 'msg', 'err'].includes(name)))
  const { level, ...written } = JSON.parse(sieved(info(given), optionsOf({ rules })))
  assert.deepEqual([level, written], [30, JSON.parse(JSON.stringify(createFilter(optionsOf({ rules })).convert(given)))])
})

/** pino leaves a lone surrogate in a short string as it is, which no file can hold. */
const asSaved = (lines) => lines.replace(/\p{Cs}/gu, (surrogate) => JSON.stringify(surrogate).slice(1, -1))

// Plain pino 9 takes a name that every object inherits for that of a serializer.
const loggable = json.fields.map((fields) => fields.filter(([name]) => pinoName !== 'pino9' || !(name in {})))

property('the command makes of plain pino\'s line what the logger writes', {
  fields: loggable, text, rules, format: anyFormat
}, ({ fields, text, ...options }) => {
  const call = info(record(fields), text)
  assert.deepEqual(filterLog([asSaved(plain(call, BINDING))], fromOptions(optionsOf(options))),
    [asSaved(sieved(call, optionsOf(options), BINDING))])
})

t.test('and so does the command as a process', async (t) => {
  const calls = fc.sample(fc.tuple(loggable, text), { seed: 1, numRuns: 500 })
  const run = (log) => calls.forEach(([fields, message]) => log.info(record(fields), message))
  t.strictSame(await command([], { input: asSaved(plain(run, BINDING)) }), done(asSaved(sieved(run, {}, BINDING)) + '\n'))
})
