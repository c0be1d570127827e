import { Policy } from '../filter/verdicts/policy.js'
import { Verdicts } from '../filter/verdicts/table.js'
import type { Finisher } from '../filter/walk/finisher.js'
import { Walk } from '../filter/walk/walk.js'
import { FieldWriter } from '../line/field-writer.js'
import { keptByPino, LineLimit } from '../line/limit.js'
import { adviseOnLines } from '../rules/rule.js'
import type { Scan } from '../secrets/scan.js'
import { isRecord, quote, stringify } from '../values/json.js'
import { type Member, memberOf, separateKeys, toObject } from '../values/members.js'
import type { Plain } from '../values/plain.js'
import { Formatter, type RecordKeys } from './formatter.js'
import type { Entry, Shadowed } from './json/reader.js'
import type { Notes } from './notes.js'
import { partsOf } from './record-parts.js'
import type { Configuration } from './setup.js'
import { pathsAlone } from './written-rules.js'

/** JSON as it was written. */
export interface Written {
  readonly value: unknown
  /** The members of an object in their order, if the object itself does not tell that. */
  readonly entries?: readonly Entry[]
  readonly shadowed?: readonly Shadowed[]
  readonly hasUnnoted?: boolean
}

const NONE: readonly never[] = []
const LONGEST_LEVEL_OR_TIME = 64

/** Runs `job` on a value whose paths start afresh, and reports its findings under `name`. */
function under<Result> (name: string, { findings }: Walk, job: () => Result): Result {
  const from = findings.length
  const result = job()
  for (let index = from; index < findings.length; index++) {
    findings[index] = { ...findings[index], path: [name, ...findings[index].path] }
  }
  return result
}

/** The logger holds its level and time to no limit. Another program may have put anything there, so they are scanned. */
function isHarmless (value: unknown, scan: Scan): boolean {
  if (typeof value === 'number') return true
  return typeof value === 'string' && value.length <= LONGEST_LEVEL_OR_TIME && scan.find(value).length === 0
}

/** Filters written JSON the way the logger filters a call. It takes a record apart into what the logger was given. */
export class Records {
  readonly policy: Policy
  readonly limit: LineLimit | undefined
  private readonly writer = new FieldWriter()
  private readonly keys: RecordKeys
  private readonly formatter: Formatter | undefined
  /** For a record. Its level and time are spared among its fields only if they do not open it. */
  private readonly tables: Verdicts[] = []
  /** For what has no level, time or message. */
  private readonly values: Verdicts
  private readonly pathRules: Configuration | undefined
  private compiledPaths: Records | undefined

  /**
   * `shipped` lines go on to an aggregator, so the format's own limit holds for them.
   * For `paths` alone no text is searched, so the line's scan would do too much.
   */
  constructor (configuration: Configuration, private readonly use?: 'shipped' | 'paths') {
    const { settings, format, logger } = configuration
    const { levelKey = 'level', timeKey = 'time', messageKey = 'msg', errorKey = 'err', nestedKey } = logger
    this.keys = { levelKey, timeKey, messageKey, errorKey, nestedKey }
    this.policy = new Policy([settings])
    this.formatter = format && new Formatter(format, this.policy, this.keys, logger.customLevels)
    const layout = this.formatter?.layout
    adviseOnLines(settings.rules, this.keys, layout?.moves)
    this.limit = LineLimit.of([settings], use === 'shipped' ? layout?.lineLimit : undefined, layout ?? keptByPino(messageKey))
    this.values = new Verdicts(this.policy, { hasBindings: true })
    this.pathRules = pathsAlone(configuration)
  }

  /** Applies nothing but the rules that hide by a path, if there are any. */
  get paths (): Records | undefined {
    return this.compiledPaths ??= this.pathRules && new Records(this.pathRules, 'paths')
  }

  /** The filtered JSON. A format is applied only to what `isWhole`. */
  copy ({ value, entries, shadowed = NONE, hasUnnoted = false }: Written, notes: Notes, isWhole: boolean): string {
    notes.isCut ||= hasUnnoted
    if (isRecord(value)) return this.record(value, entries, shadowed, notes, isWhole)
    if (Array.isArray(value) && value.length > 0 && value.every((item) => isRecord(item) && this.isLogged(item))) {
      // A log that was saved as one array: paths start at each record.
      const inItems: Shadowed[][] = []
      for (const { path: [index, ...path], ...rest } of shadowed) (inItems[index as number] ??= []).push({ ...rest, path })
      return `[${value.map((item, index) => this.record(item, undefined, inItems[index] ?? NONE, notes, isWhole)).join()}]`
    }
    const walk = this.walkFor(notes)
    const change = walk.value(value, this.values)
    return stringify(this.finish(walk, shadowed, notes, (finisher) => finisher.value(change)))
  }

  /** What `copy` gives when it has nothing to change. */
  unchanged ({ value, entries, shadowed = NONE }: Written): string | undefined {
    if (shadowed.length > 0) return undefined
    return isRecord(value) && entries !== undefined ? this.write(entries.map(([name, field]) => memberOf(name, field))) : stringify(value)
  }

