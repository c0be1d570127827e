import { joinSecrets } from '../secrets/known/echoes.js'
import { marks } from '../secrets/known/marks.js'
import type { Scan } from '../secrets/scan.js'
import { findMarked } from '../secrets/scanner.js'
import { replaceSpans, type Span } from '../secrets/search/search.js'
import { endOfString, isRecord, parseExactly, splitMembers } from '../values/json.js'
import { joinMembers, type Member, memberOf, membersOf, mergeMembers, separateKeys, toObject } from '../values/members.js'
import { Keys } from './keys.js'
import type { PreparedBindings } from './line.js'

/** Bindings in pino's form, `,"pid":7,"name":"api"`, as members. A key that comes twice keeps its later value. */
export function parseBindings (text: string): Member[] {
  const values = new Map<string, string>()
  for (const [key, value] of splitMembers(`{${text.slice(1)}}`)) {
    values.delete(key)
    values.set(key, value)
  }
  return [...values].map(([key, value]) => memberOf(key, parseExactly(value)))
}

/** As `parseBindings`, for a text with distinct keys. `names` are the caller's for its keys, at all depths and in order. */
function parseRenamed (text: string, names: readonly string[]): Member[] {
  const keys: string[] = []
  let numbered = ''
  let from = 0
  for (let open = text.indexOf('"'); open !== -1; open = text.indexOf('"', from)) {
    const end = endOfString(text, open)
    numbered += text[end] === ':' ? `${text.slice(from, open)}"${keys.push(JSON.parse(text.slice(open, end)) as string) - 1}"` : text.slice(from, end)
    from = end
  }
  const named = (members: Member[]): Member[] =>
    members.map(({ key, value }) => ({ name: names[Number(key)], key: keys[Number(key)], value: mapValue(value, named, String) }))
  return named(parseBindings(numbered + text.slice(from)))
}

/** A logger's filtered bindings. They hold nothing of the caller's objects. */
export class Bindings {
  static readonly none = new Bindings('', new Keys([]), [], undefined)

  /** What the logger's format has made of the members. */
  prepared: PreparedBindings | undefined = undefined
  private marksSeen = marks.version
  /** Private at run time too, so that they do not show when a logger is inspected. */
  readonly #secrets: readonly string[] | undefined

  /** `list` may be left out where each key is the caller's name, or `renamed` tells the names. */
  constructor (
    readonly text: string,
    readonly keys: Keys,
    private list: readonly Member[] | undefined,
    secrets: readonly string[] | undefined,
    /** The bindings that the text starts with, and the caller's names for the keys of the rest, at all depths and in order. */
    readonly renamed?: { readonly parent: Bindings, readonly names: readonly string[] }
  ) {
    this.#secrets = secrets
  }

  /** The values that were hidden in them, which a line may repeat. */
  get secrets (): readonly string[] | undefined {
    return this.#secrets
  }

  get members (): readonly Member[] {
    const { text, renamed } = this
    if (renamed === undefined) return this.list ??= parseBindings(text)
    return this.list ??= [...renamed.parent.members, ...parseRenamed(text.slice(renamed.parent.text.length), renamed.names)]
  }

  /** `echoed` are secrets of the added members that the earlier ones repeat. */
  with (added: readonly Member[], secrets: readonly string[] | undefined, echoed?: Scan, censor = ''): Bindings {
    const members = mergeMembers(echoed !== undefined ? withoutEchoes(this.members, echoed, censor) : this.members, added)
    separateKeys(members)
    return new Bindings(joinMembers('', members, ''), new Keys(members.map(({ key }) => key)), members, joinSecrets(this.secrets, secrets))
  }

  /** With fields that the writer has written after their own `text`, under keys that are new. `names` is given if any may be renamed. */
  withText (text: string, keys: Keys, names: readonly string[] | undefined, secrets?: readonly string[]): Bindings {
    return new Bindings(text, keys, undefined, joinSecrets(this.secrets, secrets), names && { parent: this, names })
  }

  get knowsAllMarks (): boolean {
    return this.marksSeen === marks.version
  }

  /** These bindings, or new ones if they hold a value that has been marked since they were filtered. */
  withoutMarks (censor: string): Bindings {
    if (this.knowsAllMarks) return this
    if (findMarked(this.text).length > 0) return Bindings.none.with(withoutSpans(this.members, findMarked, censor), this.secrets)
    this.marksSeen = marks.version
    return this
  }
}

function mapValue (value: unknown, map: (members: Member[]) => Member[], text: (text: string) => string): unknown {
  if (typeof value === 'string') return text(value)
  if (Array.isArray(value)) return value.map((item) => mapValue(item, map, text))
  return isRecord(value) ? toObject(map(membersOf(value)), true) : value
}

/** Filtered members under the caller's names again, at every depth, for the rules of a further sieve. */
export function withCallersNames (members: readonly Member[]): Member[] {
  return members.map(({ name, value }) => memberOf(name, mapValue(value, withCallersNames, String)))
}

/** Filtered members, less the secrets that a later record gave away. */
export function withoutEchoes (members: readonly Member[], scan: Scan, censor: string): Member[] {
  return withoutSpans(members, (text) => scan.findEchoesInUnread(text), censor)
}

function withoutSpans (members: readonly Member[], find: (text: string) => readonly Span[], censor: string): Member[] {
  const hide = (text: string): string => replaceSpans(text, find(text), censor, text.length)
  const clean = members.map((member) =>
    ({ ...member, name: hide(member.name), key: hide(member.key), value: mapValue(member.value, (inner) => withoutSpans(inner, find, censor), hide) }))
  separateKeys(clean)
  return clean
}
