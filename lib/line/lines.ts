import type { Policy } from '../filter/verdicts/policy.js'
import { Verdicts } from '../filter/verdicts/table.js'
import { Copier } from '../filter/walk/copier.js'
import type { Host } from '../filter/walk/host.js'
import { inPasses } from '../filter/walk/pass.js'
import { joinSecrets } from '../secrets/known/echoes.js'
import { stringify } from '../values/json.js'
import { UNREADABLE } from '../values/markers.js'
import { type Member, toObject } from '../values/members.js'
import { type Bindings, withoutEchoes } from './bindings.js'
import type { Call } from './call.js'
import { joinAsPino, joinFormatted, type Parts } from './join.js'
import { keptByPino, LineLimit } from './limit.js'
import type { LineSettings } from './line.js'
import { textOfTime } from './time.js'

/** A line, and the filtered record and message that went into it. */
export interface Copied extends Parts {
  readonly line: string
}

/** Makes a logger's lines and bindings. */
export class Lines {
  private readonly records: Verdicts
  private readonly bindings: Verdicts
  private readonly values: Verdicts
  /** The secrets of the `%o` arguments that pino has just put into a message. The next line takes them. */
  private interpolated: readonly string[] | undefined = undefined
  private readonly limit: LineLimit | undefined

  constructor (readonly policy: Policy, private readonly settings: LineSettings) {
    const { messageKey, nestedKey, layout } = settings
    this.values = new Verdicts(policy)
    this.bindings = new Verdicts(policy, { messageKey, hasBindings: true })
    this.records = new Verdicts(policy, nestedKey === undefined ? { messageKey } : {})
    this.limit = LineLimit.of(policy.layers, layout?.lineLimit, layout ?? keptByPino(messageKey))
  }

  /** Tells the call's host of the secrets in its message's objects, which its walk will not meet. */
  private withhold ({ host }: Call): void {
    if (this.interpolated === undefined) return
    host.withheld = joinSecrets(host.withheld, this.interpolated)
    this.interpolated = undefined
  }

  line (call: Call): string {
    return this.copy(call).line
  }

  /** Never throws: a fault of the sieve's own costs the fields, and the line is still written. */
  copy (call: Call): Copied {
    this.withhold(call)
    try {
      return this.assemble(call)
    } catch (error) {
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      const { frame, level, time } = call
      return { line: `${frame.levels[level]}${textOfTime(time)},${JSON.stringify(this.settings.messageKey)}:"${UNREADABLE}"${this.settings.end}`, bound: [], record: [], message: UNREADABLE }
    }
  }

  private assemble (call: Call): Copied {
    const { host } = call
    const { layout } = this.settings
    const parts = inPasses(this.policy, false, (pass): Parts => {
      pass.message = call.message
      // The message goes first, so that a record past the limits cannot cost it.
      const message = new Copier(this.bindings, pass, host).message(call.message, this.settings.messageKey)
      const record = new Copier(this.records, pass, host, layout !== undefined).record(call.record)
      call.bindings.secrets?.forEach((secret) => pass.echoes?.add(secret))
      pass.watchUnread(call.bindings.text)
      const { members } = call.bindings
      return { record, message, bound: pass.hidesEchoes ? withoutEchoes(members, pass.scan, this.policy.censor) : members }
    })
    return { line: this.join(call, parts), bound: parts.bound, record: parts.record, message: parts.message }
  }

  /** The line of parts that are filtered already. */
  join (call: Call, parts: Parts): string {
    const { layout } = this.settings
    const line = layout === undefined ? joinAsPino(call, parts, this.settings) : joinFormatted(call, parts, this.settings, layout)
    return this.limit?.hold(line) ?? line
  }

  /** `parent` and the filtered fields of `added`, in the order of `names` if those are given. */
  bind (parent: Bindings, added: object, host?: Host, names?: readonly string[]): Bindings {
    try {
      let secrets: readonly string[] | undefined
      return inPasses(this.policy, false, (pass) => {
        secrets ??= pass.echoes?.secrets
        const members = new Copier(this.bindings, pass, host, true).record(added, names)
        parent.secrets?.forEach((secret) => pass.echoes?.add(secret))
        pass.watchUnread(parent.text)
        return parent.with(members, secrets, pass.hidesEchoes ? pass.scan : undefined, this.policy.censor)
      })
    } catch (error) {
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      return parent
    }
  }

  /** For members that are text already: those of a logger before it was wrapped, or written past `setBindings`. */
  bindWritten (parent: Bindings, members: readonly Member[]): Bindings {
    return members.length === 0 ? parent : this.bind(parent, toObject(members), undefined, members.map(({ name }) => name))
  }

  /** The JSON of an object that goes into the message, as by `%o`. */
  interpolate (value: unknown, host: Host): string {
    try {
      return stringify(inPasses(this.policy, false, (pass) => {
        const copy = new Copier(this.values, pass, host).value(value)
        this.interpolated = joinSecrets(this.interpolated, pass.echoes?.secrets)
        return copy
      }))
    } catch (error) {
      this.policy.faults.report({ culprit: 'record', error, path: [] })
      return `"${UNREADABLE}"`
    }
  }
}
