import { quote } from '../values/json.js'
import { type Member, memberOf, mergeMembers } from '../values/members.js'
import type { Bindings } from './bindings.js'
import type { Call, FilteredCall } from './call.js'
import type { FieldWriter } from './field-writer.js'
import type { Head } from './head.js'
import type { Layout, LineSettings } from './line.js'

const NO_MEMBERS: readonly Member[] = []

/** Whether two parts of a line have a name or a key in common. Within each part they are distinct already. */
function hasRepeatedKey (head: Head, bindings: Bindings, fields: readonly Member[], message: Member | undefined): boolean {
  if (bindings.meetsHead(head) || bindings.meets(fields)) return true
  for (let index = 0; index < fields.length; index++) {
    const { name, key } = fields[index]
    if (head.has(key) || (message !== undefined && (name === message.name || key === message.key))) return true
  }
  return message !== undefined && (bindings.has(message.key) || head.has(message.key))
}

/** The line as pino lays it out, but with each key once. */
export function joinAsPino (call: Call, { bindings, record, message }: FilteredCall, settings: LineSettings, writer: FieldWriter): string {
  const { head, level, time, host } = call
  const { messageKey, nestedKey, end } = settings
  const isNested = nestedKey !== undefined && record.length > 0
  let fields = isNested ? [memberOf(nestedKey, undefined)] : record
  const last = message === undefined ? undefined : memberOf(messageKey, message)
  let line = head.opening(level, time)
  const hasNoHead = line === '{'
  if (hasRepeatedKey(head, bindings, fields, last)) {
    const later = mergeMembers(fields, last === undefined ? NO_MEMBERS : [last])
    line += bindings.textBefore(later, head.keys)
    fields = last === undefined ? later : later.slice(0, -1)
  } else {
    line += bindings.text
  }
  if (isNested && fields.length > 0) {
    line += `,${quote(fields[0].key)}:{${writer.write('', record, undefined, '}', host.quote).slice(1)}`
    fields = NO_MEMBERS
  }
  // pino quotes the strings of a call in its own way, and those of the bindings as JSON does.
  line = writer.write(line, fields, last, end, host.quote)
  return hasNoHead ? line.replace(/^\{,/, '{') : line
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
