import type { Scan } from '../../secrets/scan.js'
import { joinSpans, type Span } from '../../secrets/search/search.js'
import { MISFIT, pin } from '../../shapes/pin.js'
import { stringify } from '../../values/json.js'
import { indicesOf } from '../../values/kinds.js'
import { Member, memberOf, separateKeys, sortMembers, toObject } from '../../values/members.js'
import { NO_LIMIT } from '../../values/no-limit.js'
import { lengthOf } from '../../values/strings.js'
import type { Policy } from '../verdicts/policy.js'
import type { Verdict } from '../verdicts/verdict.js'
import { type Cycles, leftOut } from './cycles.js'
import type { Report } from './report.js'
import { Change, KeptText, Snapshot } from './snapshot.js'

/** Stands for a name that holds a secret, until its member has a key of its own. */
const CENSORED_NAME = '\0censored'

/**
 * Turns what a walk has read into plain values: it makes the changes, hides the echoes, leaves out what lies past
 * pino's limits for cycles, and gives the keys. It reads only snapshots, and uses each one up.
 */
export class Finisher {
  private readonly seeksEchoes: boolean
  /** No shorter text can hold an echo. */
  private readonly shortest: number
  /** The texts that do. The search is charged to the call's budget, so it is not made twice. */
  private echoing: Map<string, readonly Span[]> | undefined = undefined

  /** `hasOwnSecrets` tells that the call itself has hidden a value, which its bindings may repeat. */
  constructor (
    private readonly policy: Policy,
    private readonly scan: Scan,
    private readonly report: Report,
    readonly hasOwnSecrets: boolean,
    private readonly keepsNames: boolean
  ) {
    this.seeksEchoes = scan.echoes !== undefined && scan.echoes.secrets.length > 0
    this.shortest = scan.echoes?.shortest ?? NO_LIMIT
  }

  /** The filtered value, or `undefined` if it is left out. */
  value (change: Change): unknown {
    const { value, notes } = change
    if (notes !== undefined) for (const note of notes) this.report.list(note.change, note.action, note.reason)
    if (!(value instanceof Snapshot)) return value instanceof KeptText ? this.text(change, value) : value
    const result = this.container(value, value.cycles as Cycles)
    // An allow-list that lets only objects through here has not seen the censor or the marker that stands for this one.
    const { removal } = change.verdict
    if (typeof result !== 'string' || !removal?.guard?.(result)) return result
    this.report.list(change, 'remove', removal.reason)
    return undefined
  }

  /** The filtered fields of a record, in order and with distinct keys. */
  members (record: Snapshot): Member[] {
    const censor = this.censorForBytes(record)
    if (this.seeksEchoes) this.addChangesForEchoes(record)
    if (censor === undefined) return this.membersOf(record, 0)
    // The bytes may have been merged with a mixin's fields, which stay.
    const count = indicesOf(record.names ?? []).length
    return [memberOf('0', censor), ...count === 0 ? [] : this.membersOf(record, count)]
  }

  private container (snapshot: Snapshot, cycles: Cycles): unknown {
    const marker = cycles.markerFor(snapshot) ?? this.censorForBytes(snapshot)
    if (marker !== undefined) return marker
    if (this.seeksEchoes) this.addChangesForEchoes(snapshot)
    if (snapshot.names === undefined) return this.list(snapshot, cycles.edges)
    const { size } = snapshot
    if (snapshot.changesKeys || size > cycles.edges) {
      const members = this.membersOf(snapshot, 0)
      if (size > cycles.edges) members.push(memberOf('...', leftOut(size - cycles.edges)))
      return toObject(members, this.keepsNames && members.some(({ name, key }) => name !== key))
    }
    const { fields } = snapshot
    for (let change = snapshot.firstChange; change !== undefined; change = change.next) {
      const value = this.value(change)
      if (value === undefined) delete fields[change.name as string]
      else fields[change.name as string] = value
    }
    return fields
  }

  private list ({ values, size, count, firstChange }: Snapshot, edges: number): unknown[] {
    const shown = Math.min(count, edges)
    if (shown < values.length) values.length = shown
    for (let change = firstChange; change !== undefined && change.index < shown; change = change.next) {
      values[change.index] = this.value(change) ?? null
    }
    if (shown === edges && size > edges) values.push(`... ${leftOut(size - edges)}`)
    return values
  }

  /** The members of an object's fields from the place `from` on. */
  private membersOf (snapshot: Snapshot, from: number): Member[] {
    const { values, count, cycles } = snapshot
    const names = snapshot.names as readonly string[]
    const members: Member[] = []
    let hasNewKeys = false
    let next = snapshot.firstChange
    for (let index = 0; index < count; index++) {
      const change = next?.index === index ? next : undefined
      if (change !== undefined) next = change.next
      if (index < from || cycles?.shows(snapshot, names[index]) === false) continue
      const value = change === undefined ? values[index] : this.value(change)
      if (value === undefined) continue
      const member = change === undefined ? memberOf(names[index], value) : this.member(snapshot, change, value)
      hasNewKeys ||= member.key !== member.name || member.order !== undefined
      members.push(member)
    }
    return hasNewKeys ? arranged(members) : members
  }

