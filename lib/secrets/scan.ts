import type { Context, Surroundings } from './context/fields.js'
import { maskOfList } from './context/lists.js'
import type { Mask, MemberMasks } from './context/mask.js'
import { Echoes, findEchoes } from './known/echoes.js'
import { isVersion } from './personal/names.js'
import type { NameJudge } from './search/judge.js'
import { joinSpans, type Span } from './search/search.js'
import type { TextScanner } from './text/scanner.js'

interface Setup {
  readonly text: TextScanner
  readonly censor: string
  readonly hidesEchoes: boolean
  readonly contextJudge: NameJudge | undefined
}

/** The search for secrets in one log call. It lives no longer than the call. */
export class Scan {
  /** The values that the call has hidden, or `undefined` if echoes are off. */
  readonly echoes: Echoes | undefined

  constructor (private readonly scanner: Setup, echoes?: readonly string[]) {
    this.echoes = scanner.hidesEchoes ? new Echoes(scanner.censor) : undefined
    for (const secret of echoes ?? []) this.echoes?.add(secret)
  }

  /** The secrets in a text, in order and with none overlapping. `name` is that of the text's field. */
  find (text: string, name = '', showsPersonal = false): readonly Span[] {
    const spans = this.scanner.text.find(text, name, showsPersonal || isVersion(text, () => name))
    for (const { start, end, isProven } of spans) if (isProven) this.echoes?.addProven(text.slice(start, end))
    return spans
  }

  /** A scan with echoes of its own and the same budget, for one of many records in a line. */
  fork (echoes?: readonly string[]): Scan {
    return new Scan(this.scanner, echoes)
  }

  /** As `find`, for a text that has brought its share of the budget already. */
  findAgain (text: string): readonly Span[] {
    return this.find(text)
  }

  /** Where a text that `find` has read repeats a hidden value. */
  findEchoes (text: string): readonly Span[] {
    const spans: Span[] = []
    findEchoes(text, this.echoes?.suspectedIn([text]) ?? [], spans)
    return joinSpans(spans)
  }

  /** The same for any other text, which has to be decoded first. */
  findEchoesInUnread (text: string): readonly Span[] {
    return this.findEchoes(text)
  }

  /** What the surroundings of a field hide of its value. */
  maskByContext (context: Context, value: unknown, surroundings: Surroundings): Mask | undefined {
    const judge = this.scanner.contextJudge
    return judge && context(value, { ...surroundings, judge })
  }

  /** The items of a list that the items before them give away. `isElement` tells that it is an item of a list itself. */
  maskOfList (list: readonly unknown[], isElement: boolean): MemberMasks | undefined {
    const judge = this.scanner.contextJudge
    return judge && maskOfList(list, isElement, judge)
  }
}
