import { codeOrZero } from '../../values/strings.js'
import { isLetterOrDigit } from '../search/extent.js'
import type { Form } from './form.js'

/** A number that goes on, to either side, is a longer id. */
const OPENS = '(?<![\\w+]|\\w[.-])'
const CLOSES = '(?!\\w|[.-]\\d|-\\w)'

const NORTH_AMERICAN = '(?:\\([2-9]\\d\\d\\) ?\\d{3}[ .-]|[2-9]\\d\\d-\\d{3}-|[2-9]\\d\\d\\.\\d{3}\\.)\\d{4}'
const PHONE_FORMS = [
  '\\+1[ .-]?\\(?[2-9]\\d\\d\\)?[ .-]?\\d{3}[ .-]?\\d{4}',
  '\\+1[ -]\\d{3}[ -]\\d{4}',
  // Without groups, fewer digits are more likely a signed amount.
  '\\+[2-9]\\d{9,14}',
  '\\+[2-9]\\d{0,2}(?:[ -]?\\(\\d{1,4}\\)[ -]?|[ -])\\d{1,12}(?:[ /-]\\d{2,8}){0,5}',
  '\\+[2-9]\\d{0,2}(?:\\.\\d{1,4}){3,5}',
  `(?:1[ .-])?${NORTH_AMERICAN}`,
  // With a trunk prefix, as in Britain, Australia, Japan and France. A longer row of numbers is a table or a dump.
  '(?<!\\d )(?:\\(0[1-9]\\d{0,3}\\) ?\\d{3,4}[ -]?\\d{3,4}|0[1-9]\\d{0,2}(?<gap>[ -])\\d{3,4}\\k<gap>\\d{4})(?! \\d)',
  '(?<!\\d )(?:0[1-9]\\d{3} \\d{3} ?\\d{3}|04\\d\\d \\d{3} \\d{3})(?! \\d)',
  '(?<!\\b[\\da-fA-F]{2}:? )0[1-9](?: \\d\\d){4}(?! [\\da-fA-F]{2}\\b)'
]
const FEWEST_DIGITS = 8
const MOST_DIGITS = 15

const countDigits = (text: string): number => text.replace(/\(0\)|\D/g, '').length

export const PHONE: Form = {
  pattern: new RegExp(`${OPENS}(?:${PHONE_FORMS.join('|')})${CLOSES}`, 'g'),
  confirm (text, start, end) {
    let phone = text.slice(start, end)
    while (countDigits(phone) > MOST_DIGITS && phone.includes(' ')) phone = phone.slice(0, phone.lastIndexOf(' '))
    const digits = countDigits(phone)
    return digits >= FEWEST_DIGITS && digits <= MOST_DIGITS ? [start, start + phone.length] : undefined
  }
}

export const SOCIAL_SECURITY_NUMBER: Form = {
  pattern: new RegExp(`${OPENS}(?!000|666)\\d{3}-(?!00)\\d\\d-(?!0000)\\d{4}${CLOSES}`, 'g'),
  confirm: (_, start, end) => [start, end]
}

/** Check digits alone would take one in 97 of all ids that start with two letters and two digits. */
const COUNTRIES_BY_LENGTH: Readonly<Record<number, string>> = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU'
}
const IBAN_LENGTHS: ReadonlyMap<string, number> = new Map(Object.entries(COUNTRIES_BY_LENGTH).flatMap(([length, countries]) =>
  countries.split(' ').map((country) => [country, Number(length)] as const)))

/** The end of so many letters and digits, of which each may follow a space or a dash, or -1. */
function endOfGroups (text: string, start: number, count: number): number {
  let end = start
  for (let left = count; left > 0; left--) {
    if (text[end] === ' ' || text[end] === '-') end++
    if (!isLetterOrDigit(codeOrZero(text, end++))) return -1
  }
  return isLetterOrDigit(codeOrZero(text, end)) ? -1 : end
}

function hasCheckDigits (iban: string): boolean {
  let remainder = 0
  for (const character of iban.slice(4) + iban.slice(0, 4)) {
    const value = parseInt(character, 36)
    remainder = (remainder * (value > 9 ? 100 : 10) + value) % 97
  }
  return remainder === 1
}

export const IBAN: Form = {
  pattern: /(?<![A-Za-z\d])[A-Za-z]{2}\d\d[ -]?[A-Za-z\d]{4}/g,
  confirm (text, start) {
    const length = IBAN_LENGTHS.get(text.slice(start, start + 2).toUpperCase())
    const end = length === undefined ? -1 : endOfGroups(text, start, length)
    if (end === -1) return undefined
    const iban = text.slice(start, end).replace(/[ -]/g, '')
    const isHexId = /^[\da-f]+$/.test(iban) && /[a-f]/.test(iban.slice(2))
    return !isHexId && hasCheckDigits(iban) ? [start, end] : undefined
  }
}
