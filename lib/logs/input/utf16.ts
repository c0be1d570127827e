import { isUtf8 } from 'node:buffer'
import { isBinary } from './binary.js'
import { Problem } from './problem.js'

type Chunks = AsyncIterable<Buffer>

export const DAMAGED_UTF_16 = 'holds characters that are not valid UTF-16, which read as U+FFFD'

/** A stretch this long is judged without waiting for its end. */
const LONGEST_STRETCH = 1 << 16
/** Fewer bytes may well be Chinese or Japanese. */
const SURE_LENGTH = 32
const STRETCH = /[^\0]{6,}/g

/**
 * Whether a stretch with no zero byte is text in a one-byte encoding. Read as UTF-16 it would pass for Chinese,
 * and no secret in it would be found. Real Chinese is rarely valid UTF-8, and has no zero-free line feed.
 */
function isAppendedText (stretch: string, startsLine: boolean, isLast: boolean): boolean {
  if (!isLast && !/[ -~]{4}\r?\n./s.test(stretch)) return false
  if (stretch.length < SURE_LENGTH && !(startsLine && /[ "=:]/.test(stretch))) return false
  const text = stretch.replace(/(?:\xff\xfe|\xfe\xff).?$/s, '')
  return isUtf8(Buffer.from(text, 'latin1')) || text.replace(/[\t-\r -~]+/g, '').length < text.length / 10
}

/** Where what is no UTF-16 starts in the bytes, and what it is. `bytes` starts with the last two that were read before. */
function foreignIn (bytes: string, isLast: boolean): { start: number, kind: string } | undefined {
  for (const { 0: stretch, index } of bytes.matchAll(STRETCH)) {
    // A stretch may begin with the second byte of a character.
    const start = index + index % 2
    const startsLine = /^(?:\n\0|\0\n)$/.test(bytes.slice(start - 2, start))
    if (isAppendedText(stretch, startsLine, isLast && index + stretch.length === bytes.length)) return { start, kind: 'UTF-8 text' }
  }
  const gzip = bytes.indexOf('\x1f\x8b\b')
  return gzip % 2 === 0 ? { start: gzip, kind: 'gzip data' } : undefined
}

/** UTF-16 as UTF-8. It stops where the file goes on in another encoding, as after `>>` from a second program. */
export async function* fromUtf16 (chunks: Chunks, encoding: string, onDamage: (damage: string) => void): Chunks {
  const decoder = new TextDecoder(encoding)
  let isDamaged = false
  let before = '\n\0'
  let held = ''

  function* convert (bytes: string, isEnd: boolean): Iterable<Buffer> {
    const isOverlong = bytes.length - bytes.lastIndexOf('\0') > LONGEST_STRETCH
    // The stretch at the end is held until it can be judged.
    const wholeLength = isEnd ? bytes.length : Math.min(bytes.length, isOverlong ? Infinity : bytes.lastIndexOf('\0') + 2) & ~1
    const foreign = foreignIn(before + bytes.slice(0, wholeLength), isEnd || isOverlong)
    const passed = Buffer.from(bytes.slice(0, foreign === undefined ? wholeLength : Math.max(0, foreign.start - 2)), 'latin1')
    before = (before + bytes.slice(0, wholeLength)).slice(-2)
    held = bytes.slice(wholeLength)
    const text = decoder.decode(passed, { stream: !isEnd })
    const damage = text.split('\ufffd').length - 1
    const isMuchDamaged = damage >= Math.max(8, text.length / 100)
    if (isMuchDamaged && isBinary(passed)) throw new Problem('this is binary data, though it starts as UTF-16 does')
    if (damage > 0 && !isDamaged) onDamage(DAMAGED_UTF_16)
    isDamaged ||= damage > 0
    yield Buffer.from(text)
    if (foreign !== undefined) {
      throw new Problem(`this is UTF-16 with ${foreign.kind} appended; split the file, or convert it to one encoding`)
    }
  }

  for await (const chunk of chunks) yield* convert(held + chunk.toString('latin1'), false)
  yield* convert(held, true)
}
