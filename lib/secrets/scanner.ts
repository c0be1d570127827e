import type { Censor } from '../../types/rules.js'
import { isCardNumber, namesOtherDigits } from './looks/cards.js'
import type { Secrets } from './options.js'
import type { PersonalSearch } from './personal/personal.js'
import { Scan } from './scan.js'
import type { NameJudge } from './search/judge.js'
import type { Span } from './search/search.js'
import { TextScanner } from './text/scanner.js'

export interface ScannerSettings {
  /** The option `secrets` of each sieve, where one wraps another. */
  readonly secrets: readonly Secrets[]
  /** Judges the names that stand in text. */
  readonly textJudge: NameJudge
  /** Judges the names that stand beside a value, as in a pair. */
  readonly contextJudge: NameJudge
  readonly personal: readonly PersonalSearch[]
  readonly censor: string
  /** What a censor of the user's makes of a piece of text. It must not throw. */
  readonly applyCensor: (censor: Censor | undefined, piece: string, path: readonly string[]) => string
}

/** All that is set up for finding secrets. It remembers nothing of what it reads: each call has a `Scan` for that. */
export class Scanner {
  readonly text: TextScanner
  readonly censor: string
  readonly hidesEchoes: boolean
  readonly contextJudge: NameJudge | undefined

  constructor ({ secrets, textJudge, contextJudge, personal, censor }: ScannerSettings) {
    this.censor = censor
    this.hidesEchoes = secrets.some(({ echoes }) => echoes)
    this.contextJudge = secrets.some(({ names, text }) => names || text) ? contextJudge : undefined
    this.text = new TextScanner({
      detects: secrets.some(({ text }) => text),
      judge: textJudge,
      values: secrets.flatMap(({ known }) => known()),
      patterns: secrets.flatMap(({ patterns }) => patterns),
      personal,
      censor
    })
  }

  /** Starts a call. `echoes` are hidden values that it knows beforehand, as `Echoes.secrets` gives them. */
  start (echoes?: readonly string[]): Scan {
    return new Scan(this, echoes)
  }

  /** Whether one quick look shows that a text holds no secret. */
  passes (text: string): boolean {
    return this.text.passes(text)
  }

  /** Whether a number under this name is a payment card's. */
  isCard (number: number, name: string): boolean {
    return isCardNumber(number) && this.text.detects && !namesOtherDigits(name)
  }

  /** Whether a `keep` has the last word on a name. */
  keeps (name: string): boolean {
    return this.contextJudge?.keeps?.(name) === true
  }
}

const marksAlone = /* @__PURE__ */ new TextScanner({ detects: false, judge: () => undefined, values: [], patterns: [], personal: [], censor: '' })

/** Where the values of `markSecret` stand in a text. */
export function findMarked (text: string): readonly Span[] {
  return marksAlone.find(text, '', true)
}
