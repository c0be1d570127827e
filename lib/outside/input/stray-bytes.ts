import { isUtf8 } from 'node:buffer'

/** The last 128 code points are for private use, and stand in for the bytes 0x80 to 0xFF. */
const STAND_INS = 0x10ff00
const STAND_IN = /([\u{10ff80}-\u{10ffff}])/u
/** In bytes read as Latin-1: what may be one character, or else any single byte past ASCII. */
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g

function decodeSequence (sequence: string): string {
  const bytes = Buffer.from(sequence, 'latin1')
  // A real stand-in goes byte by byte too, and so comes back as it was.
  return isUtf8(bytes) && !STAND_IN.test(bytes.toString()) ? bytes.toString() : String.fromCodePoint(...Array.from(bytes, (byte) => STAND_INS + byte))
}

/** Carries bytes that are not UTF-8 through the filter, so that they come out as they went in. */
export class StrayBytes {
  private areSeen = false

  /** Whether these bytes, and all before them, are UTF-8. */
  areAbsent (bytes: Buffer): boolean {
    this.areSeen ||= !isUtf8(bytes)
    return !this.areSeen
  }

  decode (bytes: Buffer): string {
    return this.areAbsent(bytes) ? bytes.toString() : bytes.toString('latin1').replace(SEQUENCE, decodeSequence)
  }

  encode (text: string): string | Buffer {
    if (!this.areSeen) return text
    return Buffer.concat(text.split(STAND_IN).map((part, index) => index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.codePointAt(0) as number - STAND_INS)))
  }
}
