import type { Scan } from '../secrets/scan.js'

/** Messages nest only as deep as their arguments' `toString` logs. Any more than these have been abandoned. */
const MOST_WAITING = 16

/** The objects that pino has put into one message, as by `%o`. */
export interface Interpolation {
  /** Their filtered JSON. */
  readonly texts: string[]
  /** The call's scan, which knows the secrets that were hidden in them. */
  readonly scan: Scan
}

/**
 * Hands the secrets of `%o` arguments on to the line of their call. pino formats the message before it calls the sieve,
 * and passes on nothing but the text. So a call knows its own interpolation by that text: a call that is made
 * meanwhile, or after one whose formatting threw, has another message and takes nothing.
 */
export class Interpolations {
  private waiting: Interpolation[] = []
  private willClear = false

  /** Keeps an interpolation for its call, if it has hidden anything, or if the call might else take another's. */
  offer (interpolation: Interpolation): void {
    const { waiting } = this
    const isNeeded = waiting.length > 0 || interpolation.scan.hasMemory
    if (!isNeeded || waiting.includes(interpolation)) return
    if (waiting.push(interpolation) > MOST_WAITING) waiting.shift()
    if (this.willClear) return
    this.willClear = true
    // A log call is synchronous, so what is still here afterwards belongs to a call that threw.
    void Promise.resolve().then(() => {
      this.waiting = []
      this.willClear = false
    })
  }

  /** The scan that has read the objects in this message, if they held a secret. */
  take (message: unknown): Scan | undefined {
    const { waiting } = this
    if (waiting.length === 0 || typeof message !== 'string') return undefined
    const index = waiting.findLastIndex(({ texts }) => standInOrder(texts, message))
    // Any later ones are of calls that were made meanwhile, and threw.
    return index === -1 ? undefined : waiting.splice(index)[0].scan
  }
}

function standInOrder (texts: readonly string[], message: string): boolean {
  let from = 0
  for (const text of texts) {
    const start = message.indexOf(text, from)
    if (start === -1) return false
    from = start + text.length
  }
  return true
}
