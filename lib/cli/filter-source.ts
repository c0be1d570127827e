import { toUtf8 } from '../logs/input/encodings.js'
import { causeOf } from '../logs/input/problem.js'
import { encodeText } from '../logs/input/stray-bytes.js'
import { LogFilter } from '../logs/log.js'
import type { Records } from '../logs/records.js'
import { Splitter } from '../logs/splitter.js'
import type { Listener } from '../logs/text-sieve.js'
import type { WrapperRules } from '../logs/wrappers/rules.js'

/** In a live log, how many milliseconds finished lines wait behind one that another program has not ended. */
const PATIENCE = 1000

/** What all files of one run are filtered by. */
export interface Rules {
  readonly records: Records
  readonly wrappers: WrapperRules
}

/** Where the outcome of one file goes. */
export interface Outlet extends Pick<Listener, 'onFinding' | 'onCut'> {
  /** Waiting for it is the back-pressure. */
  readonly write?: (output: string | Buffer) => Promise<void>
  /** Something was not read, or was left out. */
  readonly onError: (message: string) => void
  /** Something was read, but not as it was meant. */
  readonly onDamage: (message: string) => void
  readonly isLive?: boolean
}

/** Filters one file's bytes. It throws only what `write` does. */
export async function filterSource (chunks: AsyncIterable<Buffer>, { records, wrappers }: Rules, outlet: Outlet): Promise<void> {
  const { write, onFinding, onCut, onError, onDamage, isLive } = outlet
  let output = ''
  let timer: NodeJS.Timeout | undefined
  const filter = new LogFilter(records, {
    onLine: write && ((line) => { output += line + '\n' }),
    onFinding,
    onCut,
    onRefusal: (why, number) => onError(`line ${number} ${why}`)
  }, wrappers)
  const splitter = new Splitter(filter)

  async function flush (): Promise<void> {
    if (!filter.hasWaiting) timer = void clearTimeout(timer)
    else if (isLive) timer ??= setTimeout(stopWaiting, PATIENCE)
    const text = output
    output = ''
    if (text !== '') await write?.(encodeText(text))
  }

  function stopWaiting (): void {
    filter.overtake()
    void flush()
  }

  async function* readable (): AsyncIterable<Buffer> {
    try {
      yield* toUtf8(chunks, onDamage)
    } catch (error) {
      onError(causeOf(error))
    }
  }

  for await (const chunk of readable()) {
    splitter.write(chunk)
    await flush()
  }
  splitter.end()
  await flush()
}
