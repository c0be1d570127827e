import type { Advance, PathPattern } from '../../rules/paths.js'
import { marks } from '../../secrets/known/marks.js'
import type { Scan } from '../../secrets/scan.js'
import { findMarked } from '../../secrets/scanner.js'
import type { Span } from '../../secrets/search/search.js'
import { TRUNCATED } from '../../values/markers.js'
import { Decision, type Holder } from './decision.js'
import { FieldSite, isSameProgress, keyOfPlace, type LineTop, type Place, withOwners } from './place.js'
import type { Policy, ShownName } from './policy.js'
import { type Scope, Verdict } from './verdict.js'

/** Past this many verdicts the table starts afresh with the next record, so keys that are data cannot fill the heap. */
const USUAL_SIZE = 8192
/** One record may overfill it this far. Further verdicts are not cached. */
const LARGEST_SIZE = 2 * USUAL_SIZE
const LONGEST_CACHED_NAME = 256

const NO_TYPES: Place['types'] = new Map()
const NO_SPANS: readonly Span[] = []
const ROOT: Holder = { path: [] }

const harmless = (name: string): ShownName => ({ shown: name, spans: NO_SPANS, isCut: false })

/** What is kept of a name on which a rule reads the path. The rules run on it every time. */
interface PathBound {
  readonly site: FieldSite
  /** The verdict for the paths on which no function rule changes anything. */
  unchanged: Verdict | undefined
}

class CachedScope implements Scope {
  readonly precedesToJSON: boolean
  readonly fields = new Map<string, Verdict>()
  readonly pathBound = new Map<string, PathBound>()
  private readonly elements: Verdict[] = []
  /** The items from this index on are alike to the paths. They have one verdict, unless a function rule changes it. */
  private readonly firstUsualItem: number
  private readonly advancesOfUsualItems = new Map<PathPattern, Advance>()
  private usualItem: Verdict | undefined = undefined
  /** This scope for the instances of each set of classes. */
  private readonly variants = new Map<bigint, Scope>()
  /** The scope that was last given to a field's children. Most fields get the same. */
  private lastInner: CachedScope | undefined = undefined

  constructor (private readonly table: Table, readonly place: Place) {
    const patterns = [...place.progress.keys()]
    this.precedesToJSON = patterns.some((pattern) => pattern.precedesToJSON)
    this.firstUsualItem = Math.max(0, ...patterns.map((pattern) => pattern.firstUnnamedIndex))
  }

  field (name: string, holder: Holder, scan: Scan): Verdict {
    const verdict = this.fields.get(name)
    if (verdict !== undefined) return verdict
    const known = this.pathBound.get(name)
    if (known !== undefined) return this.decideAgain(known, holder)
    return this.decide(name, holder, this.table.policy.showName(name, scan))
  }

  fieldWithEcho (name: string, holder: Holder, spans: readonly Span[]): Verdict {
    this.forget(name)
    return this.decide(name, holder, this.table.policy.nameWithout(name, spans))
  }

  element (index: number, holder: Holder): Verdict {
    const slot = this.table.policy.hasFunctionRules ? index : Math.min(index, this.firstUsualItem)
    return this.elements[slot] ?? this.decideOnItem(slot, holder)
  }

  of (value: object): Scope {
    const { owners, patterns } = this.table.policy
    if (owners.isEmpty) return this
    const mask = owners.maskOf(value)
    if (mask === 0n) return this
    let variant = this.variants.get(mask)
    if (variant === undefined) {
      variant = this.table.scopeAt(withOwners(this.place, owners.classesOf(mask), patterns))
      this.variants.set(mask, variant)
    }
    return variant
  }

  forget (name: string): void {
    this.fields.delete(name)
    this.pathBound.delete(name)
  }

  /** Runs the rules, and keeps the verdict if it holds for every field of this name here. */
  private decide (name: string, holder: Holder, shownName: ShownName): Verdict {
    const { table, place } = this
    if (shownName.spans.some(({ isCut }) => isCut)) return table.unjudged
    const decision = new Decision(new FieldSite(place, name, false, table.top), place, shownName.shown, holder)
    if (!(place.isRoot && table.top.head?.includes(name))) decision.run(table.policy.layers)
    const verdict = this.verdictOf(decision, shownName)
    if (shownName.shown !== name || name.length > LONGEST_CACHED_NAME || !this.takesRoomFor(decision)) return verdict
    if (decision.readsPath) this.pathBound.set(name, { site: decision.site, unchanged: undefined })
    else this.fields.set(name, verdict)
    return verdict
  }

