import { placesAfter } from './changes.js'

/** A terminal's control sequences, also as rsyslog escapes them, and the zero bytes of UTF-16 that was appended to a UTF-8 file. */
// eslint-disable-next-line no-control-regex
const UNSEEN = /(?:\x1b|#033)\[[\d;:?]{0,64}[A-Za-z]|\0+/g
const ANY_UNSEEN = new RegExp(UNSEEN.source)

export function withoutColours (text: string): string {
  return ANY_UNSEEN.test(text) ? text.replace(UNSEEN, '') : text
}

/** A log that was copied from a web page has spaces that do not break. Each place stays the same. */
export function withPlainSpaces (text: string): string {
  return text.includes('\xa0') ? text.replaceAll('\xa0', ' ') : text
}

/** Where the first `length` characters that a screen shows end in the text. */
export function endOfShown (text: string, length: number): number {
  let end = length
  for (const { 0: code, index } of text.matchAll(UNSEEN)) {
    if (index >= end) break
    end += code.length
  }
  return end
}

/**
 * Runs `change` on the text as it reads on a screen, since a colour code between a name and its value would
 * hide the one from the other. The codes go back in; those from inside the changed part come after it.
 */
export function underColours (text: string, change: (plain: string) => string): string {
  const plain = withoutColours(text)
  const changed = change(plain)
  if (plain.length === text.length) return changed
  if (changed === plain) return text

  const placeOf = placesAfter(plain, changed)
  let result = ''
  let from = 0
  let codesLength = 0
  for (const { 0: code, index } of text.matchAll(UNSEEN)) {
    const moved = placeOf(index - codesLength)
    result += changed.slice(from, moved) + code
    from = moved
    codesLength += code.length
  }
  return result + changed.slice(from)
}
