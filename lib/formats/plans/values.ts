import { Sign } from '../../filter/walk/output.js'
import { parseExactly, parseNumber, stringify } from '../../values/json.js'
import type { Convert } from '../blueprint.js'
import type { Bound } from './bound.js'
import { type Form, Origin, type Slot } from './shape.js'
import type { Sketch } from './sketch.js'

const FEW_LINES = 8
const MOST_FORMS = 64

function jsonOf (value: unknown, needsNoEscapes = false): string | undefined {
  if (typeof value === 'string' && needsNoEscapes) return `"${value}"`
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

  fill (form: Form): string {
    const { bound } = this
    const { pieces, values } = bound.lines++ < FEW_LINES ? form : bound.forms?.get(form) ?? this.withBindings(form)
    let line = pieces[0]
    for (let index = 0; index < values.length; index++) line = line + this.text(values[index]) + pieces[index + 1]
    return line
  }

  private withBindings (form: Form): Form {
    const forms = this.bound.forms ??= new Map<Form, Form>()
    if (forms.size === MOST_FORMS) return form
    const pieces = [form.pieces[0]]
    const values = form.values.filter((value, index) => {
      const isOpen = value.slot.origin !== Origin.Bindings
      // Unlike `+`, `join` makes one flat string.
      pieces.push(isOpen ? form.pieces[index + 1] : [pieces.pop(), this.text(value), form.pieces[index + 1]].join(''))
      return isOpen
    })
    const filled = { slot: undefined, pieces, values }
    forms.set(form, filled)
    return filled
  }

  private text ({ slot, answer }: Form['values'][number]): string {
    return answer === -1 ? this.json(slot) : this.answers[answer] as string
  }

  private json ({ origin, index }: Slot): string {
    if (origin === Origin.Bindings) return (this.bound.sketch as Sketch).json(index)
    return origin === Origin.Record ? this.record.json(index) : origin === Origin.Message ? this.message : jsonOf(this.time) as string
  }

  private convert (slot: Slot): string | undefined {
    const convert = slot.convert as Convert
    if (slot.origin === Origin.Time) return jsonOf(convert(this.time), convert.addsNoEscapes)
    const json = this.json(slot)
    const first = json.charCodeAt(0)
    const isPlain = first === Sign.Quote && !json.includes('\\')
    const isNumber = first !== Sign.Quote && first <= 57
    const value = isPlain ? json.slice(1, -1) : isNumber ? parseNumber(json) : parseExactly(json)
    const converted = convert(value)
    return converted === value ? json : jsonOf(converted, (isPlain || isNumber) && convert.addsNoEscapes)
  }
}
