import { isRecord } from '../values/json.js'
import type { Member } from '../values/members.js'
import { Conflicts, withAggregatorsName, withSeparateKeys } from './conflicts.js'
import { respell, separatePaths, withSafeKeys } from './dots.js'
import type { KnownKey } from './known-keys.js'
import { LoggedField } from './logged-fields.js'
import { nest } from './nest.js'
import type { OwnFields } from './own-fields.js'
import { arrange } from './rest.js'
import type { FormatSpec, Path } from './spec.js'

function append (members: Member[], added: readonly Member[]): Member[] {
  for (let index = 0; index < added.length; index++) members.push(added[index])
  return members
}

/** Keys can meet if a renamer has changed one, or if a field has the key of a level or time that found no place in the head. */
function withDistinctKeys (members: Member[], known: KnownKey): Member[] {
  if (members.every((member) => member instanceof LoggedField && member.name === member.key)) return members
  return withSeparateKeys(members.map((member) => withAggregatorsName(member, known)))
}

/** Only the fields that the index knows stay in their place. The others go into a flat object, which takes any key. */
function addForClosedIndex (fields: Member[], own: OwnFields, conflicts: Conflicts, { rest = {} }: FormatSpec): Member[] {
  const { indexed, others } = conflicts.split(fields)
  const added = [...conflicts.resolve(indexed), ...conflicts.resolve(arrange(others, rest))]
  // The flat object may lie inside a known one, as `service.more` does.
  const sharesKey = added.some(({ key }) => own.hasGroup(key)) || (rest.under as Path).length > 1
  const members = append(own.fields, added)
  return sharesKey ? nest(members) : members
}

/** A logged object joins the format's group of the same key. */
function addMerging (fields: Member[], own: OwnFields, conflicts: Conflicts, { readsDots, spellKey }: FormatSpec): Member[] {
  const joinsGroup = ({ key, value }: Member): boolean => isRecord(value) && own.hasGroup(key)
  const withSafeValue = (member: Member): Member => !readsDots || conflicts.spares(member) ? member : withSafeKeys(member, spellKey)
  const mayMeet = fields.some((member) => joinsGroup(member) || (readsDots && member.key.includes('.')))
  if (!mayMeet) return append(own.fields, fields.map(withSafeValue))

  const fixed = nest([...own.fields, ...fields.filter(joinsGroup)]).map(withSafeValue)
  const others = fields.filter((member) => !joinsGroup(member)).map(withSafeValue)
  return append(fixed, readsDots ? separatePaths(others, fixed) : others)
}

/** The format's own fields, followed by those that no move took, under keys that the aggregator takes. */
export function addRemaining (remaining: Member[], own: OwnFields, known: KnownKey, spec: FormatSpec): Member[] {
  const { rest } = spec
  const conflicts = new Conflicts(known, own, spec.readsDots === true)
  if (rest === undefined && remaining.every((member) => conflicts.spares(member))) return append(own.fields, remaining)

  const fields = withDistinctKeys(remaining, known)
  if (spec.schema?.isClosed) return addForClosedIndex(fields, own, conflicts, spec)
  const arranged = rest === undefined ? fields : arrange(fields, rest)
  return addMerging(conflicts.resolve(respell(arranged, spec.spellKey, 0)), own, conflicts, spec)
}
