import { gzipSync } from 'node:zlib'
import t from 'tap'
import { command, done, lines, refused, utf16 } from '../support/command.js'
import { SECRET } from '../support/logging.js'

const logWith = (password) =>
  lines(`{"level":30,"name":"Zoë 摆 😀","password":"${password}"}`, `plain token=${password}`, '{"level":40,"n":1.10}')
const LOG = logWith(SECRET)
const FILTERED = logWith('[Redacted]')
const BOM = '\ufeff'

const FORMS = {
  clean: LOG,
  'a byte-order mark': BOM + LOG,
  'a mark on each line, as in joined files': LOG.replace(/^(?=.)/gm, BOM),
  CRLF: LOG.replaceAll('\n', '\r\n'),
  'empty lines': '\n' + LOG.replaceAll('\n', '\n \t\n\r\n'),
  'no last newline': LOG.trimEnd(),
  'UTF-16 from PowerShell': utf16(BOM + LOG.replaceAll('\n', '\r\n')),
  'UTF-16 with no mark': utf16(LOG),
  'big-endian UTF-16': utf16(BOM + LOG).swap16(),
  gzip: gzipSync(LOG),
  'gzip of UTF-16': gzipSync(utf16(BOM + LOG)),
  'joined gzip files': Buffer.concat([gzipSync(LOG.slice(0, 9)), gzipSync(LOG.slice(9))])
}

t.test('files as people save them give the same result', async (t) => {
  const cwd = t.testdir({ ...FORMS, empty: '', end: 'END' })
  const { status, stdout, stderr } = await command(['empty', ...Object.keys(FORMS).flatMap((name) => [name, 'end'])], { cwd })
  t.strictSame([status, stderr], [0, ''])
  Object.keys(FORMS).forEach((name, index) => t.equal(stdout.split('END\n')[index], FILTERED, name))
})

t.test('standard input takes them too, also among files', async (t) => {
  const cwd = t.testdir({ first: 'first', last: 'last' })
  t.strictSame(await command(['first', '-', 'last'], { cwd, input: FORMS['gzip of UTF-16'] }), done(`first\n${FILTERED}last\n`))
})

t.test('bytes that are not UTF-8 come out as they went in', async (t) => {
  const bytes = (password) => lines(
    `{"name":"Zo\xeb","ok":"\xc3\xa9","password":"${password}"}`,
    `caf\xe9 \xff\xe2\x82 \xf4\x8f\xbf\xbf \xc0\x80 \xe0\x80\x80 \xed\xa0\x80 \xf0\x9f\x98\x80 \xf0\x80\x80\x80 token=${password}`
  )
  t.strictSame(await command([], { input: Buffer.from(bytes('s\xe9same'), 'latin1'), encoding: 'latin1' }), done(bytes('[Redacted]')))
})

t.test('broken UTF-16 is named', async (t) => {
  t.strictSame(await command([], { input: utf16(`${BOM}a\ud800b\n`) }), {
    status: 0, stdout: 'a\ufffdb\n',
    stderr: 'pino-sieve: standard input: holds characters that are not valid UTF-16, which read as U+FFFD\n'
  })
})

t.test('a file that cannot be read as text is named, and the others are still filtered', async (t) => {
  const cwd = t.testdir({ 'a.zip': Buffer.from('504b030414000000', 'hex'), 'cut.gz': gzipSync(LOG).subarray(0, -8), log: LOG })
  t.strictSame(await command(['a.zip', 'cut.gz', 'log'], { cwd }), {
    status: 2,
    stdout: FILTERED + FILTERED,
    stderr: lines(
      'pino-sieve: a.zip: this is a zip archive; give UTF-8 or UTF-16 text, plain or in gzip',
      'pino-sieve: cut.gz: the gzip data is damaged or cut short (unexpected end of file)'
    )
  })
})

t.test('a line past 64 MiB is refused by number', async (t) => {
  const input = Buffer.concat([
    Buffer.from(`first\n\n{"password":"${SECRET}","pad":"`), Buffer.alloc(64 * 1024 * 1024, 'x'), Buffer.from('"}\nlast\n')
  ])
  t.strictSame(await command([], { input }), refused('standard input: line 3 is longer than 64 MiB, and was left out', 'first\nlast\n'))
})
