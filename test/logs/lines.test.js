import t from 'tap'
import { command, done, lines } from '../support/command.js'
import { randomText, SECRET } from '../support/logging.js'

/** Each row is a name, the text that goes in, and what comes out if that differs. One process serves a table. */
async function check (t, args, rows) {
  const folder = t.testdir(Object.fromEntries(rows.flatMap(([, input], index) => [[index, input + '\n'], [`${index}-end`, 'END\n']])))
  const { status, stdout, stderr } = await command([...args, ...rows.flatMap((_, index) => [`${index}`, `${index}-end`])], { cwd: folder })
  t.strictSame([status, stderr], [0, ''])
  const outputs = stdout.split(/^END\n/m)
  rows.forEach(([name, input, output = input], index) => t.equal(outputs[index], output + '\n', name))
}

const NUMBERS = '12345678901234567890,1.10,1.0,1E5,1e+21,-0,-1.50,0.0000001,0.1000000000000000055,9007199254740993,1e999'

t.test('records', (t) => check(t, [], [
  [
    'a secret at depth',
    `{"level":30,"a":[{"b":{"password":"${SECRET}"}}],"msg":"hi"}`,
    '{"level":30,"a":[{"b":{"password":"[Redacted]"}}],"msg":"hi"}'
  ],
  ['an echo', `{"level":30,"token":"${SECRET}","msg":"sent ${SECRET}"}`, '{"level":30,"token":"[Redacted]","msg":"sent [Redacted]"}'],
  ['a token in the message', `{"msg":"using ghp_${randomText(36)}"}`, '{"msg":"using [Redacted]"}'],
  ['an escaped name', '{"pass\\u0077ord":"x"}', '{"password":"[Redacted]"}'],
  ['a record in a string', '{"log":"{\\"password\\":\\"x\\"}\\n"}', '{"log":"{\\"password\\":\\"[Redacted]\\"}\\n"}'],
  [
    'names of Object.prototype',
    '{"__proto__":{"pin":1},"constructor":1,"toJSON":2}',
    '{"__proto__":{"pin":"[Redacted]"},"constructor":1,"toJSON":2}'
  ],
  [
    'keys that are numbers stay behind the level',
    '{"level":30,"2":"a","1":"b","pin":1}',
    '{"level":30,"2":"a","1":"b","pin":"[Redacted]"}'
  ],
  ['spacing and escapes stay when nothing changes', '{ "a": 1, "b": "\\u00e9\\/" }'],
  ['values that are no objects', '42\nnull\n"text"\n[1,2]\n{}'],
  ['a log saved as an array', '[{"level":30,"pin":1},{"level":40}]', '[{"level":30,"pin":"[Redacted]"},{"level":40}]'],
  ['deep nesting', `{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}`, `{"a":${'['.repeat(99)}"[Truncated]"${']'.repeat(99)}}`]
]))

t.test('numbers keep their digits', (t) => check(t, [], [
  ['in a clean line', `{"n":[${NUMBERS}]}`],
  ['beside a secret', `{"n":[${NUMBERS}],"pin":1}`, `{"n":[${NUMBERS}],"pin":"[Redacted]"}`],
  ...[...NUMBERS.split(','), '0.000001', '0.0', '10.05', '1234567.1234567', '0.30000000000000004'].map((number) =>
    [number, `{"n":${number},"pin":1}`, `{"n":${number},"pin":"[Redacted]"}`]),
  ['after a prefix', `web-1  | {"n":[${NUMBERS}],"pin":1}`, `web-1  | {"n":[${NUMBERS}],"pin":"[Redacted]"}`],
  ['in a document', `{\n  "n": [${NUMBERS}]\n}`, `{"n":[${NUMBERS}]}`]
]))

