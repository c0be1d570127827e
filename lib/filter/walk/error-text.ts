/** An error's message stands in its stack too, and often in the line's message. A rule that hides it hides those copies. */

import type { Span } from '../../secrets/search/search.js'
import { CAUSED_BY } from '../../values/markers.js'

export const COPY_OF_MESSAGE = 'copy of a hidden error message'

const V8_FRAME = /^ {2,}at /
/** Firefox and Safari write a frame as `name@file:line:column`. */
const FRAME_START = /^[\w$./<>]*@/
const FRAME_END = /:\d{1,10}:\d{1,10}\r?$/
const ERROR_NAME = /^[\w$. -]{1,80}?(?: \[\w{1,80}\])?: /
const INSIDE_WORD = /^\w\w/
const MOST_CAUSES = 16
const MOST_ERRORS = 32
/** A search may read its text so many times over, and a little more. A hit costs as much as that many characters. */
const MOST_READINGS = 32
const FREE_WORK = 100_000

const isFrame = (line: string): boolean => V8_FRAME.test(line) || (FRAME_START.test(line) && FRAME_END.test(line.slice(-24)))

/** The text that stands before the first frame, in one error's part of a stack. */
function headingOf (section: string): string {
  const lines = section.split('\n')
  const firstFrame = lines.findIndex((line, index) => index > 0 && isFrame(line))
  return firstFrame === -1 ? section : lines.slice(0, firstFrame).join('\n')
}

/** The message, and the messages of the error and its causes that pino joined into it. */
function piecesOf (message: string, stack: unknown): string[] {
  const sections = typeof stack === 'string' ? stack.split(CAUSED_BY, MOST_CAUSES) : []
  const joined = sections.map((section) => headingOf(section).replace(ERROR_NAME, '')).filter((piece) => message.includes(piece))
  return [...new Set([message, ...joined])].filter(Boolean)
}

const isInsideWord = (text: string, place: number): boolean => place > 0 && INSIDE_WORD.test(text.slice(place - 1, place + 1))

/** Where the pieces stand as whole words. If that takes too long to tell, the answer is the whole text. */
function findPieces (text: string, pieces: readonly string[], freeWork: number): Span[] {
  const spans: Span[] = []
  const whole = [{ start: 0, end: text.length, reason: COPY_OF_MESSAGE }]
  let workLeft = MOST_READINGS * text.length + freeWork
  for (const piece of pieces) {
    if (piece.length > text.length) continue
    if ((workLeft -= text.length) < 0) return whole
    for (let start = text.indexOf(piece); start !== -1; start = text.indexOf(piece, start + piece.length)) {
      if ((workLeft -= MOST_READINGS) < 0) return whole
      const end = start + piece.length
      if (!isInsideWord(text, start) && !isInsideWord(text, end)) spans.push({ start, end, reason: COPY_OF_MESSAGE })
    }
  }
  return spans
}

/** Where a stack repeats its error's message. The frames stay whole, as a short message may be a word of a path too. */
export function findInStack (stack: string, message: string): Span[] {
  const pieces = piecesOf(message, stack)
  // A message that quotes another stack runs on past the first frame.
  const spans = message.includes('\n') ? findPieces(stack, [message], 0) : []
  let offset = 0
  for (const section of stack.split(CAUSED_BY)) {
    for (const { start, end, reason } of findPieces(headingOf(section), pieces, 0)) {
      spans.push({ start: offset + start, end: offset + end, reason })
    }
    offset += section.length + CAUSED_BY.length
  }
  return spans
}

/** The hidden messages of one call's errors. */
export class HiddenMessages {
  private readonly pieces: string[] = []
  private errors = 0

  add (message: string, stack: unknown): void {
    if (this.errors++ < MOST_ERRORS) this.pieces.push(...piecesOf(message, stack))
  }

  /** Where the line's own message repeats them. */
  findIn (text: string): Span[] {
    return findPieces(text, this.pieces, FREE_WORK)
  }
}
