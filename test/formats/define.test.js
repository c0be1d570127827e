import { defineFormat, remove, rename, snakeCase } from 'pino-sieve'
import t from 'tap'
import { failedRequest, fixedTime, ISO } from '../support/formats.js'
import { info, plain, refuse, SECRET, sieved } from '../support/logging.js'

const lineOf = (definition, run = info('m'), options, pinoOptions) =>
  sieved(run, { format: defineFormat(definition), ...options }, pinoOptions)

t.test('all options together', async (t) => {
  const format = defineFormat({
    level: { key: 'severity', as: 'label' },
    time: { key: 'ts', as: 'iso' },
    message: 'text',
    move: { 'req.id': 'request.id', reqId: 'request.id', 'res.statusCode': 'request.status', hostname: 'host' },
    reserved: ['orderId']
  })
  t.equal(failedRequest({ format, rules: [remove(['err', 'headers', /^remote/])] }),
    `{"severity":"error","ts":"${ISO}","request":{"id":"r1","status":502},"host":"web-1","pid":7,` +
    '"req":{"method":"POST","url":"/pay?x=1"},"responseTime":12.5,"orderId_2":42,"text":"request errored"}')
})

t.test('what is not mentioned stays as pino writes it', async (t) => {
  t.equal(failedRequest({ format: defineFormat({}) }), failedRequest())
  const pinoOptions = { ...fixedTime, messageKey: 'text', nestedKey: 'payload',
    formatters: { level: (label, level) => ({ label, level }) } }
  const run = (log) => log.child({ a: 1 }).info({ b: 2 }, 'm')
  t.equal(lineOf({}, run, {}, pinoOptions), plain(run, pinoOptions))
})

t.test('level', async (t) => {
  for (const [level, expected] of [
    [{}, '"level":35'],
    [{ key: 'lvl' }, '"lvl":35'],
    [{ as: 'label' }, '"level":"audit"'],
    [{ as: 'upper' }, '"level":"AUDIT"'],
    [{ as: (label, number) => ({ label, number }) }, '"level":{"label":"audit","number":35}'],
    [{ key: 'severity', as: 'upper', keepNumber: true }, '"severity":"AUDIT","level":35'],
    [{ keepNumber: true }, '"level":35']
  ]) t.equal(lineOf({ level }, (log) => log.audit('m'), {}, { customLevels: { audit: 35 } }), `{${expected},"msg":"m"}`)
})

t.test('time', async (t) => {
  for (const [time, expected] of [
    [{}, '"time":1700000000123'],
    [{ key: 'ts', as: 'epoch' }, '"ts":1700000000123'],
    [{ as: 'iso' }, `"time":"${ISO}"`],
    [{ as: (epoch) => epoch / 1000 }, '"time":1700000000.123'],
    [{ as: (epoch) => BigInt(epoch) * 1000000n }, '"time":1700000000123000000'],
    [{ as: (epoch) => new Date(epoch) }, `"time":"${ISO}"`]
  ]) t.equal(lineOf({ time }, info('m'), {}, { timestamp: () => `,"time":"${ISO}"` }), `{"level":30,${expected},"msg":"m"}`)
  t.equal(lineOf({ time: { as: 'iso' } }), '{"level":30,"msg":"m"}', 'none from a logger that has none')
})

t.test('a function that throws costs only its own spelling', async (t) => {
  const faults = []
  const onError = (error, path) => faults.push([error.message, path])
  t.equal(lineOf({ level: { as: refuse }, time: { key: 'ts', as: refuse } }, info('m'), { onError }, fixedTime),
    '{"level":30,"ts":1700000000123,"msg":"m"}')
  t.strictSame(faults, [['not readable', ['level']], ['not readable', ['ts']]])
})

