import { parseExactly, parseNumber, stringify } from '../../values/json.js'
import type { Convert } from '../blueprint.js'
import type { Bound } from './bound.js'
import { type Form, Origin, type Slot } from './shape.js'
import type { Sketch } from './sketch.js'

function parse (json: string): unknown {
  const first = json.charCodeAt(0)
  if (first === 34) return json.includes('\\') ? JSON.parse(json) : json.slice(1, -1)
  return first <= 57 ? parseNumber(json) : parseExactly(json)
}

function jsonOf (value: unknown): string | undefined {
  return value === undefined ? value : typeof value === 'number' && Number.isFinite(value) ? `${value}` : stringify(value)
}

/** The values of one line, as its plan asks for them. */
export class Values {
  /** To the questions so far. */
  readonly answers: (string | undefined)[] = []

  constructor (private readonly bound: Bound, private readonly record: Sketch, private readonly time: unknown, private readonly message: string) {}

  /** The JSON of a converted value, or `undefined` if its converter refuses it. */
  answer (slot: Slot): string | undefined {
    return slot.memo === -1 ? this.convert(slot) : (this.bound.memos[slot.memo] ??= this.convert(slot) ?? '') || undefined
  }

  fill ({ pieces, values }: Form): string {
    let line = pieces[0]
    for (let index = 0; index < values.length; index++) {
      const value = values[index]
      line = line + (typeof value === 'number' ? this.answers[value] : this.json(value)) + pieces[index + 1]
    }
    return line
  }

  private json ({ origin, index }: Slot): string {
    if (origin === Origin.Bindings) return (this.bound.sketch as Sketch).json(index)
    return origin === Origin.Record ? this.record.json(index) : origin === Origin.Message ? this.message : jsonOf(this.time) as string
  }

  private convert (slot: Slot): string | undefined {
    const convert = slot.convert as Convert
    if (slot.origin === Origin.Time) return jsonOf(convert(this.time))
    const json = this.json(slot)
    const value = parse(json)
    const converted = convert(value)
    return converted === value ? json : jsonOf(converted)
  }
}