  /** The filtered values of a record's fields, by the names that they had. */
  fields (record: Plain, notes: Notes): Map<string, unknown> {
    const walk = this.walkFor(notes)
    const snapshot = walk.record(record, this.tableFor(NONE))
    const members = this.finish(walk, NONE, notes, (finisher) => finisher.members(snapshot))
    const values = new Map<string, unknown>()
    for (const { name, value } of members) values.set(name, value)
    return values
  }

  private write (members: readonly Member[]): string {
    return members.length === 0 ? '{}' : `{${this.writer.write('', members, undefined, '}', quote).slice(1)}`
  }

  private tableFor (opening: readonly Member[]): Verdicts {
    const { levelKey, timeKey, messageKey } = this.keys
    let index = 0
    for (const { name } of opening) index += name === levelKey ? 1 : 2
    return this.tables[index] ??= new Verdicts(this.policy, {
      head: [levelKey, timeKey].filter((key) => !opening.some(({ name }) => name === key)), messageKey, hasBindings: true
    })
  }

  private isLogged (record: Plain): boolean {
    const { levelKey, timeKey, messageKey } = this.keys
    return Object.hasOwn(record, levelKey) || Object.hasOwn(record, timeKey) || Object.hasOwn(record, messageKey)
  }

  private walkFor (notes: Notes, message?: unknown, keepsNames = false): Walk {
    const scan = this.use === 'paths' ? this.policy.scanner.start() : notes.budget.start()
    return new Walk(this.policy, { scan, message, explains: notes.findings !== undefined, keepsNames })
  }

  /** Ends a walk, and notes what it has found. A value that a later one has replaced is not written, but is read too. */
  private finish<Result> (walk: Walk, shadowed: readonly Shadowed[], notes: Notes, build: (finisher: Finisher) => Result): Result {
    const replaced = shadowed.map((lost) => this.readShadowed(lost, walk))
    const result = walk.finish((finisher) => {
      const built = build(finisher)
      for (const finishOne of replaced) finishOne(finisher)
      return built
    })
    notes.addSecrets(walk.scan)
    notes.isCut ||= walk.isCut
    if (notes.findings !== undefined) for (const finding of walk.findings) notes.findings.push(finding)
    return result
  }

  private readShadowed ({ path, value }: Shadowed, walk: Walk): (finisher: Finisher) => unknown {
    const isNested = path.length > 1 && path[0] === this.keys.nestedKey
    const alone = path.slice(Number(isNested)).reduceRight((inner, step) => typeof step === 'number' ? [inner] : { [step]: inner }, value)
    const change = walk.value(alone, isNested ? this.values : this.tableFor(NONE))
    return (finisher) => isNested ? under(path[0] as string, walk, () => finisher.value(change)) : finisher.value(change)
  }

  private record (record: Plain, entries: Written['entries'], shadowed: readonly Shadowed[], notes: Notes, isWhole: boolean): string {
    const { keys, formatter } = this
    const writtenNames = entries?.map(([name]) => name) ?? Object.keys(record)
    const isFormatted = isWhole && formatter !== undefined && this.isLogged(record) && !formatter.isLaidOut(writtenNames)
    const { opening, names, payload, hasMessage } = partsOf(record, writtenNames, entries, keys)
    const verdicts = this.tableFor(opening)
    const message = record[keys.messageKey]

    const walk = this.walkFor(notes, message, isFormatted)
    // Ahead of the fields, so that a record past the limits cannot cost these.
    const openingChanges = opening.map(({ value }) => isHarmless(value, walk.scan) ? undefined : walk.value(value, this.values))
    const messageChange = hasMessage ? walk.message(message, keys.messageKey, verdicts) : undefined
    const fieldsRead = walk.record(record, verdicts, names)
    const payloadRead = payload && walk.record(payload, this.values)
    const lost = shadowed.filter(({ path, value }) =>
      path.length > 1 || !opening.some((own) => own.name === path[0] && own.value === value))

    return this.finish(walk, lost, notes, (finisher) => {
      opening.forEach((member, index) => {
        const change = openingChanges[index]
        if (change !== undefined) member.value = under(member.name, walk, () => finisher.value(change))
      })
      const shownMessage = messageChange && finisher.value(messageChange)
      const closing = shownMessage === undefined ? [] : [memberOf(keys.messageKey, shownMessage)]
      const members = finisher.members(fieldsRead)
      const nested = payloadRead ? under(keys.nestedKey as string, walk, () => finisher.members(payloadRead)) : []
      if (isFormatted) return this.write(formatter.lay([...opening, ...closing, ...members], nested))
      if (nested.length > 0) closing.unshift(memberOf(keys.nestedKey as string, toObject(nested)))
      const rest = members.concat(closing)
      separateKeys(rest, opening.map(({ name }) => name))
      return this.write(opening.concat(rest))
    })
  }
}
