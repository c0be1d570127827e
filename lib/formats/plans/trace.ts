import { isRecord, stringify } from '../../values/json.js'
import { type Member, memberOf, toObject } from '../../values/members.js'
import { BLANK, type Blank, blankOf, UNPLANNED } from '../blank.js'
import { type Convert, Kind } from '../blueprint.js'
import { both } from '../converters.js'
import { type Form, Origin, Part, type Shape, type Slot } from './shape.js'

/** What a blank stands for. A run stands for keys too, and `isInside` for all between an object's braces. */
interface Meaning {
  readonly slot: Slot
  readonly isRun?: boolean
  readonly isInside?: boolean
}

/** The name of a run. No field can spell it. */
const RUN = `run${/* @__PURE__ */ Math.random().toString(36).slice(2)}`

/** Follows the layout of one line, whose values are blanks. */
export class Trace {
  /** What the layout asked, in order, and whether the value was taken. */
  readonly asked: { readonly slot: Slot, readonly isTaken: boolean }[] = []
  readonly bound: Member[] = []
  readonly record: Member[] = []
  private readonly meanings = new Map<Blank, Meaning>()

  /** `answer` gives the JSON of a slot in the line at hand, or `undefined` if its converter refuses the value. */
  constructor (last: Shape, private readonly boundShape: Shape, private readonly answer: (slot: Slot) => string | undefined) {
    const shapes: Shape[] = []
    for (let shape = last; shape.parent !== undefined; shape = shape.parent) shapes.push(shape)
    this.fill(this.bound, shapes, Origin.Bindings, { index: 0 })
    this.fill(this.record, shapes, Origin.Record, { index: 0 })
  }

  /** A blank for a whole value. */
  blank (origin: Origin, kind: Kind, index = 0): Blank {
    return this.blankFor({ origin, index, convert: undefined, memo: -1 }, kind)
  }

  /** The members of the laid-out line, as text round their blanks. */
  form (members: readonly Member[], end: string): Form {
    const pieces = [['{']]
    const values: Form['values'][number][] = []
    const write = (text: string): unknown => pieces[pieces.length - 1].push(text)
    const writeMembers = (entries: readonly (readonly [string, unknown])[]): void => entries.forEach(([key, value], index) => {
      if (index > 0) write(',')
      const isRun = typeof value === 'function' && this.meanings.get(value as Blank)?.isRun === true
      if (isRun !== key.includes(RUN) || (isRun && !/^run\w+:\d+$/.test(key))) throw UNPLANNED
      if (!isRun) write(`${JSON.stringify(key)}:`)
      writeValue(value)
    })
    const writeValue = (value: unknown): void => {
      const meaning = this.meanings.get(blankOf(value) as Blank)
      if (meaning !== undefined) {
        const { slot, isInside } = meaning
        // The inside of an object is all that is left of it here, so the object itself will do.
        if (isInside) throw UNPLANNED
        values.push({ slot, answer: this.asked.findIndex((question) => question.slot === slot) })
        pieces.push([])
      } else if (isRecord(value)) {
        const entries = Object.entries(value)
        const only = entries.length === 1 ? this.meanings.get(entries[0][1] as Blank) : undefined
        if (only?.isInside) return writeValue(this.blankFor(only.slot, Kind.Object))
        write('{')
        writeMembers(entries)
        write('}')
      } else {
        write(stringify(value))
      }
    }
    writeMembers(members.map(({ key, value }) => [key, value]))
    write(end)
    return { slot: undefined, pieces: pieces.map((texts) => texts.join('')), values }
  }

  /** Takes shapes from the end of the list, up to that of the object or of the bindings. */
  private fill (members: Member[], shapes: Shape[], origin: Origin, next: { index: number }): Member[] {
    for (let shape = shapes.pop(); shape !== undefined && shape.part !== Part.Close && shape.part !== Part.Record; shape = shapes.pop()) {
      const { part, name, key, kind } = shape
      const slot: Slot = { origin, index: next.index++, convert: undefined, memo: -1 }
      if (part === Part.Run) {
        members.push(this.run({ slot, isRun: true }))
      } else if (kind === Kind.Object) {
        const object = toObject(part === Part.Open ? this.fill([], shapes, origin, next) : [this.run({ slot, isRun: true, isInside: true })], true)
        Object.defineProperty(object, BLANK, { value: this.blankFor(slot, kind, object, part === Part.Open) })
        members.push({ name, key, value: object })
      } else {
        members.push({ name, key, value: kind === Kind.Null ? null : this.blankFor(slot, kind) })
      }
    }
    return members
  }

  private run (meaning: Meaning): Member {
    const blank: Blank = () => {
      throw UNPLANNED
    }
    return memberOf(`${RUN}:${this.meanings.set(blank, meaning).size}`, blank)
  }

  private blankFor (slot: Slot, kind: Kind | 0, object?: object, isOpen = false): Blank {
    const converted = new Map<Convert, Blank | undefined>()
    const blank: Blank = (convert) => {
      if (((convert.keeps ?? 0) & kind) !== 0) return object ?? blank
      if (!converted.has(convert)) converted.set(convert, this.ask(slot, both(slot.convert, convert) as Convert))
      // The layout would go on to look at the fields of what it got.
      if (isOpen && converted.get(convert) !== undefined) throw UNPLANNED
      return converted.get(convert)
    }
    this.meanings.set(blank, { slot })
    return blank
  }

  private ask ({ origin, index, convert: earlier }: Slot, convert: Convert): Blank | undefined {
    const { memos } = this.boundShape
    const isKept = origin === Origin.Bindings && earlier === undefined
    let slot = isKept ? memos.find((memo) => memo.index === index && memo.convert === convert) : undefined
    if (slot === undefined) {
      slot = { origin, index, convert, memo: isKept ? memos.length : -1 }
      if (isKept) memos.push(slot)
    }
    const isTaken = this.answer(slot) !== undefined
    this.asked.push({ slot, isTaken })
    return isTaken ? this.blankFor(slot, 0) : undefined
  }
}
