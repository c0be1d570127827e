import { createHmac } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import t from 'tap'
import { loadConfiguration, readOptions, readOptionsSync } from '../../dist/lib/config/file.js'
import { command, done, lines, refused, utf16 } from '../support/command.js'
import { SECRET } from '../support/logging.js'

const KINDS = 'email, phone, ip, iban, ssn, name, address, birthDate'

const hashOf = (text) => 'hmac:' + createHmac('sha256', 'pepper').update(text).digest('hex').slice(0, 16)

// Users' stored files must open in every later release. Add to the fixture, and never change what it has.
t.test('a stored configuration with every JSON form opens, and means the same', async (t) => {
  const path = fileURLToPath(new URL('fixtures/stored-configuration.json', import.meta.url))
  const payload = {
    user: {
      Id: 7,
      email: 'ada@example.com',
      iban: 'DE1',
      phone: '555',
      card: 'gold-member',
      nickName: 'ada',
      salary: 1,
      shoeSize: 38,
      password: 'x',
      internalId: 1
    },
    order: {
      lines: [{ sku: 'a', cost: 2 }],
      totals: { count: '3', extra: 1 },
      ship_to: 'Cork',
      pageToken: 'p',
      sample: 'token=abc',
      a: { b: { c: { d: 1 } } }
    },
    Trace: { spanId: 's', Raw: 1 },
    note: 'known-walrus known-otter acme-1234',
    unlisted: 1
  }
  const input = JSON.stringify({ lvl: 35, at: 1700000000123, reqId: 'r1', host: 'db', payload, message: 'paid' })
  t.strictSame(await command(
    ['--config', path], { input, env: { LOG_HASH_KEY: 'pepper', LOG_KNOWN_SECRET: 'known-otter' } }
  ), done(lines(JSON.stringify({
    severity: 'NOTICE',
    level: 35,
    ts: '2023-11-14T22:13:20.123Z',
    request: { id: 'r1' },
    host_2: 'db',
    payload: {
      user: {
        _id: 7,
        email: hashOf('ada@example.com'),
        iban: '[Hidden]',
        phone: '(phone)',
        card: 'g****er',
        nick_name: 'ada',
        password: '[Hidden]'
      },
      order: {
        lines: [{ sku: 'a' }],
        totals: { count: 3 },
        shipTo: 'Cork',
        'page-token': 'p',
        sample: 'token=abc',
        a: { b: { c: '[Truncated]' } }
      },
      trace: { SpanId: 's' },
      note: '[Hidden] [Hidden] [Hidden]'
    },
    text: 'paid'
  }))))
})

t.test('a hash or a mask is not made twice', async (t) => {
  const rules = [{ redact: 'email', hash: { key: { env: 'KEY' } } }, { redact: 'iban', mask: {} }]
  const line = `{"email":"${hashOf('a@b')}","iban":"****3000"}`
  const input = lines('{"email":"a@b","iban":"DE89370400440532013000"}', line)
  t.strictSame(
    await command(['--config', 'c.json'], { cwd: t.testdir({ 'c.json': JSON.stringify({ rules }) }), input, env: { KEY: 'pepper' } }),
    done(lines(line, line))
  )
})

t.test('files as people save them, and modules', async (t) => {
  const json = '{\r\n\r\n\t"rules": [{ "remove": "coût" }]\r\n}'
  const index = import.meta.resolve('../../dist/node/index.mjs')
  const files = {
    'bom.json': '\ufeff' + json,
    'utf16.json': utf16('\ufeff' + json),
    'packed.json.gz': gzipSync(json),
    'options.mjs': `import { remove } from '${index}'\nexport default { rules: [remove('coût')] }`,
    'options.cjs': 'module.exports = { rules: [(field) => { if (field.name === "coût") field.remove() }] }'
  }
  const cwd = t.testdir(files)
  await Promise.all(Object.keys(files).map(async (name) =>
    t.strictSame(await command(['--config', name], { cwd, input: '{"coût":1,"a":2}' }), done('{"a":2}\n'), name)))
})

