import { eachMatch, type Search } from '../../search/search.js'

// Runs of 17 to 19 digits count only when they are grouped: bare, they are ids and timestamps.
const NUMBER = /(?<![A-Za-z\d]|\d[.-])(?:\d{14,16}|\d{4}([ -])(?:\d{4}\1\d{4}\1\d{4}(\1\d{1,3}(?![\d/]))?|\d{6}\1\d{4,5}|\d{4}\1\d{4}\1\d{1,3}))(?![A-Za-z\d]|\.\d|-[\da-f]{4})/g

const NETWORKS: readonly (readonly [prefix: RegExp, lengths: readonly number[]])[] = [
  [/^4/, [13, 16, 18, 19]], // Visa
  [/^(?:5[1-5]|222[1-9]|22[3-9]|2[3-6]|27[01]|2720)/, [16]], // Mastercard
  [/^3[47]/, [15]], // American Express
  [/^(?:6011|64[4-9]|65)/, [16, 19]], // Discover
  [/^(?:30[0-5]|3[689])/, [14, 16, 19]], // Diners Club
  [/^(?:352[89]|35[3-8]|220[0-4])/, [16, 17, 18, 19]], // JCB, Mir
  [/^(?:62|81[0-6]|817[01])/, [14, 15, 16, 17, 18, 19]] // UnionPay
]

function passesLuhn (digits: string): boolean {
  let sum = 0
  for (let index = 0; index < digits.length; index++) {
    const digit = Number(digits[digits.length - 1 - index]) * (1 + index % 2)
    sum += digit > 9 ? digit - 9 : digit
  }
  return sum % 10 === 0
}

function isCard (written: string): boolean {
  const digits = written.replace(/\D/g, '')
  return NETWORKS.some(([prefix, lengths]) => lengths.includes(digits.length) && prefix.test(digits)) && passesLuhn(digits)
}

export function findCards ({ text, spans }: Search): void {
  eachMatch(NUMBER, text, (match, end) => {
    // A short last group may be a security code that follows the number.
    const cardEnd = [end, end - (match[2]?.length ?? 0)].find((place) => isCard(text.slice(match.index, place)))
    if (cardEnd === undefined) return match.index + 1
    spans.push({ start: match.index, end: cardEnd, reason: 'payment card' })
  })
}
