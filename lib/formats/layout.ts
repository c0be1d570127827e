import type { FilteredLine, Layout, PreparedBindings } from '../line/line.js'
import type { Moved } from '../rules/advice.js'
import { TRUNCATED } from '../values/markers.js'
import { type Member, memberOf, testForNames, toObject } from '../values/members.js'
import type { FormatContext } from './context.js'
import { LineField, ownField } from './field.js'
import { HeadWriter } from './head.js'
import { jsonOf } from './json.js'
import { type KnownKey, knownKeysOf } from './known-keys.js'
import { type LoggedField, LoggedFields } from './logged-fields.js'
import { Moves } from './moves.js'
import { nest } from './nest.js'
import { OwnFields } from './own-fields.js'
import { addRemaining } from './remaining.js'
import { type Finish, type FormatSpec, type MessageField, pathsOf } from './spec.js'
import { Targets } from './targets.js'

interface BoundFields extends PreparedBindings {
  readonly members: readonly Member[]
  readonly fields: readonly LoggedField[]
  readonly hasName: (name: string) => boolean
}

const NO_BINDINGS: BoundFields = { members: [], fields: [], hasName: () => false }

function withoutNames (fields: readonly LoggedField[], members: readonly Member[]): LoggedField[] {
  const isReplaced = testForNames(members)
  return fields.filter(({ name }) => !isReplaced(name))
}

/** Takes the first field that passes the test out of the list, and returns its value. */
function takeValue (fields: LoggedField[], test: (field: LoggedField) => boolean): unknown {
  const index = fields.findIndex(test)
  return index === -1 ? undefined : fields.splice(index, 1)[0].value
}

/**
 * Lays out one logger's lines. The constructor compiles the format's spec, and each line then takes four steps:
 *
 * 1. The head is written: the level, the time, the message and the constants (head.ts).
 * 2. Each move takes a logged value, its source, to its target in the line (moves.ts). The head and the moved values are
 *    the format's own fields.
 * 3. The fields that remain are added, with `_2` where one would meet an own field or be refused (remaining.ts).
 * 4. The fields are written as JSON (json.ts).
 */
export class SpecLayout implements Layout {
  readonly keepsMessageKey: boolean
  readonly moves: readonly Moved[]
  readonly lineLimit: number | undefined
  readonly headKeys: readonly string[]
  readonly cutKey: string
  readonly isTyped: boolean
  private readonly targets: Targets
  private readonly head: HeadWriter
  private readonly mover: Moves
  private readonly defaults: readonly LineField[]
  private readonly known: KnownKey
  private readonly logged: LoggedFields
  /** Where the format calls the message `message`, a string under that key is the message of a call that has none. */
  private readonly adoptsMessage: boolean
  private readonly finish: Finish | undefined
  private lastBound = NO_BINDINGS

  constructor (private readonly spec: FormatSpec, private readonly context: FormatContext) {
    const { head, moves, rest } = spec
    const messagePath = (head.find((field) => 'message' in field) as MessageField).path
    this.keepsMessageKey = messagePath.length === 1 && messagePath[0] === context.messageKey
    this.moves = rest?.under === undefined ? moves : [...moves, { from: [], to: rest.under }]
    this.lineLimit = spec.lineLimit
    this.headKeys = pathsOf(head).flat()
    this.cutKey = spec.spellKey?.((rest?.prefix ?? '') + TRUNCATED, 0) ?? TRUNCATED
    this.isTyped = spec.schema?.isClosed === true

    this.targets = new Targets(spec)
    this.head = new HeadWriter(spec, this.targets, context)
    this.mover = new Moves(spec, this.targets, context.policy.censor)
    this.defaults = (spec.defaults ?? []).map(({ path, constant }) => ownField(this.targets.add(path), constant, spec))
    this.known = knownKeysOf(spec, this.targets)
    this.logged = new LoggedFields(this.mover.sources, this.known, spec.readsDots === true)
    this.adoptsMessage = messagePath.at(-1) === 'message' && !this.mover.sources.byName.has('message')
    this.finish = spec.finishFor?.(spec)
  }

