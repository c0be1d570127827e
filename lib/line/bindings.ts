import { marks } from '../secrets/known/marks.js'
import type { Scan } from '../secrets/scan.js'
import { findMarked } from '../secrets/scanner.js'
import { replaceSpans, type Span } from '../secrets/search/search.js'
import { isRecord, parseExactly, quote, splitMembers, stringify } from '../values/json.js'
import { Member, memberOf, membersOf, separateKeys, testForNames, toObject } from '../values/members.js'
import type { Head } from './head.js'
import type { Layout, PreparedBindings } from './line.js'

type FindSpans = (text: string) => readonly Span[]

/** Up to this many bindings are searched one by one for a key. */
const FEW = 8

/** A bound field. It keeps the JSON of its value, for the lines in which the bindings cannot be written as one text. */
class Binding extends Member {
  json: string | undefined = undefined
}

function bindingOf ({ name, key, value }: Member, json?: string): Binding {
  const binding = new Binding(name, key, value)
  binding.json = json
  return binding
}

function textOf (bindings: readonly Binding[]): string {
  let text = ''
  for (const binding of bindings) {
    binding.json ??= stringify(binding.value)
    text += `,${quote(binding.key)}:${binding.json}`
  }
  return text
}

/** Bindings in pino's form, `,"pid":7,"name":"api"`, as members. A key that comes twice keeps its later value. */
export function parseBindings (text: string): Member[] {
  const values = new Map<string, string>()
  for (const [key, value] of splitMembers(`{${text.slice(1)}}`)) {
    values.delete(key)
    values.set(key, value)
  }
  return [...values].map(([key, value]) => memberOf(key, parseExactly(value)))
}

/** A logger's filtered bindings. They hold nothing of the caller's objects, and never change. */
export class Bindings {
  static readonly none = new Bindings([], undefined)

  private marksSeen = marks.version
  private knownText: string | undefined = undefined
  private prepared: { readonly layout: Layout, readonly result: PreparedBindings } | undefined = undefined
  private clearOf: Head | undefined = undefined
  private namesAndKeys: ReadonlySet<string> | undefined = undefined
  /** Private at run time too, so that they do not show when a logger is inspected. */
  readonly #secrets: readonly string[] | undefined

  private constructor (readonly members: readonly Binding[], secrets: readonly string[] | undefined) {
    this.#secrets = secrets
  }

  /** The values that were hidden in them, which a line may repeat. */
  get secrets (): readonly string[] | undefined {
    return this.#secrets
  }

  /** As pino keeps its own: each field after a comma. */
  get text (): string {
    return this.knownText ??= textOf(this.members)
  }

  get knowsAllMarks (): boolean {
    return this.marksSeen === marks.version
  }

  /** What a format makes of them, for all their lines. */
  preparedFor (layout: Layout): PreparedBindings {
    if (this.prepared?.layout !== layout) this.prepared = { layout, result: layout.prepare(this.members) }
    return this.prepared.result
  }

  /** Whether a binding has this as its name or as its key. */
  has (name: string): boolean {
    const { members } = this
    if (members.length > FEW) return (this.namesAndKeys ??= new Set(members.flatMap(({ name, key }) => [name, key]))).has(name)
    for (let index = 0; index < members.length; index++) {
      if (members[index].name === name || members[index].key === name) return true
    }
    return false
  }

  /** Whether a binding has a key of the level or the time. */
  meetsHead (head: Head): boolean {
    if (this.clearOf === head) return false
    for (const key of head.keys) if (this.has(key)) return true
    this.clearOf = head
    return false
  }

  /** Whether one of the members would replace a binding, or take its key. */
  meets (members: readonly Member[]): boolean {
    for (let index = 0; index < members.length; index++) {
      const { name, key } = members[index]
      if (this.has(name) || (key !== name && this.has(key))) return true
    }
    return false
  }

  /** These bindings and further ones, which win. `secrets` are those of both. */
  with (added: readonly Member[], secrets: readonly string[] | undefined): Bindings {
    const later = added.map((member) => bindingOf(member))
    if (this.meets(later)) return new Bindings([...this.before(later, []), ...later], secrets)
    const bindings = new Bindings([...this.members, ...later], secrets)
    if (this.knownText !== undefined) bindings.knownText = this.knownText + textOf(later)
    return bindings
  }

  /** The text of the bindings in a line with the members `later`, whose keys it may change. See `before`. */
  textBefore (later: readonly Member[], reserved: readonly string[]): string {
    return textOf(this.before(later, reserved))
  }

  /** These bindings, or new ones if they repeat a secret that `scan` has met. */
  withoutEchoes (scan: Scan, censor: string): Bindings {
    return this.without((text) => scan.findEchoesInUnread(text), censor)
  }

  /** These bindings, or new ones if they hold a value that has been marked since they were filtered. */
  withoutMarks (censor: string): Bindings {
    if (this.knowsAllMarks) return this
    const bindings = this.without(findMarked, censor)
    bindings.marksSeen = marks.version
    return bindings
  }

  private without (find: FindSpans, censor: string): Bindings {
    if (find(this.text).length === 0) return this
    const bindings = new Bindings(withoutSpans(this.members, find, censor).map((member) => bindingOf(member)), this.secrets)
    bindings.marksSeen = this.marksSeen
    return bindings
  }

  /** Copies of the bindings that `later` does not replace. They and `later` get distinct keys, and none that is `reserved`. */
  private before (later: readonly Member[], reserved: readonly string[]): Binding[] {
    const isReplaced = testForNames(later)
    const kept: Binding[] = []
    for (const binding of this.members) {
      if (!isReplaced(binding.name)) kept.push(bindingOf(binding, binding.json))
    }
    separateKeys([...kept, ...later], reserved)
    return kept
  }
}

function mapValue (value: unknown, mapMembers: (members: Member[]) => Member[], mapText: (text: string) => string): unknown {
  if (typeof value === 'string') return mapText(value)
  if (Array.isArray(value)) return value.map((item) => mapValue(item, mapMembers, mapText))
  return isRecord(value) ? toObject(mapMembers(membersOf(value)), true) : value
}

/** Filtered members under the caller's names again, at every depth, for the rules of a further sieve. */
export function withCallersNames (members: readonly Member[]): Member[] {
  return members.map(({ name, value }) => memberOf(name, mapValue(value, withCallersNames, String)))
}

function withoutSpans (members: readonly Member[], find: FindSpans, censor: string): Member[] {
  const hide = (text: string): string => replaceSpans(text, find(text), censor, text.length)
  const hideInside = (inner: Member[]): Member[] => withoutSpans(inner, find, censor)
  const clean = members.map(({ name, key, value }) => new Member(hide(name), hide(key), mapValue(value, hideInside, hide)))
  separateKeys(clean)
  return clean
}
