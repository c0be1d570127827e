import { isCard, namesOtherDigits, PAYMENT_CARD } from '../../looks/cards.js'
import { before, type Detector, eachMatch, type Search } from '../../search/search.js'

// Runs of 17 to 19 digits count only when they are grouped: bare, they are ids and timestamps.
const NUMBER = /(?<![A-Za-z\d]|\d[.-])(?:\d{14,16}|\d{4}([ -])(?:\d{4}\1\d{4}\1\d{4}(\1\d{1,3}(?![\d/]))?|\d{6}\1\d{4,5}|\d{4}\1\d{4}\1\d{1,3}))(?![A-Za-z\d]|\.\d|-[\da-f]{4})/g

function findCards ({ text, spans, name }: Search): void {
  if (/^\d{14,16}$/.test(text) && namesOtherDigits(name)) return
  eachMatch(NUMBER, text, (match, end) => {
    // A short last group may be a security code that follows the number.
    const cardEnd = [end, end - (match[2]?.length ?? 0)].find((place) => isCard(text.slice(match.index, place)))
    if (cardEnd === undefined) return match.index + 1
    const label = /^\d+$/.test(match[0]) ? /([\w.]+?)["']?(?:\s?[:=#]\s?|[ _]-?)["']?$/.exec(before(text, match.index, 32))?.[1] : undefined
    if (label !== undefined && namesOtherDigits(label)) return
    spans.push({ start: match.index, end: cardEnd, reason: PAYMENT_CARD })
  })
}

export const cards: Detector = { needs: [['00000000000000', '0000 0000 0000', '0000-0000-0000-0', '0000 000000 0', '0000-000000-0']], find: findCards }