t.test('move', async (t) => {
  for (const [title, move, record, expected, options] of [
    ['an emptied parent goes', { 'a.b': 'c' }, { a: { b: 1 } }, '"c":1'],
    ['siblings stay', { 'a.b': 'c' }, { a: { b: 1, d: 2 } }, '"c":1,"a":{"d":2}'],
    ['a whole object', { a: 'b.c' }, { a: { d: [1] } }, '"b":{"c":{"d":[1]}}'],
    ['a missing source', { 'a.b': 'c' }, { a: 1 }, '"a":1'],
    ['a dotted target', { a: '["b.c"]' }, { a: 1 }, '"b.c":1'],
    ['a dotted source', { '["a.b"]': 'c' }, { 'a.b': 1, a: { b: 2 } }, '"c":1,"a":{"b":2}'],
    ['the first of two sources wins, and the other stays', { a: 'c', b: 'c' }, { b: 2, a: 1 }, '"c":1,"b":2'],
    ['a swap', { a: 'b', b: 'a' }, { a: 1, b: 2 }, '"b":1,"a":2'],
    ['a field in the way', { a: 'b' }, { a: 1, b: 2 }, '"b":1,"b_2":2'],
    ['an object in the way of an object', { a: 'b' }, { a: { c: 1 }, b: { d: 2 } }, '"b":{"c":1},"b_2":{"d":2}'],
    ['an object at the target\'s parent', { a: 'b.c' }, { a: 1, b: { c: 2, d: 3 } }, '"b":{"c":1,"c_2":2,"d":3}'],
    ['a value at the target\'s parent', { a: 'b.c' }, { a: 1, b: 2 }, '"b":{"c":1},"b_2":2'],
    ['a secret stays hidden under a harmless name', { password: 'word' }, { password: SECRET }, '"word":"[Redacted]"'],
    ['a removed field is not found', { a: 'b' }, { a: 1, c: 2 }, '"c":2', { rules: [remove('a')] }],
    ['sources have the caller\'s names, and targets are not renamed',
      { 'myUser.userId': 'whoIs' }, { myUser: { userId: 1, fullName: 'a' } },
      '"whoIs":1,"my_user":{"full_name":"a"}', { rules: [rename(snakeCase)] }],
    ['__proto__ is a key like any other', { a: '__proto__.b' }, { a: 1 }, '"__proto__":{"b":1}']
  ]) t.equal(lineOf({ move }, info(record), options), `{"level":30,${expected}}`, title)
})

t.test('reserved keys and the format\'s own', async (t) => {
  const definition = { level: { key: 'severity' }, time: { key: 'ts' }, message: 'text', reserved: ['host'] }
  t.equal(lineOf(definition, (log) => log.child({ host: 1 }).info({ severity: 2, ts: 3, text: 4, inner: { host: 5 } }, 'm'), {}, fixedTime),
    '{"severity":30,"ts":1700000000123,"host_2":1,"severity_2":2,"ts_2":3,"text_2":4,"inner":{"host":5},"text":"m"}')
})

t.test('a definition is read once', async (t) => {
  const definition = { move: { a: 'b' }, reserved: [] }
  const format = defineFormat(definition)
  definition.move.a = 'c'
  definition.reserved.push('d')
  t.equal(sieved(info({ a: 1, d: 2 }), { format }), '{"level":30,"b":1,"d":2}')
})

