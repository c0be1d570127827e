import { accessSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { types } from 'node:util'
import { at, causeOf, Problem } from '../logs/input/problem.js'
import type { Configuration } from '../logs/setup.js'
import { fromOptions, optionsOfJson } from './configuration.js'
import { parseJsonFile } from './json-file.js'

const MODULE_NAME = /\.[cm]?[jt]s$/i

function loadFailure (thrown: unknown): Problem {
  const error = thrown as NodeJS.ErrnoException | undefined
  if (error?.message?.startsWith('pino-sieve: ')) return new Problem(causeOf(error))
  if (error?.code === 'ERR_REQUIRE_ESM' || error?.code === 'ERR_REQUIRE_ASYNC_MODULE') {
    return new Problem('this ES module cannot be loaded by require; use node --import, or write it as JSON or CommonJS')
  }
  // Any other message may quote the module's source.
  return new Problem(`the module failed to load (${error?.code ?? error?.name}); run it with node to see why`)
}

function optionsOfModule (exported: object): unknown {
  if (Object.keys(exported).length === 0) throw new Problem('the module exports nothing; export the options as its default')
  return 'default' in exported ? exported.default ?? null : exported
}

function requireOptions (path: string): unknown {
  accessSync(path)
  let exported: unknown
  try {
    exported = createRequire(import.meta.url)(resolve(path))
  } catch (error) {
    throw loadFailure(error)
  }
  return optionsOfModule(types.isModuleNamespaceObject(exported) ? exported as object : { default: exported })
}

/** The options, as `sieve` takes them, of a JSON file or of a module that `require` can load. */
export function readOptionsSync (path: string): unknown {
  return at(path, () => MODULE_NAME.test(path) ? requireOptions(path) : optionsOfJson(parseJsonFile(readFileSync(path))))
}

/** The options, as `sieve` takes them, of a JSON file or of any module. */
export async function readOptions (path: string): Promise<unknown> {
  if (!MODULE_NAME.test(path)) return readOptionsSync(path)
  at(path, () => accessSync(path))
  const exported: object = await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new Problem(`${path}: ${loadFailure(error).text}`)
  })
  return at(path, () => optionsOfModule(exported))
}

export async function loadConfiguration (path: string): Promise<Configuration> {
  const options = await readOptions(path)
  return at(path, () => fromOptions(options))
}
