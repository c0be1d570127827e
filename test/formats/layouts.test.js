import { datadog, defineFormat, ecs, gcp, gelf, lambda, loki, otel, rename, snakeCase, splunk } from 'pino-sieve'
import t from 'tap'
import { fromJson } from '../../dist/node/internals.cjs'
import { filterLog } from '../support/command.js'
import { fixedTime, heads, ISO } from '../support/formats.js'
import { errorOf } from '../support/http.js'
import { info, plain, SECRET, sieved } from '../support/logging.js'
import { warningsOf } from '../support/warnings.js'

const lineOf = (definition, run, options, pinoOptions) => sieved(run, { format: defineFormat(definition), ...options }, pinoOptions)
const BASE = { base: { pid: 7, hostname: 'web-1' }, ...fixedTime }
const paid = info({ order: { id: 42, tags: ['a'] } }, 'paid')

t.test('paths for the level, the time and the message', async (t) => {
  const definition = { level: { key: ['log', 'level'], as: 'syslog' },
    time: { key: ['event', 'at'], as: 'seconds' }, message: ['event', 'message'] }
  t.equal(lineOf(definition, info({ event: { message: 1, id: 2 }, log: 'x' }, 'm'), {}, fixedTime),
    '{"log":{"level":6},"event":{"at":1700000000.123,"message":"m","message_2":1,"id":2},"log_2":"x"}')
  t.equal(lineOf({ message: 'event.message' }, info('m')), '{"level":30,"event.message":"m"}', 'a string is one key')
})

t.test('add and rest', async (t) => {
  for (const [title, definition, record, expected] of [
    ['constants', { add: { version: '1.1', 'service.name': 'shop', '["a.b"]': [1, null] } },
      {}, '"version":"1.1","service":{"name":"shop"},"a.b":[1,null]'],
    ['fields in their way', { add: { version: 1, service: { name: 'shop' } } }, { version: 2, service: { name: 'x', id: 3 } },
      '"version":1,"service":{"name":"shop","name_2":"x","id":3},"version_2":2'],
    ['flatten', { rest: { flatten: '.' } }, { a: { b: { c: 1 }, list: [{ d: 1 }], empty: {} } },
      '"a.b.c":1,"a.list":[{"d":1}],"a.empty":{}'],
    ['flattened keys that meet', { rest: { flatten: '_' } }, { a: { b: 1 }, a_b: 2 }, '"a_b_2":1,"a_b":2'],
    ['a flattened key that is the format\'s', { rest: { flatten: '_' }, add: { a_b: 0 } }, { a: { b: 1 } }, '"a_b":0,"a_b_2":1'],
    ['a secret is hidden first', { rest: { flatten: '/' } }, { db: { password: SECRET } }, '"db/password":"[Redacted]"'],
    ['prefix', { rest: { prefix: 'x_' }, move: { id: 'id' } }, { a: { b: 1 }, id: 2 }, '"id":2,"x_a":{"b":1}'],
    ['under', { rest: { under: 'a.b' }, move: { id: 'a.id' } }, { c: 1, id: 2, level: 3 }, '"a":{"id":2,"b":{"c":1,"level":3}}'],
    ['all three', { rest: { flatten: '.', prefix: '_', under: ['x.y'] } }, { a: { b: 1 } }, '"x.y":{"_a.b":1}']
  ]) {
    t.equal(lineOf(definition, info(record)), `{"level":30,${expected}}`, title)
    if (!('level' in record)) t.equal(lineOf(definition, (log) => log.child(record).info({})),
      `{"level":30,${expected}}`, `${title}, in bindings`)
  }
  t.equal(lineOf({ rest: { under: 'data' } }, info('m')), '{"level":30,"msg":"m"}', 'no empty object')
})

