import type { Finding } from '../../../types/filter.js'
import type { Span } from '../../secrets/search/search.js'
import { type Plain, put, storedValue } from '../../values/plain.js'
import type { Scope, Verdict } from '../verdicts/verdict.js'
import type { Cycles } from './cycles.js'

const FEW_FIELDS = 64
const NO_VALUES: unknown[] = []

/** Stands in a snapshot for a value whose getter threw. */
export const THROWN = /* @__PURE__ */ Object.freeze({})

/** A string that is shown, and the secrets that were found in it. They are replaced when its echoes are known too. */
export class KeptText {
  /** The value that a censor function made this text of. What the censor chose to show of it is no echo. */
  censoredValue: string | undefined = undefined

  /** Only the first `limit` characters are shown. */
  constructor (readonly text: string, readonly spans: readonly Span[], readonly limit: number) {}
}

/** A finding whose path is not built yet. */
export interface Note extends Omit<Finding, 'path'> {
  readonly change: Change
}

/** A field that cannot stay in its snapshot as it is. A line's message is one with no holder, and a lone value has no name. */
export class Change {
  /** A `Snapshot`, a `KeptText`, a finished value, or `undefined` for a field that is left out. */
  value: unknown = undefined
  notes: Note[] | undefined = undefined
  /** The holder's next change. */
  next: Change | undefined = undefined

  /** `index` is the field's place in its holder. */
  constructor (
    readonly holder: Snapshot | undefined,
    readonly name: string | number | undefined,
    readonly index: number,
    readonly verdict: Verdict
  ) {}

  /** The number of names in its path. */
  get depth (): number {
    return this.holder !== undefined ? this.holder.depth + 1 : this.name === undefined ? 0 : 1
  }

  /** The verdict on the nearest name that is no index: the field's own, or that of the list that it is in. */
  get named (): Verdict | undefined {
    return this.verdict.isIndex ? this.holder?.named : this.verdict
  }

  /** The caller's names from the root to this field. The list is new each time, so it may be given to the user's code. */
  path (): string[] {
    const path = this.holder === undefined ? [] : this.holder.path.slice()
    if (this.name !== undefined) path.push(String(this.name))
    return path
  }
}

/**
 * The names and values of one object, or the items of one list, each read once. They stay raw until the walk is
 * finished, since a field is judged by its siblings. The changes to make are kept beside them.
 */
export class Snapshot {
  /** `undefined` for a list. */
  names: readonly string[] | undefined = undefined
  values = NO_VALUES
  /** How many fields the source has, and how many of them are within `limits.values`. */
  size = 0
  count = 0
  /** The changes are linked in the order of the fields. */
  firstChange: Change | undefined = undefined
  /** Whether the output has other keys than `fields`. */
  changesKeys = false
  /** If the fields are bytes, the text that they spell. */
  bytes: KeptText | undefined = undefined
  readonly parent: Snapshot | undefined
  readonly depth: number
  /** As for a change. */
  readonly named: Verdict | undefined
  private lastChange: Change | undefined = undefined
  // These are made when they are first asked for.
  private knownFields: Plain | undefined = undefined
  private knownPath: readonly string[] | undefined = undefined
  private extras: Extras | undefined = undefined

  /**
   * `original` is the object as it was logged, and `source` what its `toJSON` or `expand` made of it.
   * A record has no `change` and no `cycles`, as pino prints each of its fields apart.
   */
  constructor (
    readonly change: Change | undefined,
    readonly original: unknown,
    readonly source: object,
    readonly scope: Scope,
    readonly cycles: Cycles | undefined
  ) {
    this.parent = change?.holder
    this.depth = change === undefined ? 0 : change.depth
    this.named = change?.named
  }

  get path (): readonly string[] {
    return this.knownPath ??= this.change?.path() ?? []
  }

  /** The values under their names, or the list itself. The finisher makes most of these into the output. */
  get fields (): Plain {
    const { names, values } = this
    if (names === undefined) return values as unknown as Plain
    if (this.knownFields !== undefined) return this.knownFields
    const fields: Plain = {}
    for (let index = 0; index < names.length; index++) {
      if (values[index] !== undefined) put(fields, names[index], values[index])
    }
    return this.knownFields = fields
  }

  /**
   * The fields by which one of them is judged. An error's message counts too, though JSON does not show it. A getter that
   * threw throws here again, so a field that depends on it is not shown.
   */
  get siblings (): Plain {
    const { source, fields } = this
    if (this.extras?.errors === undefined && !(source instanceof Error)) return fields
    const extras = this.extras ??= {}
    if (extras.siblings !== undefined) return extras.siblings
    const siblings = source instanceof Error ? { message: storedValue(source, 'message'), ...fields } : { ...fields }
    for (const [index, error] of extras.errors ?? []) {
      Object.defineProperty(siblings, this.names?.[index] ?? index, { get () { throw error } })
    }
    return extras.siblings = siblings
  }

  /** The next few fields from a place on, as an object or a list. */
  fieldsFrom (index: number): object {
    const values = this.values.slice(index, index + FEW_FIELDS)
    return this.names === undefined ? values : Object.fromEntries(values.map((value, offset) => [this.names?.[index + offset], value]))
  }

  readFields (names: readonly string[] = Object.keys(this.source)): readonly string[] {
    const source = this.source as Plain
    const values = new Array<unknown>(names.length)
    for (let index = 0; index < names.length; index++) {
      try {
        values[index] = source[names[index]]
      } catch (error) {
        values[index] = this.noteThrown(index, error)
      }
    }
    this.values = values
    this.size = this.count = names.length
    return this.names = names
  }

  /** Reads the first items of a list: `most`, and a few more that may tell what those are. */
  readItems (most: number): void {
    const source = this.source as readonly unknown[]
    const size = source.length
    // Whether a list holds pairs depends on whether its length is even.
    const values = new Array<unknown>(size <= most + 2 ? size : most + 2 + (size - most) % 2)
    for (let index = 0; index < values.length; index++) {
      try {
        values[index] = source[index]
      } catch (error) {
        values[index] = this.noteThrown(index, error)
      }
    }
    this.values = values
    this.size = size
    this.count = values.length
  }

  add (index: number, verdict: Verdict): Change {
    const change = new Change(this, this.names === undefined ? index : this.names[index], index, verdict)
    if (this.lastChange === undefined) this.firstChange = change
    else this.lastChange.next = change
    this.lastChange = change
    if (verdict.changesKey) this.changesKeys = true
    return change
  }

  /** What the getter of a field threw. */
  errorAt (index: number): unknown {
    return this.extras?.errors?.get(index)
  }

  private noteThrown (index: number, error: unknown): object {
    const extras = this.extras ??= {}
    extras.errors = (extras.errors ?? new Map()).set(index, error)
    return THROWN
  }
}

/** What few snapshots need. */
interface Extras {
  siblings?: Plain
  errors?: Map<number, unknown>
}
