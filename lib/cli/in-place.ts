import { randomBytes } from 'node:crypto'
import { type BigIntStats, rmSync } from 'node:fs'
import { type FileHandle, lstat, open, realpath, rename } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { PassThrough } from 'node:stream'
import { createGzip } from 'node:zlib'
import { GZIP } from '../logs/input/encodings.js'
import { causeOf, Problem } from '../logs/input/problem.js'
import { copyAccess } from './access.js'
import { filterSource, type Rules } from './filter-source.js'
import type { Source } from './sources.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

function checkReplaceable (stats: BigIntStats): void {
  if (!stats.isFile()) throw new Problem('is not a regular file')
  if (stats.nlink > 1) throw new Problem('has other hard links, which would keep its secrets')
}

function isSame (before: BigIntStats, after: BigIntStats): boolean {
  return (['dev', 'ino', 'size', 'nlink', 'mtimeNs', 'ctimeNs'] as const).every((name) => before[name] === after[name])
}

async function using<Result> (opening: Promise<FileHandle>, job: (file: FileHandle) => Promise<Result>): Promise<Result> {
  const file = await opening
  try {
    return await job(file)
  } finally {
    await file.close()
  }
}

function isGzip (path: string): Promise<boolean> {
  return using(open(path), async (file) => (await file.read(Buffer.alloc(2), 0, 2)).buffer.toString('hex') === GZIP)
}

/** The file at `path` is gone when `job` ends, by a signal too. */
async function withTemporary (path: string, job: () => Promise<void>): Promise<void> {
  function clear (): void {
    for (const signal of SIGNALS) process.off(signal, interrupt)
    rmSync(path, { force: true })
  }
  function interrupt (signal: NodeJS.Signals): void {
    clear()
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.on(signal, interrupt)
  await job().finally(clear)
}

/** Throws at the first loss, since the original is the only copy of what was lost. */
async function writeFiltered (chunks: AsyncIterable<Buffer>, rules: Rules, file: FileHandle, zips: boolean): Promise<void> {
  const packer = zips ? createGzip() : new PassThrough()
  let loss: Problem | undefined
  const lose = (message: string): void => { loss ??= new Problem(message) }
  const filling = filterSource(chunks, rules, {
    write: (output) => new Promise((resolve, reject) => {
      if (loss !== undefined) return reject(loss)
      packer.once('close', reject).write(output, (error) => {
        packer.off('close', reject)
        if (error) reject(error)
        else resolve()
      })
    }),
    onCut: (number) => lose(`line ${number} is past a limit, and would be cut; raise the limits in a configuration`),
    onError: (message) => lose(message.replace(/, and was left out.*/, '')),
    onDamage: lose
  })
  filling.then(() => loss === undefined ? packer.end() : packer.destroy(loss), (error) => packer.destroy(error))
  // Unlike `write`, this goes on after a short write, and so meets the error of a full disk.
  for await (const bytes of packer) await file.appendFile(bytes as Buffer)
}

/** Replaces a file, or the one that a link leads to, by its filtered form. If it throws, the file is as it was. */
export async function filterInPlace (source: Source, rules: Rules, warn: (message: string) => void): Promise<void> {
  const target = await realpath(source.name)
  const before = await lstat(target, { bigint: true })
  checkReplaceable(before)
  const zips = await isGzip(target)
  const temporary = join(dirname(target), `.pino-sieve-${randomBytes(6).toString('hex')}.tmp`)
  await withTemporary(temporary, async () => {
    const opening = open(temporary, 'wx', 0o600).catch((error: unknown) => {
      throw new Problem(`no file can be made in its folder (${causeOf(error)})`)
    })
    await using(opening, async (file) => {
      await writeFiltered(source.read(process.stderr.isTTY, target), rules, file, zips)
      await copyAccess({ file, path: temporary, oldPath: target, oldStats: before }, warn)
      await file.sync()
    })
    const after = await lstat(target, { bigint: true })
    if (!isSame(before, after)) throw new Problem('changed while it was read; stop what writes to it')
    await rename(temporary, target)
  })
  // Windows cannot sync a folder. Without it, a power cut may bring back the original, whole.
  await using(open(dirname(target)), (folder) => folder.sync()).catch(() => {})
}
