import type { Context, Shared, Surroundings } from './context/around.js'
import { maskOfList } from './context/lists.js'
import { type Mask, type MemberMasks, withoutSpared } from './context/mask.js'
import { Siblings } from './context/siblings.js'
import { Statements } from './context/statements.js'
import { Echoes } from './known/echoes.js'
import { isVersion } from './personal/names.js'
import { findPersonalForms, personalSpan } from './personal/personal.js'
import { Budget, Cost, SHARE_OF_DETECTING } from './search/budget.js'
import { Judge, type NameJudge } from './search/judge.js'
import { joinSpans, type Span } from './search/search.js'
import type { Targets } from './targets.js'
import { decode, type Decoded, findAtAllLevels, stretchesOutsidePieces } from './text/decoding.js'
import {
  ALL_DETECTORS, callsForWork, detect, detectOwnNames, DETECTORS_OF_LABELS, DETECTORS_OF_NAMES, detectWithin, resourcesOf, withoutCensored
} from './text/detection.js'
import type { Places, Resources } from './text/detector.js'
import { COLOURS, ENCODINGS } from './text/encodings.js'
import { PatternSearch } from './text/patterns.js'
import { findUntilSettled } from './text/settle.js'
import { findRandomTokens, RANDOM_TOKEN } from './text/strict.js'
import { findTriggers } from './text/triggers.js'

const NONE: readonly Span[] = []

const cutOf = (text: string): Span[] => [{ start: 0, end: text.length, reason: 'a text that takes too long to judge', isCut: true }]

/** The field that a text stands in. */
interface Field {
  readonly name: string
  /** Whether a `keep` undoes the search for personal data, and `secrets.strict`. */
  readonly showsPersonal: boolean
  readonly isKept: boolean
}

/** The search for secrets in one log call, within one budget. It lives no longer than the call. */
export class Scan {
  // Most calls need none of these.
  private statements: Statements | undefined = undefined
  private shared: Shared | undefined = undefined
  private resources: Map<NameJudge, Resources> | undefined = undefined
  /** The texts that had an encoding, which the search for echoes reads through too. */
  private decoded: Map<string, Decoded> | undefined = undefined
  private ofNames: Scan | undefined = undefined
  private patterns: PatternSearch | undefined = undefined

  /** `echoes` are the values that the call has hidden, or `undefined` if echoes are off. */
  constructor (private readonly targets: Targets, readonly echoes: Echoes | undefined, readonly budget: Budget) {}

  /** `secrets` are hidden values that it knows beforehand, as `Echoes.secrets` gives them. */
  static start (targets: Targets, secrets: readonly string[] | undefined, budget: Budget): Scan {
    const echoes = targets.hidesEchoes ? new Echoes(targets.censor) : undefined
    if (secrets !== undefined) echoes?.addAll(secrets)
    return new Scan(targets, echoes, budget)
  }

  /** Whether it has met anything that the rest of its call must know of. */
  get hasMemory (): boolean {
    return Boolean(this.echoes?.secrets.length) || this.patterns?.hasCensored === true
  }

  /** A scan with echoes of its own and the same budget, for one of many records in a line. */
  fork (echoes?: readonly string[]): Scan {
    return Scan.start(this.targets, echoes, this.budget)
  }

  /** The secrets in a text, in order and with none overlapping. `name` is that of the text's field. */
  find (text: string, name = '', showsPersonal = false, isKept = false): readonly Span[] {
    this.budget.addText(text)
    return this.findAgain(text, name, showsPersonal, isKept)
  }

  /** As `find`, for a text that has brought its share of the budget already. */
  findAgain (text: string, name = '', showsPersonal = false, isKept = false): readonly Span[] {
    if (!this.targets.readsText) return NONE
    const places = findTriggers(text)
    const isSuspect = (places !== undefined && callsForWork(text, places)) || this.targets.mayBeIn(text)
    return isSuspect ? this.search(text, places, { name, showsPersonal, isKept }) : NONE
  }

  /**
   * As `find`, for a key. Keys have a budget of their own, since most are not read again once they have a verdict, and what
   * is cut of the values must not depend on that. A key that holds a secret is never cached, so it pays for its rules too.
   */
  findInName (name: string): readonly Span[] {
    const scan = this.ofNames ??= new Scan(this.targets, this.echoes, new Budget(this.targets.stepsPerByte))
    const spans = scan.find(name)
    if (spans.length > 0 && !spans[0].isCut) scan.budget.spent += Cost.NewName + name.length * Cost.JudgedCharacter
    return spans
  }

  /** Where a text that `find` has read repeats a hidden value. */
  findEchoes (text: string): readonly Span[] {
    const decoded = this.decoded?.get(text)
    if (this.echoes === undefined || (decoded === undefined && !this.echoes.mayBeIn(text))) return NONE
    return this.searchForEchoes(text, this.echoes, decoded)
  }

  /** The same for any other text, which has to be decoded first. */
  findEchoesInUnread (text: string): readonly Span[] {
    if (this.echoes === undefined || text.length < this.echoes.shortest) return NONE
    this.budget.addText(text)
    const places = findTriggers(text)
    const isEncoded = places !== undefined && ENCODINGS.some(({ trigger }) => places.has(trigger))
    return isEncoded || this.echoes.mayBeIn(text) ? this.searchForEchoes(text, this.echoes, undefined) : NONE
  }

  /** Whether the whole text is one piece of personal data, by its form. */
  isPersonalForm (text: string): boolean {
    const { budget, targets } = this
    const spans: Span[] = []
    budget.addText(text)
    budget.within(SHARE_OF_DETECTING, () => {
      for (const search of targets.personal) findPersonalForms(text, [0, text.length], search, spans, budget)
    })
    return spans.some(({ start, end }) => end - start === text.length)
  }

