import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, watch } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { gunzipSync, gzipSync } from 'node:zlib'
import t from 'tap'
import { COMMAND, command, done, plainEnvironment, refused, start, utf16 } from '../support/command.js'

const LOG = '{"level":30,"password":"x"}\n'
const FILTERED = '{"level":30,"password":"[Redacted]"}\n'
const unchanged = (name, cause) => refused(`${name}: ${cause}. The file is unchanged`)
const contentsOf = (folder) => Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]))

t.test('it replaces each file, and keeps its mode, its gzip and a link to it', async (t) => {
  const cwd = t.testdir({
    plain: LOG.repeat(9000), empty: '', zipped: gzipSync(LOG), real: { log: LOG }, link: t.fixture('symlink', 'real/log')
  })
  chmodSync(join(cwd, 'plain'), 0o640)
  t.strictSame(await command(['--in-place', 'plain', 'empty', 'zipped', 'link'], { cwd }), done(''))
  t.equal(readFileSync(join(cwd, 'plain'), 'utf8'), FILTERED.repeat(9000))
  t.equal(statSync(join(cwd, 'plain')).mode & 0o777, 0o640)
  t.equal(gunzipSync(readFileSync(join(cwd, 'zipped'))).toString(), FILTERED)
  t.ok(lstatSync(join(cwd, 'link')).isSymbolicLink())
  t.strictSame(contentsOf(join(cwd, 'real')), { log: FILTERED })
  t.strictSame(readdirSync(cwd), ['empty', 'link', 'plain', 'real', 'zipped'])
})

t.test('a file stays whole if anything of it would be lost', async (t) => {
  const cwd = t.testdir({
    deep: `${LOG}${'['.repeat(200)}${']'.repeat(200)}\n`,
    cut: gzipSync(LOG).subarray(0, -8),
    broken: utf16('\ufeffa\ud800b\n'),
    mixed: Buffer.concat([Buffer.from(LOG.repeat(30)), gzipSync(LOG)]),
    linked: LOG
  })
  linkSync(join(cwd, 'linked'), join(cwd, 'other'))
  const before = contentsOf(cwd)
  await Promise.all(Object.entries({
    deep: 'line 2 is past a limit, and would be cut; raise the limits in a configuration',
    cut: 'the gzip data is damaged or cut short (unexpected end of file)',
    broken: 'holds characters that are not valid UTF-16, which read as U+FFFD',
    mixed: 'line 31 is binary data',
    linked: 'has other hard links, which would keep its secrets'
  }).map(async ([name, cause]) => t.strictSame(await command(['--in-place', name], { cwd }), unchanged(name, cause), name)))
  t.strictSame(contentsOf(cwd), before)
})

t.test('one file that fails does not stop the others', async (t) => {
  const cwd = t.testdir({ log: LOG })
  t.strictSame(await command(['--in-place', '/dev/null', 'log'], { cwd }), unchanged('/dev/null', 'is not a regular file'))
  t.strictSame(contentsOf(cwd), { log: FILTERED })
})

t.test('when no more can be written', async (t) => {
  const cwd = t.testdir({ log: LOG.repeat(100) })
  const args = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, COMMAND, '--in-place', 'log']
  const { code, stderr } = await promisify(execFile)('sh', args, { cwd, env: plainEnvironment() }).catch((error) => error)
  t.strictSame({ status: code, stdout: '', stderr }, unchanged('log', 'file too large'))
  t.strictSame(contentsOf(cwd), { log: LOG.repeat(100) })
})

const LONG = LOG.repeat(200_000)

/** Calls `act` with the command and its new file, while that is being written. */
async function meanwhile (t, act) {
  const cwd = t.testdir({ log: LONG })
  const watcher = watch(cwd)
  const child = start(['--in-place', 'log'], { cwd })
  const outcome = Promise.all([text(child.stderr), once(child, 'close')])
  const [, name] = await once(watcher, 'change')
  watcher.close()
  act(child, join(cwd, name), join(cwd, 'log'))
  const [stderr, [status, signal]] = await outcome
  return { stderr, status, signal, contents: contentsOf(cwd) }
}

t.test('a file that changes meanwhile', async (t) => {
  const { stderr, status, contents } = await meanwhile(t, (child, temporary, log) => {
    t.equal(statSync(temporary).mode & 0o777, 0o600, 'the new file is private')
    appendFileSync(log, 'more\n')
  })
  t.strictSame({ status, stdout: '', stderr }, unchanged('log', 'changed while it was read; stop what writes to it'))
  t.ok(contents.log === LONG + 'more\n')
  t.strictSame(Object.keys(contents), ['log'])
})

for (const [sent, fileCount] of [['SIGTERM', 1], ['SIGKILL', 2]]) {
  t.test(sent, async (t) => {
    const { signal, contents } = await meanwhile(t, (child) => child.kill(sent))
    t.strictSame([signal, contents.log === LONG, Object.keys(contents).length], [sent, true, fileCount])
  })
}

t.test('it needs files, and lines to write', async (t) => {
  t.strictSame(await command(['--in-place']), refused('--in-place needs files, and cannot replace standard input'))
  t.strictSame(await command(['--in-place', '--audit', 'log']), refused('--in-place cannot go with --audit, which writes no lines'))
})
