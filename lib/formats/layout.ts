import type { Layout, Line } from '../line/line.js'
import { epochOf } from '../line/time.js'
import type { Moved } from '../rules/advice.js'
import { TRUNCATED } from '../values/markers.js'
import { copyOf, type Member, memberOf, mergeMembers, separateKeys, toObject } from '../values/members.js'
import { Admission } from './admission.js'
import { apply, areSame, fits } from './blank.js'
import { type Blueprint, type Convert, type HeadField, type MessageField, type Move, type Path, pathsOf, separatorOf } from './blueprint.js'
import type { FormatContext } from './context.js'
import { string, when } from './converters.js'
import { respell, separatePaths, withSafeKeys } from './dots.js'
import { levelsOf } from './levels.js'
import { arrange } from './rest.js'
import { restOf, type Source, sourcesOf } from './source.js'
import { Target } from './target.js'
import { withShortTerms } from './terms.js'

/** Lays filtered lines out by a blueprint: the head, the moved fields, and then all that stays put. */
export class BlueprintLayout implements Layout {
  readonly readsDots: boolean
  readonly keepsMessageKey: boolean
  readonly moves: readonly Moved[]
  readonly lineLimit: number | undefined
  readonly headKeys: readonly string[]
  readonly cutKey: string
  readonly isTyped: boolean
  private readonly admission: Admission
  private readonly levelOf: ReturnType<typeof levelsOf>
  /** Takes a value that says nothing. */
  private readonly empty: Convert
  /** The top-level names from which something moves. */
  private readonly roots: ReadonlySet<string>
  private readonly ids: ReadonlyMap<Path, string>
  private readonly readsLevel: boolean
  private readonly readsTime: boolean
  private readonly messageField: MessageField
  private readonly flatIds: readonly string[]

  constructor (private readonly blueprint: Blueprint, private readonly context: FormatContext) {
    const { head, moves, schema, rest, spellKey } = blueprint
    this.readsDots = blueprint.readsDots ?? false
    this.moves = rest?.under === undefined ? moves : [...moves, { from: [], to: rest.under }]
    this.lineLimit = blueprint.lineLimit
    this.headKeys = pathsOf(head).flat()
    this.cutKey = spellKey?.((rest?.prefix ?? '') + TRUNCATED, 0) ?? TRUNCATED
    this.isTyped = schema?.gathers === true
    this.levelOf = levelsOf(context)
    this.empty = when((value) => value === null || value === context.policy.censor || value === '[Redacted]')
    this.roots = new Set(moves.map(({ from }) => from[0]))
    const paths = [...pathsOf(head), ...pathsOf(blueprint.defaults ?? []), ...moves.map(({ to }) => to)]
    this.ids = new Map(paths.map((path) => [path, path.join(separatorOf(blueprint))]))
    this.admission = new Admission(blueprint, this.ids.values())
    this.readsLevel = head.some((field) => 'level' in field)
    this.readsTime = head.some((field) => 'time' in field)
    this.messageField = head.find((field) => 'message' in field) as MessageField
    this.keepsMessageKey = this.messageField.path.length === 1 && this.messageField.path[0] === context.messageKey
    this.flatIds = [...schema?.types ?? []].flatMap(([id, type]) => type === 'flat' ? id : []).concat(rest?.under?.join('.') ?? [])
  }

  lay (given: Line): Member[] {
    const line = this.withMessage(given)
    const { blueprint, messageField } = this
    const { timeFields } = line
    const target = new Target(this.ids)
    const written = this.readsTime && timeFields.length > 0 ? line.epoch ?? epochOf(timeFields[0].value) : undefined
    const epoch = written ?? (this.context.isLive && timeFields.length > 0 ? Date.now() : undefined)
    for (const field of blueprint.head) if (field !== messageField || !messageField.isLast) this.writeHead(field, line, epoch, target)

    const unread = this.readsTime ? timeFields.slice(written === undefined ? 0 : 1) : []
    // A level that is not pino's cannot be translated, and stays as it was written.
    if (this.readsLevel && line.level === undefined) {
      if (blueprint.rest === undefined) this.writeHead({ pinos: 'levelFields' }, line, epoch, target)
      else unread.unshift(...line.levelFields)
    }
    const rest = this.admission.unrenamed([...unread.map((member) => copyOf(member)), ...this.move(line, target)])
    separateKeys(rest)
    for (const { path, constant } of blueprint.defaults ?? []) target.set(path, constant)
    if (blueprint.order !== undefined) target.sort(blueprint.order)

    const members = blueprint.schema?.gathers ? this.gather(rest, target) : this.place(rest, target)
    const last = messageField.isLast && line.message !== undefined ? apply(messageField.message, line.message) : undefined
    if (last !== undefined) members.push(memberOf(messageField.path[0], last))
    return members
  }

