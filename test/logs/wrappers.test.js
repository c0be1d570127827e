import pretty from 'pino-pretty'
import t from 'tap'
import { fromJson } from '../../dist/node/internals.cjs'
import { command, done, filterLog, lines } from '../support/command.js'
import { randomText, SECRET } from '../support/logging.js'
import { bytes, cri, docker, journal, quoted, TIME, WRAPPERS } from './wrapping.js'

const HIDDEN = '[Redacted]'
const RULES = { rules: [{ redact: 'user.email' }, { remove: 'internal' }] }
const filter = (written, configuration = RULES) => filterLog(written.flatMap((line) => line.split('\n')), fromJson(configuration))

const RECORD = '{"level":30,"user":{"email":"ada@example.com"},"internal":1,"id":12345678901234567890,"msg":"é"}'
const FILTERED = `{"level":30,"user":{"email":"${HIDDEN}"},"id":12345678901234567890,"msg":"é"}`
const keyWith = (...body) => [`-----BEGIN ${'PRIVATE'} KEY-----`, ...body, `-----END ${'PRIVATE'} KEY-----`]
const documentWith = (email) => JSON.stringify({ user: { email, tags: [] }, n: 1 }, null, 2).split('\n')
const prettyWith = (password) => pretty.prettyFactory({ colorize: true })(
  { level: 30, time: 0, pid: 1, password, db: { password, port: 1 }, msg: 'up' }
).trimEnd().split('\n')

/** Each is a program's lines, and what is to become of them. */
const OUTPUTS = {
  'a record': [[RECORD], [FILTERED]],
  'a name and its value': [['password: two words', 'ready'], [`password: ${HIDDEN}`, 'ready']],
  'a YAML block': [['password: |', '  one', 'port: 1'], [`password: ${HIDDEN}`, `  ${HIDDEN}`, 'port: 1']],
  'a private key': [keyWith(randomText(64), randomText(64), 'Qm2X=='), keyWith(HIDDEN, HIDDEN, HIDDEN)],
  'a document': [documentWith('ada@example.com'), documentWith(HIDDEN)],
  'no secret': Array(2).fill(['{ "a": 1.10, "b": "\\u00e9" }', '', '  at f (a.js:1:2)', '{', '"a":1', '}', 'invalid password for ada'])
}

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  t.test(name, async (t) => {
    const alone = (list) => list.map((line) => wrap(line))
    const interleaved = (list) => list.flatMap((line) => [wrap(line, 'stdout'), wrap('  busy', 'stderr')])
    for (const [what, [written, expected]] of Object.entries(OUTPUTS)) {
      t.strictSame(filter(alone(written)), alone(expected), what)
      t.strictSame(filter(interleaved(written)), interleaved(expected), `${what}, between another program's lines`)
    }
  })
}

t.test('coloured pino-pretty output', async (t) => {
  const shown = (list) => list.map((line) => JSON.parse(line).log.replace(new RegExp(`${'\x1b'}\\[\\d+m`, 'g'), ''))
  const wrapped = (password) => prettyWith(password).map((line) => docker(line + '\n'))
  t.strictSame(shown(filter(wrapped('sesame'))), shown(wrapped(HIDDEN)))
})

t.test('a private key whose first line has unseen characters in it', async (t) => {
  const spellings = { 'grep\'s colours': (line) =>
    line.replace('KEY', '\x1b[31mKEY\x1b[m'), 'UTF-16 after UTF-8': (line) => line.replace(/./g, '\0$&') }
  for (const [name, spell] of Object.entries(spellings)) {
    const after = randomText(64)
    const shown = filter([...keyWith(randomText(64), 'Qm2X=='), after].map(spell)).map((line) => line.replaceAll('\0', ''))
    t.strictSame([shown[1], shown[2], shown[4]], [HIDDEN, HIDDEN, after], name)
  }
})

