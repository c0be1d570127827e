import type { Policy } from '../filter/verdicts/policy.js'
import { nodeProcess } from '../values/builtin.js'
import { UNREADABLE } from '../values/markers.js'
import { type Plain, put } from '../values/plain.js'

/** The steps by which pino makes a record and a message of a call's arguments, here safe against what they read. */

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

/** As pino's default strategy, but it does not write to the mixin's object, and leaves a getter that throws to the walk. */
export function mergeMixin (record: Plain, mixin: unknown, policy: Policy): object {
  let merged: Plain
  try {
    merged = { ...mixin as Plain, ...record }
  } catch {
    merged = {}
    for (const source of [mixin ?? {}, record] as Plain[]) {
      try {
        for (const name of Object.keys(source)) Object.defineProperty(merged, name, { get: () => source[name], enumerable: true, configurable: true })
      } catch (error) {
        policy.faults.report({ culprit: 'getter or toJSON', error, path: [] })
        put(merged, 'record', UNREADABLE)
      }
    }
  }
  return policy.owners.inherit(policy.owners.inherit(merged, record), mixin)
}

/** Before Node 25, pino leaves a lone surrogate unescaped in a short top-level string. */
export function quoterFor (pinoVersion: string): (text: string) => string {
  if (parseInt(nodeProcess()?.versions.node ?? '') >= 25 && parseInt(pinoVersion) >= 10) return JSON.stringify
  return (text) => text.length <= 100 && /\p{Cs}/u.test(text) && !/[^ -\uffff]/.test(text)
    ? `"${text.replace(/["\\]/g, '\\$&')}"`
    : JSON.stringify(text)
}
