import { isUtf8 } from 'node:buffer'
import { brotliDecompressSync } from 'node:zlib'

/** Passed on as lines, these would carry their secrets past the filter, and an audit would call them clean. In hex. */
const UNREAD: readonly (readonly [string, RegExp])[] = [
  ['a tar archive', /^.{514}7573746172(?:00|2020)/],
  ['UTF-32', /^(?:fffe0000|0000feff|(?!00)..000000(?!00)..000000|000000(?!00)..000000(?!00)..)/],
  ['a zip archive', /^504b0304/],
  ['a 7z archive', /^377abcaf/],
  ['bzip2', /^425a683.3141/],
  ['xz', /^fd377a58/],
  ['zstd', /^28b52ffd/],
  ['lz4', /^04224d18/],
  ['zlib data', /^78(?:01|9c|da)/],
  ['a journal file, which journalctl -o json can print', /^4c504b5348485248/]
]
const MARKS_LENGTH = 264
const GZIP_MEMBER = Buffer.from('1f8b08', 'hex')
/** Larger brotli data is told from text by its bytes. */
const SMALL = 4096

/** It has no mark, so only unpacking tells. */
function isSmallBrotli (bytes: Buffer): boolean {
  if (bytes.length > SMALL || (isUtf8(bytes) && !bytes.some(isControl))) return false
  try {
    return brotliDecompressSync(bytes, { maxOutputLength: 1 << 24 }).length > 0
  } catch (error) {
    return error instanceof RangeError
  }
}

/** What a file that starts with these bytes is, if it is known and cannot be read. */
export function unreadKindOf (start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, MARKS_LENGTH)
  return UNREAD.find(([, mark]) => mark.test(hex))?.[0] ?? (isSmallBrotli(start) ? 'brotli' : undefined)
}

/** Not the ones that terminals use, nor zero, with which a file that was truncated while open is filled. */
function isControl (byte: number): boolean {
  return byte > 0 && byte < 0x20 && (byte < 0x07 || byte > 0x0d) && byte !== 0x1b
}

/**
 * One byte in eleven of packed data is a control character. Text in an old encoding has none, and text that
 * uses them as separators is valid UTF-8 with no zero in it.
 */
export function isBinary (bytes: Buffer): boolean {
  if (!bytes.includes(0) && isUtf8(bytes)) return false
  let controls = 0
  let zeros = 0
  for (const byte of bytes) {
    if (byte === 0) zeros++
    else if (isControl(byte)) controls++
  }
  return controls >= Math.max(4, (bytes.length - zeros) / 40) || bytes.includes(GZIP_MEMBER)
}
