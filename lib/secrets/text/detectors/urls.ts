import { isPasswordLike } from '../../looks/credentials.js'
import { before, type Detector, eachMatch, nextOf, type Search } from '../../search/search.js'

const REASON = 'URL password'
const USER = /(?::|(?<![\w/]))\/\/([^\s:/?#"<>[\]]{0,256}):/g
// The next URL ends this one, so that no character is read twice.
const URL_END = /[\s"<>`]|:\/\//g
const STORE_URL_END = /[\s"`]|<\/|:\/\//g
const PORT = /^(?:\d{1,5}(?:[/?,;')\]\\]|$)|\$?\{[^}@]*\}\/|port\/|\/)/
/** A password with a few spaces or quotes that nobody encoded, up to its host. */
const SPACED = /^(?!\d{1,5}\b)[^\s@/"]+(?:(?: |"(?![,:}\]]))[^\s@/"]*){1,4}@[\w.-]+/
/** `app:password@db:5432`, read back from the `@`. */
const BARE_LOGIN = /(?:^|[\s"'(=,])([\w.-]{1,64}):([^\s:/"'][^\s:"']{0,127})$/
const BARE_HOST = /@[A-Za-z\d][\w.-]{0,253}(:\d{2,5}\b|\/\w)?/g
const PORT_OF_STORE = /^:(?:5432|6432|3306|6379|27017|5672|1433|1521|9200|21)$/
/** Before a colon, these say what an address is for. */
const NO_USER = /^(?:mailto|sips?|xmpp|acct|npm|to|from|b?cc|e?-?mail|user(?:name)?|login|sender|recipient|rcpt|owner|serviceAccount|group|id)$/i
const HOST = /^(?:localhost|[\w-]+[.:][\w.:,-]+|\[[\da-f:]+\])(?:[/?#]|$)/i
/** Their URLs have no `@` in the path, so a password may start like a port or a path. */
const STORE = /(?:postgres(?:ql)?|mysql|mariadb|mssql|mongodb|rediss?|amqps?)(?:\+\w+)?$/i
/** Some APIs take the key as the user name, with no colon after it. */
const KEY_AS_USER = /https?:\/\/(?=[A-Za-z]{0,256}\d)([A-Za-z\d]{32,256})@/dg
/** The connection strings of Go's MySQL driver and of Oracle's JDBC one, which have no `://`. */
const OTHER_DSN = /(?<![\w.-])[\w.-]{1,64}:(?!\/\/)([^\s"]{1,128}?)@(?:tcp|unix)\(|:(?:thin|oci):[\w$#]{1,128}\/([^\s@]{1,128})@/dg

/** The `@` that ends the password, which may hold unescaped `@`, `#`, `/` and `?` itself. */
function endOfPassword (rest: string): number {
  let end = rest.indexOf('@')
  for (let next = rest.indexOf('@', end + 1); next !== -1; next = rest.indexOf('@', next + 1)) {
    const between = rest.slice(end + 1, next)
    const isPastHost = /[/?]/.test(between) && (HOST.test(between.slice(0, 300)) || between.includes('=') || between.endsWith('/'))
    if (isPastHost) break
    end = next
  }
  return end
}

function findGroups (pattern: RegExp, { text, spans }: Search): void {
  eachMatch(pattern, text, ({ indices }) => {
    const [start, end] = indices?.[1] ?? indices?.[2] as [number, number]
    spans.push({ start, end, reason: REASON })
  })
}

/** With no scheme, the host has a store's port, or the password looks unlike a word or the start of an email address. */
function findBareLogins ({ text, spans }: Search): void {
  eachMatch(BARE_HOST, text, ({ 0: host, 1: port, index }) => {
    const lead = before(text, index, 200)
    const word = lead.slice(lead.lastIndexOf(' ') + 1)
    const [, user, password] = (word.includes(':') && !word.includes('//') && BARE_LOGIN.exec(word)) || []
    if (user === undefined || (port === undefined && !host.includes('.')) || NO_USER.test(user) || /^@(?:sha\d|v?\d+\.\d+(?:\.\d+)?(?![.\d])|[\da-f]{6,8}$)/.test(host)) return
    const isLogin = port?.[0] === ':' ? isPasswordLike(password) || PORT_OF_STORE.test(port) : isPasswordLike(password) && /[!#$%^&*?]|[A-Z].*\d|\d.*[A-Z]/.test(password) && /[a-z]/.test(password)
    if (isLogin) spans.push({ start: index - password.length, end: index, reason: REASON })
  })
}

function findUrlPasswords (search: Search): void {
  const { text, spans } = search
  eachMatch(USER, text, ({ 1: user, index }, start) => {
    const isStore = STORE.test(before(text, index, 32))
    const word = text.slice(start, nextOf(isStore ? STORE_URL_END : URL_END, text, start))
    const rest = word.includes('@') || (user.includes('.') && !isStore) ? word : SPACED.exec(text.slice(start, start + 160))?.[0] ?? word
    // After `git@host:` stands a repository's path.
    if (!rest.includes('@') || user.startsWith('git@')) return
    const length = endOfPassword(rest)
    const password = rest.slice(0, length)
    if (PORT.test(rest) && (!isStore || /[,;=']/.test(password.replace(/==?$/, '')))) return
    if (rest.startsWith('@sha256:', length) || /\/(?:node_modules|.*\?.*=)/.test(password.slice(0, 300))) return
    // Some APIs take the key as the user name, with no password or a fixed one.
    const isKeyAsUser = password === 'x-oauth-basic' || (user.length >= 16 && /^x?$/i.test(password))
    spans.push(isKeyAsUser ? { start: start - 1 - user.length, end: start - 1, reason: REASON } : { start, end: start + length, reason: REASON })
    return start + length
  })
  findGroups(KEY_AS_USER, search)
  findBareLogins(search)
  if (/@(?:tcp|unix)\(|:(?:thin|oci):/.test(text)) findGroups(OTHER_DSN, search)
}

export const urls: Detector = {
  needs: [['@'], [':']],
  isPlaced: true,
  find (search, places) {
    // Stacks are full of scoped packages.
    if (places.some((place) => !search.text.endsWith('node_modules/@', place))) findUrlPasswords(search)
  }
}
