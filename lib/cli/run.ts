import { createRequire } from 'node:module'
import { toUtf8 } from '../logs/input/encodings.js'
import { causeOf } from '../logs/input/problem.js'
import { StrayBytes } from '../logs/input/stray-bytes.js'
import { LogFilter } from '../logs/log.js'
import { Records } from '../logs/records.js'
import { Splitter } from '../logs/splitter.js'
import { Audit } from './audit.js'
import { configurationOf, HELP, parseFlags, valueOf } from './flags.js'
import { Source } from './sources.js'

export function complain (message: string): void {
  process.stderr.write(`pino-sieve: ${message}\n`)
}

function fail (message: string): void {
  complain(message)
  process.exitCode = 2
}

/** Waiting for the write is the back-pressure. Nothing is left to do once the output has gone. */
function print (output: string | Buffer): Promise<void> {
  return new Promise((resolve) => process.stdout.write(output, (error?: NodeJS.ErrnoException | null) => {
    if (!error) return resolve()
    if (error.code !== 'EPIPE' && error.code !== 'ECONNRESET') fail(`standard output: ${causeOf(error)}`)
    process.exit()
  }))
}

async function filterSource (source: Source, records: Records, audit: Audit | undefined, isOnly: boolean): Promise<void> {
  const { name } = source
  const strayBytes = new StrayBytes()
  let output = ''
  const splitter = new Splitter(strayBytes, new LogFilter(records, {
    onLine: audit ? undefined : (line) => { output += line + '\n' },
    onFinding: audit && ((finding, number) => audit.add(finding, isOnly ? String(number) : `${name}:${number}`)),
    onRefusal: (why, number) => fail(`${name}: line ${number} ${why}`)
  }))
  async function flush (): Promise<void> {
    const text = output
    output = ''
    if (text !== '') await print(strayBytes.encode(text))
  }

  // Lines that go to the terminal are their own progress.
  const showsProgress = process.stderr.isTTY && (audit !== undefined || !process.stdout.isTTY)
  try {
    for await (const chunk of toUtf8(source.read(showsProgress), (damage) => complain(`${name}: ${damage}`))) {
      splitter.write(chunk)
      await flush()
    }
  } catch (error) {
    fail(`${name}: ${causeOf(error)}`)
  }
  splitter.end()
  await flush()
}

/** Runs the command, and leaves its status in `process.exitCode`. A mistake in its set-up is thrown. */
export async function run (args: string[]): Promise<void> {
  const flags = parseFlags(args)
  if (valueOf(flags, 'help') !== undefined) return print(HELP)
  if (valueOf(flags, 'version') !== undefined) return print(`${createRequire(import.meta.url)('pino-sieve/package.json').version}\n`)

  const configuration = await configurationOf(flags)
  const audit = valueOf(flags, 'audit') === undefined ? undefined : new Audit()
  const records = new Records(audit ? { ...configuration, format: undefined } : configuration)
  const sources = flags.files.map((path) => new Source(path))
  for (const source of sources) await filterSource(source, records, audit, sources.length === 1)
  // A log that was not read to its end must not be called clean.
  if (audit === undefined || (audit.isClean && process.exitCode === 2)) return
  if (!audit.isClean) process.exitCode ??= 1
  await print(audit.table())
}
