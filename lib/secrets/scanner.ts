import { isCardNumber, namesOtherDigits } from './looks/cards.js'
import { Scan } from './scan.js'
import { Budget } from './search/budget.js'
import type { Span } from './search/search.js'
import { type ScannerSettings, Targets } from './targets.js'
import { findTriggers } from './text/triggers.js'

/** The way into this folder. It remembers nothing of what it reads: each call has a `Scan` for that. */
export class Scanner {
  private readonly targets: Targets

  constructor (settings: ScannerSettings) {
    this.targets = new Targets(settings)
  }

  /** Starts a call. `echoes` are hidden values that it knows beforehand. */
  start (echoes?: readonly string[]): Scan {
    return Scan.start(this.targets, echoes, new Budget(this.targets.stepsPerByte))
  }

  /** Whether one quick look shows that a text holds no secret. */
  passes (text: string): boolean {
    return !this.targets.readsText || (findTriggers(text) === undefined && !this.targets.mayBeIn(text))
  }

  /** Whether a number under this name is a payment card's. */
  isCard (number: number, name: string): boolean {
    return isCardNumber(number) && this.targets.detects && !namesOtherDigits(name) && !this.targets.allows?.(String(number))
  }

  get isStrict (): boolean {
    return this.targets.isStrict
  }

  /** Whether a `keep` has the last word on a name. */
  keeps (name: string): boolean {
    return this.targets.contextJudge?.keeps?.(name) === true
  }
}

const noName = (): undefined => undefined
const MARKS_ALONE: ScannerSettings = {
  secrets: [], textJudge: noName, contextJudge: noName, personal: [], censor: '', applyCensor: () => ''
}

/** Where the values of `markSecret` stand in a text. */
export function findMarked (text: string): readonly Span[] {
  return new Scanner(MARKS_ALONE).start().find(text)
}
