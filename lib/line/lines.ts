import { stringify } from '../values/json.js'
import { UNREADABLE } from '../values/markers.js'
import { type Member, mergeMembers, separateKeys, toObject, writeMembers } from '../values/members.js'
import type { Policy } from '../verdicts/policy.js'
import { Verdicts } from '../verdicts/table.js'
import type { Verdict } from '../verdicts/verdict.js'
import { Copier, type Host } from '../walk/copier.js'
import { Literal, Output } from '../walk/output.js'
import { inPasses } from '../walk/pass.js'
import { GIVE_UP, type TopLevel, Writer } from '../walk/writer.js'
import { Bindings, withoutEchoes } from './bindings.js'
import { type Frame, textOfTime, type Time } from './frame.js'
import { Keys } from './keys.js'
import type { Layout, LineKeys } from './line.js'

/** One log call, as the logger hands it over. */
export interface Call {
  readonly frame: Frame
  readonly level: number
  readonly time: Time
  readonly bindings: Bindings
  readonly record: object
  readonly message: unknown
  readonly host: Host
}

/** A line, and the filtered record and message that went into it. */
export interface Copied {
  readonly line: string
  readonly record: object
  readonly message: unknown
}

export interface LineSettings extends LineKeys {
  /** What follows the last field: the brace and the line break. */
  readonly end: string
  /** The logger's JSON for a top-level string. */
  readonly quote: (text: string) => string
  readonly layout: Layout | undefined
}

const NO_KEYS = new Keys([])

/** The writer's view of a record's top level: it gives up on a key that the line has already. */
class RecordTop implements TopLevel {
  private readonly mask: number

  constructor (private readonly host: Host, readonly quote: (text: string) => string, private readonly own: Keys, private readonly bound: Keys) {
    this.mask = own.mask | bound.mask
  }

  take ({ name, key, bit }: Verdict, value: unknown): unknown {
    if (value === undefined) return value
    return (bit & this.mask) !== 0 && (this.own.has(key, bit) || this.bound.has(key, bit)) ? GIVE_UP : this.host.prepare(name, value)
  }
}

class BindingsTop implements TopLevel {
  readonly quote = JSON.stringify
  readonly keys: string[]
  mask: number

  constructor (private readonly host: Host, private readonly bound: Keys) {
    this.keys = bound.list.slice()
    this.mask = bound.mask
  }

  take ({ name, key, bit }: Verdict, value: unknown): unknown {
    if (value === undefined) return value
    if (this.bound.has(key, bit)) return GIVE_UP
    this.keys.push(key)
    this.mask |= bit
    return this.host.prepare(name, value)
  }
}

/** Makes a logger's lines and bindings: by the writer where it can, and else by the copier. */
export class Lines {
  private readonly records: Verdicts
  private readonly bindings: Verdicts
  private readonly values: Verdicts
  private readonly messageLead: Literal
  private readonly end: Literal
  private readonly nestedLead: string

  constructor (readonly policy: Policy, private readonly settings: LineSettings) {
    const { messageKey, nestedKey } = settings
    this.values = new Verdicts(policy)
    this.bindings = new Verdicts(policy, [messageKey])
    this.records = new Verdicts(policy, nestedKey === undefined ? [messageKey] : [])
    this.messageLead = new Literal(`,${JSON.stringify(messageKey)}:`)
    this.end = new Literal(settings.end)
    this.nestedLead = `,${JSON.stringify(nestedKey)}:{`
  }

  line (call: Call): string {
    const { frame, bindings, message } = call
    const isSimple = this.settings.layout === undefined && (message === undefined || typeof message === 'string') && bindings.isClearOf(frame)
    return (isSimple ? this.write(call) : undefined) ?? this.copy(call).line
  }

