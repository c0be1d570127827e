import type { FilteredLine, Layout, PreparedBindings } from '../line/line.js'
import type { Moved } from '../rules/advice.js'
import { TRUNCATED } from '../values/markers.js'
import { type Member, memberOf, toObject } from '../values/members.js'
import type { FormatContext } from './context.js'
import { type LineField, jsonOf, ownField } from './field.js'
import { HeadWriter } from './head.js'
import { type KnownKey, knownKeysOf } from './known-keys.js'
import { LoggedFields } from './logged-fields.js'
import { Moves } from './moves.js'
import { nest } from './nest.js'
import { OwnFields } from './own-fields.js'
import { addRemaining } from './remaining.js'
import { type Finish, type FormatSpec, type MessageField, pathsOf } from './spec.js'
import { Targets } from './targets.js'

interface BoundFields extends PreparedBindings {
  readonly fields: readonly LineField[]
  readonly names: ReadonlySet<string>
}

/** Takes the first field that passes the test out of the list, and returns its value. */
function takeValue (fields: LineField[], test: (field: LineField) => boolean): unknown {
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
 * 4. The fields are written as JSON (field.ts).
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
    this.logged = new LoggedFields(this.mover.sources.roots, this.known, spec.readsDots === true)
    this.adoptsMessage = messagePath.at(-1) === 'message' && !this.mover.sources.roots.has('message')
    this.finish = spec.finishFor?.(spec)
  }

  prepare (bindings: readonly Member[]): BoundFields {
    const names = new Set<string>()
    for (const { name } of bindings) names.add(name)
    return { fields: bindings.map((member) => this.logged.of(member)), names }
  }

  write (line: FilteredLine, end: string): string {
    return jsonOf(this.layOut(line), end, this.logged)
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
    this.move(fields, line.nested, own, remaining)
    for (const field of this.defaults) own.add(field)
    if (this.spec.order !== undefined) own.sort(this.spec.order)

    const members = addRemaining(remaining, own, this.known, this.spec)
    const closing = this.head.closingField(line, message)
    if (closing !== undefined) members.push(closing)
    // A level or time that pino wrote may have the message's key.
    const ordered = own.isInOrder && !own.hasSlot(closing?.target.slot) ? members : nest(members)
    return this.finish === undefined ? ordered : this.finish(ordered)
  }

  /** The bindings and the record as one list. A field of the record replaces a binding of its name. */
  private fieldsOf ({ bindings, fields: record }: FilteredLine): LineField[] {
    const bound = bindings as BoundFields | undefined
    let fields = bound === undefined ? [] : bound.fields.slice()
    if (bound !== undefined && record.some(({ name }) => bound.names.has(name))) {
      const replaced = new Set(record.map(({ name }) => name))
      fields = fields.filter(({ name }) => !replaced.has(name))
    }
    for (const member of record) fields.push(this.logged.of(member))
    return fields
  }

  /** Returns the line's message, and takes a field that stands for it out of the list. */
  private takeMessage (line: FilteredLine, fields: LineField[]): unknown {
    const { messageKey } = this.context
    const logged = line.bindings === undefined ? undefined : takeValue(fields, ({ name }) => name === messageKey)
    const message = line.message === undefined ? logged : line.message
    if (message !== undefined || !this.adoptsMessage) return message
    return takeValue(fields, ({ key, value }) => key === 'message' && typeof value === 'string')
  }

  /** Makes the moves, and adds the fields that are left to `remaining`. */
  private move (fields: LineField[], nested: readonly Member[], own: OwnFields, remaining: Member[]): void {
    const outerCount = fields.length
    for (const member of nested) fields.push(this.logged.of(member))
    const left = this.mover.run(fields, own)
    const inner = nested.length === 0 ? nested : left.splice(outerCount).filter((field) => field !== undefined)
    const nestedKey = inner.length === 0 ? undefined : this.context.nestedKey
    for (const field of left) {
      // The nested record replaces a binding of its name, as any field does.
      if (field !== undefined && (field.name !== nestedKey || field.key !== nestedKey)) remaining.push(field)
    }
    if (nestedKey !== undefined) remaining.push(memberOf(nestedKey, toObject(inner)))
  }
}
