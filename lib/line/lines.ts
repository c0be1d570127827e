import type { Policy } from '../filter/verdicts/policy.js'
import { Verdicts } from '../filter/verdicts/table.js'
import type { Host } from '../filter/walk/host.js'
import { Walk } from '../filter/walk/walk.js'
import type { Scan } from '../secrets/scan.js'
import { quote, stringify } from '../values/json.js'
import { UNREADABLE } from '../values/markers.js'
import { type Member, toObject } from '../values/members.js'
import { Bindings } from './bindings.js'
import { type Call, FilteredCall } from './call.js'
import { FieldWriter } from './field-writer.js'
import { joinAsPino, joinFormatted } from './join.js'
import { keptByPino, LineLimit } from './limit.js'
import type { LineSettings } from './line.js'

/** Makes a logger's lines and bindings. No method throws: a fault of the sieve's own costs fields, and is reported. */
export class Lines {
  /** The rules see a field at the top of a record, of bindings and of an object for `%o` in slightly different ways. */
  private readonly ofRecords: Verdicts
  private readonly ofBindings: Verdicts
  private readonly ofValues: Verdicts
  private readonly writer = new FieldWriter()
  private readonly limit: LineLimit | undefined

  constructor (readonly policy: Policy, private readonly settings: LineSettings) {
    const { messageKey, nestedKey, layout } = settings
    this.ofRecords = new Verdicts(policy, nestedKey === undefined ? { messageKey } : {})
    this.ofBindings = new Verdicts(policy, { messageKey, hasBindings: true })
    this.ofValues = new Verdicts(policy)
    this.limit = LineLimit.of(policy.layers, layout?.lineLimit, layout ?? keptByPino(messageKey))
  }

  /** Walks a call's message and record. */
  filter (call: Call): FilteredCall {
    const { policy, settings: { messageKey, layout } } = this
    const { host, bindings } = call
    try {
      const scan = call.scan ?? policy.scanner.start()
      const prepared = call.message === undefined ? undefined : host.prepareMessage(messageKey, call.message, scan)
      const walk = new Walk(policy, { host, scan, message: prepared, keepsNames: layout !== undefined, notifies: true })
      // The message goes first, so that a record past the limits cannot cost it.
      const message = prepared === undefined ? undefined : walk.message(prepared, messageKey, this.ofBindings)
      const record = walk.record(call.record, this.ofRecords)
      return walk.finish((finisher) => {
        const shownMessage = message && finisher.value(message)
        const members = finisher.members(record)
        return new FilteredCall(finisher.hasOwnSecrets ? bindings.withoutEchoes(scan, policy.censor) : bindings, members, shownMessage)
      }, bindings.secrets)
    } catch (error) {
      this.policy.reportFault('record', error)
      return new FilteredCall(Bindings.none, [], UNREADABLE)
    }
  }

  /** The line of a filtered call. */
  join (call: Call, filtered: FilteredCall): string {
    const { settings, limit, writer } = this
    try {
      const { layout } = settings
      const line = layout === undefined ? joinAsPino(call, filtered, settings, writer) : joinFormatted(call, filtered, settings, layout)
      return limit === undefined ? line : limit.hold(line)
    } catch (error) {
      this.policy.reportFault('record', error)
      return `${call.head.opening(call.level, call.time)},${quote(settings.messageKey)}:"${UNREADABLE}"${settings.end}`
    }
  }

  /** `parent` and the filtered fields of `added`, in the order of `names` if those are given. */
  bind (parent: Bindings, added: object, host?: Host, names?: readonly string[]): Bindings {
    const { policy } = this
    try {
      const walk = new Walk(policy, { host, keepsNames: true, notifies: true })
      const record = walk.record(added, this.ofBindings, names)
      return walk.finish((finisher) => {
        const members = finisher.members(record)
        if (!finisher.hasOwnSecrets) return parent.with(members, parent.secrets)
        return parent.withoutEchoes(walk.scan, policy.censor).with(members, walk.scan.echoes?.secrets)
      }, parent.secrets)
    } catch (error) {
      this.policy.reportFault('record', error)
      return parent
    }
  }

  /** For members that were text: those of a logger before it was wrapped, or written past `setBindings`. */
  bindWritten (parent: Bindings, members: readonly Member[]): Bindings {
    return members.length === 0 ? parent : this.bind(parent, toObject(members), undefined, members.map(({ name }) => name))
  }

  /** The JSON of an object that goes into the message, as by `%o`. `scan` is that of its call. */
  interpolate (value: unknown, host: Host, scan: Scan): string {
    try {
      return stringify(new Walk(this.policy, { host, scan, notifies: true }).filter(value, this.ofValues))
    } catch (error) {
      this.policy.reportFault('record', error)
      return `"${UNREADABLE}"`
    }
  }
}