t.test('extends', async (t) => {
  for (const [title, definition, record, expected] of [
    ['one more move', { move: { userId: 'user.id' } }, { userId: 7, user: { name: 'ada' }, reqId: 'r' },
      '"user":{"id":7,"name":"ada"},"http":{"request":{"id":"r"}}'],
    ['its own move takes the source', { move: { reqId: 'labels.request' } }, { reqId: 'r' }, '"labels":{"request":"r"}'],
    ['and the target, in either spelling', { move: { traceId: 'trace.id' } },
      { traceId: 'a', trace_id: 'b' }, '"trace":{"id":"a"},"trace_id":"b"'],
    ['a field out of what the base moves', { move: { 'req.headers.x-tenant': 'tenant' } },
      { req: { headers: { 'x-tenant': 'a', accept: 'b' } } },
      '"tenant":"a","http":{"request":{"headers":{"accept":"b"}}}'],
    ['the base guards a move', { move: { size: 'file.size', who: 'user' } },
      { size: '12 KB', who: { id: {} } }, '"size":"12 KB","who":{"id":{}}'],
    ['and the rest', { add: { 'service.name': 'shop' } }, { service: 'x', _id: 1 }, '"service":{"name":"shop"},"service_2":"x","_id_2":1']
  ]) t.equal(lineOf({ extends: ecs(), ...definition }, info(record)), `{${heads.ecs},${expected}}`, title)

  const inner = defineFormat({ rest: { flatten: '.', prefix: 'a' }, add: { one: 1 } })
  t.equal(lineOf({ extends: inner, rest: { prefix: 'b' }, add: { two: 2 } }, info({ c: { d: 1 } })),
    '{"level":30,"one":1,"two":2,"bc.d":1}', 'rest merges key by key')
  t.equal(lineOf({ extends: gcp(), time: { as: 'iso' }, message: 'text' }, info({ message: 1 }, 'm'), {}, fixedTime),
    `{"severity":"INFO","level":30,"timestamp":"${ISO}","text":"m","message_2":1}`, 'a part of the head')
  t.equal(lineOf({ extends: datadog(), level: { keepNumber: false } }, info({})), '{"status":"info"}')
  t.equal(lineOf({ extends: splunk(), add: { index: 'main' } }, info('m'), {}, BASE),
    '{"time":1700000000.123,"host":"web-1","index":"main","event":{"message":"m","severity":"info","pid":7}}')
  t.equal(Buffer.byteLength(lineOf({ extends: loki() }, info({ text: 'a '.repeat(200_000) }))), 255_999, 'the line limit')
})

t.test('what contradicts the base, or itself, throws', async (t) => {
  for (const [definition, message] of [
    [{ extends: 'ecs' }, /extends in defineFormat must be a format/],
    [{ extends: ecs(), add: { 'ecs.version': '9' } }, /the key "ecs.version" twice/],
    [{ extends: ecs(), move: { a: 'log.level' } }, /the key "log.level" twice/],
    [{ extends: ecs(), move: { a: 'http' } }, /both http and http\.request\.id/],
    [{ extends: ecs(), add: { user: 'bob' } }, /this constant at user, which the format does not take/],
    [{ extends: ecs(), move: { a: '_id' } }, /a at _id/],
    [{ extends: ecs(), move: { a: 'user.id.old' } }, /a at user\.id\.old/],
    [{ extends: ecs(), level: { key: 'level', as: 'label' } }, /this level at level/],
    [{ extends: ecs(), rest: { under: 'tags' } }, /the other fields at tags/],
    [{ extends: gelf(), add: { env: 'prod' } }, /this constant at env/],
    [{ extends: gelf(), rest: { under: '_all' } }, /the other fields at _all/],
    [{ extends: gelf(), rest: { prefix: 'x' } }, /a field at x<key>/],
    [{ extends: gelf(), time: { as: 'iso' } }, /this time at timestamp/],
    [{ extends: splunk(), add: { env: 'prod' } }, /this constant at env/],
    [{ add: { level: 1 } }, /the key "level" twice/],
    [{ add: { a: 1 }, move: { b: 'a.b' } }, /both a and a\.b/],
    [{ add: { a: undefined } }, /a of add in defineFormat must be a constant that JSON can hold, but is undefined/],
    [{ add: [] }, /add in defineFormat must be an object/],
    [{ message: 'text', rest: { under: 'text' } }, /the key "text" twice/],
    [{ message: [] }, /message in defineFormat must not be an empty list/],
    [{ rest: { flatten: true } }, /rest\.flatten in defineFormat must be a string/],
    [{ rest: { under: 'a.*' } }, /has a wildcard/]
  ]) t.throws(() => defineFormat(definition), { message }, String(message))
})

t.test('gelf', async (t) => {
  const line = (run, pinoOptions = BASE, options) => sieved(run, { format: gelf(), ...options }, pinoOptions)
  t.equal(line(paid), '{"version":"1.1","host":"web-1","short_message":"paid","timestamp":1700000000.123,"level":6,"_pid":7,' +
  '"_order_id":42,"_order_tags":"[\\"a\\"]"}')
  t.equal(line(info({ id: 1, 'a b/é': true, none: null, empty: {}, big: 2n ** 64n }, ' '), {}),
    '{"version":"1.1","host":"unknown","short_message":"-","level":6,"_id_2":1,"_a_b__":"true","_empty":"{}","_big":18446744073709551616}')
  t.equal(line((log) => log.fatal(errorOf('boom')), {}),
    '{"version":"1.1","host":"unknown","short_message":"boom","full_message":"TypeError: boom\\n    at x","level":2,' +
    '"_err_type":"TypeError","_err_message":"boom"}')
})

