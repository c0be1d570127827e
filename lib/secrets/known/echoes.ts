import { scalarText } from '../../values/json.js'
import { NO_LIMIT } from '../../values/no-limit.js'
import { isObject, storedValue } from '../../values/plain.js'
import { codeAt, lengthOf } from '../../values/strings.js'
import type { Hiding } from '../context/mask.js'
import { isCredentialLike } from '../looks/credentials.js'
import { withoutScheme } from '../looks/no-secret.js'
import { holdsAnything } from '../names/guards.js'
import { secretNameGuard } from '../names/names.js'
import type { Budget } from '../search/budget.js'
import { looksCensored } from '../search/censored.js'
import { isLetterOrDigit } from '../search/extent.js'
import type { Guard } from '../search/judge.js'
import type { Span } from '../search/search.js'
import { LONGEST_START, Lookup } from './lookup.js'
import { type Spelling, spellingsInQuotes, spellingsOf } from './spellings.js'

const MOST_ECHOES = 32
/** Credentials that were found in text have room of their own, so that a dump cannot crowd out the hidden fields. */
const MOST_FROM_TEXT = 32
/** With those of the bindings, or of a line's wrapper. */
const MOST_WITH_EARLIER = 160
const SHORTEST_ECHO = 8
/** How much of a hidden subtree is searched for secrets that the rest of the call may repeat. */
const MOST_SEARCHED = 64
/** Opens a secret that is too short or too much a word to be hidden wherever it stands. It is hidden where it is quoted. */
const QUOTED = '\0'
const SHORTEST_QUOTED = 3
const REASON = 'echo of a redacted field'

function isLowerCaseWord (text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = codeAt(text, index)
    if (code > 127) return /^\p{Ll}+$/u.test(text)
    if (code < 97 || code > 122) return false
  }
  return true
}

/** An error that repeats a header's credentials leaves out the word before them. */
function credentialsOf (value: string): string {
  const credentials = withoutScheme(value)
  return credentials.length >= SHORTEST_ECHO && !isLowerCaseWord(credentials) ? credentials : value
}

const SAMPLE_LENGTH = 5
const SAMPLE_REACH = 40
/** Past this many characters, looking for each sample costs more than one search for all spellings. */
const MOST_SAMPLED = 32_768

/** A few letters and digits in a row from near the start of a secret. Every spelling has them unchanged. */
function sampleOf (secret: string): string {
  const reach = Math.min(secret.length, SAMPLE_REACH)
  let start = 0
  let length = 0
  for (let index = 0, from = 0; index < reach && length < SAMPLE_LENGTH; index++) {
    if (!isLetterOrDigit(codeAt(secret, index))) from = index + 1
    else if (index + 1 - from > length) length = index + 1 - (start = from)
  }
  return secret.slice(start, start + length)
}

/** The redacted values of one call, which the rest of its line may repeat. It lives no longer than the call. */
export class Echoes {
  readonly secrets: string[] = []
  /** No shorter text holds an echo. */
  shortest = NO_LIMIT
  private room = MOST_ECHOES
  private foundInText = 0
  private searched = 0
  /** Those of the first so many secrets. */
  private samples: string[] | undefined = undefined
  private sampled = 0
  /** Has the spellings of each secret whose sample has been seen. */
  private lookup: Lookup | undefined = undefined

  constructor (private readonly censor: string) {}

  /** Notes a redacted string, the strings of a redacted list, and the secret fields of a redacted object. */
  add (value: unknown, isWeak = false): void {
    if (typeof value !== 'string') return this.search(value, !isWeak)
    const shortest = value[0] === QUOTED ? QUOTED.length + SHORTEST_QUOTED : SHORTEST_ECHO
    if (lengthOf(value) < shortest || this.secrets.length >= this.room || isLowerCaseWord(value) || value === this.censor) return
    const secret = credentialsOf(value)
    if (!this.secrets.includes(secret) && (!isWeak || isCredentialLike(secret))) this.keep(secret)
  }

