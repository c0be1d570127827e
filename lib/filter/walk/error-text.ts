/** An error's message stands in its stack too, and often in the line's message. A rule that hides it hides those copies. */

import type { Span } from '../../secrets/search/search.js'
import { CAUSED_BY } from '../../values/markers.js'

const FIRST_FRAME = /\n {2,}at .*|\n[\w$./<>]*@.*:\d+:\d+$/m
const ERROR_NAME = /^[\w$. -]{1,80}?(?: \[\w+\])?: /
const MOST_CAUSES = 16

/** Each error's part of a stack, as its heading and its frames. */
function sectionsOf (stack: string): [heading: string, frames: string][] {
  return stack.split(CAUSED_BY).map((section) => {
    const end = FIRST_FRAME.exec(section)?.index ?? section.length
    return [section.slice(0, end), section.slice(end)]
  })
}

/** The message, and the messages of the error and its causes that pino joined into it. */
function piecesOf (message: string, stack: unknown): string[] {
  const own = typeof stack === 'string' ? sectionsOf(stack).slice(0, MOST_CAUSES).map(([heading]) => heading.replace(ERROR_NAME, '')) : []
  return [...new Set([message, ...own.filter((piece) => message.includes(piece))])].filter(Boolean)
}

const isInWord = (text: string, place: number): boolean => place > 0 && /^\w\w/.test(text.slice(place - 1, place + 1))

/** Where the pieces stand as whole words. `offset` is the text's place in a longer one. */
export function findPieces (text: string, pieces: readonly string[], offset = 0): Span[] {
  const spans: Span[] = []
  for (const piece of pieces) {
    for (let start = text.indexOf(piece); start !== -1; start = text.indexOf(piece, start + piece.length)) {
      const end = start + piece.length
      if (!isInWord(text, start) && !isInWord(text, end)) spans.push({ start: offset + start, end: offset + end, reason: 'copy of a hidden error message' })
    }
  }
  return spans
}

/** The frames stay whole, as a short message may be a word of a path too. */
export function findInStack (stack: string, message: unknown): Span[] {
  if (typeof message !== 'string') return []
  const pieces = piecesOf(message, stack)
  let offset = 0
  const inHeadings = sectionsOf(stack).flatMap(([heading, frames]) => {
    const spans = findPieces(heading, pieces, offset)
    offset += heading.length + frames.length + CAUSED_BY.length
    return spans
  })
  // A message that quotes another stack runs on past the first frame.
  return message.includes('\n') ? [...inHeadings, ...findPieces(stack, [message])] : inHeadings
}

const MOST_ERRORS = 32
const NONE: readonly string[] = []

/** The hidden messages of one call's errors, and the line's own message, in whichever order the walk meets them. */
export class ErrorTexts {
  message = ''
  private pieces = NONE
  private errors = 0

  add (message: unknown, stack: unknown): void {
    if (typeof message === 'string' && this.errors++ < MOST_ERRORS) this.pieces = this.pieces.concat(piecesOf(message, stack))
  }

  /** Those that the line's message holds. */
  quoted (): readonly string[] {
    return this.pieces.length === 0 ? NONE : this.pieces.filter((piece) => this.message.includes(piece))
  }
}
