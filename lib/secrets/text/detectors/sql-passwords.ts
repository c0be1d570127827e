import { closingQuote, isQuote } from '../../search/extent.js'
import { matchAt, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'

/** The clauses of SQL that set a password. They count without the statement round them, as an error may quote one alone. */

const REASON = 'SQL password'

const OPENINGS: readonly RegExp[] = [
  /(?<=\b(set password)) for [^\s=]{1,128}\s{0,8}=\s{0,8}(?=')/iy,
  /(?<=\b(password))(?:\s{1,8}|\s{0,8}\(\s{0,8})?[EN]?(?=')/iy,
  /(?<=\b(\w{1,32}_password))'?\s{1,8}(?:by|as)\s{1,8}(?=['"])/iy,
  /(?<=\b(identified))\s{1,8}(?:with\s{1,8}['\w]{1,64}\s{1,8})?(?:by|as)\s{1,8}(?:password\s{1,8})?(?=['"])/iy
]
const DOLLAR_QUOTE = /(?<=\bpassword)\s{1,8}(\$\w{0,16}\$)/iy
/** Oracle takes a password without quotes. In lower case these words are prose. */
const BARE = /(?<=\bIDENTIFIED) BY (?!(?:PASSWORD|RANDOM|VALUES)\b)([A-Za-z][\w$#@!-]*)/y
/** In `'Enter your password ' + name`, the quote closes a string. */
const CLOSES_STRING = /'(?:$|\s\+|[,)]\s|[,;)]?\n)/y

function quotedAt (text: string, place: number): [number, number] | undefined {
  for (const opening of OPENINGS) {
    const match = matchAt(opening, text, place)
    if (match === undefined) continue
    const open = place + match[0].length
    const isApostrophe = /[a-z]/.test(text[open - 1]) || isQuote(text[place - match[1].length - 1])
    return isApostrophe || matchesAt(CLOSES_STRING, text, open) ? undefined : [open + 1, closingQuote(text, open)]
  }
}

function passwordAt (search: Search, place: number): [number, number] | undefined {
  const { text } = search
  const dollars = matchAt(DOLLAR_QUOTE, text, place)
  if (dollars !== undefined) {
    const start = place + dollars[0].length
    return [start, Math.min(search.next(dollars[1], start), text.length)]
  }
  const bare = matchAt(BARE, text, place)
  return bare === undefined ? quotedAt(text, place) : [place + bare[0].length - bare[1].length, place + bare[0].length]
}

export const sqlPasswords: Detector = {
  trigger: { texts: ['password', 'identified'], counts: (text, end) => matchesAt(/[\s(']/y, text, end) },
  read (search, place) {
    const found = passwordAt(search, place)
    if (found === undefined || search.judge.guardOf('password') === undefined) return
    search.hide(found[0], found[1], REASON, true)
    return found[1]
  }
}
