import { applyMask, isWhole, type Mask, type MemberMasks } from '../../secrets/context/mask.js'
import { PAYMENT_CARD } from '../../secrets/looks/cards.js'
import { MISFIT, pin } from '../../shapes/pin.js'
import { leftOut, namesWithin, Visits } from '../../values/cycles.js'
import { isNumeric, RawNumber, stringify } from '../../values/json.js'
import { bytesInJson, expand, isExpandable, isLeftOut, unbox } from '../../values/kinds.js'
import { CIRCULAR, UNREADABLE } from '../../values/markers.js'
import { type Member, memberOf, separateKeys, toObject } from '../../values/members.js'
import { isObject, type Plain, storedValue } from '../../values/plain.js'
import { SCAN_MARGIN } from '../verdicts/policy.js'
import type { Verdicts } from '../verdicts/table.js'
import { Route, type Scope, type Verdict } from '../verdicts/verdict.js'
import { Cutter, CYCLE } from './cutter.js'
import { Hider } from './hider.js'
import type { Host } from './host.js'
import type { Pass } from './pass.js'

/** Stands for a name that holds a secret, until the member has its final key. */
const CENSORED_NAME = '\0censored'

let utf8: { decode (bytes: Uint8Array): string } | undefined

/**
 * Makes filtered fresh copies. It handles every value and every rule, and so defines what the filter does;
 * the writer is a short cut for plain data. Nothing that it reads can make it throw.
 */
export class Copier {
  private readonly visits = new Visits()
  private readonly path: string[]
  private readonly cutter: Cutter
  private readonly hider: Hider

  /** With `keepsNames`, `membersOf` tells the caller's names of the copy's fields. */
  constructor (private readonly verdicts: Verdicts, private readonly pass: Pass, private readonly host?: Host, private readonly keepsNames = false) {
    this.path = pass.path
    this.cutter = new Cutter(pass, host)
    this.hider = new Hider(pass, this.cutter, (value, { inner, scan }) => this.copy(value, '', inner, scan, false))
  }

  /** Any value, as JSON would read it. */
  value (value: unknown): unknown {
    if (typeof value === 'string') return this.pass.text(value, true)
    const scope = this.verdicts.root()
    return this.guarded(() => this.cutter.run(value, () => this.copy(value, '', scope, true, false)))
  }

  /** A line's message, which has passed the logger's own steps. The rules see it as the field `key`. */
  message (value: unknown, key: string): unknown {
    if (value === undefined) return value
    const verdict = this.verdicts.root().field(key, this.path)
    this.path.push(key)
    try {
      return this.cutter.run(value, () => this.field({ [key]: value }, verdict, undefined, false))
    } finally {
      this.path.pop()
    }
  }

  /** The fields of a record or of bindings. As in pino, the object's own `toJSON` is not asked. */
  record (record: object, order?: readonly string[]): Member[] {
    const members = this.guarded(() => {
      const scope = this.verdicts.root().of(record)
      const source = this.opened(record)
      const names = order ?? Object.keys(source)
      // A list or a Buffer that is the whole record may have been merged with a mixin's fields.
      const indices = names[0] === '0' ? names.filter((name, index) => name === String(index)) : []
      const hidesBytes = this.holdsSecretBytes(source, indices.length > 0 ? indices : names)
      const bytes = hidesBytes ? [memberOf('0', this.pass.policy.censor)] : []
      if (hidesBytes && indices.length === 0) return bytes
      const list = Array.isArray(source) ? source : indices.slice(0, this.pass.valuesLeft + 2).map((index) => storedValue(source, index))
      this.visits.enter(record)
      return bytes.concat(this.members(source, hidesBytes ? names.slice(indices.length) : names, scope, this.maskOf(list, false), true))
    })
    this.host?.withheld?.forEach((secret) => this.pass.echoes?.add(secret))
    return Array.isArray(members) ? members : [{ name: 'record', key: 'record', value: members }]
  }

  private guarded<Result> (read: () => Result): Result | string {
    try {
      return read()
    } catch (error) {
      return this.unreadable(error)
    }
  }

  private unreadable (error: unknown): string {
    if (error === CYCLE) throw error
    this.pass.fault('getter or toJSON', error)
    return UNREADABLE
  }