t.test('the options can be read without waiting', async (t) => {
  const folder = t.testdir({
    'a.json': utf16('\ufeff{ "censor": "*" }'),
    'a.cjs': 'module.exports = { censor: "*" }',
    'broken.cjs': `module.exports = { censor: ${SECRET} }`,
    'waits.mjs': 'export default await { censor: "*" }'
  })
  const path = (name) => join(folder, name)
  for (const name of ['a.json', 'a.cjs']) t.strictSame(readOptionsSync(path(name)), { censor: '*' }, name)
  t.strictSame(await readOptions(path('waits.mjs')), { censor: '*' })
  t.throws(() => readOptionsSync(path('waits.mjs')), /waits.mjs: this ES module cannot be loaded by require; use node --import/)
  t.throws(() => readOptionsSync(path('broken.cjs')), /broken.cjs: the module failed to load \(SyntaxError\)/)
  t.throws(() => readOptionsSync(path('none.cjs')), /none.cjs: no such file or directory/)
})

// In this process, as the table is long. The command prints the same message.
t.test('a mistake is named with its place, and no secret is repeated', async (t) => {
  const folder = t.testdir()
  const rule = (given) => JSON.stringify({ rules: [{ remove: 'a' }, given] })
  for (const [content, message, name = 'c.json'] of [
    ['', 'the file is empty; write {} for the defaults'],
    ['{\n  "rules": [],\n}', 'line 3, column 1: JSON takes no comma before a closing bracket'],
    ['{\n  // mine\n}', 'line 2, column 3: JSON has no comments'],
    ['{ “rules”: [] }', 'line 1, column 3: JSON takes straight double quotes'],
    [`{ "censor": ${SECRET} }`, 'line 1, column 13: this is not valid JSON'],
    ['{ "limits": { "depth": Infinity } }', 'line 1, column 24: this is not valid JSON'],
    ['{ "rules": [\n', 'line 1, column 13: the file ends before the JSON does'],
    ['{ "rules": [],\n  "rules": [] }', 'line 2, column 3: this key comes twice'],
    [Buffer.from('{\n  "censor": "cach\xe9" }', 'latin1'), 'line 2, column 18: this is not UTF-8; save the file as UTF-8'],
    [utf16('\ufeff{ "censor": "\ud800" }'), 'holds characters that are not valid UTF-16, which read as U+FFFD'],
    ['[]', 'the configuration must be an object, but is an array'],
    ['{ "rule": [] }', 'rule is unknown; the configuration takes $schema, rules, secrets, censor, expand, limits, format, logger'],
    ['{ "limits": { "depth": 0 } }', 'limits.depth must be a whole number of 1 or more, but is 0'],
    [rule({ redact: { personal: ['emial'] } }), `rules[1].redact.personal[0] must be one of ${KINDS}, but is "emial"`],
    [rule({ redact: { personal: [SECRET] } }), `rules[1].redact.personal[0] must be one of ${KINDS}, but is a string`],
    [rule({ redact: 'a', mask: { last: '4' } }), 'rules[1].mask.last must be a whole number of 0 or more, but is "4"'],
    ['{ "secrets": { "values": [48151623] } }', 'secrets.values[0] must be a string that is not empty, but is a number'],
    [`{ "secrets": { "patterns": ["/${SECRET}(/"] } }`, 'secrets.patterns[0] is not a valid regex (unterminated group)'],
    ['{ "format": { "define": { "message": "time" } } }', 'format.define: defineFormat would write the key "time" twice'],
    [rule({ hide: 'a' }), 'rules[1] must have one of the keys redact, remove, keep, only, rename, conform, view'],
    [rule({ redact: 'a', remove: 'b' }), 'rules[1].remove is unknown; rules[1] takes redact, censor, mask, hash'],
    [rule({ redact: 'a', censor: '', mask: {} }), 'rules[1]: give only one of censor, mask and hash'],
    [
      rule({ redact: 'a', hash: { key: SECRET } }),
      'rules[1].hash.key must be { "env": "NAME" }, which names an environment variable, but is a string'
    ],
    [rule({ redact: 'a', hash: { key: { env: 'NOT_SET' } } }), 'rules[1].hash.key.env names NOT_SET, which is empty or not set'],
    [rule({ redact: 'a', hash: { key: { env: SECRET } } }), 'rules[1].hash.key.env names a variable, which is empty or not set'],
    [`export default { censor: ${SECRET} }`, 'the module failed to load (SyntaxError); run it with node to see why', 'broken.mjs'],
    ['export {}', 'the module exports nothing; export the options as its default', 'nothing.mjs'],
    ['export default { rules: {} }', 'rules must be an array of rules, but is an object', 'wrong.mjs']
  ]) {
    const path = join(folder, name)
    writeFileSync(path, content)
    t.equal(await loadConfiguration(path).catch((error) => error.message), `pino-sieve: ${path}: ${message}`)
  }
})

