import { Transform, type TransformCallback } from 'node:stream'
import type { Producer } from '../../types/options.js'
import { fromJson } from '../config/configuration.js'
import { loadConfiguration } from '../config/file.js'
import { anyObject, boolean, count, type Read, text } from '../config/values.js'
import { at, Problem } from '../logs/input/problem.js'
import { encodeText } from '../logs/input/stray-bytes.js'
import { LogFilter } from '../logs/log.js'
import { Records } from '../logs/records.js'
import type { Configuration } from '../logs/setup.js'
import { type LineReader, Splitter } from '../logs/splitter.js'
import type { Listener } from '../logs/text-sieve.js'
import { Destination, type DestinationOptions } from './destination.js'
import { pinoConfig } from './pino-config.js'

/** The JSON configuration, inline or as the path of a file, and where the lines go. */
interface TransportOptions extends DestinationOptions {
  readonly config?: string
  readonly [option: string]: unknown
}

const OWN_OPTIONS: Readonly<Record<string, Read<unknown>>> = {
  config: text,
  destination: (value, place) => typeof value === 'number' ? count(0)(value, place) : text(value, place),
  mkdir: boolean,
  append: boolean
}
/** pino adds these to the options of a single target. */
const ADDED_BY_PINO = ['$context', 'pinoWillSendConfig', 'levels', 'dedupe']

async function configurationOf (options: TransportOptions): Promise<Configuration> {
  const entries = Object.entries(anyObject(options, 'the options'))
  const given = entries.filter(([key, value]) => value !== undefined && !ADDED_BY_PINO.includes(key))
  const inline = fromJson(Object.fromEntries(given), OWN_OPTIONS)
  if (options.config === undefined) return inline
  const surplus = given.find(([key]) => !Object.hasOwn(OWN_OPTIONS, key))
  if (surplus !== undefined) throw new Problem(`${surplus[0]} cannot stand beside config; move it into the file`)
  return loadConfiguration(options.config)
}

/** Filters pino's lines into `output`. Each keeps the line break that it came with, as pino's `crlf` sets it. */
class PinoLines implements LineReader, Listener {
  output = ''
  lineBreak = '\n'
  private filter: LogFilter | undefined
  private producer: Producer | undefined

  constructor (private readonly configuration: Configuration) {}

  /** Takes the keys and levels that pino has told. On Deno they may come after the first lines. */
  adopt (producer: Producer | undefined): void {
    if (producer === this.producer) return
    this.end()
    this.filter = undefined
    this.producer = producer
  }

  write (line: string): void {
    this.lineBreak = line.endsWith('\r') ? '\r\n' : '\n'
    this.currentFilter().write(line)
  }

  refuse (why?: string): void {
    this.currentFilter().refuse(why)
  }

  end (): void {
    this.filter?.end()
  }

  onLine (line: string): void {
    this.output += line + this.lineBreak
  }

  /** A worker's warnings go by way of the main thread, and are lost when that is ending. */
  onRefusal (why: string, number: number): void {
    new Destination({ destination: 2 }).write(`pino-sieve: line ${number} ${why}\n`)
  }

  private currentFilter (): LogFilter {
    if (this.filter === undefined) {
      const logger = { ...this.producer, ...this.configuration.logger }
      this.filter = new LogFilter(new Records({ ...this.configuration, logger }, 'shipped'), this)
    }
    return this.filter
  }
}

/** pino-abstract-transport would round big numbers, drop what is not JSON, and read a long line again for each chunk. */
class SieveStream extends Transform {
  private readonly destination: Destination
  private readonly lines: PinoLines
  private readonly splitter: Splitter

  constructor (configuration: Configuration, private readonly options: DestinationOptions) {
    super({ readableObjectMode: true })
    this.destination = new Destination(options)
    this.lines = new PinoLines(configuration)
    this.splitter = new Splitter(this.lines)
  }

  /** pino joins a pipeline before it writes the first line. */
  private get isLast (): boolean {
    return this.listenerCount('data') + this.listenerCount('readable') === 0
  }

  override _transform (chunk: Buffer, _encoding: string, done: TransformCallback): void {
    done(this.passOn(() => {
      this.lines.adopt(pinoConfig.told())
      this.splitter.write(chunk)
    }))
  }

  override _flush (done: TransformCallback): void {
    const error = this.passOn(() => this.splitter.end())
    // pino waits for `close`, which comes only once the readable side has ended too.
    if (this.isLast) this.resume()
    done(error)
  }

  override _destroy (error: Error | null, done: (error: Error | null) => void): void {
    this.destination.close()
    done(error)
  }

  /** Makes one write of all that `read` gives, before pino is told that its chunk is done. */
  private passOn (read: () => void): Error | undefined {
    const { lines, options } = this
    try {
      read()
      const output = encodeText(lines.output)
      lines.output = ''
      if (output.length === 0) return undefined
      if (this.isLast || options.destination !== undefined) {
        at(String(options.destination ?? 'standard output'), () => this.destination.write(output))
      }
      if (!this.isLast) this.push(output.toString())
    } catch (error) {
      return error as Error
    }
  }
}

/**
 * The filter as a pino transport. Inside a pipeline it passes its lines on; last in line, where nothing reads them,
 * it writes them to its destination. A bad option is the `error` event of pino's transport stream.
 */
export default async function transport (options: TransportOptions = {}): Promise<Transform> {
  const configuration = await configurationOf(options)
  await pinoConfig.arrival()
  return new SieveStream(configuration, options)
}
