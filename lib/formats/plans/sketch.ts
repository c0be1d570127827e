import { Sign } from '../../filter/walk/output.js'
import { endOfString } from '../../values/json.js'
import { isOddKey } from '../../values/plain.js'
import { UNPLANNED } from '../blank.js'
import { Kind } from '../blueprint.js'
import { SURE_LENGTH } from '../terms.js'
import { Part, type Shape } from './shape.js'
import type { Watch } from './watch.js'

const LONGEST_KEY = 256
const MOST_PARTS = 256

/** Reads filtered JSON, as the writer writes it, for its shape and for the places of its values. */
export class Sketch {
  /** The start and the end of each part but a `Close`. */
  readonly places: number[] = []
  /** Whether a key that is odd, or one that is not on its own in the shape, was met. */
  hasOddKey = false
  hidesOddKey = false
  private keyCount = 0

  /** `names` are the caller's for all keys in order, if any may differ. Keys are tested only with `seeksOddKeys`. */
  constructor (readonly text: string, public shape: Shape, private readonly names: readonly string[] | undefined, private readonly seeksOddKeys: boolean) {}

  json (index: number): string {
    return this.text.slice(this.places[2 * index], this.places[2 * index + 1])
  }

  /** Takes all from `start` on as fields that do not matter. */
  skip (start: number): void {
    if (start >= this.text.length) return
    this.places.push(start, this.text.length)
    this.shape = this.shape.after(Part.Run)
  }

  /** Reads fields from the quote of the first key to their object's brace, or to the end. Gives that place. */
  read (start: number, watch: Watch): number {
    const { text, places } = this
    let place = start
    let isInRun = false
    while (place < text.length && text.charCodeAt(place) === Sign.Quote) {
      const colon = endOfString(text, place)
      const key = this.keyAt(place, colon)
      const name = this.names === undefined ? key : this.names[this.keyCount++]
      const inner = watch.field(name, key)
      let end: number
      if (inner !== undefined) {
        end = this.field(name, key, colon + 1, inner)
      } else if (isInRun) {
        places[places.length - 1] = end = this.endOf(colon + 1)
      } else {
        places.push(place, end = this.endOf(colon + 1))
        this.shape = this.shape.after(Part.Run)
      }
      isInRun = inner === undefined
      if (text.charCodeAt(end) !== Sign.Comma) return end
      place = end + 1
    }
    return place
  }

  private keyAt (start: number, end: number): string {
    const written = this.text.slice(start + 1, end - 1)
    const key = written.includes('\\') ? JSON.parse(`"${written}"`) as string : written
    if (this.seeksOddKeys && isOddKey(key)) this.hasOddKey = true
    return key
  }

  private field (name: string, key: string, start: number, watch: Watch): number {
    const { text, places } = this
    if (key.length > LONGEST_KEY || places.length > 2 * MOST_PARTS) throw UNPLANNED
    const first = text.charCodeAt(start)
    if (first === Sign.OpenObject && watch.looksInside) {
      const last = places.push(start, start) - 1
      this.shape = this.shape.afterField(Part.Open, name, key, Kind.Object)
      const end = places[last] = this.read(start + 1, watch) + 1
      this.shape = this.shape.after(Part.Close)
      return end
    }
    const end = this.endOf(start)
    places.push(start, end)
    this.shape = this.shape.afterField(Part.Field, name, key, kindOf(first, end - start))
    return end
  }

  /** The place after the value that starts here. */
  private endOf (start: number): number {
    const { text } = this
    if (text.charCodeAt(start) === Sign.Quote) return endOfString(text, start)
    let depth = 0
    let place = start
    for (; place < text.length; place++) {
      const code = text.charCodeAt(place)
      if (code === Sign.Quote) {
        const end = endOfString(text, place)
        if (text.charCodeAt(end) === Sign.Colon) this.passKey(place, end)
        place = end - 1
      } else if (code === Sign.OpenObject || code === Sign.OpenArray) {
        depth++
      } else if (code === Sign.CloseObject || code === Sign.CloseArray ? depth-- === 0 : code === Sign.Comma && depth === 0) {
        break
      }
    }
    return place
  }

  private passKey (start: number, end: number): void {
    this.keyCount++
    if (this.seeksOddKeys && isOddKey(this.keyAt(start, end))) this.hidesOddKey = true
  }
}

function kindOf (first: number, length: number): Kind {
  if (first === Sign.Quote) return length > SURE_LENGTH ? Kind.LongText : Kind.Text
  if (first === Sign.OpenObject) return Kind.Object
  return first <= 57 ? Kind.Number : first === 110 ? Kind.Null : Kind.Other
}
