import type { Bindings } from '../line/bindings.js'
import { warnsOnce } from '../values/warn.js'
import { cached } from './cached.js'
import type { Logger, Symbols } from './internals.js'
import type { Protection } from './protection.js'

const NO_FIELDS = {}
/** pino ignores these among a child's options. */
const SIEVE_OPTIONS = ['rules', 'secrets', 'censor', 'format', 'limits']
export const noop = (): void => {}

/** A check of a child's options, which warns once. */
export function warnOfStrayOptions (): (options: Logger | undefined) => void {
  const warn = warnsOnce('PINO_SIEVE_RULE')
  return (options) => {
    const stray = options ? SIEVE_OPTIONS.find((name) => options[name] !== undefined) : undefined
    if (stray !== undefined) warn(`child() ignores the option ${stray}; write sieve(logger.child(bindings), { ${stray} })`)
  }
}

function withoutBindingsFormatter (options: Logger): Logger {
  return Object.setPrototypeOf({ ...options, formatters: { ...options.formatters, bindings: undefined } }, Object.getPrototypeOf(options))
}

/** pino's own `child`, past any wrapper that holds on to the original. */
export function pinoChildOf (logger: Logger, symbols: Symbols): Logger[string] {
  let found = logger.child
  for (let from = logger; from !== null; from = Object.getPrototypeOf(from)) {
    if (Object.hasOwn(from, 'child') && Object.hasOwn(from, symbols.write)) found = from.child
  }
  return found
}

export function bind (protection: Protection, logger: Logger, parent: Bindings, added: unknown): void {
  const { symbols, policy, lines } = protection
  const formatted = policy.owners.inherit(logger[symbols.formatters].bindings(added), added)
  const isEmpty = formatted === undefined || formatted === null
  protection.setBindingsOf(logger, isEmpty ? parent : lines.bind(parent, Object(formatted), protection.hostOf(logger, true)))
}

/** pino makes the child with no bindings, formatter of them or `onChild`, so that none of its steps sees raw ones. */
export function childFor (protection: Protection, pinoChild: Logger[string]): Logger[string] {
  const { symbols } = protection
  const isListener = cached((onChild: () => void) => onChild.name !== 'noop' || onChild.length > 0)
  const checkChild = warnOfStrayOptions()
  return function child (this: Logger, bindings: unknown, options?: Logger): Logger {
    checkChild(options)
    if (!bindings) return pinoChild.call(this, bindings, options)
    const parent = protection.bindingsOf(this)
    const format = options && Object.hasOwn(options, 'formatters') ? options.formatters?.bindings : undefined
    const { onChild } = this
    const isWatched = isListener(onChild)
    const isOwn = isWatched && Object.hasOwn(this, 'onChild')
    let instance: Logger
    if (isWatched) this.onChild = noop
    try {
      instance = pinoChild.call(this, NO_FIELDS, format ? withoutBindingsFormatter(options as Logger) : options)
    } finally {
      if (isOwn) this.onChild = onChild
      else if (isWatched) delete this.onChild
    }
    // pino has set its own for a child with a `redact`.
    if (options?.redact) instance[symbols.formatOpts] = protection.formatOptionsFor(instance[symbols.stringifiers])
    if (format) instance[symbols.formatters] = { ...instance[symbols.formatters], bindings: format }
    bind(protection, instance, parent, bindings)
    if (isWatched) this.onChild(instance)
    return instance
  }
}
