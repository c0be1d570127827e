import { joinMembers, type Output } from '../filter/walk/output.js'
import { findEchoes, joinSecrets } from '../secrets/known/echoes.js'
import { marks } from '../secrets/known/marks.js'
import { joinSpans, replaceSpans, type Span } from '../secrets/search/search.js'
import { Scanner } from '../secrets/text/scanner.js'
import { endOfString, isRecord, parseExactly, splitMembers } from '../values/json.js'
import { Literal } from '../values/literal.js'
import { type Member, memberOf, membersOf, mergeMembers, separateKeys, toObject } from '../values/members.js'
import type { Frame } from './frame.js'
import { Keys } from './keys.js'

const FEW_LINES = 3

let marksAlone: Scanner | undefined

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

  /** What a format has read of the text, once a line has needed it. */
  sketch: unknown = undefined
  private clearOf: Frame | undefined = undefined
  private literal: Literal | undefined = undefined
  private lines = 0
  private hasSigns: boolean | undefined = undefined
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

  get mayEncode (): boolean {
    return this.hasSigns ??= /[\\%+]/.test(this.text)
  }

  get members (): readonly Member[] {
    const { text, renamed } = this
    if (renamed === undefined) return this.list ??= parseBindings(text)
    return this.list ??= [...renamed.parent.members, ...parseRenamed(text.slice(renamed.parent.text.length), renamed.names)]
  }

  /** `echoed` are secrets of the added members that the earlier ones repeat. */
  with (added: readonly Member[], secrets: readonly string[] | undefined, echoed: readonly string[] = [], censor = ''): Bindings {
    const members = mergeMembers(echoed.length > 0 ? withoutEchoes(this.members, echoed, censor) : this.members, added)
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
    const scanner = marksAlone ??= new Scanner({ detects: false, judge: () => undefined, values: [], patterns: [], personal: [], censor })
    if (scanner.find(this.text).length > 0) return Bindings.none.with(withoutSpans(this.members, (text) => scanner.find(text), censor), this.secrets)
    this.marksSeen = marks.version
    return this
  }

  /** Counts a line. Preparing for more pays only for a logger that writes several, which a request's child may not. */
  isNew (): boolean {
    if (this.lines === FEW_LINES) return false
    this.lines++
    return true
  }

  write (output: Output): void {
    if (this.isNew()) output.join(this.text)
    else output.literal(this.literal ??= new Literal(this.text))
  }

  /** Whether the text can go into a line as it stands. */
  isClearOf (frame: Frame): boolean {
    if (this.clearOf !== frame && !this.keys.overlaps(frame.all)) this.clearOf = frame
    return this.clearOf === frame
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
export function withoutEchoes (members: readonly Member[], echoes: readonly string[], censor: string): Member[] {
  return withoutSpans(members, (text) => {
    const spans: Span[] = []
    findEchoes(text, echoes, spans)
    return joinSpans(spans)
  }, censor)
}

function withoutSpans (members: readonly Member[], find: (text: string) => readonly Span[], censor: string): Member[] {
  const hide = (text: string): string => replaceSpans(text, find(text), censor, text.length)
  const clean = members.map((member) =>
    ({ ...member, name: hide(member.name), key: hide(member.key), value: mapValue(member.value, (inner) => withoutSpans(inner, find, censor), hide) }))
  separateKeys(clean)
  return clean
}