t.test('splunk', async (t) => {
  const expected = '{"time":1700000000.123,"host":"web-1","event":{"message":"paid","severity":"info","pid":7,"order":{"id":42,' +
    '"tags":["a"]}}}'
  t.equal(sieved(paid, { format: splunk() }, BASE), expected)
  t.equal(sieved(info({ severity: 1, index: 2, message: 'paid' }), { format: splunk() }),
    '{"event":{"message":"paid","severity":"info","severity_2":1,"index":2}}')
  t.strictSame(filterLog([plain(paid, BASE), expected], fromJson({ format: 'splunk' })),
    [expected, expected], 'the command does not wrap a line twice')
})

t.test('a definition in JSON is the one in code', async (t) => {
  const definition = { message: ['event', 'text'], time: { as: 'seconds' }, add: { 'event.n': 1 }, rest: { flatten: '-', under: 'data' } }
  t.strictSame(filterLog([plain(paid, BASE)], fromJson({ format: { define: { extends: { gcp: {} }, ...definition } } })),
    [lineOf({ extends: gcp(), ...definition }, paid, {}, BASE)])
  t.throws(() => fromJson({ format: { define: { extends: { define: { rest: { flatten: 1 } } } } } }),
    { message: /: format\.define\.extends\.define\.rest\.flatten must be/ })
})

t.test('a string under message is the message of a call that has none', async (t) => {
  for (const format of [ecs(), gcp(), datadog(), lambda(), defineFormat({ message: 'message' })]) {
    t.equal(sieved(info({ a: 1, message: 'paid' }), { format }), sieved(info({ a: 1 }, 'paid'), { format }))
    t.match(sieved(info({ message: 'mine' }, 'paid'), { format }), '"message_2":"mine"')
    t.match(sieved(info({ message: 1 }), { format }), '"message_2":1')
  }
  t.equal(sieved(info({ message: 'paid' }), { format: otel(), rules: [rename(snakeCase)] }), `{${heads.otel},"message":"paid"}`)
})

t.test('levels on a scale of the logger\'s own', async (t) => {
  for (const [customLevels, levelComparison, expected] of [
    [{ error: 1, warn: 2, audit: 3, info: 4, debug: 5 }, 'DESC', 'ERROR WARNING INFO INFO DEBUG'],
    [{ emerg: 0, crit: 2, error: 3, warning: 4, notice: 5, debug: 7 }, 'DESC', 'CRITICAL CRITICAL ERROR WARNING INFO DEBUG'],
    [{ fatal: 10, error: 20, odd: 25, warn: 30, info: 40, trace: 60 }, 'DESC', 'CRITICAL ERROR WARNING WARNING INFO DEBUG'],
    [{ critical: 10, warning: 20, notice: 30 }, 'DESC', 'CRITICAL WARNING INFO'],
    [{ debug: 1, info: 2, audit: 3, error: 4 }, 'ASC', 'DEBUG INFO INFO ERROR']
  ]) {
    const labels = Object.keys(customLevels)
    const pinoOptions = { customLevels, levelComparison, useOnlyCustomLevels: true, level: labels.at(levelComparison === 'ASC' ? 0 : -1) }
    const run = (log) => labels.forEach((label) => log[label]('m'))
    const lines = sieved(run, { format: gcp() }, pinoOptions).split('\n')
    t.equal(lines.map((line) => JSON.parse(line).severity).join(' '), expected)
    t.strictSame(filterLog(plain(run, pinoOptions).split('\n'), fromJson({ format: 'gcp', logger: { customLevels } })), lines)
  }
})

t.test('descending levels whose names tell nothing count as info', async (t) => {
  const pinoOptions = { customLevels: { foo: 10, bar: 50 }, levelComparison: 'DESC', useOnlyCustomLevels: true, level: 'bar' }
  t.equal(sieved((log) => [log.foo({}), log.bar({})], { format: gcp() }, pinoOptions),
    '{"severity":"INFO","level":10}\n{"severity":"INFO","level":50}')
})

t.test('a move of the line\'s own keys warns once, and gives the line that was meant', async (t) => {
  const warnings = (move) => warningsOf(() => lineOf({ move }, (log) => [1, 2, 3].forEach((n) => log.child({}).info({ n }, 'm'))))
  t.strictSame(warnings({ msg: 'message', level: 'log.level', time: '@timestamp' }),
    ['move in defineFormat moves a record\'s fields, and spares the line\'s level, ' +
      'time and message; for those, write ' +
      'defineFormat({ level: { key: [\'log\', \'level\'] }, time: { key: \'@timestamp\' }, message: \'message\' })'])
  t.strictSame(warnings({ level: 'floor', time: 'cookingTime', 'a.msg': 'message' }), [])
})
