import { closingQuote, isQuote, trimEnclosure } from '../../search/extent.js'
import { eachMatch, nextOf, type Search } from '../../search/search.js'

const FLAG = /(?<![\w-])--?([A-Za-z][\w.-]{0,63})[ \t]{1,8}(?:\\\r?\n[ \t]{0,64})?(?=[^\s<[|$-])/g
const MYSQL_PASSWORD = /\b(?:mysql|mariadb)[a-z-]{0,8} [^\n]{0,200}?(?<= )-p(?=[^\s-])/g
const WORD_END = /\s|\\[rn"]|["'`][,:}\]]/g
/** What follows a flag in a sentence about it. */
const PROSE = /^(?:options?|flags?|arguments?|param(?:eter)?s?|values?|switch|is|are|was|must|can|cannot|may|will|should|has|to|and|or|if|in|on|for|with|when|not|requires?|required|needs|instead|string|the|a|true|false)[.:]?$/i

const SQL_PASSWORD = /\b(?:SET PASSWORD FOR [^\s=]{1,128}\s{0,8}=\s{0,8}(?=')|PASSWORD(?:\s{1,8}|\s{0,8}\(\s{0,8})?[EN]?(?=')|IDENTIFIED\s{1,8}(?:WITH\s{1,8}['\w]{1,64}\s{1,8})?(?:BY|AS)\s{1,8}(?:PASSWORD\s{1,8})?(?=['"]))/gi

/** Oracle takes a password without quotes. In lower case these words are prose. */
const BARE_SQL_PASSWORD = /\bIDENTIFIED BY (?!(?:PASSWORD|RANDOM|VALUES)\b)([A-Za-z][\w$#@!-]*)/g

/** One word of a command line: quoted, or up to the next space. */
function argumentAt (text: string, start: number): [number, number] {
  if (isQuote(text[start])) return [start + 1, closingQuote(text, start)]
  return [start, trimEnclosure(text, start, nextOf(WORD_END, text, start))]
}

export function findFlags ({ text, spans, judge }: Search): void {
  eachMatch(FLAG, text, ([, name], valueStart) => {
    const isLogin = name === 'u' || name === 'user' || name === 'proxy-user'
    const guard = isLogin ? undefined : judge(name)
    if (!isLogin && guard === undefined) return
    const [start, end] = argumentAt(text, valueStart)
    const value = text.slice(start, end)
    // curl's `-u name:password`, but not docker's `-u 1000:1000`.
    const login = isLogin ? /^[\w.@-]{1,128}:(?!\d{1,5}$|\/\/|\$)/.exec(value) : null
    if (login !== null) spans.push({ start: start + login[0].length, end, reason: 'command line' })
    else if (guard?.(value) && (start > valueStart || !PROSE.test(value))) spans.push({ start, end, reason: 'command line' })
    return end
  })
  eachMatch(MYSQL_PASSWORD, text, (_, valueStart) => {
    const [start, end] = argumentAt(text, valueStart)
    spans.push({ start, end, reason: 'command line' })
    return end
  })
}

export function findSqlPasswords ({ text, spans, judge }: Search): void {
  if (judge('password') === undefined) return
  eachMatch(SQL_PASSWORD, text, (match, open) => {
    // In `'Enter your password' + x` and `the password's length`, the quote opens nothing.
    const isTouching = /[a-z]/.test(text[open - 1]) || isQuote(text[match.index - 1])
    if (isTouching || /^'(?:$|\s\+|[,)]\s|[,;)]?\n)/.test(text.slice(open, open + 3))) return
    const end = closingQuote(text, open)
    spans.push({ start: open + 1, end, reason: 'SQL password' })
    return end
  })
  eachMatch(BARE_SQL_PASSWORD, text, ([, password], end) => {
    spans.push({ start: end - password.length, end, reason: 'SQL password' })
  })
}
