import { Sign } from '../../filter/walk/output.js'
import { isOddKey } from '../../values/plain.js'
import { UNPLANNED } from '../blank.js'
import { Kind } from '../blueprint.js'
import { SURE_LENGTH } from '../terms.js'
import { Part, type Shape } from './shape.js'
import { bytesOf, endOfPlainKey, endOfText, holds, LONGEST_KEY } from './signs.js'
import type { Watch } from './watch.js'

const MOST_PARTS = 256

/** Reads filtered JSON, as the writer writes it, for its shape and for the places of its values. */
export class Sketch {
  hasOddKey = false
  /** Whether an odd key stands inside a value that the shape takes whole. */
  hidesOddKey = false
  /** The start and the end of each part but a `Close`. */
  private readonly places: number[] = []
  private keyCount = 0

  /** `names` are the caller's for all keys in order, if any may differ. Keys are tested only with `seeksOddKeys`. */
  constructor (readonly text: string, public shape: Shape, private readonly names: readonly string[] | undefined, private readonly seeksOddKeys: boolean) {}

  json (index: number): string {
    return this.text.slice(this.places[2 * index], this.places[2 * index + 1])
  }

  /** Takes all from `start` on as fields that do not matter. */
  skip (start: number): void {
    if (start < this.text.length) this.run(start, this.text.length)
  }

  /** Reads the fields from `start` on. */
  read (start: number, watch: Watch): void {
    if (start < this.text.length) this.fields(bytesOf(this.text), start, watch)
  }

  /** Reads from the quote of an object's first key to its closing brace, and gives that place. */
  private fields (bytes: Uint8Array, start: number, watch: Watch): number {
    if (bytes[start] !== Sign.Quote) return start
    const { names } = this
    let isInRun = false
    for (let place = start; ;) {
      const { last } = this.shape
      let end: number
      if (last?.lead !== undefined && names === undefined && holds(bytes, place, last.lead)) {
        end = this.field(bytes, place + last.lead.length, last.name, last.key, last.watch as Watch)
        isInRun = false
      } else {
        const plainEnd = endOfPlainKey(bytes, place)
        const colon = plainEnd === -1 ? endOfText(bytes, this.text, place) : plainEnd
        const mayMatter = plainEnd === -1 || names !== undefined || watch.mayHave(colon - place - 2, bytes[place + 1], bytes[colon - 2])
        const key = !mayMatter ? '' : plainEnd === -1 ? this.unusualKey(place, colon) : this.text.slice(place + 1, colon - 1)
        const name = names === undefined ? key : names[this.keyCount++]
        const inner = mayMatter ? watch.field(name, key) : undefined
        end = inner === undefined ? this.endOf(bytes, colon + 1) : this.field(bytes, colon + 1, name, key, inner)
        if (inner === undefined && isInRun) this.places[this.places.length - 1] = end
        else if (inner === undefined) this.run(place, end)
        isInRun = inner === undefined
      }
      if (bytes[end] !== Sign.Comma) return end
      place = end + 1
    }
  }

  private unusualKey (start: number, end: number): string {
    const key = JSON.parse(this.text.slice(start, end)) as string
    if (this.seeksOddKeys && isOddKey(key)) this.hasOddKey = true
    return key
  }

  private run (start: number, end: number): void {
    this.places.push(start, end)
    this.shape = this.shape.after(Part.Run)
  }

  /** Reads the value of a field that matters, and gives its end. */
  private field (bytes: Uint8Array, start: number, name: string, key: string, watch: Watch): number {
    const { places } = this
    if (key.length > LONGEST_KEY || places.length > 2 * MOST_PARTS) throw UNPLANNED
    if (bytes[start] === Sign.OpenObject && watch.looksInside) {
      const last = places.push(start, start) - 1
      this.shape = this.shape.afterField(Part.Open, name, key, Kind.Object, watch)
      const end = this.fields(bytes, start + 1, watch) + 1
      this.shape = this.shape.after(Part.Close)
      return places[last] = end
    }
    const end = this.endOf(bytes, start)
    places.push(start, end)
    this.shape = this.shape.afterField(Part.Field, name, key, kindOf(bytes, start, end), watch)
    return end
  }

  /** The place after the value that starts here. */
  private endOf (bytes: Uint8Array, start: number): number {
    const { text } = this
    if (bytes[start] === Sign.Quote) return endOfText(bytes, text, start)
    let depth = 0
    let place = start
    for (; place < text.length; place++) {
      const code = bytes[place]
      if (code === Sign.Quote) {
        const end = endOfText(bytes, text, place)
        if (bytes[end] === Sign.Colon) this.passKey(bytes, place, end)
        place = end - 1
      } else if (code === Sign.OpenObject || code === Sign.OpenArray) {
        depth++
      } else if (code === Sign.CloseObject || code === Sign.CloseArray ? depth-- === 0 : code === Sign.Comma && depth === 0) {
        break
      }
    }
    return place
  }

  private passKey (bytes: Uint8Array, start: number, end: number): void {
    this.keyCount++
    if (this.seeksOddKeys && endOfPlainKey(bytes, start) === -1 && isOddKey(this.unusualKey(start, end))) this.hidesOddKey = true
  }
}

function kindOf (bytes: Uint8Array, start: number, end: number): Kind {
  const first = bytes[start]
  if (first === Sign.Quote) return end - start > SURE_LENGTH ? Kind.LongText : Kind.Text
  if (first > 57) return first === Sign.OpenObject ? Kind.Object : first === 110 ? Kind.Null : Kind.Other
  for (let place = start; place < end; place++) if (bytes[place] < 48 || bytes[place] > 57) return Kind.Number
  return end - start <= 9 ? Kind.Count : Kind.Number
}
