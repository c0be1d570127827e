import { endOf, nextOf, type Span } from '../secrets/search/search.js'
import { endOfString } from '../values/json.js'

/** As in a log call. */
const MOST_SECRETS = 32

/**
 * The hidden values of one event: a wrapper's own fields, and the program's text in it. Each side may repeat those of
 * the other. Most wrappers are one event, and an export has many.
 */
export class EventSecrets {
  /** From the wrapper's own fields. */
  own: readonly string[] = []
  /** From the texts inside it. */
  readonly inner: string[] = []
  /** Whether it has texts under several names, which may repeat each other's secrets too. */
  hasSeveralTexts = false

  /** What its texts may repeat, and do not know themselves. */
  get foreign (): readonly string[] {
    return this.hasSeveralTexts && this.inner.length > 0 ? [...this.inner, ...this.own] : this.own
  }

  addInner (secrets: readonly string[]): void {
    for (const secret of secrets) {
      if (this.inner.length === MOST_SECRETS) return
      if (!this.inner.includes(secret)) this.inner.push(secret)
    }
  }
}

/** A span in a number of JSON takes the whole number, and becomes a string. */
function asNumber (text: string, span: Span): Span {
  const before = /[:,[]\s{0,8}(-?[\d.]{0,32})$/.exec(text.slice(Math.max(0, span.start - 48), span.start))
  const end = endOf(/[\d.]{1,64}(?=\s{0,8}[,}\]])/y, text, span.start)
  return before === null || end < span.end ? span : { ...span, start: span.start - before[1].length, end, needsQuotes: true }
}

/** The spans of echoes in a text that has been filtered, fitted so that any JSON in it stays valid. */
export function fittedToJson (text: string, spans: readonly Span[], censor: string): Span[] {
  const escapedCensor = JSON.stringify(censor).slice(1, -1)
  const show = (): string => escapedCensor
  let open = -1
  let close = 0
  return spans.map((span) => {
    while (close <= span.start) {
      open = nextOf(/"/g, text, close)
      close = endOfString(text, open)
    }
    if (open < span.start) return { ...span, show }
    return /^\s*[{[,"]/.test(text.slice(0, 8)) ? asNumber(text, span) : span
  })
}
