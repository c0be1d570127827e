import type { LineField } from './field.js'
import type { Targets } from './targets.js'

/** The fields that the format itself writes in one line: the head, and what has moved. */
export class OwnFields {
  readonly fields: LineField[] = []
  /** Whether the fields of each group follow one another, so that they can be written as they stand. */
  isInOrder: boolean
  private readonly bySlot: (LineField | undefined)[]
  /** The fields whose targets have no slot. */
  private byKey: Map<string, LineField> | undefined = undefined

  constructor (private readonly targets: Targets) {
    this.isInOrder = targets.isInOrder
    this.bySlot = new Array(targets.slots.size)
  }

  /** Writes the field unless its target holds one already. Returns the field that the target holds afterwards. */
  add (field: LineField): LineField {
    const { slot, rank } = field.target
    const held = slot === undefined ? this.byKey?.get(field.key) : this.bySlot[slot]
    if (held !== undefined) return held
    if (slot === undefined) this.addByKey(field)
    else this.bySlot[slot] = field
    const { fields } = this
    for (let index = fields.push(field) - 1; index > 0 && fields[index - 1].target.rank > rank; index--) {
      fields[index] = fields[index - 1]
      fields[index - 1] = field
    }
    return field
  }

  hasSlot (slot: number | undefined): boolean {
    return slot !== undefined && this.bySlot[slot] !== undefined
  }

  /** Whether this top-level key was written for a target that has no slot. */
  hasKey (key: string): boolean {
    return this.byKey !== undefined && this.byKey.has(key)
  }

  /** The top-level keys of the targets that have no slot. */
  keys (): string[] {
    return this.byKey === undefined ? [] : [...this.byKey.keys()]
  }

  /** Whether a group was written under this top-level key. */
  hasGroup (key: string): boolean {
    return this.targets.hasGroup(key) && this.fields.some(({ target }) => (target.group.path[0] ?? target.key) === key)
  }

  private addByKey (field: LineField): void {
    this.byKey ??= new Map()
    this.byKey.set(field.key, field)
    // pino's `formatters.level` may write an object that the format adds to.
    if (this.targets.hasGroup(field.key)) this.isInOrder = false
  }
}
