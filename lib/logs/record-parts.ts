import { isRecord } from '../values/json.js'
import { type Member, memberOf } from '../values/members.js'
import { type Plain, put } from '../values/plain.js'
import type { RecordKeys } from './formatter.js'

/** A written record, taken apart into what the logger was given. */
export interface RecordParts {
  /** The logger's own level and time. */
  readonly opening: Member[]
  /** The bindings and the logged fields. Of a name that comes twice, the later value counts. */
  readonly fields: Plain
  /** The names of the fields, in their written order. */
  readonly names: string[]
  /** What stands under the logger's `nestedKey`. */
  readonly payload: Plain | undefined
  /** Whether the record ends in its message, as pino writes it. */
  readonly hasMessage: boolean
}

/** Takes the members of a record in their written order. `mayRepeat` is false if no name comes twice. */
export function partsOf (written: readonly string[], values: readonly unknown[], keys: RecordKeys, mayRepeat: boolean): RecordParts {
  const { levelKey, timeKey, messageKey, nestedKey } = keys
  const opening: Member[] = []
  const mayOpen = (name: string): boolean => (name === levelKey || name === timeKey) && !opening.some((member) => member.name === name)
  let index = 0
  for (; index < written.length && mayOpen(written[index]); index++) opening.push(memberOf(written[index], values[index]))

  const hasMessage = index < written.length && written[written.length - 1] === messageKey
  const nested = nestedKey === undefined || (hasMessage && nestedKey === messageKey) ? undefined : values[written.lastIndexOf(nestedKey)]
  const payload = isRecord(nested) && Object.keys(nested).length > 0 ? nested : undefined
  const fields: Plain = {}
  const names: string[] = []
  for (; index < written.length; index++) {
    const name = written[index]
    if ((hasMessage && name === messageKey) || (payload !== undefined && name === nestedKey)) continue
    // The earlier of two is the logger's own, wherever it stands.
    if (mayRepeat && Object.hasOwn(fields, name) && mayOpen(name)) opening.push(memberOf(name, fields[name]))
    put(fields, name, values[index])
    names.push(name)
  }
  return { opening, fields, names: mayRepeat ? [...new Set(names.reverse())].reverse() : names, payload, hasMessage }
}
