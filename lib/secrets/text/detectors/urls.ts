import { isPasswordLike } from '../../looks/credentials.js'
import { Cost } from '../../search/budget.js'
import { matchAt, matchesAt, nextOf } from '../../search/search.js'
import type { Detector, Trigger } from '../detector.js'

const REASON = 'URL password'

/** An `@` that may end a login. Stacks are full of scoped packages, and an email address alone has no colon. */
const AT: Trigger = {
  texts: ['@'],
  counts: (text, end) => !text.endsWith('node_modules/@', end) && (text.length > 256 || text.includes(':'))
}

const USER = /(?<=(?<![\w/])\/\/)([^\s:/?#"<>[\]]{0,256}):/y
/** The next URL ends this one, so that no character is read twice. */
const URL_END = /[\s"<>`]|:\/\//g
const STORE_URL_END = /[\s"`]|<\/|:\/\//g
const PORT = /^(?:\d{1,5}(?:[/?,;')\]\\]|$)|\$?\{[^}@]{0,128}\}\/|port\/|\/)/
/** A password with a few spaces or quotes that nobody encoded, up to its host. */
const SPACED = /^(?!\d{1,5}\b)[^\s@/"]+(?:(?: |"(?![,:}\]]))[^\s@/"]*){1,4}@[\w.-]+/
const LONGEST_SPACED = 160
const HOST = /^(?:localhost|[\w-]+[.:][\w.:,-]+|\[[\da-f:]+\])(?:[/?#]|$)/i
/** Their URLs have no `@` in the path, so a password may start like a port or a path. */
const AFTER_STORE_SCHEME = /(?<=(?:postgres(?:ql)?|mysql|mariadb|mssql|mongodb|rediss?|amqps?)(?:\+\w{1,24})?:?\/\/)/iy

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

/** Whether what stands between a colon and an `@` is a port and a path, and so no password. */
function isPath (rest: string, password: string, isStore: boolean): boolean {
  if (PORT.test(rest) && (!isStore || /[,;=']/.test(password.replace(/==?$/, '')))) return true
  const start = password.slice(0, 300)
  return rest.startsWith('@sha256:', password.length) || start.includes('/node_modules') || /^[^/]*\/[^?]*\?[^=]*=/.test(start)
}

const urlPasswords: Detector = {
  trigger: { texts: ['//'], counts: (text, end) => matchesAt(USER, text, end) },
  needs: [AT],
  read (search, place) {
    const { text } = search
    const user = (matchAt(USER, text, place) as RegExpExecArray)[1]
    const start = place + user.length + 1
    const isStore = matchesAt(AFTER_STORE_SCHEME, text, place)
    const wordEnd = search.readTo(start, nextOf(isStore ? STORE_URL_END : URL_END, text, start))
    const at = search.next('@', start)
    // A URL that starts later in this word finds no `@` either.
    if (at >= Math.max(wordEnd, start + LONGEST_SPACED)) return wordEnd - LONGEST_SPACED
    const mayBeSpaced = isStore || !user.includes('.')
    const rest = at < wordEnd
      ? search.judged(start, wordEnd)
      : mayBeSpaced ? SPACED.exec(search.judged(start, start + LONGEST_SPACED))?.[0] : undefined
    // After `git@host:` stands a repository's path.
    if (rest === undefined || user.startsWith('git@')) return
    const password = rest.slice(0, endOfPassword(rest))
    search.budget.spend(password.length * Cost.JudgedCharacter)
    if (isPath(rest, password, isStore)) return
    // Some APIs take the key as the user name, with no password or a fixed one.
    const isKeyAsUser = password === 'x-oauth-basic' || (user.length >= 16 && /^x?$/i.test(password))
    if (isKeyAsUser) search.hide(place, start - 1, REASON)
    else search.hide(start, start + password.length, REASON)
    return start + password.length
  }
}

const AFTER_KEY_AS_USER = /(?<=https?:\/\/([A-Za-z\d]{32,256})@)/y

/** Some APIs take the key as the user name, with no colon after it. */
const keysAsUsers: Detector = {
  trigger: AT,
  read (search, place) {
    const key = matchAt(AFTER_KEY_AS_USER, search.text, place)?.[1]
    if (key !== undefined && /\d/.test(key)) search.hide(place - 1 - key.length, place - 1, REASON)
  }
}

/** `app:password@`, read back from the `@`. */
const AFTER_BARE_LOGIN = /(?<=(?:^|[\s"'(=,])([\w.-]{1,64}):([^\s:/"'][^\s:"']{0,127})@)/y
const BARE_HOST = /[A-Za-z\d][\w.-]{0,253}(:\d{2,5}\b|\/\w)?/y
const PORT_OF_STORE = /^:(?:5432|6432|3306|6379|27017|5672|1433|1521|9200|21)$/
/** Before a colon, these say what an address is for. */
const NO_USER =
  /^(?:mailto|sips?|xmpp|acct|npm|to|from|b?cc|e?-?mail|user(?:name)?|login|sender|recipient|rcpt|owner|serviceAccount|group|id)$/i
const DIGEST_OR_VERSION = /^(?:sha\d|v?\d+\.\d+(?:\.\d+)?(?![.\d])|[\da-f]{6,8}$)/

/** With no scheme, the host has a store's port, or the password looks unlike a word or the start of an email address. */
function isLogin (password: string, port: string | undefined): boolean {
  if (port?.[0] === ':') return isPasswordLike(password) || PORT_OF_STORE.test(port)
  const isMixed = /[!#$%^&*?]/.test(password) || (/[A-Z]/.test(password) && /\d/.test(password))
  return isMixed && /[a-z]/.test(password) && isPasswordLike(password)
}

const bareLogins: Detector = {
  trigger: AT,
  read (search, place) {
    const { 0: host = '', 1: port } = matchAt(BARE_HOST, search.text, place) ?? []
    if (port === undefined && !host.includes('.')) return
    search.budget.spend(Cost.Judgement)
    const { 1: user, 2: password } = matchAt(AFTER_BARE_LOGIN, search.text, place) ?? []
    if (user === undefined || NO_USER.test(user) || DIGEST_OR_VERSION.test(host)) return
    const textBefore = search.before(place, 200)
    const isInUrl = textBefore.includes('//', textBefore.lastIndexOf(' ') + 1)
    const start = place - 1 - password.length
    if (!isInUrl && isLogin(search.judged(start, place - 1), port)) search.hide(start, place - 1, REASON)
  }
}

const GO_USER = /(?<![\w.-])[\w.-]{1,64}:(?!\/\/)(?=.{1,128}$)/

/** The connection strings of Go's MySQL driver, which have no `://`. */
const goLogins: Detector = {
  trigger: { texts: ['@tcp(', '@unix('] },
  read (search, place) {
    const at = search.text.lastIndexOf('@', place - 1)
    const word = matchAt(/(?<=([^\s"]{0,193}))/y, search.text, at)?.[1] ?? ''
    const user = GO_USER.exec(search.judged(at - word.length, at))
    if (user !== null) search.hide(at - word.length + user.index + user[0].length, at, REASON)
  }
}

/** Those of Oracle's JDBC driver, which have none either. */
const oracleLogins: Detector = {
  trigger: { texts: [':thin:', ':oci:'] },
  read (search, place) {
    const { 1: user, 2: password } = matchAt(/([\w$#]{1,128}\/)([^\s@]{1,128})@/y, search.text, place) ?? []
    if (user !== undefined) search.hide(place + user.length, place + user.length + password.length, REASON)
  }
}

export const logins: readonly Detector[] = [urlPasswords, keysAsUsers, bareLogins, goLogins, oracleLogins]
