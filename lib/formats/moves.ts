import { isRecord } from '../values/json.js'
import { membersOf } from '../values/members.js'
import { type Field, ownField } from './field.js'
import type { OwnFields } from './own-fields.js'
import { type Reading, type Source, SourceTree, type SpreadField, Takings } from './sources.js'
import type { Convert, FormatSpec } from './spec.js'
import type { Target, Targets } from './targets.js'

interface CompiledMove {
  readonly source: Source
  /** Its index among the moves that read the same top-level field. */
  readonly place: number
  /** For a move that spreads, its key is the start of the keys. */
  readonly target: Target
  readonly convert: Convert | undefined
  readonly copies: boolean
  readonly spreads: boolean
}

/** Moves that follow one another and read the same top-level field. A line without that field skips them together. */
interface Run {
  readonly root: Source
  readonly moves: CompiledMove[]
}

/** A format's moves, with their sources compiled into a tree. */
export class Moves {
  readonly sources = new SourceTree()
  private readonly runs: Run[] = []

  constructor (private readonly spec: FormatSpec, private readonly targets: Targets, private readonly censor: unknown) {
    for (const { from, to, convert, copies = false, spreads = false } of spec.moves) {
      const source = this.sources.add(from)
      const { root } = source
      const target = targets.add(to)
      if (this.runs.at(-1)?.root !== root) this.runs.push({ root, moves: [] })
      this.runs[this.runs.length - 1].moves.push({ source, place: root.moveCount++, target, convert, copies, spreads })
    }
  }

  /**
   * Moves what it can of the fields to `own`. Returns what remains of each field, which is `undefined` if nothing does.
   * Of two fields with one name, the later is read.
   */
  run (fields: readonly Field[], own: OwnFields): (Field | undefined)[] {
    const readings = new Array<Reading | undefined>(this.sources.size)
    for (const { reading } of fields) if (reading !== undefined) readings[reading.root.index] = reading
    const takings = new Takings(this.sources)
    for (const { root, moves } of this.runs) {
      const reading = readings[root.index]
      if (reading !== undefined) for (const move of moves) this.move(move, reading, own, takings)
    }
    return fields.map((field) => {
      const { reading } = field
      if (reading === undefined || reading !== readings[reading.root.index]) return field
      const value = takings.remainderOf(reading.root, reading)
      if (value === undefined) return undefined
      return value === field.value ? field : field.withValue(value)
    })
  }

  private move (move: CompiledMove, reading: Reading, own: OwnFields, takings: Takings): void {
    const { source, place } = move
    const value = takings.valueOf(source, reading)
    if (value === undefined) return
    const isWhole = value === reading.values[source.place]
    let result = isWhole ? reading.results[place] : undefined
    if (result === undefined) {
      result = move.spreads ? this.spread(move, value) : this.convert(move, move.target, value)
      if (isWhole) reading.results[place] = result
    }
    if (Array.isArray(result)) {
      takings.leave(source, result.filter(({ member, field }) => !this.place(field, member.value, own)).map(({ member }) => member))
    } else if (this.place(result, value, own) && !move.copies) {
      takings.take(source)
    }
  }

  private convert ({ convert }: CompiledMove, target: Target, value: unknown): Field | null {
    const converted = convert === undefined ? value : convert(value)
    return converted === undefined ? null : ownField(target, converted, this.spec)
  }

  private spread (move: CompiledMove, value: unknown): SpreadField[] | null {
    if (!isRecord(value)) return null
    return membersOf(value).map((member) => {
      const target = this.targets.forKey(move.target.key + member.name.toLowerCase())
      return { member, field: this.convert(move, target, member.value) }
    })
  }

  /**
   * Writes the field if there is one, and returns whether its source can go. A source stays if the target holds another
   * value, or if its value does not suit the target, unless that value says nothing.
   */
  private place (field: Field | null, value: unknown, own: OwnFields): boolean {
    if (field === null) return value === null || value === this.censor || value === '[Redacted]'
    const held = own.add(field)
    return held === field || held.value === field.value
  }
}
