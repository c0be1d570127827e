import { joinMembers, type Member, memberOf, mergeMembers, separateKeys } from '../values/members.js'
import type { Call } from './call.js'
import type { Layout, Line, LineKeys, LineSettings } from './line.js'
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

/** The line as a format takes it. */
export function lineOf ({ frame, level, time }: Call, { bound, record, message }: Parts, { messageKey, nestedKey }: LineKeys): Line {
  const fields = mergeMembers(bound, nestedKey === undefined ? record : [])
  const ownMessage = fields.findIndex(({ name }) => name === messageKey)
  const [replaced] = ownMessage === -1 ? [] : fields.splice(ownMessage, 1)
  return {
    level,
    label: frame.labels[level],
    levelFields: frame.fieldsOfLevel(level),
    timeFields: frame.fieldsOfTime(time),
    fields,
    nested: nestedKey === undefined ? [] : record,
    message: message === undefined ? replaced?.value : message
  }
}

export function joinFormatted (call: Call, parts: Parts, settings: LineSettings, layout: Layout): string {
  return joinMembers('{', layout.lay(lineOf(call, parts, settings)), settings.end)
}
