import { isObject, storedValue } from '../../values/plain.js'
import { secretNameGuard } from '../names/names.js'
import { looksCensored } from '../search/censored.js'
import { coreOf, holdsKnown, PROBE_LENGTH, spellingsOf } from './known.js'

const MOST_ECHOES = 32
export const SHORTEST_ECHO = 8
/** How much of a hidden subtree is searched for secrets that the rest of the call may repeat. */
const MOST_SEARCHED = 64

function isLowerCaseWord (text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code > 127) return /^\p{Ll}+$/u.test(text)
    if (code < 97 || code > 122) return false
  }
  return true
}

/** An error that repeats a header's credentials leaves out the word before them. */
function withoutScheme (value: string): string {
  const length = value.startsWith('Bearer ') ? 7 : value.startsWith('Basic ') ? 6 : 0
  const credentials = value.slice(length)
  return length > 0 && credentials.length >= SHORTEST_ECHO && !isLowerCaseWord(credentials) ? credentials : value
}

/** The redacted values of one call. It lives no longer than the call. */
export class Echoes {
  readonly secrets: string[] = []
  private searched = 0

  constructor (private readonly censor: string) {}

  /** Notes a redacted string, the strings of a redacted list, and the secret fields of a redacted object. */
  add (value: unknown): void {
    if (typeof value !== 'string') return this.search(value, true)
    const { secrets } = this
    if (value.length < SHORTEST_ECHO || secrets.length === MOST_ECHOES || isLowerCaseWord(value)) return
    const secret = withoutScheme(value)
    if (value !== this.censor && !secrets.includes(secret)) secrets.push(secret)
  }

  /** Looks through a field that is not shown, so that removing it does not uncover its echoes. Getters are not run. */
  addRemoved (value: unknown, isSecret: boolean): void {
    if (isSecret) this.add(value)
    else this.search(value, false)
  }

  private search (value: unknown, isSecret: boolean): void {
    if (!isObject(value) || ArrayBuffer.isView(value)) return
    try {
      const isList = Array.isArray(value)
      const names = isList ? Array.from({ length: Math.min(value.length, MOST_SEARCHED) }, (_, index) => String(index)) : Object.keys(value)
      for (const name of names) {
        if (this.searched++ >= MOST_SEARCHED) return
        this.addRemoved(storedValue(value, name), isList ? isSecret : secretNameGuard(name) !== undefined)
      }
    } catch {
      // A proxy that refuses to be read shows nothing, and its field is hidden either way.
    }
  }

  /** The spellings of the secrets that one of the texts may hold. Nearly always there are none, and none is made. */
  suspectedIn (texts: readonly string[]): string[] {
    let spellings: string[] = []
    for (const secret of this.secrets) {
      const core = coreOf(secret)
      const shortest = Math.min(secret.length, PROBE_LENGTH)
      if (texts.some((text) => text.length >= shortest && holdsKnown(text, core)) && !looksCensored(secret, this.censor)) {
        spellings = spellings.concat(spellingsOf(secret))
      }
    }
    return spellings
  }

  /** Every form in which the secrets may stand in other text. */
  spellings (): string[] {
    return this.secrets.filter((secret) => !looksCensored(secret, this.censor)).flatMap(spellingsOf)
  }
}