  /** Where the format calls the message `message`, a string of that name is the message of a call that has none. */
  private withMessage (line: Line): Line {
    if (line.message !== undefined || this.messageField.path.at(-1) !== 'message' || this.roots.has('message')) return line
    const field = line.fields.find(({ key, value }) => key === 'message' && fits(string, value))
    return field === undefined ? line : { ...line, message: field.value, fields: line.fields.filter((other) => other !== field) }
  }

  private writeHead (field: HeadField, line: Line, epoch: unknown, target: Target): void {
    const { level, label, message } = line
    if ('level' in field) {
      if (level !== undefined) target.set(field.path, field.level(this.levelOf(level, label)))
    } else if ('time' in field) {
      if (epoch !== undefined) target.set(field.path, apply(field.time as Convert, epoch))
    } else if ('message' in field) {
      if (message !== undefined) target.set(field.path, apply(field.message, message))
    } else if ('constant' in field) {
      target.set(field.path, field.constant)
    } else {
      for (const { key, value } of line[field.pinos]) target.set([key], value)
    }
  }

  /** Makes the moves, and gives the fields that are left. */
  private move ({ fields, nested }: Line, target: Target): Member[] {
    const outer = sourcesOf(fields)
    const inner = sourcesOf(nested)
    const roots = new Map<string, Source>()
    for (const source of [...outer, ...inner]) if (this.roots.has(source.member.name)) roots.set(source.member.name, source)
    for (const move of roots.size === 0 ? [] : this.blueprint.moves) {
      const source = roots.get(move.from[0])?.find(move.from)
      if (source === undefined) continue
      const children = move.spreads ? source.children : undefined
      if (children === undefined) this.moveOne(source, move.spreads ? undefined : move.to, move, target)
      else if (children.length === 0) source.isTaken = true
      else for (const child of children) if (!child.isTaken) this.moveOne(child, [move.to[0] + child.member.name.toLowerCase()], move, target)
    }
    const { nestedKey } = this.context
    const payload = restOf(inner)
    return nestedKey === undefined || payload.length === 0 ? restOf(outer) : mergeMembers(restOf(outer), [memberOf(nestedKey, toObject(payload))])
  }

  /** A value that does not suit its target stays put, unless there is nothing in it to keep. */
  private moveOne (source: Source, to: Move['to'] | undefined, { convert, copies }: Move, target: Target): void {
    const value = source.left()
    if (value === undefined) return
    const converted = to === undefined ? undefined : apply(convert, value)
    const held = converted === undefined || to === undefined ? undefined : target.set(to, converted)
    if (!copies && (held === undefined ? fits(this.empty, value) : areSame(held, converted))) source.isTaken = true
  }

  private place (fields: Member[], target: Target): Member[] {
    const { rest, spellKey } = this.blueprint
    const arranged = respell(rest === undefined ? fields : arrange(fields, rest), spellKey, 0)
    const others = this.admission.admit(arranged, target).filter((member) => !target.absorbs(member))
    if (!this.readsDots) return target.members.concat(others)
    const own = target.members.map((member) => withSafeKeys(member, spellKey))
    return own.concat(separatePaths(others.map((member) => withSafeKeys(member, spellKey)), own))
  }

  /** Only the known fields stay in their place. The others go into a flat object, which takes any key. */
  private gather (fields: Member[], target: Target): Member[] {
    const { known, others } = this.admission.part(fields, target)
    for (const group of [known, arrange(others, this.blueprint.rest ?? {})]) {
      for (const member of this.admission.admit(group, target)) if (!target.absorbs(member)) target.members.push(member)
    }
    return withShortTerms(target.members, this.flatIds)
  }
}
