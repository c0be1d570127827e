import type { Options } from '../../types/options.js'
import { Policy } from '../filter/verdicts/policy.js'
import { checkNoSurplus } from '../values/check.js'
import { layoutFor, protect } from './adapter.js'
import { protectInBrowser } from './browser/adapter.js'
import { ADOPT, inspect, isBrowserLogger, type Logger, symbolsOf } from './internals.js'
import { joinMarks, type Mark, markOf } from './mark.js'

/** The part of a pino logger that tells it from other objects. Its own type passes through unchanged. */
interface PinoLogger {
  level: string
  child: (...args: never[]) => unknown
}

/** As `NoInfer`, which TypeScript has only since 5.4. Else the place of the result would bend the type of `pino()`. */
type Same<Type> = [Type][Type extends unknown ? 0 : never]

/**
 * Keeps passwords, tokens and keys out of a pino logger's lines. It gives a new logger that filters all that it and
 * its descendants write; the original is left as it was, and stays unprotected.
 *
 * Bad options, and a logger that cannot be protected, throw here; a log call does not.
 *
 * @example
 * const log = sieve(pino(), { rules: [redact('email')] })
 * log.info({ email: 'ada@example.com', password: 'demo-pass' }, 'login')
 * // {"level":30,…,"email":"[Redacted]","password":"[Redacted]","msg":"login"}
 */
export function sieve<Given extends PinoLogger> (logger: Given, options?: Options): Same<Given>
export function sieve (logger: Logger, options?: unknown, ...surplus: unknown[]): object {
  checkNoSurplus('sieve(logger, options)', surplus)
  // A console opens errors and collections, so there the sieve does too.
  if (isBrowserLogger(logger)) return protectInBrowser(logger, markOf('sieve', options, true))
  const { hooks } = symbolsOf(logger)
  const own = markOf('sieve', options)
  logger[hooks][ADOPT]?.(logger)
  const inspection = inspect<Mark>(logger)
  const mark = joinMarks(inspection.inner, own)
  const policy = new Policy(mark.layers)
  return protect(logger, policy, { ...inspection.keys, layout: layoutFor(mark, policy, inspection) }, mark)
}
