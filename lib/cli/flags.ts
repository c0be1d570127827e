import { statSync } from 'node:fs'
import { parseArgs } from 'node:util'
import type { Format } from '../../types/format.js'
import { fromOptions } from '../config/configuration.js'
import { readOptions } from '../config/file.js'
import { format, FORMAT_NAMES } from '../config/format.js'
import { CASE_NAMES, matcher, rule } from '../config/rules.js'
import { oneOf, REGEX } from '../config/values.js'
import type { CheckedRule } from '../filter/verdicts/settings.js'
import { indexMapping } from '../formats/elastic/mapping.js'
import { checkFormat } from '../formats/format.js'
import { at, Problem } from '../logs/input/problem.js'
import type { Configuration } from '../logs/setup.js'
import { loosen } from '../rules/paths.js'
import { keep, redact, remove } from '../rules/verdict-rules.js'
import { isPlainObject } from '../values/check.js'

const ENGINES = ['opensearch', 'elasticsearch'] as const

export const HELP = `Usage: pino-sieve [options] [file...]

Hides the secrets in a log, and writes it to standard output.
With no file, or with -, it reads standard input. It takes JSON lines and text,
also as Docker, Kubernetes, journald, syslog and CloudWatch wrap them.

  --config FILE    a JSON configuration, or a module that exports options
  --redact FIELD   hide a field's value
  --remove FIELD   drop a field; in text, hide its value
  --personal       hide personal data: emails, phone numbers, addresses and more
  --strict         hide every random-looking token that is not plainly an id
  --keep FIELD     show a field that would be hidden
  --rename CASE    ${CASE_NAMES.join(', ')}
  --format NAME    ${FORMAT_NAMES.join(', ')}
  --audit          list what would be hidden, and write no lines
  --json           with --audit: print each row as a line of JSON
  --in-place       replace each file; only for files that nothing writes to
  --index-mapping ENGINE
                   print the mappings for the configuration's ecs format;
                   ENGINE is ${ENGINES.join(' or ')}
  -h, --help       show this text
  -v, --version    show the version

A FIELD is a name (apiKey), a path (user.cards[*].number), a list of those
(email,user.phone) or a /regex/. The flags that take one can be repeated, and
the last that matches a field wins.

Exit status: 0 done or clean, 1 the audit has findings, 2 an error.
`

const OPTIONS = {
  config: { type: 'string' },
  redact: { type: 'string' },
  remove: { type: 'string' },
  personal: { type: 'boolean' },
  strict: { type: 'boolean' },
  keep: { type: 'string' },
  rename: { type: 'string' },
  format: { type: 'string' },
  audit: { type: 'boolean' },
  json: { type: 'boolean' },
  'in-place': { type: 'boolean' },
  'index-mapping': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' }
} as const

const VERDICTS = { redact, remove, keep }

type Name = keyof typeof OPTIONS

export interface Flags {
  readonly files: readonly string[]
  /** In the order given. A switch has the empty value. */
  readonly given: readonly { readonly name: Name, readonly value: string }[]
}

/** The strict mode of `parseArgs` has messages of several lines, and lets a flag come twice. */
export function parseFlags (args: string[]): Flags {
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true })
  const given = tokens.filter((token) => token.kind === 'option').map(({ name, rawName, value, inlineValue }, index, all) => {
    if (!Object.hasOwn(OPTIONS, name)) throw new Problem(`unknown flag ${rawName}; see pino-sieve --help`)
    if (OPTIONS[name as Name].type === 'boolean') {
      if (value !== undefined) throw new Problem(`${rawName} takes no value`)
    } else if (!value || (!inlineValue && value.startsWith('-'))) {
      throw new Problem(`${rawName} needs a value`)
    } else if (!(name in VERDICTS) && all.findIndex((token) => token.name === name) < index) {
      throw new Problem(`${rawName} can be given only once`)
    }
    return { name: name as Name, value: value ?? '' }
  })
  const flags = { files: positionals, given }
  if (!has(flags, 'help')) checkTogether(flags)
  return flags
}

