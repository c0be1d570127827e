/** Finds each logger that any copy of pino makes in this thread. */

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { Hook } from 'require-in-the-middle'
import { type Logger, symbolOn } from '../pino/internals.js'

type OnLogger = (logger: Logger) => void

/** pino requires this file of its own, also when pino itself is imported. It gives the prototype of all its loggers. */
const PROTOTYPE_FILE = join('lib', 'proto.js')

/** By the name in its manifest, as an alias installs pino under another folder. */
function isPino (folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).name === 'pino'
  } catch {
    return false
  }
}

/**
 * The last thing that `pino()` does is to set the new logger's level, so that is where the logger is caught. A wrapper
 * round `pino` itself would add a stack frame, and pino resolves transports from its callers' files.
 */
function watchPrototype (makePrototype: () => Logger, onLogger: OnLogger): void {
  const shared: Logger = Object.getPrototypeOf(makePrototype())
  const setLevel = symbolOn(shared, 'setLevel')
  if (setLevel === undefined) return
  const original = shared[setLevel]
  const seen = new WeakSet<Logger>()
  shared[setLevel] = function (this: Logger, level: unknown): void {
    original.call(this, level)
    // A child is further from the shared prototype, and inherits its protection.
    if (Object.getPrototypeOf(Object.getPrototypeOf(this)) !== shared || seen.has(this)) return
    seen.add(this)
    onLogger(this)
  }
}

/** Calls `onLogger` with each new logger, before the code that made it gets it. */
export function watchLoggers (onLogger: OnLogger): void {
  const watched = new WeakSet<object>()
  function inspect (file: string, exported: unknown): void {
    if (!file.endsWith(PROTOTYPE_FILE) || typeof exported !== 'function' || watched.has(exported)) return
    watched.add(exported)
    if (isPino(dirname(dirname(file)))) watchPrototype(exported as () => Logger, onLogger)
  }

  // An earlier preload, such as a tracer's, may have loaded pino already.
  for (const [file, loaded] of Object.entries(createRequire(import.meta.url).cache)) inspect(file, loaded?.exports)
  new Hook(null, { internals: true }, (exported, name, folder) => {
    if (folder !== undefined && name.endsWith(PROTOTYPE_FILE)) inspect(join(folder, PROTOTYPE_FILE), exported)
    return exported
  })
}
