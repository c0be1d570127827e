import { type Blank, type HeadField, type Layout, type Line, Passes } from '../line/line.js'
import { epochOf } from '../line/time.js'
import { stringify } from '../values/json.js'
import { copyOf, type Member, memberOf, mergeMembers, separateKeys, toObject } from '../values/members.js'
import { Admission } from './admission.js'
import type { Blueprint, Move } from './blueprint.js'
import type { FormatContext } from './context.js'
import { untangle } from './dots.js'
import { standardLabel } from './levels.js'
import { restOf, type Source, sourcesOf } from './source.js'
import { Target } from './target.js'

const NONE: readonly never[] = []

/** Lays filtered lines out by a blueprint: the head, the moved fields, and then all that stays put. */
export class BlueprintLayout implements Layout {
  readonly head: readonly HeadField[]
  readonly readsDots: boolean
  private readonly admission: Admission
  /** A number for each top-level name from which something moves. */
  private readonly roots: ReadonlyMap<string, number>
  private readonly moves: readonly (Move & { readonly root: number })[]
  private readonly readsLevel: boolean
  private readonly readsTime: boolean
  private readonly lastKey: string | undefined

  constructor (blueprint: Blueprint, private readonly context: FormatContext) {
    const { head, moves } = blueprint
    const rootNames = [...new Set(moves.map(({ from }) => from[0]))]
    this.head = head
    this.readsDots = blueprint.readsDots ?? false
    this.admission = new Admission(blueprint, head.flatMap((field) => 'key' in field ? field.key : []))
    this.roots = new Map(rootNames.map((name, index) => [name, index]))
    this.moves = moves.map(({ from, to, convert, copies, spreads }) => ({ from, to, convert, copies, spreads, root: rootNames.indexOf(from[0]) }))
    this.readsLevel = head.some((field) => 'level' in field)
    this.readsTime = head.some((field) => 'time' in field)
    this.lastKey = head.flatMap((field) => 'isLast' in field ? field.key : [])[0]
  }

  passes (name: string, key: string): Passes {
    if (!this.roots.has(name)) return this.admission.passes(name, key)
    return this.moves.every(({ from, copies, spreads }) => from[0] !== name || (from.length === 1 && !copies && !spreads)) ? Passes.Moved : Passes.None
  }

  body (fields: readonly Member[]): Member[] {
    return this.finish(new Target(), mergeMembers(fields, NONE), NONE, NONE)
  }

  lay (line: Line): Member[] {
    const target = new Target()
    const written = this.readsTime && line.timeFields.length > 0 ? epochOf(line.timeFields[0].value) : undefined
    const epoch = written ?? (this.context.isLive && line.timeFields.length > 0 ? Date.now() : undefined)
    for (const field of this.head) if (!('isLast' in field)) this.writeHead(field, line, epoch, target)
    // A level that is not pino's cannot be translated, and stays as it was written.
    if (this.readsLevel && line.level === undefined) this.writeHead({ pinos: 'levelFields' }, line, epoch, target)
    const members = this.finish(target, line.fields, line.nested, this.readsTime ? line.timeFields.slice(written === undefined ? 0 : 1) : NONE)
    if (this.lastKey !== undefined && line.message !== undefined) members.push(memberOf(this.lastKey, line.message))
    return members
  }

  private writeHead (field: HeadField, line: Line, epoch: number | undefined, target: Target): void {
    const { level, label, message } = line
    if ('level' in field) {
      if (level !== undefined) target.add(field.key, field.level(level, label ?? standardLabel(level)))
    } else if ('time' in field) {
      if (epoch !== undefined) target.add(field.key, field.time(epoch))
    } else if ('message' in field) {
      target.add(field.key, field.isText && message !== undefined && typeof message !== 'string' ? stringify(message) : message)
    } else if ('constant' in field) {
      target.add(field.key, field.constant)
    } else {
      for (const { key, value } of line[field.pinos]) target.set([key], value)
    }
  }

  /** `unread` are time fields that the head has no place for. */
  private finish (target: Target, fields: readonly Member[], nested: readonly Member[], unread: readonly Member[]): Member[] {
    const { nestedKey } = this.context
    const outer = sourcesOf(fields)
    const inner = sourcesOf(nested)
    this.move(inner.length === 0 ? outer : outer.concat(inner), target)
    let rest = restOf(outer)
    const payload = restOf(inner)
    if (nestedKey !== undefined && payload.length > 0) rest = mergeMembers(rest, [memberOf(nestedKey, toObject(payload))])
    if (unread.length > 0) rest = [...unread.map((member) => copyOf(member)), ...rest]
    separateKeys(rest)

    const admitted = this.admission.admit(rest, target.paths).filter((member) => !target.absorbs(member))
    const members = target.members.concat(admitted)
    return this.readsDots ? untangle(members, target.members.length) : members
  }

  private move (sources: readonly Source[], target: Target): void {
    const roots = new Array<Source | undefined>(this.roots.size).fill(undefined)
    for (const source of sources) {
      const root = this.roots.get(source.member.name)
      if (root !== undefined) roots[root] = source
    }
    for (const move of this.moves) {
      const source = roots[move.root]?.find(move.from)
      if (source === undefined) continue
      const children = move.spreads ? source.children : undefined
      if (children === undefined) this.moveOne(source, move.spreads ? undefined : move.to, move, target)
      else if (children.length === 0) source.isTaken = true
      else for (const child of children) this.moveOne(child, [move.to[0] + child.member.name.toLowerCase()], move, target)
    }
  }

  /** A value that does not suit its target stays put, unless there is nothing in it to keep. */
  private moveOne (source: Source, to: Move['to'] | undefined, { convert, copies }: Move, target: Target): void {
    const { value } = source.member
    const converted = to === undefined ? undefined : typeof value === 'function' ? (value as Blank)(convert) : convert === undefined ? value : convert(value)
    const isGone = converted === undefined || to === undefined
      ? value === null || value === this.context.policy.censor || value === '[Redacted]'
      : target.set(to, converted) === converted
    if (isGone && !copies) source.isTaken = true
  }
}
