/** An error's message stands in its stack too, and often in the line's message. A rule that hides it hides those copies. */

const FIRST_FRAME = /\n {2,}at .*|\n[\w$./<>]*@.*:\d+:\d+$/m
/** How pino's serializer joins the stacks of an error's causes. */
const CAUSE = '\ncaused by: '
const ERROR_NAME = /^[\w$. -]{1,80}?(?: \[\w+\])?: /
const MOST_CAUSES = 16

/** Each error's part of a stack, as its heading and its frames. */
function sectionsOf (stack: string): [heading: string, frames: string][] {
  return stack.split(CAUSE).map((section) => {
    const end = FIRST_FRAME.exec(section)?.index ?? section.length
    return [section.slice(0, end), section.slice(end)]
  })
}

/** The message, and the messages of the error and its causes that pino joined into it. The longest come first. */
function piecesOf (message: string, stack: unknown): string[] {
  const own = typeof stack === 'string' ? sectionsOf(stack).slice(0, MOST_CAUSES).map(([heading]) => heading.replace(ERROR_NAME, '')) : []
  return [...new Set([message, ...own.filter((piece) => message.includes(piece))])].filter(Boolean).sort((a, b) => b.length - a.length)
}

const isInWord = (text: string, place: number): boolean => place > 0 && /^\w\w/.test(text.slice(place - 1, place + 1))

export function withoutPieces (text: string, pieces: readonly string[], censor: string): string {
  let parts = [text]
  for (const piece of pieces) {
    parts = parts.flatMap((part) => {
      const kept: string[] = []
      let from = 0
      for (let start = part.indexOf(piece); start !== -1; start = part.indexOf(piece, start + piece.length)) {
        if (isInWord(part, start) || isInWord(part, start + piece.length)) continue
        kept.push(part.slice(from, start))
        from = start + piece.length
      }
      return [...kept, part.slice(from)]
    })
  }
  return parts.join(censor)
}

/** The frames stay whole, as a short message may be a word of a path too. */
export function stackWithout (stack: string, message: string, censor: string): string {
  const pieces = piecesOf(message, stack)
  // A message that quotes another stack runs on past the first frame.
  const whole = message.includes('\n') ? stack.replaceAll(message, () => censor) : stack
  return sectionsOf(whole).map(([heading, frames]) => withoutPieces(heading, pieces, censor) + frames).join(CAUSE)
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

  /** Those that the line's message holds, the longest first. */
  quoted (): readonly string[] {
    return this.pieces.length === 0 ? NONE : this.pieces.filter((piece) => this.message.includes(piece)).sort((a, b) => b.length - a.length)
  }
}