  private write ({ frame, level, time, bindings, record, message, host }: Call): string | undefined {
    const { nestedKey, quote } = this.settings
    const writer = new Writer(this.policy)
    const output = new Output('')
    try {
      frame.write(output, level, time)
      bindings.write(output)
      const top = nestedKey === undefined
        ? new RecordTop(host, quote, message === undefined ? frame.own : frame.all, bindings.keys)
        : new RecordTop(host, quote, NO_KEYS, NO_KEYS)
      if (nestedKey === undefined) {
        writer.writeRecord(output, record, this.records.root(), top)
      } else {
        const fields = writer.record('', record, this.records.root(), top)
        if (fields !== '') output.join(this.nestedLead + fields.slice(1) + '}')
      }
      if (message !== undefined) {
        output.literal(this.messageLead)
        writer.writeMessage(output, message as string, top)
      }
      output.literal(this.end)
    } catch {
      // The copier meets the same fault, and knows what to do with it.
      output.close()
      return undefined
    }
    const line = output.close()
    return writer.approves(line) ? line : undefined
  }

  /** Never throws: a fault of the sieve's own costs the fields, and the line is still written. */
  copy (call: Call): Copied {
    try {
      return this.assemble(call)
    } catch (error) {
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      const { frame, level, time } = call
      return { line: `${frame.levels[level]}${textOfTime(time)}${this.messageLead.text}"${UNREADABLE}"${this.settings.end}`, record: {}, message: UNREADABLE }
    }
  }

  private assemble (call: Call): Copied {
    const { frame, level, time, host } = call
    const { messageKey, nestedKey, layout, quote, end } = this.settings
    const { bound, record, message } = inPasses(this.policy, false, (pass) => {
      // The message goes first, so that a record past the limits cannot cost it.
      const message = new Copier(this.values, pass, host).value(call.message)
      const record = new Copier(this.records, pass, host, layout !== undefined).record(call.record)
      pass.watch(call.bindings.text)
      const { members } = call.bindings
      return { record, message, bound: pass.echoed.length > 0 ? withoutEchoes(members, pass.echoed, this.policy.censor) : members }
    })

    const nested = nestedKey === undefined ? [] : record
    const fields = mergeMembers(bound, nestedKey === undefined ? record : [])
    const ownMessage = fields.findIndex(({ name }) => name === messageKey)
    if (layout !== undefined) {
      const [replaced] = ownMessage === -1 ? [] : fields.splice(ownMessage, 1)
      const copy = toObject(record)
      const members = layout({
        level,
        label: frame.labels[level],
        levelFields: frame.fieldsOfLevel(level),
        timeFields: frame.fieldsOfTime(time),
        fields,
        nested,
        message: message === undefined ? replaced?.value : message
      })
      return { line: `{${writeMembers(members).slice(1)}${end}`, record: copy, message }
    }

    const added: Member[] = []
    if (nestedKey !== undefined && nested.length > 0) added.push({ name: nestedKey, key: nestedKey, value: toObject(nested) })
    if (message !== undefined) added.push({ name: messageKey, key: messageKey, value: message })
    const members = mergeMembers(fields, added)
    separateKeys(members, frame.own.list)
    return { line: frame.levels[level] + textOfTime(time) + writeMembers(members, quote) + end, record: toObject(record), message }
  }

  /** `parent` and the filtered fields of `added`, in the order of `names` if those are given. */
  bind (parent: Bindings, added: object, host?: Host, names?: readonly string[]): Bindings {
    // A format, or a further sieve, needs the caller's names, which the writer's text does not keep.
    if (host !== undefined && !this.policy.renames) {
      const writer = new Writer(this.policy)
      const top = new BindingsTop(host, parent.keys)
      const text = writer.record('', added, this.bindings.root(), top)
      if (writer.approves(text)) return new Bindings(parent.text + text, new Keys(top.keys, top.mask))
    }
    try {
      return parent.with(inPasses(this.policy, false, (pass) => new Copier(this.bindings, pass, host, true).record(added, names)))
    } catch (error) {
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      return parent
    }
  }

  /** The JSON of an object that goes into the message, as by `%o`. */
  interpolate (value: unknown, host: Host): string {
    try {
      return stringify(inPasses(this.policy, false, (pass) => new Copier(this.values, pass, host).value(value)))
    } catch (error) {
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      return `"${UNREADABLE}"`
    }
  }
}
