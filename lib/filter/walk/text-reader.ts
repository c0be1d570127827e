import type { Scan } from '../../secrets/scan.js'
import type { Span } from '../../secrets/search/search.js'
import { textOfBytes } from '../../values/kinds.js'
import { lengthOf } from '../../values/strings.js'
import { scannedPart } from '../verdicts/policy.js'
import type { Verdict } from '../verdicts/verdict.js'
import type { Report } from './report.js'
import { KeptText, type Snapshot } from './snapshot.js'

/** One long string many times over is within `limits`, and yet more than a line can hold. */
const MOST_CHARACTERS = 64_000_000

const NO_SPANS: readonly Span[] = []

/** What a `keep` spares in a text. */
type Spared = Pick<Verdict, 'showsPersonal' | 'isKept'>

/** Scans the strings that a walk shows, and holds them to the limits. */
export class TextReader {
  private charactersLeft: number

  /** `longest` is `limits.text`. */
  constructor (private readonly longest: number, private readonly scan: Scan, private readonly report: Report) {
    this.charactersLeft = Math.max(MOST_CHARACTERS, longest)
  }

  /** Makes room for one more string, however much has been read. */
  makeRoom (): void {
    this.charactersLeft = Math.max(this.charactersLeft, this.longest)
  }

  /** A string that a `keep` with `scan: false` spares. It is only held to the limits. */
  unscanned (text: string): string {
    const length = this.shownLength(text)
    return length < text.length ? text.slice(0, length) + this.report.truncated() : text
  }

  /**
   * Scans a string. Gives `undefined` if it has no secret and is within the limits. `named` is as in a change, and a `label`
   * stands for its name.
   */
  findIn (text: string, spared: Spared, named: Verdict | undefined, label?: string): KeptText | undefined {
    const length = this.shownLength(text)
    if (length === 0) return text === '' ? undefined : new KeptText(text[0], NO_SPANS, 0)
    const isWhole = length === lengthOf(text)
    const part = isWhole ? text : scannedPart(text, length)
    // A `keep` on a list holds for its items, and none holds for the message.
    const isKept = named === undefined ? spared.isKept : (spared.isKept || named.isKept) && !named.isMessage
    const spans = this.scan.find(part, label ?? named?.name ?? '', spared.showsPersonal, isKept)
    return spans.length === 0 && isWhole ? undefined : new KeptText(part, spans, length)
  }

  /** As `findIn`, for a string that gets a change in any case. */
  keep (text: string, spared: Spared, named: Verdict | undefined, label?: string): KeptText {
    return this.findIn(text, spared, named, label) ?? new KeptText(text, NO_SPANS, lengthOf(text))
  }

  /** If the snapshot is of bytes, or of their JSON, the text that they spell. `names` are the fields that may be the bytes. */
  bytesOf (holder: Snapshot, names: readonly string[]): KeptText | undefined {
    const mayBeBytes = names.length > 0 && (names[0] === '0' || (names.length === 2 && names.includes('type')))
    const text = mayBeBytes ? textOfBytes(holder.source, holder.fields, names) : undefined
    return text === undefined ? undefined : new KeptText(text, this.scan.find(text), text.length)
  }

  /** Counts a string against the limits, and gives the number of its characters that are shown. */
  private shownLength (text: string): number {
    const length = Math.min(lengthOf(text), this.longest, this.charactersLeft)
    this.charactersLeft -= length
    return length
  }
}