  private decideOnItem (index: number, holder: Holder): Verdict {
    const { table, place } = this
    const isUsual = index >= this.firstUsualItem
    const site = new FieldSite(place, String(index), true, table.top, isUsual ? this.advancesOfUsualItems : undefined)
    const decision = new Decision(site, place, site.name, holder).run(table.policy.layers)
    const verdict = isUsual && decision.isAsWithoutFunctions
      ? this.usualItem ??= this.verdictOf(decision, harmless(site.name))
      : this.verdictOf(decision, harmless(site.name))
    if (!decision.readsPath && this.takesRoomFor(decision)) this.elements[index] = verdict
    return verdict
  }

  /** Counts one more verdict in the table, unless that is full or a rule has thrown. */
  private takesRoomFor ({ faults }: Decision): boolean {
    const hasRoom = faults === undefined && this.table.size < LARGEST_SIZE
    if (hasRoom) this.table.size++
    return hasRoom
  }

  private decideAgain (known: PathBound, holder: Holder): Verdict {
    const { site } = known
    const decision = new Decision(site, this.place, site.name, holder).run(this.table.policy.layers)
    if (!decision.isAsWithoutFunctions) return this.verdictOf(decision, harmless(site.name))
    return known.unchanged ??= this.verdictOf(decision, harmless(site.name))
  }

  private verdictOf (decision: Decision, shownName: ShownName): Verdict {
    return new Verdict(decision, shownName, this.innerScope(decision), this.table.policy.hasRules)
  }

  private innerScope ({ site, scan, types: expected }: Decision): Scope {
    const types = expected ?? NO_TYPES
    const progress = this.place.progress.size === 0 ? this.place.progress : site.progressBelow()
    const last = this.lastInner
    if (last?.place.scan === scan && last.place.types === types && isSameProgress(last.place.progress, progress)) return last
    return this.lastInner = this.table.scopeAt({ isRoot: false, scan, progress, owners: [], types })
  }
}

/** The cache of verdicts: a scope for each place that the rules can tell apart. It holds names, never values. */
class Table {
  size = 0
  readonly root: Scope
  readonly whole: Verdict
  /** For a name that the scan's budget did not suffice to read. It may be a secret one, so its value goes with it. */
  readonly unjudged: Verdict
  private readonly ids = new Map<unknown, number>()
  private readonly scopes = new Map<string, CachedScope>()

  constructor (readonly policy: Policy, readonly top: LineTop) {
    const place = policy.rootPlace
    this.root = this.scopeAt(place)
    const decision = new Decision(new FieldSite(place, '', true), place, '', ROOT)
    decision.isKept = false
    this.whole = new Verdict(decision, harmless(''), this.root, false)
    const cut = new Decision(new FieldSite(place, '', false), place, TRUNCATED, ROOT)
    cut.redactions.push({ reason: 'a name that takes too long to judge', censor: TRUNCATED })
    this.unjudged = new Verdict(cut, { shown: TRUNCATED, spans: NO_SPANS, isCut: true }, this.root, false)
  }

  scopeAt (place: Place): CachedScope {
    const key = keyOfPlace(place, this.ids)
    let scope = this.scopes.get(key)
    if (scope === undefined) {
      scope = new CachedScope(this, place)
      this.scopes.set(key, scope)
      this.size++
    }
    return scope
  }

  /** Drops the names that hold a marked value. */
  forgetMarked (): void {
    for (const scope of this.scopes.values()) {
      for (const name of [...scope.fields.keys(), ...scope.pathBound.keys()]) if (findMarked(name).length > 0) scope.forget(name)
    }
  }
}

/** Hands out the root scope for each record. A walk keeps its scopes, so a getter may log in the middle of it. */
export class Verdicts {
  private table: Table
  private marksSeen = marks.version

  constructor (readonly policy: Policy, private readonly top: LineTop = {}) {
    this.table = new Table(policy, top)
  }

  root (): Scope {
    return this.current().root
  }

  /** The verdict on a value that stands alone. No rule speaks of it, and its fields are at the root. */
  whole (): Verdict {
    return this.current().whole
  }

  /** The verdict on a field at the root. */
  topLevel (name: string, scan: Scan = this.policy.scanner.start()): Verdict {
    return this.root().field(name, ROOT, scan)
  }

  private current (): Table {
    if (this.table.size >= USUAL_SIZE) this.table = new Table(this.policy, this.top)
    if (this.marksSeen !== marks.version) {
      this.marksSeen = marks.version
      this.table.forgetMarked()
    }
    return this.table
  }
}
