import { eachMatch, nextOf, type Search } from '../search.js'

const USER = /:\/\/([^\s:/?#"<>[\]]{0,256}):/g
// The next URL ends this one, so that no character is read twice.
const URL_END = /[\s"<>`]|:\/\//g
const PORT = /^(?:\d{1,5}(?:[/?,;')\]\\]|$)|\$?\{[^}@]*\}\/|port\/|\/)/
const HOST = /^(?:localhost|[\w-]+[.:][\w.:,-]+|\[[\da-f:]+\])(?:[/?#]|$)/i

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

export function findUrlPasswords ({ text, spans }: Search): void {
  eachMatch(USER, text, (match, start) => {
    const rest = text.slice(start, nextOf(URL_END, text, start))
    if (!rest.includes('@') || PORT.test(rest)) return
    const length = endOfPassword(rest)
    const password = rest.slice(0, length)
    const user = match[1]
    if (rest.startsWith('@sha256:', length) || /\/(?:node_modules|.*\?.*=)/.test(password.slice(0, 300))) return
    // Some APIs take the key as the user name, with no password or a fixed one.
    const isKeyAsUser = user.length >= 16 && /^(?:|x|x-oauth-basic)$/i.test(password)
    spans.push(isKeyAsUser
      ? { start: start - 1 - user.length, end: start - 1, reason: 'URL password' }
      : { start, end: start + length, reason: 'URL password' })
    return start + length
  })
}