  /** Notes the `secrets` of other echoes, such as those of a logger's bindings. */
  addAll (secrets: readonly string[]): void {
    for (let index = 0; index < secrets.length && this.secrets.length < MOST_WITH_EARLIER; index++) {
      if (this.secrets.includes(secrets[index])) continue
      this.room++
      this.keep(secrets[index])
    }
  }

  private keep (secret: string): void {
    this.secrets.push(secret)
    this.shortest = Math.min(this.shortest, lengthOf(secret) - Number(secret[0] === QUOTED), LONGEST_START)
  }

  /** Notes a piece of text that a detector hid. */
  addFound (text: string): void {
    // Digits that pass for a card may be an id under another name.
    if (this.foundInText >= MOST_FROM_TEXT || !/[A-Za-z]/.test(text)) return
    const { length } = this.secrets
    this.room++
    this.add(text, true)
    if (this.secrets.length > length) this.foundInText++
    else this.room--
  }

  /** Notes a value that its context hid. */
  addMasked (value: unknown, { isProven }: Hiding): void {
    if (isProven) this.addProven(value)
    else this.add(value, true)
  }

  /** Notes what a validator or a database shows to be a secret. Their messages quote it, however it looks. */
  addProven (value: unknown): void {
    const text = scalarText(value)
    if (text === undefined) return this.add(value)
    this.add(text.length >= SHORTEST_ECHO && !isLowerCaseWord(text) ? text : QUOTED + text)
  }

  /** Looks through a field that is not shown, so that removing it does not uncover its echoes. Getters are not run. */
  addRemoved (value: unknown, secretIf: Guard | undefined): void {
    if (secretIf?.(value)) this.add(value, secretIf.isWeak)
    else this.search(value, false)
  }

  private search (value: unknown, isSecret: boolean): void {
    if (!isObject(value) || ArrayBuffer.isView(value) || this.searched >= MOST_SEARCHED) return
    try {
      const isList = Array.isArray(value)
      const names = isList ? Array.from({ length: Math.min(value.length, MOST_SEARCHED) }, (_, index) => String(index)) : Object.keys(value)
      const guardOfItems = isSecret ? holdsAnything : undefined
      for (const name of names) {
        if (this.searched++ >= MOST_SEARCHED) return
        this.addRemoved(storedValue(value, name), isList ? guardOfItems : secretNameGuard(name))
      }
    } catch {
      // A proxy that refuses to be read shows nothing, and its field is hidden either way.
    }
  }

  /** False if the text surely repeats no secret. Nearly all texts end here, and no spelling is ever made. */
  mayBeIn (text: string): boolean {
    return lengthOf(text) >= this.shortest && this.nextSuspect(text, 0) !== -1
  }

  /** The index of the next secret that the text may repeat, or -1. */
  private nextSuspect (text: string, from: number): number {
    const { secrets } = this
    const samples = this.samples ??= []
    for (let index = from; index < secrets.length; index++) {
      if (this.sampled > MOST_SAMPLED) return index
      this.sampled += lengthOf(text)
      if (text.includes(samples[index] ??= sampleOf(secrets[index]))) return index
    }
    return -1
  }

  find (text: string, budget: Budget): Span[] {
    const spans: Span[] = []
    if (text.length < this.shortest) return spans
    const isShortSecret = text.length <= LONGEST_START && this.secrets.includes(QUOTED + text) && !looksCensored(text, this.censor)
    if (isShortSecret) spans.push({ start: 0, end: text.length, reason: REASON })
    const lookup = this.lookup ??= new Lookup()
    if (lookup.size < this.secrets.length) {
      for (let index = this.nextSuspect(text, 0); index !== -1; index = this.nextSuspect(text, index + 1)) {
        const entry = this.secrets[index]
        if (!lookup.has(entry)) lookup.add(entry, this.spellingsOf(entry), REASON)
      }
    }
    lookup.find(text, spans, budget)
    return spans
  }

  private spellingsOf (entry: string): Spelling[] {
    const isQuoted = entry[0] === QUOTED
    const secret = isQuoted ? entry.slice(1) : entry
    if (looksCensored(secret, this.censor)) return []
    return isQuoted ? spellingsInQuotes(secret) : spellingsOf(secret)
  }
}
