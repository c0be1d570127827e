import { isRecord } from '../values/json.js'
import { type Member, membersOf } from '../values/members.js'
import { type LineField, type MoveResult, ownField } from './field.js'
import { KeyCache } from './key-cache.js'
import type { OwnFields } from './own-fields.js'
import { type MoveSource, type Reading, SourceTree, TakenSources } from './sources.js'
import type { Convert, FormatSpec } from './spec.js'
import type { Target, Targets } from './targets.js'

interface CompiledMove {
  readonly source: MoveSource
  /** Its index among the moves that read the same top-level field. */
  readonly place: number
  /** A move that spreads has a target for each name. */
  readonly target: Target | KeyCache<Target>
  readonly convert: Convert | undefined
  readonly copies: boolean
  readonly unless: readonly MoveSource[] | undefined
}

/** Moves that follow one another and read the same top-level field. A line without that field skips them together. */
interface Batch {
  readonly root: MoveSource
  readonly moves: CompiledMove[]
}

function hasAny (roots: readonly MoveSource[], readings: readonly (Reading | undefined)[]): boolean {
  return roots.some(({ index, place }) => (readings[index]?.values[place] ?? '') !== '')
}

/** A format's moves, with their sources compiled into a tree. */
export class Moves {
  readonly sources = new SourceTree()
  private readonly batches: Batch[] = []

  constructor (private readonly spec: FormatSpec, targets: Targets, private readonly censor: unknown) {
    for (const move of spec.moves) {
      const { from, to, convert, copies = false } = move
      const source = this.sources.add(from)
      const { root } = source
      const target = move.spreads ? new KeyCache((name) => targets.forKey(to[0] + name.toLowerCase())) : targets.add(to)
      const unless = move.unless?.map((name) => this.sources.add([name]))
      if (this.batches.at(-1)?.root !== root) this.batches.push({ root, moves: [] })
      this.batches[this.batches.length - 1].moves.push({ source, place: root.moveCount++, target, convert, copies, unless })
    }
  }

  /**
   * Moves what it can of the fields to `own`. Returns what remains of each field, which is `undefined` if nothing does.
   * Of two fields with one name, the later is read.
   */
  run (fields: readonly LineField[], own: OwnFields): (LineField | undefined)[] {
    const readings = new Array<Reading<MoveResult> | undefined>(this.sources.size)
    for (const { reading } of fields) if (reading !== undefined) readings[reading.root.index] = reading
    const taken = new TakenSources(this.sources)
    for (const { root, moves } of this.batches) {
      const reading = readings[root.index]
      if (reading === undefined) continue
      for (const move of moves) {
        if (move.unless === undefined || !hasAny(move.unless, readings)) this.move(move, reading, own, taken)
      }
    }
    return fields.map((field) => {
      const { reading } = field
      if (reading === undefined || reading !== readings[reading.root.index]) return field
      const value = taken.remainderOf(reading.root, reading)
      if (value === undefined) return undefined
      return value === field.value ? field : field.withValue(value)
    })
  }

  private move (move: CompiledMove, reading: Reading<MoveResult>, own: OwnFields, taken: TakenSources): void {
    const { source, place } = move
    const whole = reading.values[source.place]
    const value = whole === undefined ? undefined : taken.shrunkValueOf(source, reading)
    if (value === undefined) return
    const result = value === whole ? reading.results[place] ??= this.resultOf(move, value) : this.resultOf(move, value)
    if (Array.isArray(result)) {
      const staying: Member[] = []
      for (const { member, field } of result) if (!this.place(field, member.value, own)) staying.push(member)
      taken.leave(source, staying)
    } else if (this.place(result, value, own) && !move.copies) {
      taken.take(source)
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
