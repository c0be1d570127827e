import { eachMatch, nextOf, type Search } from '../../search/search.js'

const REASON = 'URL password'
const USER = /:\/\/([^\s:/?#"<>[\]]{0,256}):/g
// The next URL ends this one, so that no character is read twice.
const URL_END = /[\s"<>`]|:\/\//g
const STORE_URL_END = /[\s"`]|<\/|:\/\//g
const PORT = /^(?:\d{1,5}(?:[/?,;')\]\\]|$)|\$?\{[^}@]*\}\/|port\/|\/)/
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

export function findUrlPasswords (search: Search): void {
  const { text, spans } = search
  eachMatch(USER, text, ({ 1: user, index }, start) => {
    const isStore = STORE.test(text.slice(Math.max(0, index - 32), index))
    const rest = text.slice(start, nextOf(isStore ? STORE_URL_END : URL_END, text, start))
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
  if (/@(?:tcp|unix)\(|:(?:thin|oci):/.test(text)) findGroups(OTHER_DSN, search)
}
