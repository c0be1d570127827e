import { spawnSync } from 'node:child_process'
import type { BigIntStats } from 'node:fs'
import type { FileHandle } from 'node:fs/promises'
import { causeOf, Problem } from '../logs/input/problem.js'

const GROUP_AND_OTHERS = 0o077

/** A new file, which is to take the place of an old one. */
export interface Replacement {
  readonly file: FileHandle
  readonly path: string
  readonly oldPath: string
  readonly oldStats: BigIntStats
}

/** What a system's tool prints, or `undefined` if it is missing or fails. It can name `file` as /dev/fd/3. */
function outputOf (tool: string, args: readonly string[], file?: FileHandle): string | undefined {
  const { status, stdout } = spawnSync(tool, args, { stdio: ['ignore', 'pipe', 'ignore', file?.fd ?? 'ignore'], encoding: 'utf8' })
  return status === 0 ? stdout : undefined
}

/** A file's access control list (ACL), which Node cannot read. On other systems than these two, only `+` if it has one. */
function aclOf (path: string): string | undefined {
  if (process.platform === 'win32') return outputOf('icacls', [path])?.replace(path, '').replace(/\s+/g, ' ')
  if (process.platform === 'darwin') return outputOf('/bin/ls', ['-lde', path])?.replace(/^.*/, '')
  return outputOf('ls', ['-ld', path])?.charAt(10).replace(/[^+]/, '')
}

/** Whether the new file has the old one's ACL, and none from its folder. Only the `cp` of coreutils can copy one alone. */
function copyAcl ({ file, path, oldPath }: Replacement): boolean {
  const copyFlags = ['--attributes-only', '--preserve=all', '--no-preserve=timestamps']
  const isLinux = process.platform === 'linux'
  if (isLinux && outputOf('cp', [...copyFlags, oldPath, '/dev/fd/3'], file) === undefined) return false
  const [oldAcl, newAcl] = [oldPath, path].map(aclOf)
  if (oldAcl === undefined) return false
  if (oldAcl !== newAcl || (oldAcl === '+' && !isLinux)) throw new Problem('its access control list cannot be kept')
  return true
}

/**
 * Gives the new file the old one's owner, group, ACL and mode, so that nobody can read it who could not read the old.
 * The mode comes last, as it means something else under another owner or group. Beside an ACL, its bits for the
 * group are the most that any entry may grant, and without that ACL they would open the file to the whole group.
 */
export async function copyAccess (replacement: Replacement, warn: (message: string) => void): Promise<void> {
  const { file, oldStats: { uid, gid, mode } } = replacement
  const own = await file.stat({ bigint: true })
  if (own.uid !== uid || own.gid !== gid) {
    await file.chown(Number(uid), Number(gid)).catch((error: unknown) => {
      throw new Problem(`its owner and group cannot be kept (${causeOf(error)})`)
    })
  }
  const oldMode = Number(mode) & 0o7777
  const newMode = copyAcl(replacement) ? oldMode : oldMode & ~GROUP_AND_OTHERS
  if (newMode !== oldMode) warn('is now for its owner alone, since an access control list can be kept only with coreutils')
  await file.chmod(newMode)
}