t.test('a bad definition throws, and names the option', async (t) => {
  for (const [args, message] of [
    [[], /definition of defineFormat must be an object/],
    [['ecs'], /definition of defineFormat must be an object/],
    [[{}, {}], /defineFormat\(definition\)/],
    [[{ moves: {} }], /moves.*level, time, message, move/],
    [[{ level: 'severity' }], /level in defineFormat must be an object/],
    [[{ level: { name: 'x' } }], /name.*key, as/],
    [[{ level: { key: '' } }], /level\.key in defineFormat must be/],
    [[{ level: { as: 'lower' } }], /level\.as in defineFormat must be 'number', 'label', 'upper', 'syslog' or a function, but is "lower"/],
    [[{ level: { keepNumber: 'yes' } }], /level\.keepNumber in defineFormat must be/],
    [[{ level: { as: 'label', keepNumber: true } }], /the key "level" twice/],
    [[{ time: { as: 'unix' } }], /time\.as in defineFormat must be 'epoch', 'iso', 'seconds' or a function, but is "unix"/],
    [[{ time: { keepNumber: true } }], /keepNumber/],
    [[{ message: 1 }], /message in defineFormat must be/],
    [[{ message: 'time' }], /the key "time" twice/],
    [[{ move: [] }], /move in defineFormat must be an object that maps paths to paths/],
    [[{ move: { a: 1 } }], /each path of move in defineFormat must be/],
    [[{ move: { 'a.*': 'b' } }], /"a\.\*" has a wildcard/],
    [[{ move: { 'a[': 'b' } }], /move in defineFormat/],
    [[{ move: { a: 'c', b: 'c.d' } }], /both c and c\.d/],
    [[{ move: { a: 'level' } }], /the key "level" twice/],
    [[{ reserved: 'host' }], /reserved in defineFormat must be/],
    [[{ reserved: [1] }], /each reserved key in defineFormat must be/]
  ]) t.throws(() => defineFormat(...args), { message }, JSON.stringify(args))
  t.throws(() => lineOf({ move: { a: 'text' } }, info('m'), {}, { messageKey: 'text' }),
    { message: /the key "text" twice/ }, 'a clash with the logger\'s messageKey')
})

t.test('an object that formatters.level writes shares its key with the format\'s fields, line by line', async (t) => {
  const format = defineFormat({ add: { 'log.logger': 'api' }, move: { file: 'log.file' } })
  const run = (log) => [log.info({ file: 'a' }), log.info({})]
  t.strictSame(sieved(run, { format }, { formatters: { level: (level) => ({ log: { level } }) } }).split('\n'),
    ['{"log":{"level":"info","logger":"api","file":"a"}}', '{"log":{"level":"info","logger":"api"}}'])
  t.equal(sieved(info({}), { format }, { formatters: { level: (log) => ({ log }) } }), '{"log":"info","log_2":{"logger":"api"}}')
})

t.test('a group keeps the place of its first field, and a key that is a number goes first in it', async (t) => {
  const format = defineFormat({ move: { a: 'x.a', b: 'y', c: 'x.c', d: 'x["7"]' } })
  t.equal(sieved(info({ a: 1, b: 2, c: 3 }), { format }), '{"level":30,"x":{"a":1,"c":3},"y":2}')
  t.equal(sieved(info({ b: 2, c: 3, d: 4 }), { format }), '{"level":30,"y":2,"x":{"7":4,"c":3}}')
})

t.test('a field that gets _2 does not meet an object of the format\'s', async (t) => {
  const format = defineFormat({ reserved: ['a'], add: { 'a_2.b': 1 } })
  t.equal(sieved(info({ a: 5 }), { format }), '{"level":30,"a_2":{"b":1},"a_3":5}')
})

t.test('what a line takes from a binding is there again for the next', async (t) => {
  const format = defineFormat({ move: { first: 'id', 'job.id': 'id' } })
  const lines = sieved((log) => {
    const child = log.child({ job: { id: 1, kind: 'mail' } })
    for (const record of [{}, { first: 2 }, { first: 1 }, {}]) child.info(record)
  }, { format })
  const taken = '{"level":30,"id":1,"job":{"kind":"mail"}}'
  t.strictSame(lines.split('\n'), [taken, '{"level":30,"id":2,"job":{"id":1,"kind":"mail"}}', taken, taken])
})

t.test('a function for the level or the time runs for each line', async (t) => {
  let count = 0
  const format = defineFormat({ level: { as: () => ++count }, time: { as: () => ++count } })
  const lines = sieved((log) => [log.info({}), log.info({})], { format }, { timestamp: () => ',"time":1700000000123' })
  t.equal(lines, '{"level":1,"time":2}\n{"level":3,"time":4}')
})
