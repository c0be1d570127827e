import type { Owner } from '../../rules/paths.js'
import { marks } from '../../secrets/known/marks.js'
import type { Scan } from '../../secrets/scan.js'
import { findMarked } from '../../secrets/scanner.js'
import { isOddKey } from '../../values/plain.js'
import { Decision } from './decision.js'
import { FieldSite, keyOfPlace, type LineTop, type Place, withOwners } from './place.js'
import type { Policy } from './policy.js'
import { isUntouched, treatsNamesAlike } from './probe.js'
import { isTelling, type Scope, Verdict, type VerdictSource } from './verdict.js'

/** Past this many verdicts the table starts afresh with the next record, so keys that are data cannot fill the heap. */
const USUAL_SIZE = 8192
/** One record may overfill it this far. Further verdicts are not cached. */
const LARGEST_SIZE = 2 * USUAL_SIZE
/**
 * From here on, only one untouched name in so many is cached, and the rest get a copy of one verdict.
 * One that repeats soon gets in; most keys that are data never do.
 */
const CROWDED_SIZE = 1024
const ADMISSION = 251
const LONGEST_CACHED_NAME = 256

const NO_TYPES: Place['types'] = new Map()

class CachedScope implements Scope {
  private readonly fields = new Map<string, Verdict>()
  private readonly elements: Verdict[] = []
  readonly hasLikeElements: boolean
  readonly precedesToJSON: boolean
  private readonly claims = new Map<string, string[]>()
  private readonly variants = new Map<bigint, Scope>()
  private readonly treatsNamesAlike: boolean
  /** Set once a name has got a copy of it, and so is in no map. */
  private untouched: VerdictSource | undefined
  private plainInner: Scope | undefined
  first: Verdict | undefined = undefined

  constructor (private readonly table: Table, private readonly place: Place) {
    this.precedesToJSON = [...place.progress.keys()].some((pattern) => pattern.precedesToJSON)
    this.treatsNamesAlike = treatsNamesAlike(table.policy, place)
    this.hasLikeElements = !table.policy.hasFunctionRules && ![...place.progress.keys()].some((pattern) => pattern.namesIndices)
  }

  field (name: string, parents: readonly string[]): Verdict {
    return this.fields.get(name) ?? this.unseen(name, parents)
  }

  fieldAfter (previous: Verdict | undefined, name: string, parents: readonly string[]): Verdict {
    return previous?.isCopy && this.isUntouched(name) ? previous.become(name) : this.field(name, parents)
  }

  private unseen (name: string, parents: readonly string[]): Verdict {
    const isCopied = this.treatsNamesAlike && !this.table.admits() && this.isUntouched(name)
    return isCopied ? new Verdict(this.untouched ??= this.sourceOfUntouched()).become(name) : this.decide(name, false, parents)
  }

  private isUntouched (name: string): boolean {
    const { policy, watchesDots } = this.table
    if (name.length > LONGEST_CACHED_NAME || isTelling(name) || (watchesDots && isOddKey(name)) || (policy.renames && this.claims.has(name))) return false
    return name !== this.table.top.messageKey && isUntouched(name, policy, this.place)
  }

  private sourceOfUntouched (): VerdictSource {
    const decision = new Decision(new FieldSite(this.place, '', false), this.place, '', []).run(this.table.policy.layers.map((layer) => ({ ...layer, rules: [] })))
    return { decision, shown: '', secretInName: undefined, scope: this, inner: this.innerScope(decision), isWritable: true }
  }

  element (index: number, parents: readonly string[]): Verdict {
    const slot = this.hasLikeElements ? 0 : index
    return this.elements[slot] ?? this.decide(String(slot), true, parents)
  }

  of (value: object): Scope {
    const { owners, patterns } = this.table.policy
    if (owners.isEmpty) return this
    const mask = owners.maskOf(value)
    if (mask === 0n) return this
    let variant = this.variants.get(mask)
    if (variant === undefined) {
      const classes: readonly Owner[] = owners.classesOf(mask)
      this.variants.set(mask, variant = this.table.scopeAt(withOwners(this.place, classes, patterns)))
    }
    return variant
  }