  private copy (original: unknown, key: string, scope: Scope, scan: boolean, isElement: boolean): unknown {
    let value = original
    if ((isObject(value) && !(value instanceof RawNumber)) || typeof value === 'function' || typeof value === 'bigint') {
      const { toJSON } = value as { toJSON?: unknown }
      if (typeof toJSON === 'function') {
        const json: unknown = toJSON.call(this.shortened(value), key)
        value = this.pass.policy.owners.inherit(isObject(value) ? this.hider.inJSON(value, key, json, scope.of(value)) : json, original)
      }
      if (isObject(value) && value.constructor !== Object && !Array.isArray(value)) value = unbox(value)
    }
    if (typeof value === 'string') return this.text(value, scan)
    if (scan && isNumeric(value) && this.isCard(value)) return this.pass.policy.censor
    if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') return undefined
    if (!isObject(value) || value instanceof RawNumber) return value

    if (!this.visits.enter(original as object)) {
      if (this.cutter.seeksCycle) throw CYCLE
      return CIRCULAR
    }
    try {
      if (this.path.length >= this.pass.policy.limits.depth) return this.pass.truncated()
      this.cutter.unread?.reach(this.path.length)
      const source = this.opened(value)
      return Array.isArray(source) ? this.array(source, scope.of(value), isElement) : this.object(source, scope.of(value), scan)
    } finally {
      this.visits.leave(original as object, this.cutter.seeksCycle)
    }
  }

  /** The name of the field at hand, or of the list that it is in. */
  private get nearestName (): string {
    return this.path.findLast((name) => !/^\d+$/.test(name)) ?? ''
  }

  private text (text: string, scan: boolean, showsPersonal = false): string {
    return this.pass.text(text, scan, this.nearestName, showsPersonal)
  }

  private isCard (value: number | bigint | RawNumber): boolean {
    const number = typeof value === 'number' ? value : Number(String(value))
    const isCard = this.pass.policy.scanner.isCard(number, this.nearestName)
    if (isCard) this.pass.note('redact', PAYMENT_CARD)
    return isCard
  }

  /** Keeps a huge Buffer from being turned into an array whole. */
  private shortened<Value> (value: Value): Value {
    const most = this.pass.valuesLeft + SCAN_MARGIN
    return ArrayBuffer.isView(value) && (value as unknown as Uint8Array).length > most ? (value as unknown as Uint8Array).subarray(0, most) as Value : value
  }

  private opened (value: object): Plain {
    const { policy, valuesLeft } = this.pass
    return (policy.expands && isExpandable(value) ? expand(value, valuesLeft) : this.shortened(value)) as Plain
  }

  private holdsSecretBytes (source: Plain, names: readonly string[]): boolean {
    const bytes = ArrayBuffer.isView(source) && source.BYTES_PER_ELEMENT === 1 ? source : bytesInJson(source, names)
    return bytes !== undefined && this.pass.holdsSecret((utf8 ??= new TextDecoder()).decode(bytes as Uint8Array))
  }

  private object (source: Plain, scope: Scope, scan: boolean): unknown {
    const names = Object.keys(source)
    if (names.length > 0 && this.cutter.isPastDepth) return '[Object]'
    if (scan && this.holdsSecretBytes(source, names)) return this.pass.policy.censor
    const shown = namesWithin(names, this.cutter.edges)
    const members = this.members(source, shown, scope, undefined, false)
    if (shown.length < names.length) members.push({ name: '...', key: '...', value: leftOut(names.length - shown.length) })
    return toObject(members, this.keepsNames && members.some(({ name, key }) => name !== key))
  }

  private members (source: Plain, names: readonly string[], scope: Scope, masks: MemberMasks | undefined, isRecord: boolean): Member[] {
    const members: Member[] = []
    // The deepest limit must fit on the stack, and `for … of` would double the size of this frame.
    for (let index = 0; index < names.length; index++) {
      const verdict = scope.field(names[index], this.path)
      const isOver = this.pass.valuesLeft-- <= 0 && verdict.removal === undefined
      this.path.push(names[index])
      try {
        const value = isOver ? this.pass.truncated() : this.field(source, verdict, masks?.get(Number(names[index])), isRecord)
        if (value !== undefined) members.push(this.member(verdict, value, scope))
      } finally {
        this.path.pop()
      }
      if (isOver) break
    }
    return arrange(members)
  }

  private member (given: Verdict, value: unknown, scope: Scope): Member {
    const { pass } = this
    const { order, type } = given
    let { name } = given
    let verdict = given
    pass.watchUnread(name)
    if (pass.hidesEchoes && pass.policy.showName(name, pass.scan).shown !== verdict.shown) {
      // The name repeats a secret, which the first pass could not know when it cached the verdict.
      verdict = scope.decide(name, false, this.path.slice(0, -1), pass.scan)
      this.verdicts.forget()
    }
    const { key } = verdict
    if (verdict.secretInName !== undefined) {
      pass.note('redact', `${verdict.secretInName}, in the name`)
      name = CENSORED_NAME
    }
    if (key !== verdict.shown) pass.note('rename', verdict.renamedBy)
    // Under `conform`'s `at`, a list is a list of the shape.
    if (type === undefined || (order === undefined && Array.isArray(value))) return { name, key, value, order }
    const pinned = pin(value, type)
    if (pinned !== MISFIT) return { name, key, value: pinned, order }
    pass.note('rename', 'conform: the value is not of the field\'s type')
    return { name, key: `${key}_raw`, value: typeof value === 'string' ? value : stringify(value), order }
  }

