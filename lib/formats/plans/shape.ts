import { type Convert, Kind } from '../blueprint.js'
import { leadOf } from './signs.js'
import type { Watch } from './watch.js'

/** What the next part of a line's text is. */
export const enum Part {
  /** A field that matters, with its whole value. */
  Field,
  /** An object whose fields follow, up to a `Close`. */
  Open,
  Close,
  /** Fields that do not matter, side by side. */
  Run,
  /** The end of the bindings, and the start of the record. */
  Record
}

/** Where a value comes from. */
export const enum Origin { Bindings, Record, Time, Message }

/** A value of the line, as it is or converted. */
export interface Slot {
  readonly origin: Origin
  readonly index: number
  readonly convert: Convert | undefined
  /** For a converted binding, where its sketch keeps the result. */
  readonly memo: number
}

/** Asks whether a converter takes a value. A branch that no line has taken yet is missing. */
export interface Question {
  readonly slot: Slot
  yes: Plan | undefined
  no: Plan | undefined
}

/** Fixed text, with a value after each piece but the last. */
export interface Form {
  readonly slot: undefined
  readonly pieces: readonly string[]
  /** `answer` is the number of the question that converted the value, or -1. */
  readonly values: readonly { readonly slot: Slot, readonly answer: number }[]
}

/** `null` leaves such lines to the copier. */
export type Plan = Question | Form | null

/** How many shapes and plans one logger has made. */
export interface Count { size: number }

/**
 * The keys that matter in a line so far, and the kinds of their values. Shapes form a tree, in which lines
 * with the same keys arrive at the same node. It never holds a value.
 */
export class Shape {
  /** By the line's level, and by whether it has a time and a message. */
  plans: Map<number, Plan | undefined> | undefined = undefined
  /** If the bindings end here: the conversions that plans ask of them. */
  readonly memos: Slot[] = []
  private readonly marks: (Shape | undefined)[] = [undefined, undefined, undefined, undefined, undefined]
  private fields: Map<string, Shape[]> | undefined = undefined
  /** The field that came next last time. Layouts repeat, so it is tried first. */
  last: Shape | undefined = undefined
  /** For a field: what matters in it, and the bytes of its key if that is plain. */
  watch: Watch | undefined = undefined
  lead: Uint8Array | undefined = undefined

  constructor (
    readonly count: Count,
    readonly parent: Shape | undefined = undefined,
    readonly part = Part.Record,
    readonly name = '',
    readonly key = '',
    readonly kind = Kind.Other
  ) {
    count.size++
  }

  after (part: Part.Close | Part.Run | Part.Record): Shape {
    return this.marks[part] ??= new Shape(this.count, this, part)
  }

  /** A second tree beside this one, for lines that are read under another watch. */
  get twin (): Shape {
    return this.marks[Part.Field] ??= new Shape(this.count)
  }

  afterField (part: Part.Field | Part.Open, name: string, key: string, kind: Kind, watch: Watch): Shape {
    const { last } = this
    return last !== undefined && last.is(part, name, key, kind) ? last : this.find(part, name, key, kind, watch)
  }

  private is (part: Part, name: string, key: string, kind: Kind): boolean {
    return this.key === key && this.kind === kind && this.part === part && this.name === name
  }

  private find (part: Part, name: string, key: string, kind: Kind, watch: Watch): Shape {
    const known = (this.fields ??= new Map<string, Shape[]>()).get(key)
    this.last = known?.find((shape) => shape.is(part, name, key, kind))
    if (this.last !== undefined) return this.last
    // A slice would keep the whole line alive.
    const copy = JSON.parse(JSON.stringify(key)) as string
    this.last = new Shape(this.count, this, part, name === key ? copy : name, copy, kind)
    this.last.watch = watch
    this.last.lead = leadOf(key)
    this.fields.set(copy, [...known ?? [], this.last])
    return this.last
  }
}