t.test('a path reaches into a field of pino-pretty output', async (t) => {
  const printed = (record) => pretty.prettyFactory({ colorize: false })({ level: 30, msg: 'up', ...record }).trimEnd().split('\n')
  const recordWith = (email, token = email) => ({ user: { email, token }, users: [{ email }], shop: { email: 'shown', user: { email } } })
  const rules = [{ redact: ['user.email', 'users.email'] }]
  for (const [name, wrap] of Object.entries(WRAPPERS)) {
    const wrapped = (record) => printed(record).flatMap((line) => wrap(line).split('\n'))
    t.strictSame(filter(wrapped(recordWith('a@b')), { rules }), wrapped(recordWith(HIDDEN)), name)
  }
  const fieldAfter = (...given) => filter(printed({ user: { email: 'a@b', id: 1 } }), { rules: given }).slice(1).join('').replace(/\s/g, '')
  t.equal(fieldAfter({ remove: 'user.email' }), 'user:{"id":1}')
  t.equal(fieldAfter({ remove: 'user.*' }, { keep: 'id' }), 'user:{"id":1}')
  t.equal(fieldAfter({ remove: { atPath: 'user' } }), `user:"${HIDDEN}"`)
  t.equal(fieldAfter({ remove: 'user.name' }), 'user:{"email":"a@b","id":1}')
  const { stdout } = await command(['--audit', '--redact', 'user.email'], { input: lines(...printed({ user: { email: 'a@b' } })) })
  t.match(stdout, /^user\.email +rules\[0\]: redact\("user.email"\) +1 +2$/m)
})

t.test('a name and its value after other prefixes', async (t) => {
  const id = '8f5e1c0a-7b1d-4c3e-9a2f-0d6b5e4c3a21'
  for (const prefix of [
    'Jan 02 03:04:05 web-1 app: ', '<14>Jan  2 03:04:05 web-1 postfix/smtpd[1]: ', '2026-01-02T03:04:05+0100 web-1 app: ',
    'Fri 2026-01-02 03:04:05 CET web-1 app[1]: ', '[   12.345678] web-1 app[1]: ', `${TIME} app[web.1]: `, 'MESSAGE=',
    `${TIME}\t${id}\tINFO\t`, `${TIME}\tundefined\tERROR\t`,
    `[INFO]\t${TIME}\t${id}\t`, `${TIME} 2026/01/02/[$LATEST]0a1b ${TIME}\t${id}\tINFO\t`,
    `${TIME} ${id} INFO `, `${TIME} undefined ERROR `,
    '2026-01-02T03:04:05: ', '03:04:05 5|api  | ', 'PM2        | ', '[api] ', '[03:04:05.678] INFO (api/1): ', `${TIME} INFO db: `
  ]) {
    t.strictSame(
      filter([`${prefix}password: sesame`, `${prefix}wrong password for ada`]),
      [`${prefix}password: ${HIDDEN}`, `${prefix}wrong password for ada`],
      prefix
    )
  }
})

t.test('what only looks like a prefix', async (t) => {
  const textWith = (value) =>
    [`${TIME} API Key: ${value}`, `${TIME} password: a: ${value}`.replace(`a: ${HIDDEN}`, HIDDEN), `${TIME} missing token: please log in`]
  t.strictSame(filter(textWith('two words')), textWith(HIDDEN))
  t.strictSame(filter([`ghp_${randomText(36)} | up`]), [`${HIDDEN} | up`], 'a prefix is scanned too')
})

t.test('spaces that do not break', async (t) => {
  const copied = (value) => `Jan  2 03:04:05 web-1 app[1]: password: ${value}`.replaceAll(' ', '\xa0')
  t.strictSame(filter([copied('sesame')]), [copied(HIDDEN)])
})

t.test('a private key over the events of an export', async (t) => {
  const exportWith = (body) =>
    JSON.stringify({ events: keyWith(body, body).map((message) => ({ message, eventId: '7'.repeat(56) })) }, null, 4)
  t.equal(filter([exportWith(randomText(64))]).join('\n'), exportWith(HIDDEN))
})

t.test('more programs than are remembered', async (t) => {
  const linesWith = (value) => ['a | db: {', ...Array.from({ length: 5000 }, (_, pid) => `${TIME} web app[${pid}]: pin: ${value}`)]
  t.ok(filter(linesWith(1)).join() === linesWith(HIDDEN).join())
})

t.test('lines with no prefix go on with the one before', async (t) => {
  const keyAfter = (...body) => [`Jan  2 03:04:05 web-1 app[1]: ${keyWith(...body).join('\n')}`]
  t.strictSame(filter(keyAfter(randomText(64))).join('\n'), keyAfter(HIDDEN)[0])
})

