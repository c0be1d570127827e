import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib'
import t from 'tap'
import { command, done, lines, refused, utf16 } from '../support/command.js'

const LINE = '{"level":30,"password":"sesame"}\n'
const LOG = Array.from({ length: 300 }, (_, index) => `{"level":30,"n":${index ** 3},"password":"sesame"}\n`).join('')
const NOISE = createHash('shake256', { outputLength: 4000 }).digest()
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const kind = (name) => `this is ${name}; give UTF-8 or UTF-16 text, plain or in gzip`
const APPENDED = 'this is UTF-16 with UTF-8 text appended; split the file, or convert it to one encoding'

t.test('what cannot be read is never a clean audit', async (t) => {
  const tar = execFileSync('tar', ['-cf', '-', 'a'], { cwd: t.testdir({ a: 'ready\n' }) })
  const start = utf16('\ufeffready\r\n')
  const rows = [
    [tar, kind('a tar archive')],
    [gzipSync(tar), kind('a tar archive')],
    [brotliCompressSync(LINE), kind('brotli')],
    [brotliCompressSync(LOG), kind('brotli')],
    [deflateSync(LINE), kind('zlib data')],
    [Array(9).fill().reduce((packed) => gzipSync(packed), LINE), kind('packed more than 8 times')],
    [NOISE, kind('brotli or other binary data')],
    [joined('ready\n'.repeat(100), brotliCompressSync(LOG)), /^line 10\d is binary data, and was left out with any more of it$/],
    [joined(gzipSync('ready\n'), LINE), /^the gzip data is damaged/],
    [joined(gzipSync('ready\n'), '\0\0', LINE), /^the gzip data is damaged/],
    [joined(gzipSync('ready\n'), Buffer.alloc(200_000), LINE), /^the gzip data is damaged/],
    [joined(start, LINE), APPENDED],
    [joined(start, 'pin=12\n'), APPENDED],
    [joined(start, LINE.trim()), APPENDED],
    [joined(start, LOG.repeat(20)), APPENDED],
    [joined(start, LINE, start), APPENDED],
    [joined(start, 'é', LINE, '\n', utf16('ready\r\n')), APPENDED],
    [joined(Buffer.from(start).swap16(), LINE), APPENDED],
    [joined(start, gzipSync(LINE)), APPENDED.replace('UTF-8 text', 'gzip data')],
    [joined(start, NOISE), 'this is binary data, though it starts as UTF-16 does']
  ]
  await t.test('in one run', async (t) => {
    const cwd = t.testdir(Object.fromEntries(rows.map(([content], index) => [index, content])))
    const { status, stdout, stderr } = await command(['--audit', ...rows.keys()].map(String), { cwd })
    t.strictSame([status, stdout], [2, ''])
    rows.forEach(([, cause], index) =>
      t.match(new RegExp(`^pino-sieve: ${index}: (.*)`, 'm').exec(stderr)?.[1], cause, `${index}: ${cause}`))
  })
})

t.test('UTF-16 is written up to where it ends', async (t) => {
  t.strictSame(await command([], { input: joined(utf16('\ufeffready\n'), LINE) }), refused(`standard input: ${APPENDED}`, 'ready\n'))
})

t.test('odd text is still text', async (t) => {
  const asian = lines('あいうえ上', '上一个请求失败，请稍后重试', '数据库连接已经建立成功并且正在等待上游服务的响应', 'ગુજરાતી ભાષા')
  const odd = lines('8=FIX.4.2\x019=65\x0135=A\x0149=S\x0156=C\x01', '\x1b[1mbell\x07\b\x1b[0m')
  const holed = lines('\0'.repeat(600) + 'after a truncation')
  const cwd = t.testdir({
    little: utf16('\ufeff' + asian),
    big: utf16('\ufeff' + asian).swap16(),
    odd,
    holed,
    padded: joined(gzipSync(odd), Buffer.alloc(200_000))
  })
  t.strictSame(await command(['little', 'big', 'odd', 'holed', 'padded'], { cwd }), done(asian + asian + odd + holed + odd))
})

t.test('a stray byte does not touch an escape', async (t) => {
  const textWith = (pin) =>
    lines('caf\xe9', `{"a":"\\uDBFF\\uDFFF","pin":${pin}}`, `{"a":"\xe9\\udbff\\udf80 \\\\uDBFF\\\\uDFFF","pin":${pin}}`)
  t.strictSame(await command([], { input: Buffer.from(textWith(1), 'latin1'), encoding: 'latin1' }), done(textWith('"[Redacted]"')))
})

t.test('a file in the place of a field', async (t) => {
  const cwd = t.testdir({ 'app.log': LINE, 'terminal.cjs': 'process.stdin.isTTY = true' })
  const args = ['--audit', '--redact', 'app.log']
  const mistake = refused('--redact took the file app.log for its field, and there is no input; write --redact FIELD app.log')
  t.strictSame(await command(args, { cwd }), mistake, 'with empty input')
  t.strictSame(await command(args, { cwd, input: '{}', env: { NODE_OPTIONS: '--require ./terminal.cjs' } }), mistake, 'on a terminal')
  t.strictSame(await command(args, { cwd, input: '{}' }), done('No findings.\n'), 'with input it is a field')
  t.strictSame(await command(['--audit', '--redact', 'app.name'], { cwd }), done('No findings.\n'), 'as is a name of no file')
})
