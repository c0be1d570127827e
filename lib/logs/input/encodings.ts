import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { isBinary, unreadKindOf } from './binary.js'
import { causeOf, Problem } from './problem.js'
import { fromUtf16 } from './utf16.js'

type Chunks = AsyncIterable<Buffer>

/** How gzip starts, in hex. */
export const GZIP = '1f8b'
// With no byte-order mark, the zero half of each ASCII character gives UTF-16 away.
const UTF_16LE = /^(?:fffe|(?:(?!00)..00){2})/
const UTF_16BE = /^(?:feff|(?:00(?!00)..){2})/
/** A gzip file can be made to unpack to itself. */
const MOST_PACKINGS = 8
const START_LENGTH = 8
/** A tar archive's first block. */
const BLOCK_LENGTH = 512

/** The first bytes, and all chunks. A short first line is not kept waiting. */
async function peek (chunks: Chunks): Promise<[Buffer, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]()
  let start = Buffer.alloc(0)
  while (start.length < START_LENGTH ? start.at(-1) !== 0x0a : start.length < BLOCK_LENGTH && !start.includes(0x0a)) {
    const next = await iterator.next()
    if (next.done) break
    start = Buffer.concat([start, next.value])
  }
  async function* all (): Chunks {
    yield start
    yield* { [Symbol.asyncIterator]: () => iterator }
  }
  return [start, all()]
}

async function* unzipped (chunks: Chunks): Chunks {
  const gunzip = createGunzip({ chunkSize: 1 << 16 })
  let length = 0
  let dataLength = 0
  const counted = (async function* (): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      const last = chunk.findLastIndex((byte) => byte !== 0)
      if (last !== -1) dataLength = length + last + 1
      length += chunk.length
      yield chunk
    }
  })()
  try {
    yield* pipeline({ [Symbol.asyncIterator]: () => ({ next: () => counted.next() }) }, gunzip, () => {})
    // zlib takes a zero byte after the data for padding, and reads no further.
    while (!(await counted.next()).done);
    if (dataLength > gunzip.bytesWritten) throw new Problem('other data follows it')
  } catch (error) {
    // A stream that fails keeps back what it had unpacked by then.
    const rest = gunzip.read() as Buffer | null
    if (rest !== null) yield rest
    throw new Problem(`the gzip data is damaged or cut short (${causeOf(error)})`)
  } finally {
    void counted.return(undefined)
  }
}

function refuse (kind: string): never {
  throw new Problem(`this is ${kind}; give UTF-8 or UTF-16 text, plain or in gzip`)
}

/** How a file that starts with these bytes is read. Throws if it cannot be. */
export function encodingOf (start: Buffer): 'gzip' | 'utf-8' | 'utf-16le' | 'utf-16be' {
  const unread = unreadKindOf(start)
  if (unread !== undefined) refuse(unread)
  const mark = start.toString('hex', 0, START_LENGTH)
  if (mark.startsWith(GZIP)) return 'gzip'
  if (UTF_16LE.test(mark)) return 'utf-16le'
  if (UTF_16BE.test(mark)) return 'utf-16be'
  return isBinary(start.subarray(0, BLOCK_LENGTH)) ? refuse('brotli or other binary data') : 'utf-8'
}

/** The bytes of a file, unpacked if they are gzip, and as UTF-8 if they are UTF-16. Any other text stays as it is. */
export async function* toUtf8 (input: Chunks, onDamage: (damage: string) => void, packings = 0): Chunks {
  const [start, chunks] = await peek(input)
  const encoding = encodingOf(start)
  if (encoding === 'gzip' && packings === MOST_PACKINGS) refuse(`packed more than ${MOST_PACKINGS} times`)
  if (encoding === 'gzip') yield* toUtf8(unzipped(chunks), onDamage, packings + 1)
  else if (encoding === 'utf-8') yield* chunks
  else yield* fromUtf16(chunks, encoding, onDamage)
}
