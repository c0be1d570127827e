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

t.test('what is already censored is no finding', async (t) => {
  const { stdout } = await command([], { input: LOG })
  const others = lines('{"password":"***","cardNumber":"****1019","token":"hmac:0123456789abcdef","secret":"[FILTERED]"}')
  t.strictSame(await command(['--audit'], { input: stdout + others }), done('No findings.\n'))
})

t.test('with several files, a line has its file\'s name', async (t) => {
  const cwd = t.testdir({ a: '{}\n', b: '{}\n{\n  "pin": 1\n}\n' })
  t.strictSame(await command(['--audit', 'a', 'b'], { cwd }), findings('PATH  REASON       COUNT  FIRST LINE', 'pin   secret name      1  b:2'))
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
