import type { Transform } from 'node:stream'
import build from 'pino-abstract-transport'
import { fromJson } from '../config/configuration.js'
import { loadConfiguration } from '../config/file.js'
import { anyObject, boolean, count, type Read, text } from '../config/values.js'
import { causeOf, Problem } from '../logs/input/problem.js'
import { LogFilter } from '../logs/log.js'
import { Records } from '../logs/records.js'
import type { Configuration } from '../logs/setup.js'
import { Destination, type DestinationOptions } from './destination.js'
import { toldByPino } from './pino-config.js'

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
  const given = Object.entries(anyObject(options, 'the options')).filter(([key, value]) => value !== undefined && !ADDED_BY_PINO.includes(key))
  const inline = fromJson(Object.fromEntries(given), OWN_OPTIONS)
  if (options.config === undefined) return inline
  const surplus = given.find(([key]) => !Object.hasOwn(OWN_OPTIONS, key))
  if (surplus !== undefined) throw new Problem(`${surplus[0]} cannot stand beside config; move it into the file`)
  return loadConfiguration(options.config)
}

/**
 * The filter as a pino transport. Inside a pipeline it passes its lines on; last in line, where nothing reads them,
 * it writes them to its destination. A bad option is the `error` event of pino's transport stream.
 */
export default async function transport (options: TransportOptions = {}): Promise<Transform> {
  const configuration = await configurationOf(options)
  const destination = new Destination(options)
  let filter: LogFilter | undefined
  let output = ''
  let lineBreak = '\n'

  // pino joins a pipeline before it writes the first line.
  const isLast = (): boolean => stream.listenerCount('data') + stream.listenerCount('readable') === 0

  function flush (): void {
    const lines = output
    output = ''
    try {
      if (lines === '' || stream.destroyed) return
      if (isLast() || options.destination !== undefined) destination.write(lines)
      if (!isLast()) stream.push(lines)
    } catch (error) {
      stream.destroy(new Problem(`${options.destination ?? 'standard output'}: ${causeOf(error)}`))
    }
  }

  function createFilter (): LogFilter {
    return new LogFilter(new Records({ ...configuration, logger: { ...toldByPino(), ...configuration.logger } }, true), {
      onLine: (line) => { output += line + lineBreak },
      get lineBreak () { return lineBreak },
      // A worker's warnings go by way of the main thread, and are lost when that is ending.
      onRefusal: (why, number) => new Destination({ destination: 2 }).write(`pino-sieve: line ${number} ${why}\n`)
    })
  }

  // Lines are taken as text, since the usual parsing would round big numbers and drop what is not JSON.
  const stream: Transform = build(() => {}, {
    metadata: false,
    parseLine (line) {
      lineBreak = line.endsWith('\r') ? '\r\n' : '\n'
      try {
        (filter ??= createFilter()).write(line)
      } catch (error) {
        stream.destroy(error as Error)
      }
      return null
    },
    close (error, done) {
      destination.close()
      done(error)
    }
  })

  // By default the splitter drops the carriage return of pino's `crlf`.
  Object.assign(stream, { matcher: '\n' })

  // One write for each chunk, and before pino is told that the chunk is done.
  const { _transform: split, _flush: splitRest } = stream
  stream._transform = (chunk, encoding, done) => split.call(stream, chunk, encoding, (error) => {
    flush()
    done(error)
  })
  stream._flush = (done) => splitRest.call(stream, (error) => {
    filter?.end()
    flush()
    // pino waits for `close`, which comes only once the readable side has ended too.
    if (isLast()) stream.resume()
    done(error)
  })
  return stream
}
