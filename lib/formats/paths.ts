import { parsePath } from '../rules/paths.js'
import { checkText, fail, refuse } from '../values/check.js'
import type { Path } from './spec.js'

/** A path in pino's syntax, with no wildcard. */
export function checkPath (option: string, path: unknown): Path {
  const steps = parsePath(option, checkText(`each path of ${option}`, path))
  if (steps.includes('*') || steps.includes('**')) fail(`${option} takes exact paths, but ${JSON.stringify(path)} has a wildcard`)
  return steps
}

function checkList (option: string, keys: unknown, orElse: string): Path {
  if (!Array.isArray(keys)) refuse(option, `${orElse} or a list of keys`, keys)
  if (keys.length === 0) fail(`${option} must not be an empty list`)
  return Array.from(keys, (key) => checkText(`each key of ${option}`, key))
}

/** One key, or a path as a list of keys. */
export function checkKey (option: string, key: unknown): Path {
  return typeof key === 'string' && key !== '' ? [key] : checkList(option, key, 'a key')
}

/** A path in either form. */
export function checkPlace (option: string, path: unknown): Path {
  return typeof path === 'string' && path !== '' ? checkPath(option, path) : checkList(option, path, 'a path')
}
