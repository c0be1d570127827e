import { isRecord } from '../values/json.js'
import { type Member, membersOf, toObject } from '../values/members.js'
import { type LineField, ownField } from './field.js'
import { KeyCache } from './key-cache.js'
import type { LoggedField } from './logged-fields.js'
import type { OwnFields } from './own-fields.js'
import { addInOrder, type CompiledMove, type DueMove, type MoveResult, Source } from './sources.js'
import type { Convert, FormatSpec } from './spec.js'
import type { Target, Targets } from './targets.js'

function hasAny (names: readonly string[], fields: readonly LoggedField[]): boolean {
  return fields.some(({ name, value }) => names.includes(name) && (value ?? '') !== '')
}

/** A format's moves, with their sources compiled into a tree. */
export class Moves {
  /** The source that stands for a whole record. */
  readonly sources = new Source('')

  constructor (private readonly spec: FormatSpec, targets: Targets, private readonly censor: unknown) {
    for (const [index, move] of spec.moves.entries()) {
      const { from, to, convert, copies = false, unless } = move
      const target = move.spreads ? new KeyCache((name) => targets.forKey(to[0] + name.toLowerCase())) : targets.add(to)
      this.sources.add(from).moves.push({ index, target, convert, copies, unless })
    }
  }

  /** Moves what it can of the fields to `own`. Each field then tells what is left of it. */
  run (fields: readonly LoggedField[], own: OwnFields): void {
    const dueMoves: DueMove[] = []
    for (let index = 0; index < fields.length; index++) {
      const ofField = fields[index].dueMoves
      if (ofField === undefined) continue
      for (let place = 0; place < ofField.length; place++) {
        const due = ofField[place]
        // A binding's last line may have taken it.
        due.found.isTaken = false
        addInOrder(dueMoves, due)
      }
    }
    for (let index = 0; index < dueMoves.length; index++) {
      const { unless } = dueMoves[index].move
      if (unless === undefined || !hasAny(unless, fields)) this.make(dueMoves[index], own)
    }
  }

  private make (due: DueMove, own: OwnFields): void {
    const { move, found } = due
    const value = found.shrunk()
    if (value === undefined) return
    const result = value === found.value ? due.result ??= this.resultOf(move, value) : this.resultOf(move, value)
    if (Array.isArray(result)) {
      const staying: Member[] = []
      for (const { member, field } of result) if (!this.place(field, member.value, own)) staying.push(member)
      found.isTaken = true
      found.leftover = staying.length === 0 ? undefined : toObject(staying)
    } else if (this.place(result, value, own) && !move.copies) {
      found.isTaken = true
    }
  }

  private resultOf ({ target, convert }: CompiledMove, value: unknown): MoveResult {
    if (!(target instanceof KeyCache)) return this.fieldOf(target, convert, value)
    if (!isRecord(value)) return false
    return membersOf(value).map((member) => ({ member, field: this.fieldOf(target.get(member.name), convert, member.value) }))
  }

  private fieldOf (target: Target, convert: Convert | undefined, value: unknown): LineField | false {
    const converted = convert === undefined ? value : convert(value)
    return converted !== undefined && ownField(target, converted, this.spec)
  }

  /**
   * Writes the field if there is one, and returns whether its source can go. A source stays if the target holds another
   * value, or if its value does not suit the target, unless that value says nothing.
   */
  private place (field: LineField | false, value: unknown, own: OwnFields): boolean {
    if (field === false) return value === null || value === this.censor || value === '[Redacted]'
    const held = own.add(field)
    return held === field || held.value === field.value
  }
}