  decide (name: string, isElement: boolean, parents: readonly string[], echoes?: Scan): Verdict {
    const { table, place } = this
    const { shown, reason } = isElement ? { shown: name, reason: undefined } : table.policy.showName(name, echoes)
    const decision = new Decision(new FieldSite(place, name, isElement, table.top), place, shown, parents)
    if (!(place.isRoot && table.top.head?.includes(name))) decision.run(table.policy.layers)
    const isCached = shown === name && name.length <= LONGEST_CACHED_NAME && !decision.readsPath &&
      decision.faults === undefined && table.size < LARGEST_SIZE
    const isWritable = isCached && !(table.watchesDots && isOddKey(decision.key))
    const verdict = new Verdict({ decision, shown, secretInName: reason, scope: this, inner: this.innerScope(decision), isWritable })
    if (isCached) this.remember(verdict, isElement)
    return verdict
  }

  private innerScope ({ site, scan, types = NO_TYPES as Map<never, never> }: Decision): Scope {
    const isPlain = this.place.progress.size === 0 && types.size === 0 && scan === this.place.scan
    if (isPlain && this.plainInner !== undefined) return this.plainInner
    const inner = this.table.scopeAt({ isRoot: false, scan, progress: site.progressBelow(), owners: [], types })
    if (isPlain) this.plainInner = inner
    return inner
  }

  private remember (verdict: Verdict, isElement: boolean): void {
    this.table.size++
    if (isElement) {
      this.elements[Number(verdict.name)] = verdict
      return
    }
    this.fields.set(verdict.name, verdict)
    this.table.names.push(verdict.name)
    if (!this.table.policy.renames) return
    const names = this.claims.get(verdict.key) ?? (this.untouched !== undefined && verdict.key !== verdict.name ? [verdict.key] : [])
    this.claims.set(verdict.key, names)
    if (names.push(verdict.name) === 1) return
    verdict.rivals = names
    const first = this.fields.get(names[0])
    if (first !== undefined) first.rivals = names
  }
}

/** The cache of verdicts: a scope for each place that the rules can tell apart. It holds names, never values. */
export class Table {
  size = 0
  private applicants = 0
  /** The names that have a cached verdict. */
  readonly names: string[] = []
  readonly root: Scope
  private readonly scopes = new Map<string, Scope>()

  constructor (readonly policy: Policy, readonly top: LineTop, readonly watchesDots: boolean) {
    this.root = this.scopeAt(policy.rootPlace)
  }

  get isFull (): boolean {
    return this.size >= USUAL_SIZE
  }

  admits (): boolean {
    return this.size < CROWDED_SIZE || ++this.applicants % ADMISSION === 0
  }

  scopeAt (place: Place): Scope {
    const key = keyOfPlace(place)
    let scope = this.scopes.get(key)
    if (scope === undefined) {
      this.scopes.set(key, scope = new CachedScope(this, place))
      this.size++
    }
    return scope
  }
}

/** Hands out the root scope for each record. A walk keeps its scopes, so a getter may log in the middle of it. */
export class Verdicts {
  private table: Table
  private marksSeen = marks.version

  /** `watchesDots` keeps odd keys, such as those with a dot, from the writer, for a format that has to see them. */
  constructor (readonly policy: Policy, private readonly top: LineTop = {}, private readonly watchesDots = false) {
    this.table = new Table(policy, top, watchesDots)
  }

  root (): Scope {
    if (this.table.isFull || (this.marksSeen !== marks.version && this.holdsNewMark())) this.forget()
    return this.table.root
  }

  /** A process that marks a token for each request keeps its verdicts. */
  private holdsNewMark (): boolean {
    this.marksSeen = marks.version
    return this.table.names.some((name) => findMarked(name).length > 0)
  }

  forget (): void {
    this.table = new Table(this.policy, this.top, this.watchesDots)
  }
}
