import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs'
import { dirname } from 'node:path'
import { at } from '../logs/input/problem.js'

export interface DestinationOptions {
  /** A path or a file descriptor. Default: standard output, when the transport is last in line. */
  readonly destination?: string | number
  /** Make the file's folder if it is missing. Default `false`. */
  readonly mkdir?: boolean
  /** Default `true`. With `false` the file is emptied first. */
  readonly append?: boolean
}

const pause = new Int32Array(new SharedArrayBuffer(4))

/** A file that is written synchronously. That holds up only the worker, and leaves nothing in flight at exit. */
export class Destination {
  private readonly descriptor: number
  private readonly isOwned: boolean

  constructor ({ destination = 1, mkdir = false, append = true }: DestinationOptions) {
    // As in pino, "2" from an environment variable is a descriptor.
    const path = /^\d+$/.test(String(destination)) ? undefined : String(destination)
    this.isOwned = path !== undefined
    this.descriptor = path === undefined
      ? Number(destination)
      : at(path, () => {
          if (mkdir) mkdirSync(dirname(path), { recursive: true })
          return openSync(path, append ? 'a' : 'w')
        })
  }

  write (text: string | Buffer): void {
    const bytes = Buffer.from(text)
    for (let done = 0; done < bytes.length;) {
      try {
        done += writeSync(this.descriptor, bytes, done)
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException
        // A reader that has gone must not take the program down, and a slow one is waited for.
        if (code === 'EPIPE') return
        if (code !== 'EAGAIN' && code !== 'EBUSY') throw error
        Atomics.wait(pause, 0, 0, 2)
      }
    }
  }

  close (): void {
    if (this.isOwned) closeSync(this.descriptor)
  }
}