t.test('duplicate keys', (t) => check(t, [], [
  ['both are secret', '{"password":"a","password":"b"}', '{"password":"[Redacted]"}'],
  ['the later one hides nothing', `{"password":"${SECRET}","password":null}`, '{"password":null}'],
  ['in the earlier object', `{"a":{"token":"${SECRET}"},"a":1}`, '{"a":1}'],
  ['at depth', `{"a":{"url":"redis://u:${SECRET}@h","url":"x"}}`, '{"a":{"url":"x"}}'],
  ['an echo of the earlier value', `{"token":"${SECRET}","token":null,"msg":"${SECRET}"}`, '{"token":null,"msg":"[Redacted]"}'],
  ['after a prefix', `> {"token":"${SECRET}","token":null}`, '> {"token":null}'],
  ['a field called level', '{"level":30,"level":"gold"}', '{"level":30,"level_2":"gold"}']
]))

t.test('lines that are not one record', (t) => check(t, ['--redact', 'user.email', '--remove', 'internal'], [
  ['prose', '[INFO] invalid password for user ada\n    at login (auth.js:1:2)'],
  ['text with secrets', `dial postgres://app:${SECRET}@db token=abc`, 'dial postgres://app:[Redacted]@db token=[Redacted]'],
  ['a prefix', 'web-1  | {"user":{"email":"a@b"},"internal":1}', 'web-1  | {"user":{"email":"[Redacted]"}}'],
  ['a coloured prefix', '\x1b[36mweb-1  |\x1b[0m {"pin":1}', '\x1b[36mweb-1  |\x1b[0m {"pin":"[Redacted]"}'],
  ['a colour between name and value', '\x1b[2mtoken=\x1b[0mabc ok', '\x1b[2mtoken=\x1b[0m[Redacted] ok'],
  [
    'secrets round the JSON',
    `token=abc {"password":"${SECRET}"} was ${SECRET}`,
    'token=[Redacted] {"password":"[Redacted]"} was [Redacted]'
  ],
  ['two records on a line', '{"a":1}{"pin":1}', '{"a":1}{"pin":"[Redacted]"}'],
  ['cut in a secret', '{"level":30,"password":"Vk4-wal', '{"level":30,"password":"[Redacted]'],
  ['cut in a field that a path picks', '{"internal":1,"user":{"email":"ada@exa', '{"user":{"email":"[Redacted]'],
  ['cut in a name', '{"pin":1,"passw', '{"pin":"[Redacted]","passw'],
  ['cut after a comma, and the next line is its own', '{"pin":1,\n{"pin":2}', '{"pin":"[Redacted]",\n{"pin":"[Redacted]"}'],
  ['cut at the start', 'ord":"x","token":"abc"}', 'ord":"x","token":"[Redacted]"}'],
  ['NaN from Python', '{"x":[NaN,-Infinity],"user":{"email":"a@b"},"internal":1}', '{"x":[NaN,-Infinity],"user":{"email":"[Redacted]"}}'],
  ['a bare tab in a string', '{"x":"a\tb","internal":1}', '{"x":"a\\tb"}'],
  ['broken in the middle', '{"x":oops,"password":"abc"}', '{"x":oops,"password":"[Redacted]"}'],
  [
    'a header after a prefix',
    'web-1  | X-Api-Key: two words\n2026-01-02T03:04:05.6Z stdout F pin: 1',
    'web-1  | X-Api-Key: [Redacted]\n2026-01-02T03:04:05.6Z stdout F pin: [Redacted]'
  ],
  [
    'a YAML block',
    'db:\n  password: |\n    one\n    two\n  port: 1',
    'db:\n  password: [Redacted]\n    [Redacted]\n    [Redacted]\n  port: 1'
  ],
  [
    'a YAML pair',
    '- name: DB_PASSWORD\n  value: abc\n- name: PORT\n  value: 80',
    '- name: DB_PASSWORD\n  value: [Redacted]\n- name: PORT\n  value: 80'
  ],
  ['an XML element over lines', '<password>\nabc\n</password>\nready', '<password>\n[Redacted]\n</password>\nready'],
  ['an object over lines', 'web | credentials: {\nweb |   id: 7\nweb | }', 'web | credentials: [Redacted]\nweb |   [Redacted]\nweb | }'],
  ['a stack after a colon', 'Error: token:\n    at f (a.js:1:2)'],
  ['a private key over several lines',
    lines(`-----BEGIN ${'PRIVATE'} KEY-----`, randomText(64), randomText(64), 'Qm2X==') + `-----END ${'PRIVATE'} KEY-----\nready`,
    lines(`-----BEGIN ${'PRIVATE'} KEY-----`, '[Redacted]', '[Redacted]', '[Redacted]') + `-----END ${'PRIVATE'} KEY-----\nready`]
]))

