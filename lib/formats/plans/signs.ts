import { Sign } from '../../filter/walk/output.js'
import { endOfString } from '../../values/json.js'

export const LONGEST_KEY = 256
const BACKSLASH = 92
/** Past this many characters, a native search for the quote is quicker. */
const SHORT_STRING = 48
const SHARED_SIZE = 16_384

const encoder = /* @__PURE__ */ new TextEncoder()
let shared: Uint8Array | undefined

/**
 * One byte for each character of a JSON text, then a zero. It is good until the next call. A joined string is
 * several times slower to read by `charCodeAt` than it is to copy and read as bytes.
 */
export function bytesOf (text: string): Uint8Array {
  const bytes = text.length < SHARED_SIZE ? shared ??= new Uint8Array(SHARED_SIZE) : new Uint8Array(text.length + 1)
  const { read, written } = encoder.encodeInto(text, bytes)
  if (read !== text.length || written !== read) for (let place = 0; place < text.length; place++) bytes[place] = Math.min(text.charCodeAt(place), 255)
  bytes[text.length] = 0
  return bytes
}

export function holds (bytes: Uint8Array, start: number, piece: Uint8Array): boolean {
  for (let index = 0; index < piece.length; index++) if (bytes[start + index] !== piece[index]) return false
  return true
}

/** The bytes of a key with its quotes and colon, if it is plain. */
export function leadOf (key: string): Uint8Array | undefined {
  const bytes = encoder.encode(`${JSON.stringify(key)}:`)
  return endOfPlainKey(bytes, 0) === -1 ? undefined : bytes
}

/** The place after a key of ASCII with no escape, dot or blank, which is surely not odd. -1 for any other. */
export function endOfPlainKey (bytes: Uint8Array, start: number): number {
  for (let place = start + 1; place <= start + LONGEST_KEY; place++) {
    const code = bytes[place]
    if (code === Sign.Quote) return place === start + 1 ? -1 : place + 1
    if (code <= 32 || code === 46 || code === BACKSLASH || code > 126) break
  }
  return -1
}

/** The place after the string that starts here. */
export function endOfText (bytes: Uint8Array, text: string, start: number): number {
  for (let place = start + 1; place < start + SHORT_STRING; place++) {
    const code = bytes[place]
    if (code === Sign.Quote) return place + 1
    if (code === BACKSLASH) break
  }
  return endOfString(text, start)
}
