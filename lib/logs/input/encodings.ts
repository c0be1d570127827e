import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { causeOf, Problem } from './problem.js'

type Chunks = AsyncIterable<Buffer>

/** Passed on as lines, these would carry their secrets past the filter, and an audit would call them clean. */
const UNREAD: readonly (readonly [string, RegExp])[] = [
  ['UTF-32', /^(?:fffe0000|0000feff|(?!00)..000000(?!00)..000000|000000(?!00)..000000(?!00)..)/],
  ['a zip archive', /^504b0304/],
  ['a 7z archive', /^377abcaf/],
  ['bzip2', /^425a683.3141/],
  ['xz', /^fd377a58/],
  ['zstd', /^28b52ffd/],
  ['lz4', /^04224d18/]
]
// With no byte-order mark, the zero half of each ASCII character gives UTF-16 away.
const UTF_16LE = /^(?:fffe|(?:(?!00)..00){2})/
const UTF_16BE = /^(?:feff|(?:00(?!00)..){2})/
const START_LENGTH = 8

/** The first bytes in hex, and all chunks. A short first line is not kept waiting. */
async function peek (chunks: Chunks): Promise<[string, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]()
  let start = Buffer.alloc(0)
  while (start.length < START_LENGTH && start.at(-1) !== 0x0a) {
    const next = await iterator.next()
    if (next.done) break
    start = Buffer.concat([start, next.value])
  }
  async function* all (): Chunks {
    yield start
    yield* { [Symbol.asyncIterator]: () => iterator }
  }
  return [start.toString('hex', 0, START_LENGTH), all()]
}

async function* unzipped (chunks: Chunks): Chunks {
  const gunzip = createGunzip({ chunkSize: 1 << 16 })
  try {
    yield* pipeline(chunks, gunzip, () => {})
  } catch (error) {
    // A stream that fails keeps back what it had unpacked by then.
    const rest = gunzip.read() as Buffer | null
    if (rest !== null) yield rest
    throw new Problem(`the gzip data is damaged or cut short (${causeOf(error)})`)
  }
}

async function* fromUtf16 (chunks: Chunks, encoding: string, onDamage: (damage: string) => void): Chunks {
  const decoder = new TextDecoder(encoding)
  let isDamaged = false
  const encode = (text: string): Buffer => {
    if (!isDamaged && (isDamaged = text.includes('\ufffd'))) onDamage('holds characters that are not valid UTF-16, which read as U+FFFD')
    return Buffer.from(text)
  }
  for await (const chunk of chunks) yield encode(decoder.decode(chunk, { stream: true }))
  yield encode(decoder.decode())
}

/** The bytes of a file, unpacked if they are gzip, and as UTF-8 if they are UTF-16. Any others stay as they are. */
export async function* toUtf8 (input: Chunks, onDamage: (damage: string) => void): Chunks {
  const [start, chunks] = await peek(input)
  const unread = UNREAD.find(([, mark]) => mark.test(start))
  if (unread !== undefined) throw new Problem(`this is ${unread[0]}; give UTF-8 or UTF-16 text, plain or in gzip`)
  if (start.startsWith('1f8b')) yield* toUtf8(unzipped(chunks), onDamage)
  else if (UTF_16LE.test(start)) yield* fromUtf16(chunks, 'utf-16le', onDamage)
  else if (UTF_16BE.test(start)) yield* fromUtf16(chunks, 'utf-16be', onDamage)
  else yield* chunks
}