const record = { level: 30, user: { email: 'a@b', credentials: { id: 'x' } }, tags: [] }
const filtered = '{"level":30,"user":{"email":"[Redacted]","credentials":"[Redacted]"},"tags":[]}'
const pretty = (value, indent = 2) => JSON.stringify(value, null, indent)

t.test('pretty-printed documents', (t) => check(t, ['--redact', 'user.email'], [
  ['one', pretty(record), filtered],
  ['with tabs and CRLF', pretty(record, '\t').replaceAll('\n', '\r\n'), filtered],
  ['several, among lines', `${pretty(record)}\nready\n${pretty(record)}${pretty(record)}`, `${filtered}\nready\n${filtered}\n${filtered}`],
  ['an array of records', pretty([record, record]), `[${filtered},${filtered}]`],
  ['an array with a record on each line', `[\n${JSON.stringify(record)},\n${JSON.stringify(record)}\n]`, `[${filtered},${filtered}]`],
  ['after a label', `config: ${pretty(record)}`, `config: ${filtered}`],
  ['cut short', '{\n  "user": {\n    "email": "a@b",\n{"level":30}', '{"user":{"email":"[Redacted]",\n{"level":30}'],
  ['not JSON after all', '{\n  user: \'ada\',\n  password: \'x\'\n}', '{\n  user: \'ada\',\n  password: \'[Redacted]\'\n}']
]))

const INFO = '{"level":"info","msg":"a"}'

t.test('a format reads a record however a tool has written it', (t) => check(t, ['--format', 'loki'], [
  ...['30.0', '3e1', '"30"', '"30.0"', '" INFO "'].map((level) => [`the level ${level}`, `{"level":${level},"msg":"a"}`, INFO]),
  ['a comma after the record', '{"level":30,"msg":"a"},', `${INFO},`],
  ['a comma after its last field', '{"level":30,"msg":"a",}', INFO],
  ['a comma after the last item of a list in it', '{"level":30,"n":[1,],"msg":"a"}', '{"level":"info","n":[1],"msg":"a"}'],
  ['a comma in a document', '{\n  "level": 30,\n  "msg": "a",\n}', INFO],
  ['cut short at a comma', '{"level":30,"msg":"a",', '{"level":"info","msg":"a",'],
  ['a list that opens on the line of its first record', '[{"level":30,"msg":"a"},\n{"level":30,"msg":"a"}]', `[${INFO},\n${INFO}]`]
]))

t.test('lines keep their order, across chunks', async (t) => {
  const numbered = (password) => Array.from({ length: 9000 }, (_, index) =>
    `${index % 3 === 0 ? 'web | ' : ''}{"n":${index},"é":"€","password":"${password}"}\n`).join('')
  t.strictSame(await command([], { input: numbered('x') }), done(numbered('[Redacted]')))
})

t.test('a line\'s message is no sibling of its fields, as in a log call', (t) => check(t, [], [
  ['a field labels the value', '{"level":30,"value":"demo-pass-1","note":"password"}', '{"level":30,"value":"[Redacted]","note":"password"}'],
  ['the message does not', '{"level":30,"value":"demo-pass-1","msg":"password"}']
]))
