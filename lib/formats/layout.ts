import type { Layout, Line } from '../line/line.js'
import { stringify } from '../values/json.js'
import { type Member, mergeMembers, separateKeys, toObject } from '../values/members.js'
import { Admission } from './admission.js'
import type { Blueprint, HeadField, Move } from './blueprint.js'
import type { FormatContext } from './format.js'
import { standardLabel } from './levels.js'
import { Source } from './source.js'
import { Target } from './target.js'
import { epochOf } from './time.js'

/** Lays filtered lines out by a blueprint: the head, the moved fields, and then all that stays put. */
class BlueprintLayout {
  private readonly admission: Admission
  private readonly rootNames: readonly string[]
  private readonly moves: readonly (Move & { readonly root: number })[]
  private readonly readsLevel: boolean
  private readonly readsTime: boolean

  constructor (private readonly blueprint: Blueprint, private readonly context: FormatContext) {
    const { head, moves } = blueprint
    this.admission = new Admission(blueprint, head.flatMap((field) => 'key' in field ? field.key : []))
    this.rootNames = [...new Set(moves.map(({ from }) => from[0]))]
    this.moves = moves.map(({ from, to, convert, copies, spreads }) => ({ from, to, convert, copies, spreads, root: this.rootNames.indexOf(from[0]) }))
    this.readsLevel = head.some((field) => 'level' in field)
    this.readsTime = head.some((field) => 'time' in field)
  }

  lay (line: Line): Member[] {
    const { head } = this.blueprint
    const { nestedKey, isLive } = this.context
    const target = new Target()
    const written = this.readsTime && line.timeFields.length > 0 ? epochOf(line.timeFields[0].value) : undefined
    const epoch = written ?? (isLive && line.timeFields.length > 0 ? Date.now() : undefined)
    for (const field of head) if (!('isLast' in field)) this.writeHead(field, line, epoch, target)
    // A level that is not pino's cannot be translated, and stays as it was written.
    if (this.readsLevel && line.level === undefined) this.writeHead({ pinos: 'levelFields' }, line, epoch, target)

    const source = new Source()
    this.move(line, source, target)
    let rest = source.rest(line.fields)
    const nested = source.rest(line.nested)
    if (nestedKey !== undefined && nested.length > 0) rest = mergeMembers(rest, [{ name: nestedKey, key: nestedKey, value: toObject(nested) }])
    const unread = this.readsTime ? line.timeFields.slice(written === undefined ? 0 : 1) : []
    if (unread.length > 0) rest = [...unread.map((member) => ({ ...member })), ...rest]
    if (unread.length > 0 || rest.some(({ name, key }) => name !== key)) separateKeys(rest)

    const members = target.members.concat(this.admission.admit(rest, target.paths).filter((member) => !target.absorbs(member)))
    const last = head.find((field) => 'isLast' in field)
    if (last !== undefined && 'key' in last && line.message !== undefined) members.push({ name: last.key, key: last.key, value: line.message })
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

  private move (line: Line, source: Source, target: Target): void {
    const roots: (Member | undefined)[] = []
    for (const members of [line.fields, line.nested]) {
      for (const member of members) {
        const root = this.rootNames.indexOf(member.name)
        if (root !== -1) roots[root] = member
      }
    }
    for (const move of this.moves) {
      const root = roots[move.root]
      const member = root && source.find(root, move.from)
      if (member === undefined) continue
      const children = move.spreads ? source.childrenOf(member) : undefined
      if (children === undefined) this.moveOne(member, move.spreads ? undefined : move.to, move, source, target)
      else if (children.length === 0) source.take(member)
      else for (const child of children) this.moveOne(child, [move.to[0] + child.name.toLowerCase()], move, source, target)
    }
  }

  /** A value that does not suit its target stays put, unless there is nothing in it to keep. */
  private moveOne (member: Member, to: Move['to'] | undefined, { convert, copies }: Move, source: Source, target: Target): void {
    const { value } = member
    const converted = to === undefined ? undefined : convert === undefined ? value : convert(value)
    const isGone = converted === undefined || to === undefined
      ? value === null || value === this.context.policy.censor || value === '[Redacted]'
      : target.set(to, converted) === converted
    if (isGone && !copies) source.take(member)
  }
}

export function compileLayout (blueprint: Blueprint, context: FormatContext): Layout {
  const layout = new BlueprintLayout(blueprint, context)
  return (line) => layout.lay(line)
}
