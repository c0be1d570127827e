import type { Context, Surroundings } from './context/fields.js'
import { maskOfList } from './context/lists.js'
import type { Mask, MemberMasks } from './context/mask.js'
import { Statements } from './context/statements.js'
import { Echoes } from './known/echoes.js'
import { isVersion } from './personal/names.js'
import { findPersonalForms, personalSpan, type PersonalSearch } from './personal/personal.js'
import { Budget, OVER_BUDGET } from './search/budget.js'
import { Judge, type NameJudge } from './search/judge.js'
import { joinSpans, type Span } from './search/search.js'
import type { Targets } from './targets.js'
import { decode, type Decoded, findAtAllLevels } from './text/decoding.js'
import { ALL_DETECTORS, detect, DETECTORS_OF_NAMES, withoutCensored } from './text/detection.js'
import type { Places, Resources } from './text/detector.js'
import { COLOURS } from './text/encodings.js'
import { findPatterns } from './text/patterns.js'
import { findUntilSettled } from './text/settle.js'
import { findTriggers } from './text/triggers.js'

const NONE: readonly Span[] = []

/** The search for secrets in one log call, within one budget. It lives no longer than the call. */
export class Scan {
  /** The values that the call has hidden, or `undefined` if echoes are off. */
  readonly echoes: Echoes | undefined
  // Most calls need none of these.
  private statements: Statements | undefined = undefined
  private contextJudge: Judge | undefined = undefined
  private resources: Map<NameJudge, Resources> | undefined = undefined
  /** The texts that had an encoding, which the search for echoes reads through too. */
  private decoded: Map<string, Decoded> | undefined = undefined

  constructor (private readonly targets: Targets, echoes?: readonly string[], readonly budget = new Budget()) {
    this.echoes = targets.hidesEchoes ? new Echoes(targets.censor) : undefined
    if (echoes !== undefined) for (const secret of echoes) this.echoes?.add(secret)
  }

  /** A scan with echoes of its own and the same budget, for one of many records in a line. */
  fork (echoes?: readonly string[]): Scan {
    return new Scan(this.targets, echoes, this.budget)
  }

  /** The secrets in a text, in order and with none overlapping. `name` is that of the text's field. */
  find (text: string, name = '', showsPersonal = false): readonly Span[] {
    this.budget.addText(text)
    return this.findAgain(text, name, showsPersonal)
  }

  /** As `find`, for a text that has brought its share of the budget already. */
  findAgain (text: string, name = '', showsPersonal = false): readonly Span[] {
    if (!this.targets.readsText) return NONE
    const places = findTriggers(text)
    return places === undefined && !this.targets.mayBeIn(text) ? NONE : this.search(text, places, name, showsPersonal)
  }

  /** Where a text that `find` has read repeats a hidden value. */
  findEchoes (text: string): readonly Span[] {
    if (this.echoes === undefined || text.length < this.echoes.shortest) return NONE
    const decoded = this.decoded?.get(text)
    return decoded === undefined && !this.echoes.mayBeIn(text) ? NONE : this.searchForEchoes(text, this.echoes, decoded)
  }

  /** The same for any other text, which has to be decoded first. */
  findEchoesInUnread (text: string): readonly Span[] {
    if (this.echoes === undefined || text.length < this.echoes.shortest) return NONE
    this.budget.addText(text)
    return this.searchForEchoes(text, this.echoes, undefined)
  }

  /** What the surroundings of a field hide of its value. */
  maskByContext (context: Context, value: unknown, { holder, parent, above, message }: Surroundings): Mask | undefined {
    const judge = this.judgeOfContexts()
    return judge && context(value, { holder, parent, above, message, judge, statements: this.statements ??= new Statements() })
  }

  /** The items of a list that the items before them give away. `isElement` tells that it is an item of a list itself. */
  maskOfList (list: readonly unknown[], isElement: boolean): MemberMasks | undefined {
    const judge = this.judgeOfContexts()
    return judge && maskOfList(list, isElement, judge)
  }

  /** A context reads each of its neighbours once, so it needs no budget. */
  private judgeOfContexts (): Judge | undefined {
    const rules = this.targets.contextJudge
    return this.contextJudge ??= rules && new Judge(rules)
  }

  private resourcesFor (rules: NameJudge): Resources {
    const { budget } = this
    this.resources ??= new Map()
    let resources = this.resources.get(rules)
    if (resources === undefined) {
      resources = { budget, judge: new Judge(rules, budget), statements: this.statements ??= new Statements() }
      this.resources.set(rules, resources)
    }
    return resources
  }

  /** What `find` gives, or a cut of the whole text if the budget does not suffice. */
  private withinBudget (text: string, find: () => readonly Span[]): readonly Span[] {
    try {
      if (!this.budget.isUsedUp) return find()
    } catch (error) {
      if (error !== OVER_BUDGET) throw error
    }
    return [{ start: 0, end: text.length, reason: 'a text that takes too long to judge', isCut: true }]
  }

  private search (text: string, places: Places | undefined, name: string, showsPersonal: boolean): readonly Span[] {
    const { budget, targets } = this
    const personal = showsPersonal || targets.personal.length === 0 || isVersion(text, name) ? [] : targets.personal
    const findAtLevel = (level: Decoded): Span[] => this.findAtLevel(level, name, personal)
    budget.addWideCharacters(text)
    const spans = this.withinBudget(text, () => findUntilSettled(text, budget, (version) => {
      const decoded = decode(version, version === text ? places : findTriggers(version), budget)
      if (version === text && decoded.pieces.length > 0) (this.decoded ??= new Map()).set(text, decoded)
      return findAtAllLevels(decoded, findAtLevel, budget)
    }))
    for (const { start, end, isProven } of spans) if (isProven) this.echoes?.addProven(text.slice(start, end))
    return spans
  }

  /** The secrets in a text or in one decoded piece of it. */
  private findAtLevel (level: Decoded, name: string, personal: readonly PersonalSearch[]): Span[] {
    const { targets, budget } = this
    const { text } = level
    // Colour codes would be taken for a part of a value, so the detectors read such text only without them.
    const isDetected = targets.detects && level.pieces[0]?.encoding !== COLOURS
    const found = isDetected ? detect(level, name, ALL_DETECTORS, this.resourcesFor(targets.textJudge)) : []
    findPatterns(text, targets.patterns, found)
    for (const search of personal) {
      const named = detect(level, name, DETECTORS_OF_NAMES, this.resourcesFor(search.judge))
      for (const span of named) found.push(personalSpan(text, span, 'a name in text', search))
      findPersonalForms(text, search, found, budget)
    }
    const spans = withoutCensored(text, found, targets.censor)
    targets.findKnown(text, spans, budget)
    return spans
  }

  private searchForEchoes (text: string, echoes: Echoes, known: Decoded | undefined): readonly Span[] {
    const { budget } = this
    return this.withinBudget(text, () => {
      const decoded = known ?? decode(text, findTriggers(text), budget)
      return joinSpans(findAtAllLevels(decoded, (level) => echoes.find(level.text, budget), budget))
    })
  }
}
