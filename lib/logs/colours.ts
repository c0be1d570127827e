/** A terminal's control sequences, and the zero bytes of UTF-16 that was appended to a UTF-8 file. */
// eslint-disable-next-line no-control-regex
const UNSEEN = /\x1b\[[\d;:?]{0,64}[A-Za-z]|\0+/g

export function withoutColours (text: string): string {
  return text.includes('\x1b') || text.includes('\0') ? text.replace(UNSEEN, '') : text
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

  const most = Math.min(plain.length, changed.length)
  let head = 0
  let tail = 0
  while (head < most && plain[head] === changed[head]) head++
  while (head + tail < most && plain[plain.length - 1 - tail] === changed[changed.length - 1 - tail]) tail++
  let result = ''
  let from = 0
  let codesLength = 0
  for (const { 0: code, index } of text.matchAll(UNSEEN)) {
    const place = index - codesLength
    const moved = place <= head ? place : changed.length - Math.min(tail, plain.length - place)
    result += changed.slice(from, moved) + code
    from = moved
    codesLength += code.length
  }
  return result + changed.slice(from)
}
