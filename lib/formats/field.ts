import { isPlainText, quote, stringify } from '../values/json.js'
import { type Member, memberOf } from '../values/members.js'
import { withSafeKeys } from './dots.js'
import type { Reading } from './sources.js'
import type { FormatSpec, Path } from './spec.js'
import { type Group, type Target, TOP_LEVEL } from './targets.js'

/** What a move makes of a value: a field, or `false` if the value does not suit the target. One that spreads makes a list. */
export type MoveResult = LineField | false | { readonly member: Member, readonly field: LineField | false }[]

/** A value at its target. It remembers its JSON, so that a constant or a binding is written out once for all its lines. */
export class LineField implements Member {
  readonly key: string
  /** The value's JSON, or the value itself if it is a string that only lacks its quotes. */
  text: string | undefined = undefined
  /** What the moves find in it, if it is a logged field that some move reads. */
  reading: Reading<MoveResult> | undefined = undefined
  /** Whether it is a logged field that can be written as it is, whatever else the line holds. `undefined` if its value decides. */
  isFree: boolean | undefined = false

  constructor (readonly target: Target, readonly value: unknown, readonly name = target.key) {
    this.key = target.key
  }

  /** The same field with what the moves have left of its value. */
  withValue (value: unknown): LineField {
    const field = new LineField(this.target, value, this.name)
    field.isFree = this.isFree === false ? false : undefined
    return field
  }
}

/** One of the format's own fields. No key inside its value is one that the aggregator would refuse. */
export function ownField (target: Target, value: unknown, { readsDots, schema, spellKey }: FormatSpec): LineField {
  // A closed index looks at no key that it does not know.
  if (typeof value !== 'object' || !readsDots || schema?.isClosed) return new LineField(target, value)
  return new LineField(target, withSafeKeys(memberOf(target.key, value), spellKey, target.group.path).value)
}

/** The JSON between two values: it closes what the first one stands in, and opens the way to the second. */
function openingOf (from: Group | undefined, closesQuote: boolean, { key, group }: Target, opensQuote: boolean): string {
  const fromPath: Path = from?.path ?? []
  let shared = 0
  while (shared < fromPath.length && fromPath[shared] === group.path[shared]) shared++
  const closing = (closesQuote ? '"' : '') + '}'.repeat(fromPath.length - shared)
  let keys = ''
  for (let step = shared; step < group.path.length; step++) keys += quote(group.path[step]) + ':{'
  return closing + (from === undefined ? '{' : ',') + keys + quote(key) + (opensQuote ? ':"' : ':')
}

/**
 * The JSON of a line, whose fields of one group follow one another. `end` starts with the closing brace.
 * Most of the time goes into adding strings, so all that stands between two values is kept as one.
 */
export function jsonOf (members: readonly Member[], end: string, keys: { targetOf (key: string): Target }): string {
  let json = ''
  let group: Group | undefined
  let isInQuotes = false
  for (const member of members) {
    const field = member instanceof LineField ? member : new LineField(keys.targetOf(member.key), member.value)
    const { target, value } = field
    const text = field.text ??= typeof value === 'string' && isPlainText(value) ? value : stringify(value ?? null)
    const needsQuotes = text === value
    const way = (group === undefined ? 0 : 4 * group.index + 4) + (isInQuotes ? 2 : 0) + (needsQuotes ? 1 : 0)
    json += target.openings[way] ??= openingOf(group, isInQuotes, target, needsQuotes)
    json += text
    group = target.group
    isInQuotes = needsQuotes
  }
  if (group === undefined) return '{' + end
  if (isInQuotes) json += '"'
  return group === TOP_LEVEL ? json + end : json + '}'.repeat(group.path.length) + end
}

/** The top-level key that a member is written under. */
export function topKeyOf (member: Member): string {
  return member instanceof LineField ? member.target.group.path[0] ?? member.key : member.key
}
