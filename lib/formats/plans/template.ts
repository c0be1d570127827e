import type { Verdicts } from '../../filter/verdicts/table.js'
import type { Verdict } from '../../filter/verdicts/verdict.js'
import { Output } from '../../filter/walk/output.js'
import { GIVE_UP, type TopLevel, Writer } from '../../filter/walk/writer.js'
import type { Call } from '../../line/call.js'
import type { Frame } from '../../line/frame.js'
import { lineOf } from '../../line/join.js'
import type { Layout, LineKeys, Template } from '../../line/line.js'
import { epochOf } from '../../line/time.js'
import { endOfString } from '../../values/json.js'
import { memberOf } from '../../values/members.js'
import { UNPLANNED } from '../blank.js'
import { type Blueprint, Kind } from '../blueprint.js'
import { SURE_LENGTH } from '../terms.js'
import { type Bound, readBindings } from './bound.js'
import { Origin, Part, type Plan, type Question, Shape } from './shape.js'
import { Sketch } from './sketch.js'
import { Trace } from './trace.js'
import { Values } from './values.js'
import { type Watch, watchOf } from './watch.js'

/** Past this many shapes and plans a logger starts afresh, so keys that are data cannot fill the heap. */
const MOST_SHAPES = 8192

/** The writer's view of a record's top level. It notes whether any field matters to the format. */
class WatchedTop implements TopLevel {
  readonly quote = JSON.stringify
  isWatched = false

  constructor (private readonly call: Call, private readonly watch: Watch, private readonly isUsual: boolean) {}

  take (verdict: Verdict, value: unknown): unknown {
    if (value === undefined) return value
    const { name, key, bit } = verdict
    const { watch, call: { frame, bindings, host } } = this
    if (frame.all.has(key, bit) || (bindings.keys.has(key, bit) && watch.key(key) === undefined)) return GIVE_UP
    this.isWatched ||= this.isUsual ? (verdict.passes ??= Number(watch.field(name, key) === undefined)) === 0 : watch.field(name, key) !== undefined
    return host.prepare(name, value)
  }
}

/**
 * The fast path of a format. The writer filters the record as it would with no format, and a plan puts the pieces
 * of that text, and of the bindings', in their places. Each shape of keys gets its plan when it comes a second time.
 */
export class PlannedTemplate implements Template {
  private readonly watch: Watch
  private readonly readsTime: boolean
  /** A logger's levels, and the key of its time, are fixed text in its plans. */
  private readonly roots = new WeakMap<Frame, { root: Shape, timeKey: string | undefined }>()

  constructor (
    private readonly layout: Layout,
    private readonly blueprint: Blueprint,
    private readonly verdicts: Verdicts,
    private readonly keys: LineKeys,
    private readonly end: string
  ) {
    this.watch = watchOf(blueprint)
    this.readsTime = blueprint.head.some((field) => 'time' in field)
  }

  write (call: Call): string | undefined {
    try {
      return this.attempt(call)
    } catch {
      // The copier meets the same fault, and knows what to do with it.
      return undefined
    }
  }

  private attempt (call: Call): string | undefined {
    const { frame, level, time, bindings, message, host } = call
    const { policy } = this.verdicts
    const fields = typeof time === 'number' ? undefined : frame.fieldsOfTime(time)
    if (time !== '' && fields !== undefined && fields.length !== 1) return undefined
    const written = fields === undefined ? time : fields.at(0)?.value
    const when = this.readsTime ? epochOf(written) : written
    const bound = this.boundOf(call, fields === undefined ? 'time' : fields.at(0)?.key)
    if (bound?.sketch === undefined || (when === undefined && time !== '') || level < 0) return undefined
    // The record's keys would matter as fields of that object.
    if (this.keys.nestedKey !== undefined && bound.watch.key(this.keys.nestedKey) !== undefined) return undefined

    const names = policy.renames ? [] : undefined
    const writer = new Writer(policy, message, names)
    const top = new WatchedTop(call, bound.watch, bound.watch === this.watch)
    const output = new Output('')
    let text: string
    try {
      if (message !== undefined) writer.writeText(output, message as string, top)
      writer.writeRecord(output, call.record, this.verdicts.root(), top)
    } finally {
      text = output.close()
    }
    if (!writer.approves(bindings.text + text, host, bindings, bindings.text.length)) return undefined
    // Only the layout itself cuts what is too long for an index.
    if (this.blueprint.schema?.gathers && text.length + bindings.text.length > SURE_LENGTH) return undefined

    const start = message === undefined ? 0 : endOfString(text, 0)
    const record = new Sketch(text, bound.sketch.shape.after(Part.Record), names, false)
    if (top.isWatched) record.read(start + 1, bound.watch)
    else record.skip(start + 1)
    return this.follow(call, bound.sketch.shape, record.shape, new Values(bound, record, when, text.slice(0, start)))
  }

  private boundOf ({ frame, bindings }: Call, timeKey: string | undefined): Bound | undefined {
    let known = this.roots.get(frame)
    if (known === undefined || known.root.count.size > MOST_SHAPES) this.roots.set(frame, known = { root: new Shape({ size: 0 }), timeKey })
    if (known.timeKey !== timeKey) return undefined
    const bound = bindings.sketch as Bound | undefined
    return bound?.root === known.root ? bound : bindings.sketch = readBindings(bindings, known.root, this.watch, this.blueprint, this.verdicts.policy.renames)
  }

  private follow (call: Call, boundShape: Shape, shape: Shape, values: Values): string | undefined {
    const id = call.message === undefined ? -1 - call.level : call.level
    const plans = shape.plans ??= new Map<number, Plan | undefined>()
    let plan = plans.get(id)
    if (plan === undefined && !plans.has(id)) {
      plans.set(id, undefined)
      shape.count.size++
      return undefined
    }
    let last: Question | undefined
    while (plan?.slot !== undefined) {
      const answer = values.answer((last = plan).slot)
      values.answers.push(answer)
      plan = answer === undefined ? plan.no : plan.yes
    }
    if (plan !== undefined) return plan === null ? undefined : values.fill(plan)

    const branch = this.planFor(call, boundShape, shape, values)
    if (last === undefined) plans.set(id, branch)
    else last[values.answers.at(-1) === undefined ? 'no' : 'yes'] = branch
    values.answers.length = 0
    return this.follow(call, boundShape, shape, values)
  }

  /** Lays the line out with blanks, and gives the part of its plan that follows the questions that are answered. */
  private planFor (call: Call, boundShape: Shape, shape: Shape, values: Values): Plan {
    const trace = new Trace(shape, boundShape, (slot) => values.answer(slot))
    const time = trace.blank(Origin.Time, Kind.Other)
    const message = call.message === undefined ? undefined : trace.blank(Origin.Message, Kind.LongText)
    const line = lineOf(call, { bound: trace.bound, record: trace.record, message }, this.keys)
    let plan: Plan = null
    try {
      plan = trace.form(this.layout.lay({ ...line, timeFields: line.timeFields.map(({ key }) => memberOf(key, time)), epoch: time }), this.end)
    } catch (error) {
      if (error !== UNPLANNED) return null
    }
    const open = trace.asked.slice(values.answers.length)
    shape.count.size += open.length + 1
    return open.reduceRight((next: Plan, { slot, isTaken }) => ({ slot, yes: isTaken ? next : undefined, no: isTaken ? undefined : next }), plan)
  }
}
