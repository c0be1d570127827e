import { closingQuote, isQuote } from '../../search/extent.js'
import { type Detector, eachMatch, type Search } from '../../search/search.js'

const SQL_PASSWORD = /\b(?:SET PASSWORD FOR [^\s=]{1,128}\s{0,8}=\s{0,8}(?=')|PASSWORD(?:\s{1,8}|\s{0,8}\(\s{0,8})?[EN]?(?=')|IDENTIFIED\s{1,8}(?:WITH\s{1,8}['\w]{1,64}\s{1,8})?(?:BY|AS)\s{1,8}(?:PASSWORD\s{1,8})?(?=['"]))/gi

/** Oracle takes a password without quotes. In lower case these words are prose. */
const BARE_SQL_PASSWORD = /\bIDENTIFIED BY (?!(?:PASSWORD|RANDOM|VALUES)\b)([A-Za-z][\w$#@!-]*)/g

function findSqlPasswords ({ text, spans, judge }: Search): void {
  if (judge('password') === undefined) return
  eachMatch(SQL_PASSWORD, text, (match, open) => {
    // In `'Enter your password' + x` and `the password's length`, the quote opens nothing.
    const isTouching = /[a-z]/.test(text[open - 1]) || isQuote(text[match.index - 1])
    if (isTouching || /^'(?:$|\s\+|[,)]\s|[,;)]?\n)/.test(text.slice(open, open + 3))) return
    const end = closingQuote(text, open)
    spans.push({ start: open + 1, end, reason: 'SQL password', isProven: true })
    return end
  })
  eachMatch(/\bPASSWORD\s{1,8}(\$\w{0,16}\$)/gi, text, ([, tag], start) => {
    const closing = text.indexOf(tag, start)
    const end = closing === -1 ? text.length : closing
    spans.push({ start, end, reason: 'SQL password', isProven: true })
    return end
  })
  eachMatch(BARE_SQL_PASSWORD, text, ([, password], end) => {
    spans.push({ start: end - password.length, end, reason: 'SQL password', isProven: true })
  })
}

export const sqlPasswords: Detector = { needs: [['password ', 'password(', 'password\'', 'password\n', 'password\t', 'identified']], find: findSqlPasswords }
