import t from 'tap'
import { command, done, lines, refused } from '../support/command.js'
import { SECRET } from '../support/logging.js'

const LOG = lines(
  '{"level":30,"msg":"started"}',
  '',
  `{"level":30,"users":[{"password":"${SECRET}"},{"password":"b"}],"internal":1}`,
  `web-1  | {"level":50,"msg":"dial redis://u:${SECRET}@h"}`,
  `curl -H "Authorization: Bearer ${SECRET}"`,
  `{"token":"${SECRET}","token":null}`,
  `{"redis://u:${SECRET}@h":1,"users":[{"password":"c"}]}`
)

const findings = (...rows) => ({ status: 1, stdout: lines(...rows), stderr: '' })

t.test('it lists path, reason, count and first line, and never a value', async (t) => {
  t.strictSame(await command(['--audit', '--remove', 'internal', '--rename', 'PascalCase'], { input: LOG }), findings(
    'PATH                        REASON                        COUNT  FIRST LINE',
    'users[*].password           secret name                       3  3',
    'internal                    rules[0]: remove("internal")      1  3',
    'msg                         URL password                      1  4',
    '(line)                      secret name in text               1  5',
    'token                       secret name                       1  6',
    '["redis://u:[Redacted]@h"]  URL password, in the name         1  7'
  ))
})

t.test('--json gives a line for each row', async (t) => {
  const cwd = t.testdir({ a: '{}\n{"pin":1,"users":[{"pin":1},{"pin":2}]}\n', clean: '{}\n' })
  t.strictSame(await command(['--audit', '--json', 'a'], { cwd }), findings(
    '{"path":"pin","reason":"secret name","count":1,"line":2}',
    '{"path":"users[*].pin","reason":"secret name","count":2,"line":2}'
  ))
  const { stdout } = await command(['--json', '--audit', 'clean', 'a'], { cwd })
  t.equal(stdout.split('\n')[0], '{"path":"pin","reason":"secret name","count":1,"line":2,"file":"a"}', 'with several files')
  t.strictSame(await command(['--audit', '--json', 'clean'], { cwd }), done(''))
  t.strictSame(await command(['--json', 'a'], { cwd }), refused('--json is for the report of --audit'))
})

t.test('what is already censored is no finding', async (t) => {
  const { stdout } = await command([], { input: LOG })
  const others = lines('{"password":"***","cardNumber":"****1019","token":"hmac:0123456789abcdef","secret":"[FILTERED]"}')
  t.strictSame(await command(['--audit'], { input: stdout + others }), done('No findings.\n'))
})

const CENSORS = [
  '[REDACTED]', '[Redacted]', 'REDACTED', '<redacted>', '**REDACTED**', '<Classified>', '[FILTERED]', '[Filtered]', '[MASKED]',
  '[HIDDEN]', '<hidden>', '[removed]', '[scrubbed]', '[censored]', '<sensitive>', '(sensitive value)', '***', '********', '••••••••'
]
/** Each puts a value where a secret would be found. */
const PLACES = [
  (value) => JSON.stringify({ password: value }),
  (value) => JSON.stringify({ headers: { authorization: value && `bearer ${value}` } }),
  (value) => JSON.stringify({ headers: { authorization: value && `Basic ${value}` } }),
  (value) => JSON.stringify({ msg: `sent Authorization: Bearer ${value}` }),
  (value) => JSON.stringify({ url: `/login?token=${value.replace(/ value/, '')}&page=2` }),
  (value) => JSON.stringify({ url: `/login?${new URLSearchParams({ token: value.replace(/ value/, '') })}&page=2` }),
  (value) => JSON.stringify({ 'set-cookie': [value] }),
  (value) => JSON.stringify({ authorization: `Bearer ${value}` }),
  (value) => JSON.stringify({ rawHeaders: ['Authorization', value] }),
  (value) => `Parameters: {"password"=>"${value}", "page"=>"2"}`,
  (value) => `password: ${value}`,
  (value) => `login with password="${value}" failed`,
  (value) => `dial postgres://app:${value}@db/shop`
]

t.test('what another tool has censored is no finding, and neither is an empty value', async (t) => {
  const audited = (values) =>
    command(['--audit', '--json'], { input: lines(...values.flatMap((value) => PLACES.map((place) => place(value)))) })
  t.strictSame(await audited([...CENSORS, '']), done(''))
  const { stdout } = await audited([SECRET])
  t.equal(stdout.trim().split('\n').reduce((sum, row) => sum + JSON.parse(row).count, 0), PLACES.length, 'a secret is found in each place')
})

t.test('with several files, a line has its file\'s name', async (t) => {
  const cwd = t.testdir({ a: '{}\n', b: '{}\n{\n  "pin": 1\n}\n' })
  t.strictSame(
    await command(['--audit', 'a', 'b'], { cwd }),
    findings('PATH  REASON       COUNT  FIRST LINE', 'pin   secret name      1  b:2')
  )
})

t.test('what was not examined is not called clean', async (t) => {
  t.strictSame(await command(['--audit'], { input: Buffer.from('28b52ffd00000000', 'hex') }),
    refused('standard input: this is zstd; give UTF-8 or UTF-16 text, plain or in gzip'))
  t.strictSame(await command(['--audit'], { input: `${'{"a":'.repeat(200)}{"pin":1}${'}'.repeat(200)}` }),
    findings('PATH    REASON        COUNT  FIRST LINE', '(line)  past a limit      1  1'))
})

t.test('keys that are data cannot make the table endless', async (t) => {
  const { stdout } = await command(['--audit'], { input: lines(...Array.from({ length: 500 }, (_, index) => `{"u${index}":{"pin":1}}`)) })
  t.strictSame(stdout.split('\n').slice(200), ['u199.pin       secret name      1  200', '(other paths)  secret name    300  201', ''])
})
