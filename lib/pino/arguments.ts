import type { Policy } from '../filter/verdicts/policy.js'
import { nodeProcess } from '../values/builtin.js'
import { quote } from '../values/json.js'
import { UNREADABLE } from '../values/markers.js'
import type { Plain } from '../values/plain.js'
import { define } from './filtered-error.js'

/** The steps by which pino makes a record and a message of a call's arguments, here safe against what they read. */

const CONTROL_CHARACTER = /[^ -\uffff]/

export function isErrorArgument (value: unknown): boolean {
  try {
    return value instanceof Error
  } catch {
    return false
  }
}

/** With no message of its own, a line takes that of its error. */
export function messageOfError (record: Plain, messageKey: string, errorKey: string): unknown {
  try {
    return record[messageKey] === undefined && record[errorKey] ? (record[errorKey] as Error).message : undefined
  } catch {
    // The walk meets the same getter, and reports it.
    return UNREADABLE
  }
}

/** Copies what `Object.assign` would. A getter that throws is left to the walk, as one that throws the same again. */
function copyFields (target: Plain, source: object): void {
  for (const name of Object.keys(source)) {
    try {
      const value = (source as Plain)[name]
      if (name in target) define(target, name, value, true)
      else target[name] = value
    } catch (error) {
      Object.defineProperty(target, name, { get () { throw error }, enumerable: true, configurable: true })
    }
  }
  for (const symbol of Object.getOwnPropertySymbols(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, symbol)
    if (descriptor?.enumerable) Object.defineProperty(target, symbol, { ...descriptor, configurable: true })
  }
}

/** As pino's default strategy, but it does not write to the mixin's object. */
export function mergeMixin (record: Plain, mixin: unknown, policy: Policy): object {
  const merged: Plain = {}
  for (const source of [Object(mixin ?? {}), record]) {
    try {
      copyFields(merged, source)
    } catch (error) {
      policy.reportFault('getter or toJSON', error)
      define(merged, 'record', UNREADABLE, true)
    }
  }
  return policy.owners.inherit(policy.owners.inherit(merged, record), mixin)
}

/** Before Node 25, pino leaves a lone surrogate unescaped in a short top-level string. */
export function quoterFor (pinoVersion: string): (text: string) => string {
  const escapesAll = parseInt(nodeProcess()?.versions.node ?? '') >= 25 && parseInt(pinoVersion) >= 10
  if (escapesAll) return quote
  return (text) => {
    const json = quote(text)
    const mayHaveSurrogate = json.length >= text.length + 7 && text.length <= 100
    return mayHaveSurrogate && !CONTROL_CHARACTER.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : json
  }
}
