import type { Options } from '../../types/options.js'
import { Policy } from '../filter/verdicts/policy.js'
import { checkSettings, FILTER_OPTIONS, type Settings } from '../filter/verdicts/settings.js'
import { checkFormat, type CompiledFormat } from '../formats/format.js'
import { checkNoSurplus, checkOptions } from '../values/check.js'
import { protect } from './adapter.js'
import { inspect } from './internals.js'

/** What a sieve leaves on its logger, for a further sieve to build on. */
interface Mark {
  readonly layers: readonly Settings[]
  readonly format: CompiledFormat | undefined
}

/** The part of a pino logger that tells it from other objects. Its own type passes through unchanged. */
interface PinoLogger {
  level: string
  child: (...args: never[]) => unknown
}

/**
 * A new pino logger that filters all that it and its descendants write. The original is left as it was,
 * and stays unprotected. Bad options, and a logger that cannot be protected, throw here; a log call does not.
 */
export function sieve<Logger extends PinoLogger> (logger: Logger, options?: Options): Logger
export function sieve (logger: object, options?: unknown, ...surplus: unknown[]): object {
  checkNoSurplus('sieve(logger, options)', surplus)
  const { keys, routing, inner } = inspect<Mark>(logger)
  const given = checkOptions('the options of sieve', options, [...FILTER_OPTIONS, 'format'])
  const mark: Mark = {
    layers: [...inner?.layers ?? [], checkSettings(given, false)],
    format: checkFormat(given.format) ?? inner?.format
  }
  const policy = new Policy(mark.layers)
  return protect(logger, policy, { ...keys, layout: mark.format?.layoutFor({ ...keys, ...routing, policy, isLive: true }) }, mark)
}
