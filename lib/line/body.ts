import { joinMembers } from '../filter/walk/output.js'
import { Literal } from '../values/literal.js'
import { type Member, memberOf, mergeMembers } from '../values/members.js'
import type { Frame } from './frame.js'
import { Keys } from './keys.js'
import { type Blank, type Layout, Passes } from './line.js'

/** Fixed text, with a blank after each piece but the last. */
export interface Form {
  readonly pieces: readonly Literal[]
  readonly blanks: readonly { readonly index: number, readonly convert: Parameters<Blank>[0] }[]
}

const MOST_FORMS = 16
/** No binding can spell it, and JSON leaves it as it is. */
const BLANK = `blank${Math.random().toString(36).slice(2)}:`

/** A logger's bindings as a format lays them out. */
export class Body {
  /** The keys that a record must keep clear of. */
  readonly taken: Keys
  private readonly plain: Form
  private readonly forms = new Map<string, Form | undefined>()

  constructor (private readonly layout: Layout, private readonly bindings: readonly Member[], readonly frame: Frame) {
    const members = layout.body(bindings)
    const written = members.map(({ key }) => layout.readsDots ? key.split('.', 1)[0] : key)
    this.taken = new Keys([...new Set([...frame.all.list, ...bindings.map(({ key }) => key), ...written])])
    this.plain = { pieces: [new Literal(joinMembers('', members, ''))], blanks: [] }
  }

  /** The bindings, with blanks where the format puts these fields of a record. `undefined` if one would stay put. */
  formFor (names: readonly string[]): Form | undefined {
    if (names.length === 0) return this.plain
    const id = names.length === 1 ? names[0] : names.join('\0')
    if (!this.forms.has(id) && this.forms.size < MOST_FORMS) this.forms.set(id, this.compile(names))
    return this.forms.get(id)
  }

  private compile (names: readonly string[]): Form | undefined {
    const blanks: Form['blanks'][number][] = []
    const open = names.map((name, index) => memberOf(name, ((convert) => BLANK + (blanks.push({ index, convert }) - 1)) satisfies Blank))
    const members = this.layout.body(mergeMembers(this.bindings, open))
    const isRecords = (key: string): boolean => !this.taken.list.includes(key) && this.layout.passes(key, key) === Passes.Any
    if (members.some(({ key, value }) => typeof value === 'function' || isRecords(key))) return undefined
    const parts = joinMembers('', members, '').split(new RegExp(`"${BLANK}(\\d+)"`))
    return {
      pieces: parts.filter((_, index) => index % 2 === 0).map((text) => new Literal(text)),
      blanks: parts.filter((_, index) => index % 2 === 1).map((number) => blanks[Number(number)])
    }
  }
}
