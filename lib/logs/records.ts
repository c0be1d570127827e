import type { Finding } from '../../types/filter.js'
import { Policy } from '../filter/verdicts/policy.js'
import { Verdicts } from '../filter/verdicts/table.js'
import type { Finisher } from '../filter/walk/finisher.js'
import { Walk, type WalkOptions } from '../filter/walk/walk.js'
import { keptByPino, LineLimit } from '../line/limit.js'
import { adviseOnLines } from '../rules/rule.js'
import { isRecord, stringify } from '../values/json.js'
import { joinMembers, type Member, memberOf, mergeMembers, separateKeys, toObject } from '../values/members.js'
import { type Plain, put } from '../values/plain.js'
import { Formatter, type RecordKeys } from './formatter.js'
import type { Entry, JsonReader, Shadowed } from './json/reader.js'
import type { Configuration } from './setup.js'
import { pathsAlone } from './written-rules.js'

/** What filtering one line brings to light. Each list is filled if it is given. */
export interface Notes {
  readonly findings?: Finding[]
  /** The redacted values, for the text round the JSON. */
  readonly echoes?: string[]
}

/** JSON as it was written. */
export type Written = Pick<JsonReader, 'value' | 'entries' | 'shadowed'>

const MOST_ECHOES = 128

const objectText = (members: readonly Member[]): string => joinMembers('{', members, '}')

/** Runs `job` on a value whose paths start afresh, and reports its findings under `name`. */
function under<Result> (name: string, { findings }: Walk, job: () => Result): Result {
  const from = findings.length
  const result = job()
  for (let index = from; index < findings.length; index++) findings[index] = { ...findings[index], path: [name, ...findings[index].path] }
  return result
}

/** Filters written JSON the way the logger filters a call. It takes a record apart into what the logger was given. */
export class Records {
  readonly policy: Policy
  readonly limit: LineLimit | undefined
  private readonly keys: RecordKeys
  private readonly formatter: Formatter | undefined
  /** By the top-level names that they spare. */
  private readonly tables = new Map<string, Verdicts>()
  private readonly wholeLines: Verdicts
  private readonly values: Verdicts
  private readonly pathRules: Configuration | undefined
  private compiledPaths: Records | undefined

  /** With `isShipped`, the lines go on to an aggregator, so the format's own limit holds for them. */
  constructor (configuration: Configuration, isShipped = false) {
    const { settings, format, logger } = configuration
    const { levelKey = 'level', timeKey = 'time', messageKey = 'msg', errorKey = 'err', nestedKey } = logger
    this.keys = { levelKey, timeKey, messageKey, errorKey, nestedKey }
    this.policy = new Policy([settings])
    this.formatter = format && new Formatter(format, this.policy, this.keys, logger.customLevels)
    const layout = this.formatter?.layout
    adviseOnLines(settings.rules, this.keys, layout?.moves)
    this.limit = LineLimit.of([settings], isShipped ? layout?.lineLimit : undefined, layout ?? keptByPino(messageKey))
    this.wholeLines = this.sparing([levelKey, timeKey])
    this.values = new Verdicts(this.policy, { hasBindings: true })
    this.pathRules = pathsAlone(configuration)
  }

  /** Applies nothing but the rules that hide by a path, if there are any. */
  get paths (): Records | undefined {
    return this.compiledPaths ??= this.pathRules && new Records(this.pathRules)
  }

  /** The filtered JSON. A format is applied only to what `isWhole`. */
  copy ({ value, entries, shadowed }: Written, notes: Notes, isWhole: boolean): string {
    if (isRecord(value)) return this.record(entries, shadowed, notes, isWhole)
    if (!Array.isArray(value) || value.length === 0 || !value.every((item) => isRecord(item) && this.isLogged(Object.keys(item)))) {
      return stringify(this.inOneWalk(notes, shadowed, {}, (walk) => {
        const change = walk.value(value, this.values)
        return (finisher) => finisher.value(change)
      }))
    }
    // A log that was saved as one array: paths start at each record.
    const inItems: Shadowed[][] = []
    for (const { path: [index, ...path], ...rest } of shadowed) (inItems[index as number] ??= []).push({ ...rest, path })
    return `[${value.map((item, index) => this.record(Object.entries(item), inItems[index] ?? [], notes, isWhole)).join()}]`
  }

  /** What `copy` gives when it has nothing to change. */
  unchanged ({ value, entries, shadowed }: Written): string | undefined {
    if (shadowed.length > 0) return undefined
    return isRecord(value) ? objectText(entries.map(([name, field]) => memberOf(name, field))) : stringify(value)
  }

  private sparing (names: readonly string[]): Verdicts {
    const id = JSON.stringify(names)
    if (!this.tables.has(id)) this.tables.set(id, new Verdicts(this.policy, { head: names, messageKey: this.keys.messageKey, hasBindings: true }))
    return this.tables.get(id) as Verdicts
  }

