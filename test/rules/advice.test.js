import t from 'tap'
import {
  atPath, conform, createFilter, ecs, except, fieldOf, hash, keep, only, otel, personal, redact, remove, rename, shape, sieve, snakeCase
} from 'pino-sieve'
import { fields, pino, SECRET, sieved, sink } from '../support/logging.js'
import { warningsOf } from '../support/warnings.js'

/** The warnings of a sieve with these rules, over several lines. */
function warnings (makeRules, record = { email: 'a' }, pinoOptions = {}) {
  return warningsOf(() => sieved(
    (log) => [log, log, log.child({ name: 'db' })].forEach((each) => each.info(record, 'x')),
    { rules: makeRules() },
    pinoOptions
  ))
}

t.test('a rule that does less than it seems to gives one warning, with the remedy', async (t) => {
  for (const [makeRule, remedy] of [
    [() => redact('email,phone'), 'write several as [\'email\', \'phone\']'],
    [() => remove(['id', 'email | phone']), 'write several as [\'email\', \'phone\']'],
    [() => redact('/^email/i'), 'write a regex without quotes, as /^email/i'],
    [() => redact('^email'), 'write a regex as /^email/'],
    [() => redact('$.user.email'), 'write \'user.email\''],
    [() => redact('/user/email'), 'write a path with dots, as \'user.email\''],
    [() => redact('user?.email'), 'write \'user.email\''],
    [() => redact(atPath('user.pass*')), 'match part of a name with a regex'],
    [() => redact((name, value) => value === name), 'give redact a censor function'],
    [() => redact((field) => field.name === 'email'), 'write (name) => …'],
    [() => remove(({ name }) => name === 'email'), 'write (name) => …'],
    [() => redact(fieldOf(Object, personal())), 'give it to redact itself to search text too'],
    [() => redact(atPath('*')), 'add redact(atPath(\'msg\'))'],
    [() => remove('msg'), 'add remove(atPath(\'msg\'))'],
    [() => keep('msg'), 'list it in secrets.allow'],
    [() => keep(atPath('msg'), { scan: false }), 'list it in secrets.allow'],
    [() => keep(['id', '**.msg']), 'list it in secrets.allow'],
    [() => redact('ｕｓｅｒ．ｅｍａｉｌ'), 'you may mean "user.email"'],
    [() => only('利用者。名前'), 'you may mean "利用者.名前"'],
    [() => remove('email，phone'), 'you may mean "email,phone"'],
    [() => redact(atPath('利用者.ｅｍａｉｌ')), 'you may mean "利用者.email"'],
    [() => redact(/^ｅｍａｉｌ/), 'you may mean "email"'],
    [() => rename({ ｍａｉｌ: 'email' }), 'you may mean "mail"'],
    [() => remove('time'), 'give pino timestamp: false'],
    [() => (field) => field.name === 'email', 'write redact((name) => …)'],
    [() => async (field) => { if (await field.name === 'email') field.redact() }, 'make it synchronous'],
    [() => () => redact('email'), 'put its rule into rules, or its format into format'],
    [() => rename({ msg: 'message' }), 'write format: defineFormat({ message: \'message\' })'],
    [
      () => rename({ time: '@timestamp', level: 'severity' }),
      'write format: defineFormat({ level: { key: \'severity\' }, time: { key: \'@timestamp\' } })'
    ]
  ]) t.same(warnings(() => [makeRule()]).map((message) => message.slice(-remedy.length)), [remedy])
  t.match(warnings(() => [rename({ mail: 'email' }), redact('email')]), { length: 1, 0: /add "mail" to it$/ })
  t.match(warnings(() => [rename({ text: 'body' })], {}, { messageKey: 'text' }), [/defineFormat\(\{ message: 'body' \}\)$/])
})

t.test('a keep on the message goes by the logger\'s own key', async (t) => {
  t.same(['msg', 'message'].map((name) => warnings(() => [keep(name)], {}, { messageKey: 'message' }).length), [0, 1])
})

t.test('a name or path in full-width letters matches the ordinary ones too', async (t) => {
  const record = { e_mail: 1, ｅｍａｉｌ: 2, user: { tel2: 3, id: 4 }, url: '/?email=a' }
  t.equal(
    fields(record, { rules: [redact('ＥＭＡＩＬ'), remove(['ｕｓｅｒ.ｔｅｌ２'])] }),
    '{"e_mail":"[Redacted]","ｅｍａｉｌ":"[Redacted]","user":{"id":4},"url":"/?email=[Redacted]"}'
  )
  t.equal(fields(record, { rules: [only('ｕｓｅｒ.ｉｄ')] }), '{"user":{"id":4}}')
})

t.test('a path that was read off a finished line', async (t) => {
  const remedies = (rules, format, pinoOptions) =>
    warningsOf(() => sieve(pino({ ...pinoOptions }, sink()), { rules, format })).map((message) => message.split('; ')[1])
  for (const [make, source, format, pinoOptions] of [
    [() => redact('client.ip'), 'req.remoteAddress', ecs()],
    [() => remove(atPath('http.request.headers.x-user')), 'req.headers.x-user', ecs()],
    [() => remove('http.request.header.x-user'), 'req.headers.x-user', otel()],
    [() => remove('host.hostname'), 'hostname', ecs()],
    [() => redact('app.users[*].email'), 'users.*.email', ecs({ under: 'app' })],
    [() => redact('payload.user.email'), 'user.email', undefined, { nestedKey: 'payload' }]
  ]) {
    t.same(remedies([make()], format, pinoOptions), [`add "${source}" to it`])
    t.same(remedies([remove(source), make()], format, pinoOptions), [])
  }
  t.same(
    remedies([redact(['user.email', 'req.url', 'client.name', 'app', 'error', '*.email']), keep('error.code')], ecs({ under: 'app' })),
    []
  )
  t.same(remedies([redact('client.ip'), remove('req')], ecs()), [])
  t.same(remedies([redact('client.ip')]), [])
})