t.test('personal data, except, a path to the message and the environment', async (t) => {
  const rules = [
    { redact: { personal: ['email'] }, hash: { key: { env: 'LOG_HASH_KEY' } } },
    { rename: 'snake_case', at: { except: 'headers.*' } },
    { remove: 'err.message' }
  ]
  const cwd = t.testdir({
    'on.json': JSON.stringify({ rules }),
    'off.json': JSON.stringify({ rules: [{ remove: { atPath: 'msg' } }], secrets: { env: false } })
  })
  const env = { LOG_HASH_KEY: 'pepper', MAILER_API_KEY: SECRET }
  const email = 'ada@example.com'
  const input = lines(
    JSON.stringify({
      userEmail: email, headers: { 'x-id': SECRET }, err: { message: 'no Ada', stack: 'Error: no Ada' }, msg: `no Ada at ${email}`
    }),
    `to ${email}`
  )
  const filtered = lines(
    JSON.stringify({
      user_email: hashOf(email),
      headers: { 'x-id': '[Redacted]' },
      err: { stack: 'Error: [Redacted]' },
      msg: `[Redacted] at ${hashOf(email)}`
    }),
    `to ${hashOf(email)}`)
  const [once, twice, off] = await Promise.all([
    ['on.json', input], ['on.json', filtered], ['off.json', `{"level":30,"a":"${SECRET}","msg":"x"}`]
  ]
    .map(([file, input]) => command(['--config', file], { cwd, env, input })))
  t.strictSame([once, twice, off], [done(filtered), done(filtered), done(lines(`{"level":30,"a":"${SECRET}"}`))])
})

t.test('a module\'s onRedact hears of each finding once, and what it throws is ignored', async (t) => {
  const cwd = t.testdir({
    'c.cjs': 'exports.onRedact = ({ path, action, reason }) => { console.error(`${path.join(".")}|${action}|${reason}`); throw 1 }'
  })
  const logOf = (value) => lines(
    `{"level":30,"user":{"password":"${value}"}}`,
    `token=${value}`,
    JSON.stringify({ log: `{"pin":"${value}"}\n`, stream: 'stdout', attrs: { apiKey: value } }),
    '{"password":"[Redacted]"}'
  )
  t.strictSame(await command(['--config', 'c.cjs'], { cwd, input: logOf(SECRET) }), {
    status: 0,
    stdout: logOf('[Redacted]'),
    stderr: lines(
      'user.password|redact|secret name', '|redact|secret name in text', 'attrs.apiKey|redact|secret name', 'pin|redact|secret name'
    )
  })
})

t.test('strict, allow, and censors for patterns', async (t) => {
  const patterns = [
    { pattern: '/acct-\\d+/', mask: { last: 2 } },
    { pattern: '/user-\\d+/', hash: { key: { env: 'KEY' } } },
    { pattern: '/room-\\d+/', censor: '(room)' },
    { pattern: '/desk-\\d+/' }
  ]
  const cwd = t.testdir({
    'patterns.json': JSON.stringify({ secrets: { patterns } }),
    'allow.json': JSON.stringify({ secrets: { allow: ['not-set', '/^demo-/i', '/api/users'] } }),
    'strict.json': '{ "secrets": { "strict": true } }',
    'other.json': '{ "secrets": { "values": ["known-otter"] } }',
    'off.json': '{ "secrets": false }'
  })
  const random = `{"ref":"${'Zx9kQ2mP7vLw3Rt8'}${'Yb5Nc1Hd6Jf4Gs0A'}"}`
  const allowed = '{"password":"not-set","token":"DEMO-1","secret":"/api/users","msg":"token=demo-2"}'
  await Promise.all([
    ['--config patterns.json', 'acct-12345678 user-1 room-2 desk-3', done(lines(`****78 ${hashOf('user-1')} (room) [Redacted]`))],
    ['--config allow.json', lines(allowed, 'token=not-set-1'), done(lines(allowed, 'token=[Redacted]'))],
    ['--config other.json', random, done(lines(random))],
    ['--config strict.json', random, done(lines('{"ref":"[Redacted]"}'))],
    ['--strict', random, done(lines('{"ref":"[Redacted]"}'))],
    ['--strict --config other.json', lines(random, 'known-otter'), done(lines('{"ref":"[Redacted]"}', '[Redacted]'))],
    ['--strict --config off.json', random, refused('off.json: --strict cannot go with "secrets": false')]
  ].map(async ([args, input, expected]) =>
    t.strictSame(await command(args.split(' '), { cwd, input, env: { KEY: 'pepper' } }), expected, args)))
})