  prepare (bindings: readonly Member[]): BoundFields {
    // A binding never changes, and all children of a logger start with its own. So most were prepared for the last child.
    const { members, fields: known } = this.lastBound
    const fields = bindings.map((member, index) => member === members[index] ? known[index] : this.logged.of(member))
    return this.lastBound = { members: bindings, fields, hasName: testForNames(bindings) }
  }

  write (line: FilteredLine, end: string): string {
    const members = this.layOut(line)
    for (let index = 0; index < members.length; index++) {
      const member = members[index]
      if (!(member instanceof LineField)) members[index] = new LineField(this.targets.byKey.get(member.key), member.value)
    }
    return jsonOf(members as LineField[], end)
  }

  lay (line: FilteredLine): Member[] {
    return nest(this.layOut(line))
  }

  /** The line's fields in order. Those of the format's groups may still stand side by side, each with its path. */
  private layOut (line: FilteredLine): Member[] {
    const fields = this.fieldsOf(line)
    const message = this.takeMessage(line, fields)
    const own = new OwnFields(this.targets)
    const remaining = this.head.write(line, message, own)
    if (line.nested.length === 0) this.move(fields, own, remaining)
    else this.moveNested(fields, line.nested, own, remaining)
    for (const field of this.defaults) own.add(field)

    const members = addRemaining(remaining, own, this.known, this.spec)
    const closing = this.head.closingField(line, message)
    if (closing !== undefined) members.push(closing)
    // A level or time that pino wrote may have the message's key.
    const ordered = own.isInOrder && !own.hasSlot(closing?.target.slot) ? members : nest(members)
    return this.finish === undefined ? ordered : this.finish(ordered)
  }

  /** The bindings and the record as one list. A field of the record replaces a binding of its name. */
  private fieldsOf ({ bindings, fields: record }: FilteredLine): LoggedField[] {
    const { fields: bound, hasName } = bindings as BoundFields | undefined ?? NO_BINDINGS
    const kept = record.some(({ name }) => hasName(name)) ? withoutNames(bound, record) : bound
    // Its length is known, and a list that grows is copied on the way.
    const fields = new Array<LoggedField>(kept.length + record.length)
    for (let index = 0; index < kept.length; index++) fields[index] = kept[index]
    for (let index = 0; index < record.length; index++) fields[kept.length + index] = this.logged.of(record[index])
    return fields
  }

  /** Returns the line's message, and takes a field that stands for it out of the list. */
  private takeMessage (line: FilteredLine, fields: LoggedField[]): unknown {
    const { messageKey } = this.context
    const logged = line.bindings === undefined ? undefined : takeValue(fields, ({ name }) => name === messageKey)
    const message = line.message === undefined ? logged : line.message
    if (message !== undefined || !this.adoptsMessage) return message
    return takeValue(fields, ({ key, value }) => key === 'message' && typeof value === 'string')
  }

  /** Makes the moves, and adds the fields that are left to `remaining`. */
  private move (fields: readonly LoggedField[], own: OwnFields, remaining: Member[]): void {
    this.mover.run(fields, own)
    for (let index = 0; index < fields.length; index++) {
      const left = fields[index].remaining()
      if (left !== undefined) remaining.push(left)
    }
  }

  /** As `move`, in a line whose record goes under the `nestedKey`. Of two fields with one name, the moves read the record's. */
  private moveNested (fields: readonly LoggedField[], nested: readonly Member[], own: OwnFields, remaining: Member[]): void {
    const nestedKey = this.context.nestedKey as string
    const record = nested.map((member) => this.logged.of(member))
    const isInRecord = testForNames(nested)
    this.mover.run([...withoutNames(fields, nested), ...record], own)
    const inner = record.map((field) => field.remaining()).filter((left) => left !== undefined)
    for (const field of fields) {
      const left = isInRecord(field.name) ? field : field.remaining()
      // The nested record replaces a binding of its name, as any field does.
      const isReplaced = inner.length > 0 && field.name === nestedKey && field.key === nestedKey
      if (left !== undefined && !isReplaced) remaining.push(left)
    }
    if (inner.length > 0) remaining.push(memberOf(nestedKey, toObject(inner)))
  }
}
