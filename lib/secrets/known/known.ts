import { codeAt } from '../../values/code-at.js'
import { eachMatch, type Span } from '../search/search.js'

/** Longer secrets are looked up by this much of their start, which keeps the search linear and finds one that was cut short. */
export const PROBE_LENGTH = 128

export function hasOneSpelling (secret: string): boolean {
  return /^[\w.-]*$/.test(secret)
}

/** A secret as it is, URL-encoded in the usual ways, and escaped for JSON. */
export function spellingsOf (secret: string): string[] {
  if (hasOneSpelling(secret)) return [secret]
  const form = new URLSearchParams({ v: secret }).toString().slice(2)
  const component = form.replace(/\+/g, '%20').replace(/%(?:2[1789]|7E)/g, decodeURIComponent)
  const path = component.replace(/%(?:2[346BCF]|3[ABDF]|40)/g, decodeURIComponent)
  return [...new Set([secret, form, component, path, JSON.stringify(secret).slice(1, -1)])]
}

const CORE_REACH = 40

/** The longest run of letters and digits near the start of a secret. Every spelling has it unchanged. */
export function coreOf (secret: string): string {
  const reach = Math.min(secret.length, CORE_REACH)
  let start = 0
  let length = 0
  for (let index = 0, from = 0; index <= reach; index++) {
    const code = index < reach ? secret.charCodeAt(index) : 0
    if ((code ^ 48) < 10 || ((code | 32) >= 97 && (code | 32) <= 122)) continue
    if (index - from > length) length = index - (start = from)
    from = index + 1
  }
  return secret.slice(start, start + length)
}

const SAMPLE_LENGTH = 6

/**
 * A short piece that starts with a character which is rare in a line, so no lower-case letter. V8 stops at each
 * copy of the first character, and builds tables for a longer piece. On a request's line this halves the search.
 */
function sampleOf (secret: string): string {
  const last = Math.min(secret.length - SAMPLE_LENGTH, 16)
  let start = 0
  for (; start < last; start++) {
    const code = codeAt(secret, start)
    if (code < 48 || (code > 51 && code < 97)) break
  }
  return secret.slice(start, start + SAMPLE_LENGTH)
}

export function holdsKnown (text: string, secret: string, from = 0): boolean {
  if (text.length - from < Math.min(secret.length, PROBE_LENGTH)) return false
  return text.includes(sampleOf(secret), from) && text.includes(secret.length > PROBE_LENGTH ? secret.slice(0, PROBE_LENGTH) : secret, from)
}

export function findKnown (text: string, secrets: readonly string[], reason: string, spans: Span[]): void {
  for (const secret of secrets) {
    const probe = secret.slice(0, PROBE_LENGTH)
    for (let start = text.indexOf(probe); start !== -1;) {
      let length = probe.length
      while (length < secret.length && text.charCodeAt(start + length) === secret.charCodeAt(length)) length++
      spans.push({ start, end: start + length, reason })
      start = text.indexOf(probe, start + length)
    }
  }
}

export function findPatterns (text: string, patterns: readonly RegExp[], spans: Span[]): void {
  for (const pattern of patterns) {
    eachMatch(pattern, text, (match, end) => {
      if (end > match.index) spans.push({ start: match.index, end, reason: 'secrets.patterns' })
      // An empty match inside a surrogate pair would be found again by a Unicode regex.
      else if ((text.codePointAt(end) ?? 0) > 0xffff) return end + 2
    })
  }
}
