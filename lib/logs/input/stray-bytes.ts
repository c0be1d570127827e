import { isUtf8 } from 'node:buffer'

/**
 * The last 256 code points are for private use, and stand in for bytes. In UTF-8 they are F4 8F BC 80 to
 * F4 8F BF BF. A real one goes byte by byte too, and so comes back as it was.
 */
const FIRST_STAND_IN = 0x10ff00
const STAND_IN = 0xf48fbc80
const STAND_IN_LEAD = 0xf4
const STAND_IN_HALF = '\udbff'
const STRAY_RUN = /[\u{10ff80}-\u{10ffff}]{2,4096}/gu
/** A JSON parser would make a stand-in of it, so its backslashes go as bytes. */
const ESCAPED_STAND_IN = /(?<!\\)\\+udbff\\+udf[\da-f]{2}/gi
const BACKSLASH = 0x5c

/** The length of the character at `place`, or 0 if the byte there needs a stand-in. */
function lengthAt (bytes: Buffer, place: number): number {
  const lead = bytes[place]
  if (lead < 0x80) return 1
  if (lead < 0xc2 || lead >= STAND_IN_LEAD) return 0
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  for (let index = 1; index < length; index++) if ((bytes[place + index] & 0xc0) !== 0x80) return 0
  const second = bytes[place + 1]
  const isOverlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90)
  const isSurrogate = lead === 0xed && second >= 0xa0
  return isOverlong || isSurrogate ? 0 : length
}

/** Whether the bytes can be decoded as they are. */
export function isPlain (bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(STAND_IN_LEAD) && !(bytes.includes('\\u') && /\\udbff/i.test(bytes.toString('latin1')))
}

function standInFor (byte: number): string {
  return String.fromCodePoint(FIRST_STAND_IN + byte)
}

/** Carries bytes that are not UTF-8 through the filter, so that `encodeText` gives them back as they went in. */
export function decodeBytes (bytes: Buffer): string {
  if (isPlain(bytes)) return bytes.toString()
  const valid = Buffer.allocUnsafe(4 * bytes.length)
  let end = 0
  for (let place = 0; place < bytes.length;) {
    let length = lengthAt(bytes, place)
    if (length === 0) {
      const byte = bytes[place++]
      end = valid.writeUInt32BE(STAND_IN + ((byte & 0xc0) << 2) + (byte & 0x3f), end)
    }
    while (length-- > 0) valid[end++] = bytes[place++]
  }
  return valid.toString(undefined, 0, end).replace(ESCAPED_STAND_IN, (escape) => escape.replaceAll('\\', standInFor(BACKSLASH)))
}

export function encodeText (text: string): string | Buffer {
  if (!text.includes(STAND_IN_HALF)) return text
  const bytes = Buffer.from(text)
  let end = 0
  for (let place = 0; place < bytes.length;) {
    const offset = bytes[place] === STAND_IN_LEAD ? bytes.readUInt32BE(place) - STAND_IN : -1
    bytes[end++] = offset < 0 ? bytes[place] : ((offset >> 2) & 0xc0) | (offset & 0x3f)
    place += offset < 0 ? 1 : 4
  }
  return bytes.subarray(0, end)
}

/** Makes whole the characters that a cut had turned into stray bytes. */
export function mendCharacters (text: string): string {
  return text.replace(STRAY_RUN, (run) => decodeBytes(Buffer.from(encodeText(run))))
}