  private isLogged (names: readonly string[]): boolean {
    const { levelKey, timeKey, messageKey } = this.keys
    return names.includes(levelKey) || names.includes(timeKey) || names.includes(messageKey)
  }

  /** `read` reads the values, and gives the function that finishes them. */
  private inOneWalk<Result> (
    { findings, echoes }: Notes, shadowed: readonly Shadowed[], options: WalkOptions, read: (walk: Walk) => (finisher: Finisher) => Result
  ): Result {
    const walk = new Walk(this.policy, { ...options, explains: findings !== undefined })
    const finish = read(walk)
    const others = shadowed.map((lost) => this.lookAt(lost, walk))
    const result = walk.finish((finisher) => {
      const finished = finish(finisher)
      for (const other of others) other(finisher)
      return finished
    })
    if (echoes !== undefined && echoes.length < MOST_ECHOES) echoes.push(...walk.scan.echoes?.secrets ?? [])
    for (const finding of walk.findings) findings?.push(finding)
    return result
  }

  /** A value that a later one replaced is not written. It is still a finding, and may be echoed. */
  private lookAt ({ path, value }: Shadowed, walk: Walk): (finisher: Finisher) => unknown {
    const isNested = path.length > 1 && path[0] === this.keys.nestedKey
    const alone = path.slice(Number(isNested)).reduceRight((inner, step) => typeof step === 'number' ? [inner] : { [step]: inner }, value)
    const change = walk.value(alone, isNested ? this.values : this.wholeLines)
    return (finisher) => isNested ? under(path[0] as string, walk, () => finisher.value(change)) : finisher.value(change)
  }

  /** Parts the logger's own level and time from the fields, in which a name comes once, with its later value. */
  private split (entries: readonly Entry[]): { head: Map<string, unknown>, fields: Map<string, unknown> } {
    const { levelKey, timeKey } = this.keys
    const head = new Map<string, unknown>()
    const fields = new Map<string, unknown>()
    for (const [name, value] of entries) {
      if ((name === levelKey || name === timeKey) && !head.has(name) && (fields.size === 0 || fields.has(name))) {
        head.set(name, fields.has(name) ? fields.get(name) : value)
        if (fields.size === 0) continue
      }
      fields.delete(name)
      fields.set(name, value)
    }
    return { head, fields }
  }

  private record (entries: readonly Entry[], shadowed: readonly Shadowed[], notes: Notes, isWhole: boolean): string {
    const { levelKey, timeKey, messageKey, nestedKey } = this.keys
    const names = entries.map(([name]) => name)
    const isFormattable = isWhole && this.formatter !== undefined && this.isLogged(names) && !this.formatter.isLaidOut(names)
    const { head, fields } = this.split(entries)
    const hasMessage = names.at(-1) === messageKey
    const message = fields.get(messageKey)
    if (hasMessage) fields.delete(messageKey)
    const payload = nestedKey === undefined ? undefined : fields.get(nestedKey)
    const hasPayload = isRecord(payload) && Object.keys(payload).length > 0
    if (hasPayload) fields.delete(nestedKey as string)
    const source: Plain = {}
    for (const [name, value] of fields) put(source, name, value)
    const verdicts = this.sparing([levelKey, timeKey].filter((name) => !head.has(name)))

    const lost = shadowed.filter(({ path, value }) => path.length > 1 || head.get(path[0] as string) !== value)
    const parts = this.inOneWalk(notes, lost, { message, keepsNames: isFormattable }, (walk) => {
      // Ahead of the fields, so that a record past the limits cannot cost these.
      const opening = [...head].map(([name, value]) => ({ name, value, change: this.isHarmless(value) ? undefined : walk.value(value, this.values) }))
      const closing = hasMessage ? walk.message(message, messageKey, verdicts) : undefined
      const record = walk.record(source, verdicts, [...fields.keys()])
      const nested = hasPayload ? walk.record(payload, this.values) : undefined
      return (finisher) => ({
        opening: opening.map(({ name, value, change }) => memberOf(name, change ? under(name, walk, () => finisher.value(change)) : value)),
        closing: [memberOf(messageKey, closing && finisher.value(closing))].filter(({ value }) => value !== undefined),
        members: finisher.members(record),
        nested: nested ? under(nestedKey as string, walk, () => finisher.members(nested)) : []
      })
    })

    const { opening, closing, members, nested } = parts
    if (isFormattable) return objectText(this.formatter.lay([...opening, ...closing, ...members], nested))
    const rest = mergeMembers(members, nested.length > 0 ? [memberOf(nestedKey as string, toObject(nested)), ...closing] : closing)
    separateKeys(rest, [...head.keys()])
    return objectText([...opening, ...rest])
  }

  /** The logger holds its level and time to no limit. Another program may have put anything there, so they are scanned. */
  private isHarmless (value: unknown): boolean {
    return typeof value === 'number' || (typeof value === 'string' && value.length <= 64 && this.policy.scanner.start().find(value).length === 0)
  }
}
