import { quote } from '../values/json.js'
import { joinMembers, type Member, memberOf, mergeMembers, textOfMembers } from '../values/members.js'
import type { Bindings } from './bindings.js'
import type { Call, FilteredCall } from './call.js'
import type { Layout, LineSettings } from './line.js'
import { textOfTime } from './time.js'

const NO_MEMBERS: readonly Member[] = []

/** Whether two parts of a line have a name or a key in common. Within each part they are distinct already. */
function hasRepeatedKey (headKeys: readonly string[], bindings: Bindings, fields: readonly Member[], closing: readonly Member[]): boolean {
  for (const key of headKeys) if (bindings.has(key)) return true
  for (const { name, key } of fields) {
    if (headKeys.includes(key) || (closing.length > 0 && (name === closing[0].name || key === closing[0].key))) return true
  }
  return bindings.meets(fields) || bindings.meets(closing) || (closing.length > 0 && headKeys.includes(closing[0].key))
}

/** The line as pino lays it out, but with each key once. */
export function joinAsPino (call: Call, { bindings, record, message }: FilteredCall, settings: LineSettings): string {
  const { head, level, time, host } = call
  const { messageKey, nestedKey, end } = settings
  const isNested = nestedKey !== undefined && record.length > 0
  let fields = isNested ? [memberOf(nestedKey, undefined)] : record
  const closing = message === undefined ? [] : [memberOf(messageKey, message)]
  let bound: string
  if (hasRepeatedKey(head.keys, bindings, fields, closing)) {
    const later = mergeMembers(fields, closing)
    bound = bindings.textBefore(later, head.keys)
    fields = later.slice(0, later.length - closing.length)
  } else {
    bound = bindings.text
  }
  // pino quotes the strings of a call in its own way, and those of the bindings as JSON does.
  const own = isNested && fields.length > 0
    ? `,${quote(fields[0].key)}:${joinMembers('{', record, '}', host.quote)}`
    : textOfMembers(fields, host.quote)
  const opening = head.levels[level] + textOfTime(time)
  const rest = bound + own + textOfMembers(closing, host.quote)
  return opening + (opening === '{' ? rest.slice(1) : rest) + end
}

/** The line as a format lays it out. */
export function joinFormatted (call: Call, { bindings, record, message }: FilteredCall, settings: LineSettings, layout: Layout): string {
  const { head, level, time } = call
  const isNested = settings.nestedKey !== undefined
  return layout.write({
    level,
    label: head.labels[level],
    levelFields: head.fieldsOfLevel(level),
    timeFields: head.fieldsOfTime(time),
    bindings: bindings.preparedFor(layout),
    fields: isNested ? NO_MEMBERS : record,
    nested: isNested ? record : NO_MEMBERS,
    message
  }, settings.end)
}
