import type { FieldType } from '../../../types/shape.js'
import type { Site } from '../../rules/matchers.js'
import type { Advance, Owner, PathPattern, Progress } from '../../rules/paths.js'
import type { CompiledRule } from '../../rules/rule.js'
import { isStrong } from '../../secrets/names/names.js'
import type { Secrets } from '../../secrets/options.js'
import type { Guard } from '../../secrets/search/judge.js'

/**
 * All that the built-in rules know of where an object stands. Objects with equal places share their verdicts,
 * so with rules on names alone there is one table for every depth.
 */
export interface Place {
  readonly isRoot: boolean
  /** False below a `keep` with `scan: false`. */
  readonly scan: boolean
  /** The paths that can still match here. */
  readonly progress: ReadonlyMap<PathPattern, Progress>
  /** The classes of `fieldOf` that the object is an instance of. */
  readonly owners: readonly Owner[]
  /** What each `conform` expects of the object. */
  readonly types: ReadonlyMap<CompiledRule, FieldType>
}

/** The words that make a name a secret one stand within so many characters of its end. */
const LONGEST_END = 64

const NO_ADVANCE: Advance = { progress: [], isOn: false, isBelow: false }

/** A text that is equal for equal places. `ids` numbers the paths, classes and shapes that have been met so far. */
export function keyOfPlace ({ isRoot, scan, progress, owners, types }: Place, ids: Map<unknown, number>): string {
  function idOf (thing: unknown): number | undefined {
    if (!ids.has(thing)) ids.set(thing, ids.size)
    return ids.get(thing)
  }
  const paths = [...progress].map(([pattern, counts]) => `${idOf(pattern)}:${counts.join()}`).sort()
  const shapes = [...types].map(([rule, type]) => `${idOf(rule)}:${idOf(type)}`)
  return [isRoot, scan, paths.join(' '), owners.map(idOf).join(), shapes.join()].join('|')
}

export function isSameProgress (first: Place['progress'], second: Place['progress']): boolean {
  if (first.size !== second.size) return false
  for (const [pattern, counts] of first) {
    const others = second.get(pattern)
    if (others?.length !== counts.length || counts.some((count, index) => count !== others[index])) return false
  }
  return true
}

/** The same place, for an instance of `owners`: the paths inside their `fieldOf` start here. */
export function withOwners (place: Place, owners: readonly Owner[], patterns: readonly PathPattern[]): Place {
  const progress = new Map(place.progress)
  for (const pattern of patterns) {
    if (!owners.includes(pattern.style.owner as Owner)) continue
    progress.set(pattern, [...new Set([...pattern.start, ...progress.get(pattern) ?? []])])
  }
  return { ...place, progress, owners }
}

/** What a table knows of the fields at the root, in a line. */
export interface LineTop {
  readonly messageKey?: string | undefined
  /** The keys of the level and the time, to which no rule applies. */
  readonly head?: readonly string[]
  /** Whether pino's own bindings may be among the fields. */
  readonly hasBindings?: boolean
}

/** One name in one place, as the matchers of the rules see it. */
export class FieldSite implements Site {
  private judged: { readonly secrets: Secrets, readonly guard: Guard | undefined } | undefined = undefined

  /** Items that no path tells apart may share their `advances`. */
  constructor (
    private readonly place: Place,
    readonly name: string,
    readonly isElement: boolean,
    private readonly top?: LineTop,
    private advances?: Map<PathPattern, Advance>
  ) {}

  get isTopLevel (): boolean {
    return this.place.isRoot && !this.isElement
  }

  get isMessage (): boolean {
    return this.name === this.top?.messageKey && this.isTopLevel
  }

  get isInRecord (): boolean {
    return this.isTopLevel && this.top?.hasBindings !== true
  }

  /** How a path ends at this field, of those that also read an object before its `toJSON`. */
  get pathEnding (): 'name' | 'wildcard' | undefined {
    const ended = [...this.place.progress.keys()].filter((pattern) => pattern.precedesToJSON && this.advance(pattern).isOn)
    return ended.length === 0 ? undefined : ended.some(({ isSpecific }) => isSpecific) ? 'name' : 'wildcard'
  }

  /** The built-in guard of this field. The last answer is kept, for the rules that run on every line. */
  guardIn (secrets: Secrets, shown: string): Guard | undefined {
    if (this.judged?.secrets === secrets) return this.judged.guard
    // The censor, or a cut, may have taken the secret word at the end of the name.
    const end = this.name.slice(-LONGEST_END)
    const ofEnd = shown.endsWith(end.slice(-8)) ? undefined : secrets.guardOfName(end)
    this.judged = { secrets, guard: isStrong(ofEnd) ? ofEnd : secrets.guardOfName(shown) }
    return this.judged.guard
  }

  advance (pattern: PathPattern): Advance {
    const from = this.place.progress.get(pattern)
    if (from === undefined) return NO_ADVANCE
    const advances = this.advances ??= new Map()
    if (!advances.has(pattern)) advances.set(pattern, pattern.advance(from, this.name, this.isElement))
    return advances.get(pattern)
  }

  belongsTo (owner: Owner): boolean {
    return this.place.owners.includes(owner)
  }

  /** The paths that can still match below this field. */
  progressBelow (): Map<PathPattern, Progress> {
    const below = new Map<PathPattern, Progress>()
    for (const pattern of this.place.progress.keys()) {
      let { progress } = this.advance(pattern)
      // An object that is the message is a root too, as one given to `%o` is.
      if (this.isMessage && pattern.style.use !== 'allow') progress = [...new Set([...progress, ...pattern.start])]
      if (progress.length > 0) below.set(pattern, progress)
    }
    return below
  }
}
