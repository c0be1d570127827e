import { before, type Detector, eachMatch, endOf, nextOf, type Search } from '../../search/search.js'
import { TOKEN_FORMATS, type TokenFormat } from './token-formats.js'

const PRIVATE_KEY = /-----BEGIN [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/g
const PRIVATE_KEY_END = /-----END [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/y
const KEY_BODY = /^.{0,200}?[A-Za-z\d+/]{16}/s

/** Where the token starts that has its prefix at `place`, or -1. */
function startOf (text: string, place: number, { lead }: TokenFormat): number {
  const length = lead === undefined ? 0 : lead.exec(before(text, place, 80))?.[0].length
  return length === undefined || (lead === undefined && /[A-Za-z\d]/.test(text.charAt(place - 1))) ? -1 : place - length
}

let byEnding: Map<number, [prefix: string, format: TokenFormat][]> | undefined

const endingOf = (text: string, end: number): number => text.charCodeAt(end - 1) << 16 | text.charCodeAt(end - 2)

/** The prefixes that may end at `end`, by their last two characters or their only one. */
function prefixesAt (text: string, end: number): [string, TokenFormat][] {
  if (byEnding === undefined) {
    byEnding = new Map()
    for (const format of TOKEN_FORMATS) {
      for (const prefix of format.prefixes) byEnding.set(endingOf(prefix, prefix.length), [...byEnding.get(endingOf(prefix, prefix.length)) ?? [], [prefix, format]])
    }
  }
  return byEnding.get(endingOf(text, end)) ?? byEnding.get(text.charCodeAt(end - 1) << 16) ?? []
}

function findPrefixed ({ text, spans }: Search, places: readonly number[]): void {
  // A run that a format has refused is not read again for each prefix inside it.
  const readUpTo = new Map<TokenFormat, number>()
  let done = 0
  for (const place of places) {
    for (const [prefix, format] of prefixesAt(text, place)) {
      if (place <= done || !text.endsWith(prefix, place) || place <= (readUpTo.get(format) ?? 0)) continue
      const start = startOf(text, place - prefix.length, format)
      format.body.lastIndex = place
      const match = start === -1 ? null : format.body.exec(text)
      if (match === null) continue
      let end = format.body.lastIndex
      readUpTo.set(format, end)
      if (format.check?.test(text.slice(start, end)) === false) continue
      done = end
      // A full stop after the token ends the sentence.
      while (text[end - 1] === '.' && prefix[0] !== '$') end--
      spans.push({ start: match[1] === undefined ? start : done - match[1].length, end, reason: format.reason })
    }
  }
}

function findPrivateKeys ({ text, spans }: Search): void {
  eachMatch(PRIVATE_KEY, text, (match, bodyStart) => {
    const dashes = nextOf(/-----/g, text, bodyStart)
    const closed = endOf(PRIVATE_KEY_END, text, dashes)
    // A key that was cut short ends with its quotation, or with the text.
    const end = closed === -1 ? nextOf(/-----|\\{0,7}["'`]/g, text, bodyStart) : closed
    if (KEY_BODY.test(text.slice(bodyStart, end))) spans.push({ start: match.index, end, reason: 'private key' })
    return end
  })
}

export const tokens: Detector = { needs: [TOKEN_FORMATS.flatMap(({ trigger, prefixes }) => trigger ?? prefixes)], isPlaced: true, find: findPrefixed }

export const privateKeys: Detector = { needs: [['-begin ']], find: findPrivateKeys }
