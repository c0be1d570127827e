import { createRequire } from 'node:module'
import type { Finding } from '../../types/filter.js'
import { causeOf, Problem } from '../logs/input/problem.js'
import { Records } from '../logs/records.js'
import type { Configuration } from '../logs/setup.js'
import { WrapperRules } from '../logs/wrappers/rules.js'
import { removingInText } from '../logs/written-rules.js'
import { Audit } from './audit.js'
import { filterSource, type Rules } from './filter-source.js'
import { configurationOf, fileTakenForField, has, HELP, mappingOf, parseFlags, valueOf } from './flags.js'
import { filterInPlace } from './in-place.js'
import { Signals } from './signals.js'
import { Source } from './sources.js'

const PAST_A_LIMIT: Finding = { path: [], action: 'remove', reason: 'past a limit' }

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

function show (source: Source, rules: Rules, audit: Audit | undefined, isOnly: boolean): Promise<void> {
  const { name, isLive } = source
  const onFinding = audit && ((finding: Finding, line: number) => audit.add(finding, isOnly ? { line } : { line, file: name }))
  // Lines that go to the terminal are their own progress.
  return filterSource(source.read(process.stderr.isTTY && (audit !== undefined || !process.stdout.isTTY)), rules, {
    write: audit ? undefined : print,
    onFinding,
    // What a limit cuts off is not examined, so the line cannot count as clean.
    onCut: onFinding && ((number) => onFinding(PAST_A_LIMIT, number)),
    onError: (message) => fail(`${name}: ${message}`),
    onDamage: (message) => complain(`${name}: ${message}`),
    isLive
  })
}

function replace (source: Source, rules: Rules): Promise<void> {
  return filterInPlace(source, rules, (message) => complain(`${source.name}: ${message}`))
    .catch((error: unknown) => fail(`${source.name}: ${causeOf(error)}. The file is unchanged`))
}

/** Shows or audits each source. Gives the signal that has stopped it, if one has. */
async function showAll (sources: readonly Source[], rules: Rules, audit: Audit | undefined): Promise<NodeJS.Signals | undefined> {
  const signals = new Signals()
  async function showEach (): Promise<undefined> {
    for (const source of sources) {
      signals.readsPipe = source.isPipe
      await show(source, rules, audit, sources.length === 1)
    }
  }
  return Promise.race([showEach(), signals.stop]).finally(() => signals.release())
}

async function report (audit: Audit, asJson: boolean, signal: NodeJS.Signals | undefined): Promise<void> {
  if (signal !== undefined) complain(`${signal} stopped the audit before the end of the log`)
  // A log that could not be read must not be called clean.
  if (audit.isClean && process.exitCode === 2) return
  if (!audit.isClean) process.exitCode ??= 1
  await print(asJson ? audit.jsonLines() : audit.table())
}

/** An audit writes no lines, so it neither lays them out nor cuts them. */
function forAudit ({ settings, logger }: Configuration): Configuration {
  return { settings: { ...settings, limits: { ...settings.limits, line: undefined } }, format: undefined, logger }
}

/** Runs the command, and leaves its status in `process.exitCode`. A mistake in its set-up is thrown. */
export async function run (args: string[]): Promise<void> {
  const flags = parseFlags(args)
  if (has(flags, 'help')) return print(HELP)
  if (has(flags, 'version')) return print(`${createRequire(import.meta.url)('pino-sieve/package.json').version}\n`)

  const mistake = fileTakenForField(flags)
  if (mistake !== undefined && process.stdin.isTTY) throw new Problem(mistake)
  const configuration = await configurationOf(flags)
  const engine = valueOf(flags, 'index-mapping')
  if (engine !== undefined) return print(mappingOf(configuration, engine))
  const audit = has(flags, 'audit') ? new Audit() : undefined
  const written = removingInText(audit ? forAudit(configuration) : configuration)
  const rules = { records: new Records(written), wrappers: new WrapperRules(written) }
  const sources = (flags.files.length > 0 ? flags.files : ['-']).map((path) => new Source(path))
  if (has(flags, 'in-place')) {
    for (const source of sources) await replace(source, rules)
    return
  }
  const signal = await showAll(sources, rules, audit)
  if (mistake !== undefined && sources[0].isEmpty && signal === undefined) throw new Problem(mistake)
  if (audit !== undefined) await report(audit, has(flags, 'json'), signal)
  // So the shell sees that a signal has ended it.
  if (signal !== undefined) process.kill(process.pid, signal)
}
