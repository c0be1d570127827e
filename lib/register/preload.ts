/** What `pino-sieve/register` does. Node runs it again in each worker thread. */

import { writeSync } from 'node:fs'
import { resolve } from 'node:path'
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads'
import type { Options } from '../../types/options.js'
import { fromOptions } from '../config/configuration.js'
import { readOptions, readOptionsSync } from '../config/file.js'
import { at, causeOf } from '../logs/input/problem.js'
import { sieveHooks } from '../pino/hooks.js'
import { ADOPT, type Logger } from '../pino/internals.js'
import { warnsOnce } from '../values/warn.js'
import { watchLoggers } from './loggers.js'

const NAME = 'pino-sieve/register'
const STARTED = Symbol.for(NAME)
const WARNING_CODE = 'PINO_SIEVE_UNPROTECTED'

/** One byte that all threads share. It is set once any of them has met a logger. */
function sharedFlag (): Uint8Array {
  const memory = getEnvironmentData(NAME) as SharedArrayBuffer | undefined ?? new SharedArrayBuffer(1)
  setEnvironmentData(NAME, memory)
  return new Uint8Array(memory)
}

/** `process.emitWarning` waits for the next tick, and a process that is ending has none. */
function warnOfNoLogger (): void {
  const message = 'pino-sieve: this process protected no logger; if pino is bundled into the app, call sieve(logger) in its code'
  process.emit('warning', Object.assign(new Error(message), { name: 'Warning', code: WARNING_CODE }))
}

class Preload {
  private options: unknown
  /** The loggers that are made while the configuration loads, until it has. */
  private early: Logger[] | undefined
  /** Why the configuration could not be loaded. */
  private failure: string | undefined
  private readonly warn = warnsOnce(WARNING_CODE)

  constructor () {
    const hasLogger = sharedFlag()
    if (isMainThread) process.on('exit', () => hasLogger[0] === 0 && this.failure === undefined && warnOfNoLogger())
    watchLoggers((logger) => {
      hasLogger[0] = 1
      this.early?.push(logger)
      this.protect(logger)
    })
  }

  /** Without a module that must be awaited, this is done before it returns. */
  async load (path: string, canWait: boolean): Promise<void> {
    this.early = []
    try {
      this.configure(path, readOptionsSync(path))
    } catch (error) {
      if (canWait) await readOptions(path).then((options) => this.configure(path, options)).catch((error) => this.refuse(error))
      else this.refuse(error)
    }
    this.early = undefined
  }

  private configure (path: string, options: unknown): void {
    at(path, () => fromOptions(options))
    this.options = options
    // They have had the defaults so far, and get the configuration as a second sieve.
    for (const logger of this.early ?? []) this.protect(logger)
  }

  /** A worker goes on, as the app is running by then, and most workers make no logger. */
  private refuse (error: unknown): void {
    this.failure = `PINO_SIEVE_CONFIG: ${causeOf(error)}`
    if (!isMainThread) return
    writeSync(2, `pino-sieve: ${this.failure}\n`)
    process.exit(2)
  }

  /** The options are checked anew for each logger, so that variables which the app has set by now are known values. */
  private protect (logger: Logger): void {
    if (this.failure !== undefined) this.warn(`the loggers of a worker have the default protection alone: ${this.failure}`)
    try {
      (sieveHooks(this.options as Options) as Logger)[ADOPT](logger)
    } catch (error) {
      this.warn(`a logger of pino ${logger.version} is not protected, and writes as it did: ${causeOf(error)}`)
    }
  }
}

/** `canWait` says that the caller awaits the result before the app runs, as `--import` does and `-r` cannot. */
export async function preload (canWait: boolean): Promise<void> {
  // It may be named both in NODE_OPTIONS and on the command line.
  if (STARTED in globalThis) return
  Object.defineProperty(globalThis, STARTED, { value: true })
  const started = new Preload()
  const path = process.env.PINO_SIEVE_CONFIG
  if (!path) return
  // Workers and child processes read the variable again, and the app may have changed its folder by then.
  process.env.PINO_SIEVE_CONFIG = resolve(path)
  await started.load(path, canWait)
}
