import type { Verdicts } from '../filter/verdicts/table.js'
import { Output } from '../filter/walk/output.js'
import { Writer } from '../filter/walk/writer.js'
import { Literal } from '../values/literal.js'
import { Body } from './body.js'
import type { Call } from './call.js'
import type { Frame } from './frame.js'
import { compileHead, type Head } from './head.js'
import type { Layout } from './line.js'
import { epochOf } from './time.js'
import { FormattedTop } from './top-level.js'

/**
 * Writes a formatted line directly when the format does not reach into its record, as is so for most lines
 * but those of requests and errors. The head is made once for each level, and the bindings are laid out once.
 */
export class Template {
  private readonly end: Literal
  private readonly readsTime: boolean
  /** For each logger's levels: by level, and by whether there is a time and a message. */
  private readonly heads = new WeakMap<Frame, Map<number, Head>>()

  constructor (private readonly layout: Layout, private readonly verdicts: Verdicts, end: string) {
    this.end = new Literal(end)
    this.readsTime = layout.head.some((field) => 'time' in field)
  }

  /** Gives `undefined` for a line that has to be copied and laid out. */
  write (call: Call): string | undefined {
    const epoch = this.readsTime ? epochIn(call) : undefined
    if ((this.readsTime && call.time !== '' && epoch === undefined) || call.bindings.isNew()) return undefined
    const writer = new Writer(this.verdicts.policy, call.message)
    const output = new Output('')
    let isDone = false
    try {
      isDone = this.fill(output, writer, call, epoch as number)
    } catch {
      // The copier meets the same fault, and knows what to do with it.
    }
    const line = output.close()
    // A level that is written as nothing leaves a comma after the brace.
    return isDone && line[1] !== ',' && writer.approves(line, call.host) ? line : undefined
  }

  private fill (output: Output, writer: Writer, call: Call, epoch: number): boolean {
    const { frame, time, bindings, record, message, host } = call
    const body = bindings.body?.frame === frame ? bindings.body : bindings.body = new Body(this.layout, bindings.members, frame)
    const top = new FormattedTop(host, this.layout, this.verdicts.policy, body.taken)
    const fields = writer.record(record, this.verdicts.root(), top)
    const form = writer.hasGivenUp ? undefined : body.formFor(top.movedNames)
    if (form === undefined) return false

    const { pieces, last } = this.headOf(call)
    for (const { lead, slot, spell } of pieces) {
      output.literal(lead)
      if (slot === 'time') output.value(spell?.(epoch))
      else if (slot === 'pinos time') frame.writeTime(output, time)
      else if (slot === 'message') writer.writeText(output, message as string, top)
    }
    output.literal(form.pieces[0])
    for (let place = 0; place < form.blanks.length; place++) {
      const { index, convert } = form.blanks[place]
      const value = convert === undefined ? top.movedValues[index] : convert(top.movedValues[index])
      if (value === undefined) return false
      if (value === top.movedValues[index] && typeof value === 'string') writer.writeText(output, value, top)
      else output.value(value)
      output.literal(form.pieces[place + 1])
    }
    output.join(fields)
    if (last !== undefined) {
      output.literal(last)
      writer.writeText(output, message as string, top)
    }
    output.literal(this.end)
    return true
  }

  private headOf ({ frame, level, time, message }: Call): Head {
    const heads = this.heads.get(frame) ?? new Map<number, Head>()
    const id = 4 * level + 2 * Number(time !== '') + Number(message !== undefined)
    let head = heads.get(id)
    if (head === undefined) this.heads.set(frame, heads.set(id, head = compileHead(this.layout.head, frame, level, time !== '', message !== undefined)))
    return head
  }
}

function epochIn ({ frame, time }: Call): number | undefined {
  if (typeof time === 'number') return epochOf(time)
  const fields = frame.fieldsOfTime(time)
  return fields.length === 1 ? epochOf(fields[0].value) : undefined
}
