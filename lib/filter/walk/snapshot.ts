import type { Finding } from '../../../types/filter.js'
import type { Span } from '../../secrets/search/search.js'
import { type Plain, put, storedValue } from '../../values/plain.js'
import type { Scope, Verdict } from '../verdicts/verdict.js'
import type { Cycles } from './cycles.js'

const NO_FIELDS: Plain = {}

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

/** A field that cannot stay in its snapshot as it is. A value that stands alone, with no holder, is one too. */
export class Change {
  /** A `Snapshot`, a `KeptText`, a finished value, or `undefined` for a field that is left out. */
  value: unknown = undefined
  notes: Note[] | undefined = undefined
  /** The holder's next change. */
  next: Change | undefined = undefined

  constructor (readonly holder: Snapshot | undefined, readonly name: string | number, readonly verdict: Verdict) {}

  /** The caller's names from the root to this field. The list is new each time, so it may be given to the user's code. */
  path (): string[] {
    return this.holder === undefined ? [] : [...this.holder.path, String(this.name)]
  }

  /** The field's name, or for an index that of the list. */
  get nearestName (): string {
    return this.verdict.isIndex ? this.holder?.nearestName ?? '' : this.verdict.name
  }
}

/**
 * A shallow copy of one object or list, made by reading each field once. It keeps the raw values until the walk ends,
 * since a field is judged by its siblings, and lists the changes beside them. Most snapshots then become the output.
 */
export class Snapshot {
  /** For a list, an array. */
  fields: Plain = NO_FIELDS
  /** How many fields the source has. Those that are `undefined`, and the items past a limit, are not copied. */
  size = 0
  /** Whether the fields may be bytes, which JSON numbers from 0. */
  startsWithIndex = false
  /** The fields to show, in order, where those are not simply all. */
  names: readonly string[] | undefined = undefined
  /** The changes are linked in the order of the fields. */
  firstChange: Change | undefined = undefined
  /** Whether a change concerns a key, so that the output has to be a new object. */
  changesKeys = false
  /** If the fields are bytes, the text that they spell. */
  bytes: KeptText | undefined = undefined
  readonly depth: number
  readonly nearestName: string
  private lastChange: Change | undefined = undefined
  private errors: Map<string | number, unknown> | undefined = undefined
  private knownPath: readonly string[] | undefined = undefined
  private withMessage: Plain | undefined = undefined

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
    this.depth = change?.holder === undefined ? 0 : change.holder.depth + 1
    this.nearestName = change === undefined ? '' : change.nearestName
  }

  get parent (): Snapshot | undefined {
    return this.change?.holder
  }

  get path (): readonly string[] {
    return this.knownPath ??= this.change?.path() ?? []
  }

  /** The raw fields by which one of them is judged. An error's message counts too, though JSON does not show it. */
  get siblings (): Plain {
    const { source, fields } = this
    if (!(source instanceof Error)) return fields
    return this.withMessage ??= { message: storedValue(source, 'message'), ...fields }
  }

  /** Copies the fields of an object, and gives the number of those that are `undefined`. */
  copyFields (): number {
    const { source } = this
    const fields: Plain = {}
    let missing = 0
    let size = 0
    // A spread is no quicker. It would copy symbols too, and could not go on after a getter that throws.
    for (const name in source) {
      if (!Object.prototype.hasOwnProperty.call(source, name)) continue
      let value: unknown
      try {
        value = (source as Plain)[name]
      } catch (error) {
        value = this.noteThrown(name, error)
      }
      if (size === 0) this.startsWithIndex = name === '0'
      if (value === undefined) missing++
      else put(fields, name, value)
      size++
    }
    this.fields = fields
    this.size = size
    return missing
  }

  /** Copies the first items of a list: `most`, and a few more that may tell what those are. */
  copyItems (most: number): unknown[] {
    const source = this.source as readonly unknown[]
    const size = source.length
    // Whether a list holds pairs depends on whether its length is even.
    const count = size <= most + 2 ? size : most + 2 + (size - most) % 2
    const items = new Array<unknown>(count)
    for (let index = 0; index < count; index++) {
      try {
        items[index] = source[index]
      } catch (error) {
        items[index] = this.noteThrown(index, error)
      }
    }
    this.fields = items as unknown as Plain
    this.size = size
    return items
  }

  add (name: string | number, verdict: Verdict): Change {
    const change = new Change(this, name, verdict)
    if (this.lastChange === undefined) this.firstChange = change
    else this.lastChange.next = change
    this.lastChange = change
    if (verdict.changesKey) this.changesKeys = true
    return change
  }

  /** What the getter of a field threw. */
  errorOf (name: string | number): unknown {
    return this.errors?.get(name)
  }

  private noteThrown (name: string | number, error: unknown): object {
    this.errors = (this.errors ?? new Map()).set(name, error)
    return THROWN
  }
}