  /** An element that cannot be read is no name, and is reported when its turn comes. */
  private maskOf (list: readonly unknown[], isElement: boolean): MemberMasks | undefined {
    if (list.length < 2) return undefined
    const most = Math.max(0, this.pass.valuesLeft) + 2
    try {
      if (list.length <= most) return this.pass.scan.maskOfList(list, isElement)
    } catch {
      // It is read again, with more care.
    }
    const items = Array.from({ length: list.length <= most ? list.length : most + (list.length - most) % 2 }, (_, index) => {
      try {
        return list[index]
      } catch {
        return undefined
      }
    })
    return this.pass.scan.maskOfList(items, isElement)
  }

  private array (source: readonly unknown[], scope: Scope, isElement: boolean): unknown {
    const { length } = source
    if (length > 0 && this.cutter.isPastDepth) return '[Array]'
    const count = Math.min(length, this.cutter.edges)
    const masks = this.maskOf(source, isElement)
    const items: unknown[] = []
    for (let index = 0; index < count; index++) {
      if (this.pass.valuesLeft-- <= 0) return [...items, this.pass.truncated()]
      const verdict = scope.element(index, this.path)
      this.path.push(String(index))
      try {
        items.push(this.field(source as unknown as Plain, verdict, masks?.get(index), false) ?? null)
      } finally {
        this.path.pop()
      }
    }
    if (count < length) items.push(`... ${leftOut(length - count)}`)
    return items
  }

  /** The value of the field at the end of the path, or `undefined` if it is left out. */
  private field (holder: Plain, verdict: Verdict, listMask: Mask | undefined, isTopLevel: boolean): unknown {
    const { pass, host, hider } = this
    const { removal } = verdict
    const name = this.path[this.path.length - 1]
    verdict.faults?.forEach((error) => pass.fault('rule', error))
    if (verdict.hidesErrorText) this.guarded(() => hider.noteErrorText(holder))
    if (removal !== undefined && removal.guard === undefined) return hider.remove(storedValue(holder, name), verdict)
    try {
      let value = holder[name]
      if (isTopLevel && host !== undefined && value !== undefined) value = host.prepare(name, value)
      if (isLeftOut(value)) return undefined
      if (typeof value === 'string' && (verdict.isMessage || name === 'stack')) value = hider.withoutErrorText(value, holder, verdict)
      // Most values are strings that no rule speaks of.
      if (typeof value === 'string' && verdict.route === Route.Write && listMask === undefined) return this.text(value, verdict.scan, verdict.showsPersonal)
      const parent = this.path[this.path.length - 2] ?? ''
      let redactions = verdict.redactions.length === 0 ? verdict.redactions : verdict.redactions.filter(({ guard }) => guard?.(value, holder, parent) ?? true)
      const mask = redactions.length > 0 || verdict.isKept ? undefined : listMask ?? this.maskByContext(holder, parent, verdict, value)
      if (mask !== undefined && isWhole(mask)) redactions = [mask]
      else if (mask !== undefined) value = applyMask(value, mask, pass.policy.censor, (hidden, hiding) => hider.note(hidden, hiding, pass.policy.censor))
      const key = (isTopLevel || verdict.isMessage) && host !== undefined ? '' : name
      const result = redactions.length > 0
        ? hider.redact(value, verdict, redactions)
        : isTopLevel && isObject(value)
          ? this.cutter.run(value, () => this.copy(value, key, verdict.inner, verdict.scan, false))
          : typeof value === 'string'
            ? this.text(value, verdict.scan, verdict.showsPersonal)
            : this.copy(value, key, verdict.inner, verdict.scan, !isTopLevel && Array.isArray(holder))
      if (removal === undefined) return result
      if (removal.guard?.(value) || removal.guard?.(result)) return void pass.note('remove', removal.reason)
      if (redactions.length === 0) removal.onPass?.()
      return result
    } catch (error) {
      const marker = this.unreadable(error)
      return verdict.redactions.length > 0 ? pass.policy.censor : marker
    }
  }

  private maskByContext (holder: Plain, parent: string, { context }: Verdict, value: unknown): Mask | undefined {
    return context && this.pass.scan.maskByContext(context, value, { holder, parent, above: [], message: this.pass.message })
  }
}

/** Puts the members of a shape in its order, and keeps renamed keys apart. */
function arrange (members: Member[]): Member[] {
  if (members.some(({ order }) => order !== undefined)) members.sort((a, b) => (a.order ?? 1e9) - (b.order ?? 1e9))
  if (members.every(({ name, key }) => name === key)) return members
  separateKeys(members)
  for (const member of members) if (member.name === CENSORED_NAME) member.name = member.key
  return members
}
