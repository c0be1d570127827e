import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { command, done } from '../support/command.js'

const LOG = '{"password":"x"}\n'
const FILTERED = '{"password":"[Redacted]"}\n'
const skip = spawnSync('setfacl', ['--version']).status !== 0 && 'setfacl is not installed'

const aclOf = (path) => execFileSync('getfacl', ['--omit-header', '--numeric', '--absolute-names', path], { encoding: 'utf8' })

t.test('--in-place keeps who can read a file', { skip }, async (t) => {
  for (const [name, ...changes] of [
    ['an entry that the mask lets read, and not the group', ['-m', 'u:4242:r,g::-', 'log']],
    ['an entry that shuts one user out', ['-m', 'u:4242:-,o::r', 'log']],
    ['no entry, in a folder that hands one down', ['-d', '-m', 'u:4242:r', '.']],
    ['other entries than the folder hands down', ['-d', '-m', 'u:4242:r', '.'], ['-m', 'g:4343:r', 'log']]
  ]) {
    await t.test(name, async (t) => {
      const cwd = t.testdir({ log: LOG })
      const log = join(cwd, 'log')
      chmodSync(log, 0o640)
      for (const args of changes) execFileSync('setfacl', args, { cwd })
      const before = aclOf(log)
      t.strictSame(await command(['--in-place', 'log'], { cwd }), done(''))
      t.strictSame([readFileSync(log, 'utf8'), aclOf(log)], [FILTERED, before])
    })
  }
})

t.test('with no tool that knows an ACL, the file is left to its owner', { skip: process.platform !== 'linux' }, async (t) => {
  const cwd = t.testdir({ shared: LOG, private: LOG })
  chmodSync(join(cwd, 'shared'), 0o644)
  chmodSync(join(cwd, 'private'), 0o600)
  t.strictSame(await command(['--in-place', 'shared', 'private'], { cwd, env: { PATH: cwd } }), {
    status: 0,
    stdout: '',
    stderr: 'pino-sieve: shared: is now for its owner alone, since an access control list can be kept only with coreutils\n'
  })
  t.strictSame([readFileSync(join(cwd, 'shared'), 'utf8'), statSync(join(cwd, 'shared')).mode & 0o777], [FILTERED, 0o600])
})
