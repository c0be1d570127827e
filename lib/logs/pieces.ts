import { placesAfter } from './changes.js'
import { mendCharacters } from './input/stray-bytes.js'
import { JsonReader } from './json/reader.js'
import { joinLines, type Line } from './line.js'
import type { TextSieve } from './text-sieve.js'
import { OwnFilter } from './wrappers/own-filter.js'
import type { Cut } from './wrappers/wrapper.js'

/** After this many short pieces and no end, they are lines that some tool has stripped of their line feeds. */
const MOST_LIKELY_PIECES = 1024

/** Cuts the result about where the line was cut, but through no censor and no character. */
function cutLike (pieces: readonly Line[], whole: string, result: string, censor: string): string[] {
  const placeOf = placesAfter(whole, result, true)
  let end = 0
  let from = 0
  return pieces.map(({ text }, index) => {
    end += text.length
    let to = index === pieces.length - 1 ? result.length : Math.max(from, placeOf(end))
    const reach = Math.max(0, to - censor.length + 1)
    const inCensor = censor === '' ? -1 : result.slice(reach, to + censor.length - 1).indexOf(censor)
    if (inCensor !== -1) to = reach + inCensor + censor.length
    if ((result.codePointAt(to - 1) ?? 0) > 0xffff) to++
    const piece = result.slice(from, to)
    from = to
    return piece
  })
}

/** Joins the pieces of one program's split line, and cuts its result into as many again. */
export class Pieces {
  private held: Line[] = []
  private isSure = false
  private isAbandoned = false

  constructor (private readonly sieve: TextSieve, private readonly pass: (line: Line) => void) {}

  write (line: Line, cut: Cut | undefined): void {
    if (this.isAbandoned) {
      this.isAbandoned = cut !== undefined
      return line.settle(undefined)
    }
    if (this.held.length === 0) {
      const isJson = cut === 'likely' && line.text.startsWith('{"')
      const outcome = isJson ? new JsonReader({ deepest: 0 }).read(line.text, 0) : undefined
      if (cut === undefined || (outcome === 'whole' && line.text.endsWith('}'))) return this.pass(line)
      this.isSure = isJson
    }
    this.held.push(line)
    this.isSure ||= cut === 'sure'
    if (cut === undefined) this.join()
    else if (!this.isSure && this.held.length > MOST_LIKELY_PIECES) this.end()
  }

  /** A line whose end never came is filtered as one that is cut short. */
  end (): void {
    if (this.isSure && this.held.length > 0) this.join()
    else for (const line of this.held.splice(0)) this.pass(line)
  }

  /** Leaves out the line that is held, and its pieces that are still to come. */
  abandon (): void {
    if (this.held.length === 0) return
    this.isAbandoned = true
    this.sieve.tooLong(this.held[0].number)
    for (const line of this.held.splice(0)) line.settle(undefined)
  }

  private join (): void {
    const { isSure, sieve } = this
    const pieces = this.held.splice(0)
    const written = pieces.map(({ text }) => text)
    const whole = mendCharacters(written.join(''))
    this.pass(joinLines(pieces, whole, (filtered) => {
      if (filtered === undefined) return pieces.forEach((piece) => piece.settle(undefined))
      // Each wrapper hides its echoes in its own piece, but would miss one that a cut goes through.
      const result = new OwnFilter(sieve, sieve.records, pieces[0]).withoutEchoes(filtered, pieces[0].event?.own ?? [])
      const texts = result === whole ? written : cutLike(pieces, whole, result, sieve.records.policy.censor)
      // If it was a line of its own after all, the text before it may have hidden a secret at its start.
      pieces.forEach((piece, index) => piece.settle(isSure || index === 0 ? texts[index] : sieve.scanAgain(piece, texts[index])))
    }))
  }
}
