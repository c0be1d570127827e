import { Policy } from '../filter/verdicts/policy.js'
import { Bindings, withCallersNames } from '../line/bindings.js'
import type { Layout, LineSettings } from '../line/line.js'
import { Lines } from '../line/lines.js'
import { adviseOnLines } from '../rules/rule.js'
import { fail } from '../values/check.js'
import { warn } from '../values/warn.js'
import { bind, childFor, noop, pinoChildOf } from './children.js'
import { BINDINGS, hidden, type Inspection, type Logger, PROTECTION, SIEVED, symbolsOf, UNPROTECTED, WATCHERS } from './internals.js'
import { writeFor } from './log-call.js'
import type { Mark } from './mark.js'
import { Protection } from './protection.js'
import { Watchers } from './watchers.js'

/** The bindings that the logger had before it was wrapped. Those of an inner sieve need only the new rules. */
function inheritedBindings (protection: Protection): Bindings {
  const { original, symbols, policy, settings } = protection
  const inner: Bindings | undefined = original[BINDINGS]
  // What the inner sieve hid is gone from the members, and a line may still repeat it.
  const echoesAlone = inner?.secrets === undefined ? Bindings.none : Bindings.none.with([], inner.secrets)
  if (inner !== undefined && inner.text === original[symbols.chindings]) {
    const layers = policy.layers.map((layer, index) => ({ ...layer, isSettled: index < policy.layers.length - 1 }))
    return new Lines(new Policy(layers), settings).bindWritten(echoesAlone, withCallersNames(inner.members))
  }
  try {
    return protection.bindText(echoesAlone, original[symbols.chindings])
  } catch {
    fail('cannot protect this logger: its bindings are not JSON, as happens in pino 9 when a key holds a quote')
  }
}

/** Throws if the format would lose lines on their way. */
export function layoutFor ({ format }: Mark, policy: Policy, { keys, routing, feedsOpenTelemetry }: Inspection<Mark>): Layout | undefined {
  const layout = format?.layoutFor({ ...keys, ...routing, policy, isLive: true })
  if (feedsOpenTelemetry && layout?.keepsMessageKey === false) {
    warn('PINO_SIEVE_HOOK', 'OpenTelemetry\'s pino instrumentation reads pino\'s own keys, ' +
    'so under this format its log records have no body; set its disableLogSending, or apply the format with pino-sieve/transport')
  }
  return layout
}

type Settings = Omit<LineSettings, 'end'>

/** The properties that make a logger write through the policy. `asJson` is the one that they replace. */
function guardsFor (original: Logger, asJson: Logger[string], policy: Policy, settings: Settings, mark: Mark): PropertyDescriptorMap {
  const symbols = symbolsOf(original)
  const protection = new Protection(original, symbols, policy, { ...settings, end: original[symbols.end] })
  const watchers = new Watchers(protection, asJson, original[WATCHERS])
  const pinoChild = original[UNPROTECTED] ?? pinoChildOf(original, symbols)
  const bindings = inheritedBindings(protection)
  const pinoBindings = original.bindings
  adviseOnLines(mark.layers[mark.layers.length - 1].rules, { ...settings, levelKey: 'level', timeKey: 'time' }, settings.layout?.moves)
  return {
    bindings: hidden(function bindings (this: Logger) {
      protection.bindingsOf(this)
      return pinoBindings.call(this)
    }),
    child: hidden(childFor(protection, pinoChild)),
    setBindings: hidden(function setBindings (this: Logger, added: unknown) {
      bind(protection, this, protection.bindingsOf(this), added)
    }),
    [symbols.write]: hidden(writeFor(protection, watchers)),
    [symbols.asJson]: hidden(watchers.asJson),
    [symbols.formatOpts]: hidden(protection.formatOptionsFor(original[symbols.stringifiers])),
    [symbols.chindings]: { ...hidden(bindings.text), enumerable: true },
    ...protection.ownKeys,
    [BINDINGS]: hidden(bindings),
    [UNPROTECTED]: hidden(pinoChild),
    [PROTECTION]: hidden(protection),
    [WATCHERS]: hidden(watchers),
    [SIEVED]: hidden(mark)
  }
}

/** A new logger that inherits from `original`, and makes its lines through the policy. */
export function protect (original: Logger, policy: Policy, settings: Settings, mark: Mark): object {
  const symbols = symbolsOf(original)
  const logger: Logger = Object.create(original, guardsFor(original, original[symbols.asJson], policy, settings, mark))
  // The log methods are made anew, quietly: one that was bound to the original would go round the sieve.
  const methods: Logger = Object.create(original, { emit: hidden(noop) })
  methods[symbols.setLevel](original.level)
  return Object.assign(logger, methods)
}

/** Changes `logger` itself, and so the children that it has already. */
export function protectInPlace (logger: Logger, policy: Policy, settings: Settings, mark: Mark): void {
  const symbols = symbolsOf(logger)
  // A proxy, as pino-caller makes, would answer with a wrapper that leads back to the sieve's own.
  let holder = logger
  while (!Object.hasOwn(holder, symbols.asJson)) holder = Object.getPrototypeOf(holder)
  const guards = guardsFor(logger, Object.getOwnPropertyDescriptor(holder, symbols.asJson)?.value, policy, settings, mark)
  // A framework's own wrappers of these stay. The bindings that they write are filtered as text.
  if (!Object.hasOwn(logger, SIEVED)) for (const name of ['child', 'setBindings']) if (Object.hasOwn(logger, name)) delete guards[name]
  Object.defineProperties(logger, guards)
}
