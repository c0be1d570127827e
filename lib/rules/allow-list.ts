import type { Guard } from '../secrets/search/judge.js'
import { RawNumber } from '../values/json.js'
import { isObject } from '../values/plain.js'
import { warnsOnce } from '../values/warn.js'
import type { Site } from './matchers.js'
import type { Draft } from './rule.js'

const PINO_BINDINGS = new Set(['pid', 'hostname', 'name'])

export const isContainer: Guard = (value) => isObject(value) && !(value instanceof RawNumber)

const isScalar: Guard = (value) => value !== null && typeof value !== 'function' && !isContainer(value)

/** The message and pino's own bindings, which need no listing. */
export function isPinoField (site: Site): boolean {
  return site.isMessage || (site.isTopLevel && PINO_BINDINGS.has(site.name))
}

/** What one allow-list does to a field that it does not list. `leadsOn` says that a listed path may lie below the field. */
export function allowList (verb: string): (draft: Draft, leadsOn: boolean) => void {
  const warn = warnsOnce('PINO_SIEVE_RULE')
  const warnOfName = (): void => warn(`${verb} lets a record's top-level name through, as it does the logger's; ` +
    'list "name" to show it, or add remove(atPath(\'name\')) to drop both')
  return (draft, leadsOn) => {
    const { site } = draft
    // A string cannot lie above anything: `only('*.id')` must not let every top-level string through.
    if (!isPinoField(site)) return draft.omit(leadsOn ? isScalar : undefined)
    const isRecordsName = site.isInRecord && site.name === 'name'
    draft.omit(leadsOn ? () => false : isContainer, isRecordsName ? warnOfName : undefined)
  }
}
