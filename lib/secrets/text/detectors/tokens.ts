import { type Detector, eachMatch, endOf, nextOf, type Search } from '../../search/search.js'
import { TOKEN_FORMATS, type TokenFormat } from './token-formats.js'

const PRIVATE_KEY = /-----BEGIN [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/g
const PRIVATE_KEY_END = /-----END [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/y
const KEY_BODY = /^.{0,200}?[A-Za-z\d+/]{16}/s

const PREFIXES = [...new Set(TOKEN_FORMATS.flatMap(({ prefixes }) => prefixes))].sort((a, b) => b.length - a.length)
let anyPrefix: RegExp | undefined
let byInitial: Map<string, TokenFormat[]> | undefined

/** Where the token starts that has its prefix at `place`, or -1. */
function startOf (text: string, place: number, { lead }: TokenFormat): number {
  const length = lead === undefined ? 0 : lead.exec(text.slice(Math.max(0, place - 80), place))?.[0].length
  return length === undefined || (lead === undefined && /[A-Za-z\d]/.test(text.charAt(place - 1))) ? -1 : place - length
}

function findPrefixed ({ text, spans }: Search): void {
  anyPrefix ??= new RegExp(PREFIXES.map((prefix) => prefix.replace(/[$.+|]/g, '\\$&')).join('|'), 'g')
  byInitial ??= new Map([...new Set(PREFIXES.map(([initial]) => initial))].map((initial) =>
    [initial, TOKEN_FORMATS.filter(({ prefixes }) => prefixes.some((prefix) => prefix[0] === initial))]))
  eachMatch(anyPrefix, text, ({ index }) => {
    let next = index + 1
    for (const format of byInitial?.get(text[index]) ?? []) {
      const prefix = format.prefixes.find((prefix) => text.startsWith(prefix, index))
      const start = prefix === undefined ? -1 : startOf(text, index, format)
      if (prefix === undefined || start === -1) continue
      format.body.lastIndex = index + prefix.length
      const match = format.body.exec(text)
      if (match === null) continue
      let end = next = format.body.lastIndex
      if (format.check?.test(text.slice(start, end)) === false) continue
      // A full stop after the token ends the sentence.
      while (text[end - 1] === '.' && prefix[0] !== '$') end--
      spans.push({ start: match[1] === undefined ? start : format.body.lastIndex - match[1].length, end, reason: format.reason })
      return end
    }
    return next
  })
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

function findTokens (search: Search): void {
  findPrefixed(search)
  findPrivateKeys(search)
}

export const tokens: Detector = { needs: [[...TOKEN_FORMATS.flatMap(({ trigger, prefixes }) => trigger ?? prefixes), '-begin ']], find: findTokens }
