import type { Hooks, Options } from '../../types/options.js'
import { Policy } from '../filter/verdicts/policy.js'
import type { Layout } from '../line/line.js'
import { checkNoSurplus, fail, isPlainObject, refuse } from '../values/check.js'
import { warn, warnsOnce } from '../values/warn.js'
import { layoutFor, protectInPlace } from './adapter.js'
import { ADOPT, inspect, type Logger, PROTECTION, SIEVED, symbolsOf } from './internals.js'
import { joinMarks, type Mark, markOf } from './mark.js'
import { pinoRunsHooks } from './runs-hooks.js'

type LogMethod = (this: Logger, args: unknown[], method: (...args: unknown[]) => void, level: number) => void

const reasonOf = (error: unknown): string => error instanceof Error ? error.message.replace(/^pino-sieve: /, '') : 'it threw'

/** The logger that pino made, or the sieve nearest to `logger`. All that descend from it inherit its protection. */
function rootOf (logger: Logger): Logger {
  const { hooks } = symbolsOf(logger)
  let root = logger
  while (!Object.hasOwn(root, SIEVED) && !Object.hasOwn(root, hooks)) root = Object.getPrototypeOf(root)
  return root
}

/** Protects the family of `logger`, unless that is done. */
function adopt (logger: Logger, own: Mark): void {
  if ((logger?.[SIEVED] as Mark | undefined)?.layers.includes(own.layers[0])) return
  const root = rootOf(logger)
  const inspection = inspect<Mark>(root)
  const mark = joinMarks(inspection.inner, own)
  const policy = new Policy(mark.layers)
  let layout: Layout | undefined
  try {
    layout = layoutFor(mark, policy, inspection)
  } catch (error) {
    warn('PINO_SIEVE_FORMAT', `lines are filtered, but written without their format: ${reasonOf(error)}`)
  }
  protectInPlace(root, policy, { ...inspection.keys, layout }, { ...mark, format: layout && mark.format })
}

function checkHooks (hooks: unknown): Logger {
  if (hooks === undefined) return {}
  if (!isPlainObject(hooks)) {
    refuse('the second argument of sieveHooks', 'pino\'s hooks option, an object with logMethod or streamWrite', hooks)
  }
  for (const name of ['logMethod', 'streamWrite']) {
    if (hooks[name] !== undefined && typeof hooks[name] !== 'function') refuse(`hooks.${name}`, 'a function', hooks[name])
  }
  return hooks
}

/**
 * Keeps secrets out of a logger that a framework builds: it gives a value for pino's `hooks` option, which protects
 * the logger and its children from their first line on. `options` are those of `sieve`, and `hooks` are your own.
 *
 * Bad options throw here, and so does a call in a browser, where pino ignores hooks. A logger that cannot be
 * protected writes nothing, and warns.
 *
 * @example
 * const app = Fastify({ logger: { hooks: sieveHooks({ rules: [redact('email')] }) } })
 */
export function sieveHooks (options?: Options, hooks?: { readonly [Name in keyof Hooks]?: Hooks[Name] | undefined }): Hooks
export function sieveHooks (options?: unknown, hooks?: unknown, ...surplus: unknown[]): Logger {
  checkNoSurplus('sieveHooks(options, hooks)', surplus)
  if (!pinoRunsHooks()) fail('pino\'s browser build ignores hooks, so nothing would be filtered; use sieve(pino(), options)')
  const mark = markOf('sieveHooks', options)
  const given = checkHooks(hooks)
  const usersHook: LogMethod | undefined = given.logMethod
  const warnOnce = warnsOnce('PINO_SIEVE_UNPROTECTED')
  // The given hooks may be a sieve's too. Bindings are filtered once, so all rules must be there by then.
  function adoptAll (logger: Logger): void {
    given[ADOPT]?.(logger)
    adopt(logger, mark)
  }
  const logMethod: LogMethod = function (args, method, level) {
    try {
      adoptAll(this)
      this[PROTECTION].catchUp(this)
    } catch (error) {
      const reason = this === undefined ? 'its method was called without it' : reasonOf(error)
      return warnOnce(`a logger with sieveHooks() writes nothing, as it is not protected: ${reason}`)
    }
    if (usersHook === undefined) method.apply(this, args)
    else usersHook.call(this, args, method, level)
  }
  return { ...given, logMethod, [ADOPT]: adoptAll }
}
