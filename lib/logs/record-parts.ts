import { isRecord } from '../values/json.js'
import { type Member, memberOf } from '../values/members.js'
import type { Plain } from '../values/plain.js'
import type { RecordKeys } from './formatter.js'
import type { Entry } from './json/reader.js'

/** A written record, taken apart into what the logger was given. */
export interface RecordParts {
  /** The logger's own level and time. */
  readonly opening: Member[]
  /** Those of the bindings and the logged fields, in their written order. Of a name that comes twice, the later counts. */
  readonly names: string[]
  /** What stands under the logger's `nestedKey`. */
  readonly payload: Plain | undefined
  /** Whether the record ends in its message, as pino writes it. */
  readonly hasMessage: boolean
}

/** `written` are the record's names in their written order. Where one may come twice, `entries` have the value of each. */
export function partsOf (record: Plain, written: readonly string[], entries: readonly Entry[] | undefined, keys: RecordKeys): RecordParts {
  const { levelKey, timeKey, messageKey, nestedKey } = keys
  const opening: Member[] = []
  const mayOpen = (name: string): boolean => (name === levelKey || name === timeKey) && !opening.some((member) => member.name === name)
  const firstUnder = (name: string): Member => memberOf(name, entries === undefined ? record[name] : entries[written.indexOf(name)][1])
  let index = 0
  for (; index < written.length && mayOpen(written[index]); index++) opening.push(firstUnder(written[index]))

  const hasMessage = index < written.length && written[written.length - 1] === messageKey
  const isNested = nestedKey !== undefined && written.includes(nestedKey) && !(hasMessage && nestedKey === messageKey)
  const nested = isNested ? record[nestedKey] : undefined
  const payload = isRecord(nested) && Object.keys(nested).length > 0 ? nested : undefined
  const names: string[] = []
  for (; index < written.length; index++) {
    const name = written[index]
    if ((hasMessage && name === messageKey) || (payload !== undefined && name === nestedKey)) continue
    // The earlier of two is the logger's own, wherever it stands.
    if (mayOpen(name) && names.includes(name)) opening.push(firstUnder(name))
    names.push(name)
  }
  return { opening, names: entries === undefined ? names : [...new Set(names.reverse())].reverse(), payload, hasMessage }
}
