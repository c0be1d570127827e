import { Policy } from '../filter/verdicts/policy.js'
import { Bindings, parseBindings, withCallersNames } from '../line/bindings.js'
import type { LineSettings } from '../line/line.js'
import { Lines } from '../line/lines.js'
import { fail } from '../values/check.js'
import { bind, childFor, noop, pinoChildOf } from './children.js'
import { BINDINGS, type Logger, SIEVED, symbolsOf, UNPROTECTED } from './internals.js'
import { asJsonFor, writeFor } from './log-call.js'
import { Protection } from './protection.js'

const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })

/** The bindings that the logger had before it was wrapped. Those of an inner sieve need only the new rules. */
function inheritedBindings ({ original, symbols, policy, settings, lines }: Protection): Bindings {
  const inner: Bindings | undefined = original[BINDINGS]
  if (inner !== undefined && inner.text === original[symbols.chindings]) {
    const layers = policy.layers.map((layer, index) => ({ ...layer, isSettled: index < policy.layers.length - 1 }))
    return new Lines(new Policy(layers), settings).bindWritten(Bindings.none, withCallersNames(inner.members))
  }
  try {
    return lines.bindWritten(Bindings.none, parseBindings(original[symbols.chindings]))
  } catch {
    fail('cannot protect this logger: its bindings are not JSON, as happens in pino 9 when a key holds a quote')
  }
}

/** A new logger that inherits from `original`, and makes its lines through the policy. */
export function protect (original: Logger, policy: Policy, settings: Omit<LineSettings, 'end'>, mark: object): object {
  const symbols = symbolsOf(original)
  const protection = new Protection(original, symbols, policy, { ...settings, end: original[symbols.end] })
  const pinoChild = original[UNPROTECTED] ?? pinoChildOf(original, symbols)
  const logger: Logger = Object.create(original, {
    child: hidden(childFor(protection, pinoChild)),
    setBindings: hidden(function setBindings (this: Logger, added: unknown) { bind(protection, this, protection.bindingsOf(this), added) }),
    [symbols.write]: hidden(writeFor(protection)),
    [symbols.asJson]: hidden(asJsonFor(protection)),
    [symbols.formatOpts]: hidden(protection.formatOptionsFor(original[symbols.stringifiers])),
    [UNPROTECTED]: hidden(pinoChild),
    [SIEVED]: hidden(mark)
  })
  // The log methods are made anew, quietly: one that was bound to the original would go round the sieve.
  const methods: Logger = Object.create(original, { emit: hidden(noop) })
  methods[symbols.setLevel](original.level)
  Object.assign(logger, methods)
  protection.setBindingsOf(logger, inheritedBindings(protection))
  return logger
}