t.test('exports', async (t) => {
  const event = (message) => ({ timestamp: 1767323045123, message, ingestionTime: 1767323045999 })
  for (const [name, exportOf] of Object.entries({
    'aws logs get-log-events': (message) => JSON.stringify({ events: [event('up\n'), event(message + '\n')] }, null, 4),
    'a subscription': (message) => JSON.stringify({ logStream: 'a', logEvents: [event(message)] }).repeat(2),
    'a list of events': (message) => JSON.stringify([event(message)], null, 2),
    'a list of messages': (message) => JSON.stringify([message], null, 2),
    'a message from jq': (message) => JSON.stringify(message),
    Insights: (value) => JSON.stringify({ results: [[{ field: '@message', value }]], status: 'Complete' }),
    Loki: (line) => JSON.stringify({ status: 'success', data: { result: [{ values: [['1', line]] }] } }),
    Elasticsearch: (message) => JSON.stringify({ hits: { hits: [{ _source: { message } }] } }),
    'Lambda\'s text': (message) => JSON.stringify(event(`${TIME}\tundefined\tINFO\t${message}\n`)),
    'Lambda\'s JSON': (message) => JSON.stringify({ timestamp: TIME, level: 'INFO', message }),
    'a bare message': (message) => JSON.stringify({ message }),
    'a repeated journal field': (message) => journal(['first', bytes(message), message]),
    'another journal field': (message) => journal('up', { DETAIL: bytes(message) }),
    'journalctl -o json-pretty': (message) => `{\n\t"__CURSOR" : "s=1",\n\t"MESSAGE" : ${JSON.stringify(message)}\n}`,
    'grep\'s file name': (message) => `a-json.log:${docker(message + '\n')}`,
    'a wrapper that is cut short': (message) => docker(message).replace(/","stream.*/, '')
  })) {
    t.equal(filter([exportOf(RECORD)]).join('\n'), exportOf(FILTERED), name)
  }
})

t.test('an event of several lines', async (t) => {
  const eventsWith = (value) => [
    `user {\r  name: 'ada',\r  password: '${value}'\r}\n`,
    `--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n${value}\r\n--b--`,
    documentWith(value).join('\n')
  ].map((message) => JSON.stringify({ timestamp: 1, message }))
  t.strictSame(filter(eventsWith('sesame')), eventsWith(HIDDEN))
})

t.test('rules and the wrapper\'s own keys', async (t) => {
  const line = JSON.stringify({ log: '{"level":30,"time":1,"userId":7,"n":1}\n', stream: 'stdout', attrs: { apiKey: 'k' }, time: TIME })
  const rest = `"stream":"stdout","attrs":{"apiKey":"${HIDDEN}"},"time":"${TIME}"}`
  const log = (text) => `{"log":${JSON.stringify(text + '\n')},`
  for (const [configuration, expected] of [
    [{ rules: [{ remove: ['stream', 'attrs'] }] }, `${log('{"level":30,"time":1,"userId":7,"n":1}')}"time":"${TIME}"}`],
    [{ rules: [{ redact: 'log' }] }, `{"log":"${HIDDEN}",${rest}`],
    [{ rules: [{ redact: 'log', mask: { last: 3 } }] }, `{"log":"****1}\\n",${rest}`],
    [{ rules: [{ remove: 'log' }] }, `{${rest}`],
    [{ rules: [{ only: ['userId'] }] }, `${log('{"level":30,"time":1,"userId":7}')}"stream":"stdout","time":"${TIME}"}`],
    [
      { rules: [{ rename: 'PascalCase' }] },
      log('{"level":30,"time":1,"UserId":7,"N":1}') + rest.replace('attrs', 'Attrs').replace('apiKey', 'ApiKey')
    ],
    [{ format: 'loki' }, log('{"level":"info","time":1,"userId":7,"n":1}') + rest]
  ]) {
    t.strictSame(filter([line], configuration), [expected], JSON.stringify(configuration))
  }
  const kept = docker('{"page":{"token":"p"}}\n')
  t.strictSame(filter([kept], { rules: [{ keep: 'page.token' }] }), [kept], 'keep reaches the record')
  t.strictSame(filter([kept], { rules: [{ keep: 'log', scan: false }] }), [kept], 'a text that is not to be scanned')
  const echoing = (value) => JSON.stringify({ timestamp: 1, message: `sent ${value}`, token: value })
  t.strictSame(filter([echoing(SECRET)]), [echoing(HIDDEN)], 'an echo of the wrapper\'s field')
})

t.test('a logger\'s own message is no wrapper', async (t) => {
  const rules = [{ rename: 'snake_case' }]
  for (const [line, logger] of [
    ['{"level":30,"message":"got {\\"userId\\":1}"}'], ['{"level":30,"message":"{\\"userId\\":1}"}', { messageKey: 'message' }]
  ]) {
    t.strictSame(filter([line], { rules, logger }), [line])
  }
})

t.test('a record with a message and no level is no wrapper', async (t) => {
  t.strictSame(filter(['{"log":"a.txt","msg":"m"}', '{"line":"x","stream":"s","msg":"m"}'], { format: { define: { message: 'text' } } }),
    ['{"log":"a.txt","text":"m"}', '{"line":"x","stream":"s","text":"m"}'])
  t.strictSame(filter(['{"log":"a.txt","id":1,"msg":"m"}'], { rules: [{ only: ['id'] }] }), ['{"id":1,"msg":"m"}'])
})

