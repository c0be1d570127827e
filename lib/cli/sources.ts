import { accessSync, constants, createReadStream, fstatSync, statSync } from 'node:fs'
import { at, Problem } from '../logs/input/problem.js'

/** A smaller file is done before anyone wonders. */
const LARGE = 16 * 1024 * 1024

/** A file or standard input. */
export class Source {
  readonly name: string
  /** Whether it is a pipe or the like, whose next line may be long in coming. */
  readonly isLive: boolean
  /** Whether another program writes to it, and will close it on Ctrl-C. */
  readonly isPipe: boolean
  /** Whether reading has given nothing. */
  isEmpty = true
  private readonly size: number

  /** Throws if it cannot be read, so that a mistake in the last name shows before the first line is written. */
  constructor (private readonly path: string) {
    this.name = path === '-' ? 'standard input' : path
    const stats = at(this.name, () => {
      if (path !== '-') accessSync(path, constants.R_OK)
      const stats = path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true })
      const output = fstatSync(1, { bigint: true })
      if (stats.isDirectory()) throw new Problem('is a directory')
      const isOutput = stats.isFile() && stats.ino !== 0n && stats.ino === output.ino && stats.dev === output.dev
      if (isOutput) throw new Problem('is also the output; write to another file')
      return stats
    })
    this.isLive = !stats.isFile()
    this.isPipe = stats.isFIFO() || stats.isSocket()
    this.size = this.isLive ? 0 : Number(stats.size)
  }

  async* read (mayShowProgress: boolean, path = this.path): AsyncIterable<Buffer> {
    const chunks: AsyncIterable<Buffer> = path === '-' ? process.stdin : createReadStream(path)
    const showsProgress = mayShowProgress && this.size >= LARGE
    let done = 0
    let shown = -1
    try {
      for await (const chunk of chunks) {
        this.isEmpty = false
        done += chunk.length
        const percent = Math.min(100, Math.floor(100 * done / this.size))
        // The cursor goes back, so that a message overwrites the progress.
        if (showsProgress && percent > shown) process.stderr.write(`\x1b[K${this.name.slice(-60)}: ${percent}%\r`)
        shown = percent
        yield chunk
      }
    } finally {
      if (showsProgress) process.stderr.write('\x1b[K')
    }
  }
}