t.test('a rule that serves several sieves warns once', async (t) => {
  const rules = [rename({ msg: 'message' })]
  t.same([warnings(() => rules).length, warnings(() => rules).length], [1, 0])
})

t.test('sound rules give none', async (t) => {
  t.same(warnings(() => [
    redact([
      'first name', '["a,b"]', '$ref', 'application/json', '*.**.msg', '**.time'
    ]), remove('*'), keep('err.msg'), rename({ time: 'duration', level: 'tier' }),
    remove('id'), rename({ _id: 'id', 'user.tel': 'phone' }), redact(['phone', 'tel']), redact((name) => name === shape.name),
    (field) => field.name === 'email' && field.redact(), only('id'), conform(shape())
  ], { id: 1 }, { name: 'api' }), [])
  t.same(warnings(() => [redact(atPath('*', 'msg'))]), [])
  t.same(warnings(() => [redact(atPath('msg')), keep(atPath('msg')), keep('*')]), [])
  t.same(warnings(() => [redact(['ｅｍａｉｌ', '金額（円）', /[Ａ-Ｚ]/, atPath('ユーザーＩＤ', '電話１')])]), [])
  t.same(warningsOf(() => createFilter({ rules: [redact('msg'), rename({ msg: 'message' })] })), [])
})

t.test('an allow-list warns of a record\'s own name', async (t) => {
  for (const make of [() => only('id'), () => conform(shape({ id: 1 }))]) {
    t.same(
      warnings(() => [make()], { name: 'Ada' }).map((message) => /remove\(atPath\('name'\)\)/.test(message) && !message.includes('Ada')),
      [true]
    )
    t.same(warnings(() => [make()], { name: { first: 'Ada' } }), [])
    t.same(warnings(() => [make(), remove(atPath('name'))], { name: 'Ada' }), [])
  }
  t.same(warnings(() => [only('name')], { name: 'Ada' }), [])
})

t.test('a child takes no rules', async (t) => {
  const log = sieve(pino({}, sink()))
  t.match(warningsOf(() => [1, 2].forEach(() => log.child({}, { rules: [redact('email')] }))), {
    length: 1,
    0: /sieve\(logger.child\(bindings\), \{ rules \}\)/
  })
})

t.test('refusals name the remedy', async (t) => {
  const filterOf = (rule) => () => createFilter({ rules: [rule] })
  for (const [call, remedy] of [
    [() => rename(snakeCase()), /leave it uncalled: rename\(snakeCase\)$/],
    [filterOf(ecs()), /rules\[0\] is a format; give it as the format option/],
    [filterOf({ redact: 'email' }), /rules\[0\] is the JSON form of a rule.*write redact\(…\)$/],
    [filterOf(personal()), /rules\[0\] is a matcher; give it to a rule/],
    [filterOf(shape()), /write conform\(shape\)$/],
    [() => redact(personal), /is personal itself; call it/],
    [() => personal('mail'), /must be one of email, phone/],
    ...[redact, remove, keep, only, (matcher) => keep([fieldOf(Object, matcher)]), (at) => conform(shape(), { at })]
      .map((make) => [() => make(except('id')), /is for rename alone; to show some fields and no others, use only/])
  ]) t.throws(call, remedy)
})

t.test('a refusal quotes a mistyped word, and nothing that may be a secret', async (t) => {
  for (const [call, ending] of [
    [() => personal('email', 'emial'), 'birthDate, but is "emial"'],
    [() => personal(['ip', 'email,phone']), 'but is "email,phone"'],
    [() => personal([]), 'but the list is empty'],
    [() => personal(SECRET), 'but is a string'],
    [() => rename('snake_case'), 'but is "snake_case"'],
    [() => fieldOf('User'), 'but is "User"'],
    [() => redact('email', 'phone'), 'but is "phone"; put several matchers in an array'],
    [() => conform(shape(), { view: 'a,b' }), 'but is "a,b"'],
    [() => hash({ key: 1234 }), 'but is a number']
  ]) t.equal(t.throws(call).message.slice(-ending.length), ending)
})

t.test('except spares fields from a renamer, and so does undefined', async (t) => {
  const record = { reqId: 1, rawReq: { headers: { 'user-agent': 'a' }, remotePort: 2 } }
  t.equal(
    fields(record, { rules: [rename(snakeCase, except('**.headers.*'))] }),
    '{"req_id":1,"raw_req":{"headers":{"user-agent":"a"},"remote_port":2}}'
  )
  t.equal(
    fields(record, { rules: [rename(snakeCase, except([/-/, 'reqId']))] }),
    '{"reqId":1,"raw_req":{"headers":{"user-agent":"a"},"remote_port":2}}'
  )
  t.equal(fields({ reqId: 1, userId: 2 }, { rules: [rename((name) => ({ reqId: 'id' })[name])] }), '{"id":1,"userId":2}')
})

t.test('the options of a configuration module serve in code too', async (t) => {
  const options = { rules: [redact('email')], logger: { messageKey: 'text' } }
  t.equal(fields({ email: 'a' }, options), '{"email":"[Redacted]"}')
  t.same(createFilter(options).convert({ email: 'a' }), { email: '[Redacted]' })
})