function checkTogether (flags: Flags): void {
  const { files } = flags
  if (has(flags, 'json') && !has(flags, 'audit')) throw new Problem('--json is for the report of --audit')
  if (has(flags, 'in-place')) {
    if (has(flags, 'audit')) throw new Problem('--in-place cannot go with --audit, which writes no lines')
    if (files.length === 0 || files.includes('-')) throw new Problem('--in-place needs files, and cannot replace standard input')
  }
  if (has(flags, 'index-mapping') && (files.length > 0 || has(flags, 'audit'))) {
    throw new Problem('--index-mapping reads no log, so it takes no file, --audit or --in-place')
  }
}

export function valueOf ({ given }: Flags, flag: Name): string | undefined {
  return given.find(({ name }) => name === flag)?.value
}

export function has (flags: Flags, flag: Name): boolean {
  return valueOf(flags, flag) !== undefined
}

function isFile (path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** In `--redact app.log` the field is missing, and the file is not read. Gives what to say if no input comes either. */
export function fileTakenForField ({ files, given }: Flags): string | undefined {
  const flag = files.length > 0 ? undefined : given.find(({ name, value }) => name in VERDICTS && isFile(value))
  if (flag === undefined) return undefined
  return `--${flag.name} took the file ${flag.value} for its field, and there is no input; write --${flag.name} FIELD ${flag.value}`
}

function rulesOf ({ name, value }: Flags['given'][number]): unknown[] {
  const flag = `--${name}`
  if (name === 'personal') return [rule({ redact: { personal: true } }, flag)]
  if (name === 'rename') {
    const caseName = CASE_NAMES.find((known) => loosen(known) === loosen(value)) ?? value
    return [rule({ rename: oneOf(...CASE_NAMES)(caseName, flag) }, flag)]
  }
  if (name !== 'redact' && name !== 'remove' && name !== 'keep') return []
  // Read as one name, `a,b` would silently match nothing.
  const fields = REGEX.test(value) || /["'`]/.test(value) ? [value] : value.split(',').map((field) => field.trim())
  if (fields.includes('')) throw new Problem(`${flag} has an empty name beside a comma`)
  return fields.map((field) => matcher(field, flag)).map((matching) => at(flag, () => VERDICTS[name](matching)))
}

/** Options that are wrong are left as they are, for the check to name. */
function withStrict (options: unknown): unknown {
  if (!isPlainObject(options)) return options
  const { secrets = true } = options
  if (secrets === false) throw new Problem('--strict cannot go with "secrets": false')
  if (secrets === true) return { ...options, secrets: { strict: true } }
  return isPlainObject(secrets) ? { ...options, secrets: { ...secrets, strict: true } } : options
}

/** The configuration file, with the flags' rules after its own and the flag's format in place of its own. */
export async function configurationOf (flags: Flags): Promise<Configuration> {
  const rules = flags.given.flatMap(rulesOf) as CheckedRule[]
  const formatName = valueOf(flags, 'format')
  const chosen = formatName === undefined ? undefined : checkFormat(format(formatName.toLowerCase(), '--format'))
  const path = valueOf(flags, 'config')
  const given = path === undefined ? {} : await readOptions(path)
  const stored = at(path ?? 'the options', () => fromOptions(has(flags, 'strict') ? withStrict(given) : given))
  return { ...stored, settings: { ...stored.settings, rules: [...stored.settings.rules, ...rules] }, format: chosen ?? stored.format }
}

/** The text of `--index-mapping`. */
export function mappingOf ({ format }: Configuration, engine: string): string {
  const known = oneOf(...ENGINES)(engine.toLowerCase(), '--index-mapping')
  try {
    return JSON.stringify(indexMapping(format as unknown as Format, known), null, 2) + '\n'
  } catch {
    throw new Problem('--index-mapping needs a --config whose format is { "ecs": { "under": "app" } }, or extends that')
  }
}
