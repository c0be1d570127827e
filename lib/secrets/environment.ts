import type { KnownValue } from './known/known-values.js'
import { isOpaque } from './looks/credentials.js'
import { endsInStrongWord } from './names/names.js'
import { looksCensored } from './search/censored.js'
import { findLogins } from './text/detection.js'

const SHORTEST = 10

const NUMBER = /^[+-]?\d[\d._,]* ?(?:ms|s|m|h|d|[kmg]b)?$/
const URL_START = /^[a-z][\w+.:-]*:\/\//i
const HOST = /(?:[a-z\d-]+\.)+[a-z]{2,}|[a-z][a-z\d-]*(?=:)/.source
const ADDRESS = /\d{1,3}(?:\.\d{1,3}){3}|\[?(?:[\da-f]{0,4}:){2,7}[\da-f]{0,4}\]?/.source
const HOST_OR_ADDRESS = new RegExp(`^(?:[\\w.+-]+@)?(?:${HOST}|${ADDRESS})(?::\\d{2,5})?(?:/\\d{1,3})?$`)
const PATH = /^(?:(?:~|\.{1,2})?\/|[A-Za-z]:[\\/])[\w .@\\/-]*$|^[\w./-]+\.(?:json|pem|key|crt|p8|p12|pfx|jks|txt|env|ya?ml)$/
const PASSWORD_PARAMETER = /[?&;](?:password|pwd)=([^&;\s]+)/gi

function isWord (word: string): boolean {
  if (word.length <= 2) return true
  return word.length <= 24 && !/[^aeiouy]{5}/i.test(word) && word.replace(/[^aeiouy]/gi, '').length * 5 >= word.length - 2
}

/** `change-me-please` and `MyDevSecret`, but not random letters. */
function isWords (value: string): boolean {
  if (!/^[A-Za-z][A-Za-z _.-]*$/.test(value)) return false
  const words = value.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) as string[]
  const humps = value.match(/[a-z](?=[A-Z])/g)?.length ?? 0
  return words.every(isWord) && humps * 4 < value.length
}

/** A key in base64 can start with a slash too. */
function isPath (value: string): boolean {
  return PATH.test(value) && !(/^\/(?![a-z]+\/)[A-Za-z\d/]+$/.test(value) && isOpaque(value.slice(1)))
}

/** Hiding a value that ordinary text holds too would cost that text, and tell its readers the value. */
function counts (value: string): boolean {
  if (value.length < SHORTEST || looksCensored(value, '') || URL_START.test(value)) return false
  return value.length > 256 || !(NUMBER.test(value) || HOST_OR_ADDRESS.test(value) || isPath(value) || isWords(value))
}

function decoded (password: string): string {
  try {
    return decodeURIComponent(password)
  } catch {
    return password
  }
}

function passwordsIn (text: string): string[] {
  if (!text.includes('://')) return []
  const logins = findLogins(text).map(({ start, end }) => text.slice(start, end))
  const written = [...logins, ...Array.from(text.matchAll(PASSWORD_PARAMETER), (match) => match[1])]
  return written.filter((password) => counts(decoded(password))).flatMap((password) => [decoded(password), password])
}

function variables (): [string, unknown][] {
  try {
    return Object.entries(globalThis.process?.env ?? {})
  } catch {
    // A runtime may deny access to the environment.
    return []
  }
}

/** The process's own secrets: the values of variables with secret names, and the passwords in any variable's URLs. */
export function secretsOfEnvironment (): KnownValue[] {
  return variables().flatMap(([name, given]) => {
    const text = typeof given === 'string' ? given.trim() : ''
    if (text.length < SHORTEST) return []
    const values = [...endsInStrongWord(name) && counts(text) ? [text] : [], ...passwordsIn(text)]
    return values.map((value) => ({ value, reason: `secrets.env: ${name}` }))
  })
}