t.test('a wrapper keeps its spelling where nothing changes', async (t) => {
  const line = (value) => `{"log": "\\u003cb\\u003e\\u0009\\n", "stream":"stdout","attrs":{"pin":"${value}"}}`
  t.strictSame(filter([line(HIDDEN)]), [line(HIDDEN)])
  const stray = (value) => journal([0xff, ...bytes(` token=${value}`)])
  t.strictSame(filter([stray('abc')]), [stray(HIDDEN)], 'bytes that are not UTF-8')
})

t.test('CSV', async (t) => {
  const rowsWith = (record, value, body) => [
    `1,${quoted(record + '\n')},a`, `2,password: ${value},a`, `3,${quoted(`one\r\n\n  "two", token=${value}`)},"a"`,
    ...keyWith(body).flatMap((line) => [`4,${line},a`, '5,busy,b'])
  ]
  const [written, expected] = [rowsWith(RECORD, 'sesame', randomText(64)), rowsWith(FILTERED, HIDDEN, HIDDEN)]
  const same = (before, after, name, configuration) => t.equal(filter(before, configuration).join('\n'), after.join('\n'), name)
  for (const header of [
    'timestamp,message,logStreamName', '"@timestamp","@message","@logStream"', 'Exported today\nTimestamp,Message,logStreamName'
  ]) {
    same([header, ...written], [header, ...expected], header)
  }
  same([written[0]], [expected[0]], 'no header')
  same(['@timestamp;@message', `1;${quoted(RECORD)}`], ['@timestamp;@message', `1;${quoted(FILTERED)}`], 'semicolons')
  same(['time, message, pin', `1, ${quoted(RECORD)}, 2`], ['time, message, pin', `1, ${quoted(FILTERED)},${HIDDEN}`], 'spaces after commas')
  same(
    [`message,pin\r${quoted(RECORD)},1\rup,2`],
    ['message,pin', `${quoted(FILTERED)},${HIDDEN}`, `up,${HIDDEN}`],
    'carriage returns alone'
  )
  same(['log,pin,pin,id,id', 'up,1,2,3,4'], ['log,pin,pin,id,id', `up,${HIDDEN},${HIDDEN},3,4`], 'a name twice')
  same(['@message', quoted(RECORD).slice(0, -1)], ['@message', quoted(FILTERED).slice(0, -1)], 'cut short')
  same(
    ['@timestamp,user.email,password,internal', '1,a@b,x,y'],
    ['@timestamp,user.email,password,internal', `1,${HIDDEN},${HIDDEN},`],
    'columns are fields'
  )
  same(['timestamp,user,pin', '1,ada,2'], ['timestamp,user,pin', `1,ada,${HIDDEN}`], 'no column of text')
  same(['time,message', '1,hello'], ['time,message', `1,${HIDDEN}`], 'a rule for the message', { rules: [{ redact: 'message' }] })
  same(
    ['time,message', '"open', RECORD, 'a,b,token=x'],
    ['time,message', '"open', FILTERED, `a,b,token=${HIDDEN}`],
    'lines that are no rows'
  )
})

t.test('an audit names the path inside, and the line of the file', async (t) => {
  const event = (message) => ({ timestamp: 1, message })
  const input = lines(
    docker('{"user":{"pass'), docker('token=abc\n', 'stderr'), docker('word":"x"}}\n'),
    cri('pin: 1'),
    JSON.stringify({ events: [event('up'), event('{"apiKey":"k"}')] }, null, 2),
    'timestamp,message', `1,${quoted('up\n')}`, `2,${quoted('{"secret":"s"}')}`
  )
  t.strictSame(await command(['--audit'], { input }), { status: 1, stderr: '', stdout: lines(
    'PATH           REASON               COUNT  FIRST LINE',
    'log            secret name in text      1  2',
    'user.password  secret name              1  1',
    '(line)         secret name in text      1  4',
    'apiKey         secret name              1  13',
    'secret         secret name              1  20'
  ) })
  t.strictSame(await command(['--audit'], { input: (await command([], { input })).stdout }), done('No findings.\n'))
})

t.test('--remove hides a value in text', async (t) => {
  const textWith = (value) => lines(`    email: "${value}"`, docker(`sent email=${value}\n`), `{"level":30,"msg":"sent email=${value}"}`)
  t.strictSame(await command(['--remove', 'email'], { input: textWith('ada@example.com') }), done(textWith(HIDDEN)))
})
