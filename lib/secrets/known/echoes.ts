import { codeAt } from '../../values/code-at.js'
import { scalarText } from '../../values/json.js'
import { isObject, storedValue } from '../../values/plain.js'
import type { Hiding } from '../context/mask.js'
import { isCredentialLike } from '../looks/credentials.js'
import { holdsAnything } from '../names/guards.js'
import { secretNameGuard } from '../names/names.js'
import { looksCensored } from '../search/censored.js'
import type { Guard } from '../search/judge.js'
import type { Span } from '../search/search.js'
import { coreOf, findKnown, holdsKnown, PROBE_LENGTH, spellingsOf } from './known.js'

const MOST_ECHOES = 32
const SHORTEST_ECHO = 8
/** How much of a hidden subtree is searched for secrets that the rest of the call may repeat. */
const MOST_SEARCHED = 64

/** Opens a secret that is too short or too much a word to be hidden wherever it stands. It is hidden where it is quoted. */
const QUOTED = '\0'
export const SHORTEST_QUOTED = 3
const REASON = 'echo of a redacted field'

export function holdsEcho (text: string, echo: string, from = 0): boolean {
  return holdsKnown(text, echo[0] === QUOTED ? echo.slice(1) : echo, from)
}

export function findEchoes (text: string, echoes: readonly string[], spans: Span[]): void {
  const found: Span[] = []
  for (const echo of echoes) findKnown(text, [echo[0] === QUOTED ? echo.slice(1) : echo], REASON, echo[0] === QUOTED ? found : spans)
  for (const span of found) {
    const around = text.charAt(span.start - 1) + text.charAt(span.end)
    if (/^(?:|""|''|``|\(\)|["']\\)$/.test(around) || (/^ \n?$/.test(around) && text[span.start - 2] === ':')) spans.push(span)
  }
}

/** Two lists of echoes as one, in which the later count first. */
export function joinSecrets (earlier: readonly string[] | undefined, later: readonly string[] | undefined): readonly string[] | undefined {
  if (later === undefined || later.length === 0 || later === earlier) return earlier
  return earlier === undefined ? later : [...new Set([...later, ...earlier])].slice(0, MOST_ECHOES)
}

function isLowerCaseWord (text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = codeAt(text, index)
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

  get hasQuoted (): boolean {
    return this.secrets.some((secret) => secret[0] === QUOTED)
  }

  /** Notes a redacted string, the strings of a redacted list, and the secret fields of a redacted object. */
  add (value: unknown, isWeak = false): void {
    if (typeof value !== 'string') return this.search(value, !isWeak)
    const { secrets } = this
    const shortest = value[0] === QUOTED ? QUOTED.length + SHORTEST_QUOTED : SHORTEST_ECHO
    if (value.length < shortest || secrets.length === MOST_ECHOES || isLowerCaseWord(value)) return
    const secret = withoutScheme(value)
    if (isWeak && !isCredentialLike(secret)) return
    if (value !== this.censor && !secrets.includes(secret)) secrets.push(secret)
  }

  /** Notes a value that its context hid. */
  addMasked (value: unknown, { isProven }: Hiding): void {
    if (isProven) this.addProven(value)
    else this.add(value, true)
  }

  /** Notes what a validator or a database shows to be a secret. Their messages quote it, however it looks. */
  addProven (value: unknown): void {
    const text = scalarText(value)
    if (text === undefined || (text.length >= SHORTEST_ECHO && !isLowerCaseWord(text))) return this.add(text ?? value)
    if (text.length >= SHORTEST_QUOTED && this.secrets.length < MOST_ECHOES && !this.secrets.includes(QUOTED + text)) this.secrets.push(QUOTED + text)
  }

  /** Looks through a field that is not shown, so that removing it does not uncover its echoes. Getters are not run. */
  addRemoved (value: unknown, secretIf: Guard | undefined): void {
    if (secretIf?.(value)) this.add(value, secretIf.isWeak)
    else this.search(value, false)
  }

  private search (value: unknown, isSecret: boolean): void {
    if (!isObject(value) || ArrayBuffer.isView(value)) return
    try {
      const isList = Array.isArray(value)
      const names = isList ? Array.from({ length: Math.min(value.length, MOST_SEARCHED) }, (_, index) => String(index)) : Object.keys(value)
      for (const name of names) {
        if (this.searched++ >= MOST_SEARCHED) return
        this.addRemoved(storedValue(value, name), isList ? isSecret ? holdsAnything : undefined : secretNameGuard(name))
      }
    } catch {
      // A proxy that refuses to be read shows nothing, and its field is hidden either way.
    }
  }

  /** The spellings of the secrets that one of the texts may hold. Nearly always there are none, and none is made. */
  suspectedIn (texts: readonly string[]): string[] {
    let spellings: string[] = []
    for (const secret of this.secrets) {
      if (secret[0] === QUOTED) {
        spellings.push(secret)
        continue
      }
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
    return this.secrets.filter((secret) => !looksCensored(secret, this.censor)).flatMap((secret) => secret[0] === QUOTED ? secret : spellingsOf(secret))
  }
}
