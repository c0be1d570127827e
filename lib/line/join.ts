import { joinMembers, type Member, memberOf, mergeMembers, separateKeys } from '../values/members.js'
import type { Call } from './call.js'
import type { Layout, LineSettings } from './line.js'
import { textOfTime } from './time.js'

/** What the copier made of one call. */
export interface Parts {
  readonly bound: readonly Member[]
  readonly record: Member[]
  readonly message: unknown
}

/** The line as pino lays it out, but with each key once. */
export function joinAsPino ({ frame, level, time, host }: Call, { bound, record, message }: Parts, { messageKey, nestedKey, end }: LineSettings): string {
  const nest = nestedKey === undefined || record.length === 0 ? undefined : memberOf(nestedKey, undefined)
  const closing = message === undefined ? [] : [memberOf(messageKey, message)]
  const own = mergeMembers(nest === undefined ? record : [nest], closing)
  const members = mergeMembers(bound, own)
  separateKeys(members, frame.own.list)
  // pino quotes the strings of a call in its own way, and those of the bindings as JSON does.
  const start = joinMembers(frame.levels[level] + textOfTime(time), members.slice(0, members.length - own.length), '')
  if (nest === undefined || own.length === closing.length) return joinMembers(start, own, end, host.quote)
  return joinMembers(`${start},${JSON.stringify(own[0].key)}:${joinMembers('{', record, '}', host.quote)}`, closing, end, host.quote)
}

export function joinFormatted ({ frame, level, time, bindings }: Call, { bound, record, message }: Parts, settings: LineSettings, layout: Layout): string {
  const isNested = settings.nestedKey !== undefined
  return layout.write({
    level,
    label: frame.labels[level],
    levelFields: frame.fieldsOfLevel(level),
    timeFields: frame.fieldsOfTime(time),
    bindings: bound === bindings.members ? bindings.prepared ??= layout.prepare(bound) : layout.prepare(bound),
    fields: isNested ? [] : record,
    nested: isNested ? record : [],
    message
  }, settings.end)
}