  /** A changed field under its key, and in the type that `conform` gives it. */
  private member (snapshot: Snapshot, change: Change, value: unknown): Member {
    const { order, type, name: given } = change.verdict
    const { key, shown, spansInName, isNameCut, renamedBy } = this.verdictOnKey(snapshot, change.verdict)
    const name = shown === given ? given : CENSORED_NAME
    this.report.isCut ||= isNameCut
    const secret = spansInName.length === 0 ? undefined : spansInName.find(({ isCut }) => !isCut)
    if (secret !== undefined) this.report.list(change, 'redact', `${secret.reason}, in the name`)
    if (key !== shown) this.report.list(change, 'rename', renamedBy)
    // Under `conform`'s `at`, a list is a list of the shape.
    if (type === undefined || (order === undefined && Array.isArray(value))) return new Member(name, key, value, order)
    const pinned = pin(value, type)
    if (pinned !== MISFIT) return new Member(name, key, pinned, order)
    this.report.list(change, 'rename', 'conform: the value is not of the field\'s type')
    return new Member(name, `${key}_raw`, typeof value === 'string' ? value : stringify(value), order)
  }

  /** A name that repeats a secret gets a new key, as the walk could not know that when it met the name. */
  private verdictOnKey (snapshot: Snapshot, verdict: Verdict): Verdict {
    const { name, spansInName: known } = verdict
    const echoes = this.echoesIn(name)
    if (echoes === undefined) return verdict
    const spans = joinSpans([...known, ...echoes])
    // A secret that was found in the name is an echo of itself.
    const isKnown = spans.length === known.length && spans.every((span, index) => span === known[index])
    return isKnown ? verdict : snapshot.scope.fieldWithEcho(name, snapshot, spans)
  }

  private text (change: Change, kept: KeptText): string {
    const spans = this.spansOf(kept)
    if (spans.length === 0 && kept.limit === lengthOf(kept.text)) return kept.text
    this.report.isCut ||= kept.limit < kept.text.length || spans.some(({ isCut }) => isCut)
    if (this.report.findings !== undefined) {
      const reasons = new Set(spans.filter(({ isCut }) => !isCut).map(({ reason }) => reason))
      for (const reason of reasons) this.report.list(change, 'redact', reason)
    }
    const path = spans.some(({ show }) => show !== undefined) ? change.path() : undefined
    return this.policy.censored(kept.text, spans, kept.limit, path)
  }

  /** Bytes are not shown in part, so any secret in their text takes their place. */
  private censorForBytes ({ bytes, change }: Snapshot): string | undefined {
    const span = bytes === undefined ? undefined : this.spansOf(bytes)[0]
    if (span === undefined) return undefined
    if (span.isCut) return this.report.truncated()
    this.report.list(change, 'redact', span.reason)
    return this.policy.censor
  }

  private spansOf ({ text, spans, censoredValue }: KeptText): readonly Span[] {
    const echoes = this.echoesIn(text)
    if (echoes === undefined) return spans
    return joinSpans([...spans, ...echoes.filter(({ start, end }) => text.slice(start, end) !== censoredValue)])
  }

  private isEcho (value: unknown): boolean {
    return typeof value === 'string' && lengthOf(value) >= this.shortest && this.echoesIn(value) !== undefined
  }

  private echoesIn (text: string): readonly Span[] | undefined {
    if (lengthOf(text) < this.shortest) return undefined
    const echoes = this.echoing?.get(text) ?? this.scan.findEchoes(text)
    if (echoes.length === 0) return undefined
    this.echoing = (this.echoing ?? new Map()).set(text, echoes)
    return echoes
  }

  /** Gives a change to each field that the walk left as it was, and whose key or value repeats a secret. */
  private addChangesForEchoes (snapshot: Snapshot): void {
    const { names, values, count, scope } = snapshot
    let previous: Change | undefined
    let next = snapshot.firstChange
    for (let index = 0; index < count; index++) {
      const name = names?.[index]
      const isKeyEcho = this.isEcho(name)
      if (isKeyEcho) snapshot.changesKeys = true
      if (next?.index === index) {
        previous = next
        next = next.next
      } else if (isKeyEcho || this.isEcho(values[index])) {
        const value = values[index]
        const verdict = name === undefined ? scope.element(index, snapshot, this.scan) : scope.field(name, snapshot, this.scan)
        const change = new Change(snapshot, name ?? index, index, verdict)
        change.value = typeof value === 'string' ? new KeptText(value, [], value.length) : value
        change.next = next
        if (previous === undefined) snapshot.firstChange = change
        else previous.next = change
        previous = change
      }
    }
  }
}

/** Puts the members of a shape in its order, and keeps renamed keys apart. */
function arranged (members: Member[]): Member[] {
  sortMembers(members)
  separateKeys(members)
  for (const member of members) if (member.name === CENSORED_NAME) member.name = member.key
  return members
}
