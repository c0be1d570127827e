import { codeOrZero } from '../../../values/strings.js'
import { isLetterOrDigit } from '../../search/extent.js'
import { endOf, endWithout, matchAt, matchesAt, nextOf } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { TOKEN_FORMATS, type TokenFormat } from './token-formats.js'

/** Where the token starts whose prefix ends at `place`, or -1. */
function startOfToken (text: string, place: number, { prefixes, head }: TokenFormat): number {
  const prefix = prefixes.find((prefix) => text.endsWith(prefix, place))
  if (prefix === undefined) return -1
  const start = place - prefix.length
  if (head === undefined) return isLetterOrDigit(codeOrZero(text, start - 1)) ? -1 : start
  const match = matchAt(head, text, start)
  return match === undefined ? -1 : start - match[1].length
}

function readToken (search: Search, place: number, format: TokenFormat): number | undefined {
  const { text } = search
  const body = matchAt(format.body, text, place)
  if (body === undefined) return undefined
  const start = startOfToken(text, place, format)
  const end = place + body[0].length
  // A full stop after the token ends the sentence, but a password's hash may end in one.
  const shownEnd = text[start] === '$' ? end : endWithout('.', text, start, end)
  const isToken = format.check?.test(text.slice(start, Math.min(end, start + 4096))) ?? true
  if (isToken) search.hide(body[1] === undefined ? start : end - body[1].length, shownEnd, format.reason)
  return end
}

export const tokens: readonly Detector[] = TOKEN_FORMATS.map((format) => ({
  trigger: { texts: format.trigger ?? format.prefixes, counts: (text, end) => startOfToken(text, end, format) !== -1 },
  read: (search, place) => readToken(search, place, format)
}))

const BEGIN = '-----BEGIN '
const REST_OF_HEADING = /(?<=-----BEGIN )[A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/y
const CLOSING = /-----END [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/y
const BODY = /[^]{0,200}?[A-Za-z\d+/]{16}/y

export const privateKeys: Detector = {
  trigger: { texts: ['-begin '] },
  read (search, place) {
    const { text } = search
    const bodyStart = endOf(REST_OF_HEADING, text, place)
    if (bodyStart === -1) return
    const closed = endOf(CLOSING, text, search.readTo(bodyStart, nextOf(/-----/g, text, bodyStart)))
    // A key that was cut short ends with its quotation, or with the text.
    const end = closed === -1 ? nextOf(/-----|\\{0,7}["'`]/g, text, bodyStart) : closed
    if (matchesAt(BODY, search.judged(bodyStart, end), 0)) search.hide(place - BEGIN.length, end, 'private key')
    return end
  }
}