  /** What the surroundings of a field hide of its value. */
  maskByContext (context: Context, value: unknown, around: Surroundings): Mask | undefined {
    const shared = this.sharedByContexts()
    const mask = shared && context(value, around, shared)
    return mask && this.withoutAllowed(value, mask, (own) => context(value, around, own))
  }

  /** The items of a list that the items before them give away. `isElement` tells that it is an item of a list itself. */
  maskOfList (list: readonly unknown[], isElement: boolean): MemberMasks | undefined {
    const shared = this.sharedByContexts()
    const masks = shared && maskOfList(list, isElement, shared.judge)
    return masks && this.withoutAllowed(list, masks, ({ judge }) => maskOfList(list, isElement, judge)) as MemberMasks | undefined
  }

  /** A context reads each of its neighbours once, so it needs no budget. */
  private sharedByContexts (): Shared | undefined {
    const rules = this.targets.contextJudge
    return this.shared ??= rules && this.sharedFor(rules)
  }

  private sharedFor (rules: NameJudge): Shared {
    const judge = new Judge(rules)
    return { judge, statements: this.statements ??= new Statements(), siblings: new Siblings(judge) }
  }

  /** A mask that the user's own names have a part in stays whole. `maskWith` makes it again with another judge. */
  private withoutAllowed (value: unknown, mask: Mask, maskWith: (shared: Shared) => Mask | undefined): Mask | undefined {
    const { allows, ownJudge } = this.targets
    if (allows === undefined || (ownJudge !== undefined && maskWith(this.sharedFor(ownJudge)) !== undefined)) return mask
    return withoutSpared(value, mask, allows)
  }

  private resourcesFor (rules: NameJudge): Resources {
    this.resources ??= new Map()
    let resources = this.resources.get(rules)
    if (resources === undefined) {
      resources = resourcesOf(rules, this.budget, this.statements ??= new Statements())
      this.resources.set(rules, resources)
    }
    return resources
  }

  private search (text: string, places: Places | undefined, field: Field): readonly Span[] {
    const { budget } = this
    budget.noteSuspect(text)
    return budget.within(SHARE_OF_DETECTING, () => findUntilSettled(text, budget, (version) => {
      const decoded = decode(version, version === text ? places : findTriggers(version), budget)
      if (version === text && decoded.pieces.length > 0) (this.decoded ??= new Map()).set(text, decoded)
      return findAtAllLevels(decoded, (level) => this.findAtLevel(level, field), budget)
    })) ?? cutOf(text)
  }

  /** The secrets in a text or in one decoded piece of it. */
  private findAtLevel (level: Decoded, field: Field): Span[] {
    const { targets, budget } = this
    const { text } = level
    const detected = withoutCensored(text, this.findBuiltIn(level, field), targets.censor)
    for (const { start, end, reason, isProven } of detected) {
      if (isProven) this.echoes?.addProven(text.slice(start, end))
      // A token that is only random may stand as an id elsewhere in the line.
      else if (reason !== RANDOM_TOKEN) this.echoes?.addFound(text.slice(start, end))
    }
    const asked: Span[] = []
    if (targets.patterns.length > 0) (this.patterns ??= new PatternSearch(targets.patterns)).find(text, asked)
    for (const search of field.showsPersonal ? [] : targets.personal) {
      if (isVersion(text, field.name)) break
      const named = detectOwnNames(level, DETECTORS_OF_NAMES, this.resourcesFor(search.judge))
      for (const span of named) asked.push(personalSpan(text, span, 'a name in text', search))
      for (const stretch of stretchesOutsidePieces(level)) findPersonalForms(text, stretch, search, asked, budget)
    }
    const spans = asked.length === 0 ? detected : detected.concat(withoutCensored(text, asked, targets.censor))
    targets.findKnown(text, spans, budget)
    return spans
  }

  /** What the detectors and `secrets.strict` find, less what `secrets.allow` spares. */
  private findBuiltIn (level: Decoded, { name, isKept }: Field): Span[] {
    const { detects, isStrict, allows, textJudge, ownJudge } = this.targets
    // Colour codes would be taken for a part of a value, so such text is read only without them.
    if (level.pieces[0]?.inner.encoding === COLOURS) return []
    const resources = this.resourcesFor(textJudge)
    const detected = detects ? detect(level, name, ALL_DETECTORS, resources) : []
    const found = isStrict && !isKept ? detected.concat(findRandomTokens(level, name, resources)) : detected
    if (allows === undefined) return found
    const isAllowed = ({ start, end }: Span): boolean => allows(level.text.slice(start, end))
    const allowed = new Set(found.filter(isAllowed))
    // An allowed value may run on to the end of its line, over a secret with a name of its own.
    const inside = detects ? [...allowed].flatMap((span) => detectWithin(level.text, span, resources)) : []
    const spans = [...found.filter((span) => !allowed.has(span)), ...inside.filter((span) => !isAllowed(span))]
    const mayBeOwn = detects && ownJudge !== undefined && allowed.size > 0
    return mayBeOwn ? spans.concat(detectOwnNames(level, DETECTORS_OF_LABELS, this.resourcesFor(ownJudge))) : spans
  }

  private searchForEchoes (text: string, echoes: Echoes, known: Decoded | undefined): readonly Span[] {
    const { budget } = this
    return budget.within(1, () => {
      const decoded = known ?? decode(text, findTriggers(text), budget)
      return joinSpans(findAtAllLevels(decoded, (level) => echoes.find(level.text, budget), budget))
    }) ?? cutOf(text)
  }
}
