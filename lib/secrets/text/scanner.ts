import { findPatterns } from '../known/known.js'
import { type KnownValue, Lookup } from '../known/lookup.js'
import { marks } from '../known/marks.js'
import { findPersonal, mayHoldPersonal, type PersonalSearch } from '../personal/personal.js'
import { looksCensored } from '../search/censored.js'
import type { NameJudge } from '../search/judge.js'
import type { OwnNames } from '../search/own-names.js'
import { joinSpans, type Search, type Span } from '../search/search.js'
import { DETECTORS, NAME_DETECTORS } from './detectors/index.js'
import { copiedBytes, Hint, hintOf } from './hint-table.js'
import { hintsOf, placesIn } from './hints.js'
import { COLOURS, findInLayer, LAYERS } from './layers.js'
import { START } from './long-text.js'
import { settle } from './settle.js'
import { stemsIn } from './stems.js'

const HINTED = DETECTORS.map(({ needs, isPlaced, find }) =>
  ({ needs: needs.reduce((hints, triggers) => hints | hintOf(triggers), 0), placed: isPlaced ? hintOf(needs[0]) : 0, find }))
const HINTED_FOR_NAMES = HINTED.filter((_, index) => NAME_DETECTORS.includes(DETECTORS[index]))
const HINTED_LAYERS = LAYERS.map((layer) => ({ needs: hintOf(layer.triggers), layer }))
const NEEDS = Int32Array.from([...HINTED, ...HINTED_LAYERS], ({ needs }) => needs)
/** Each detector lists its rarest triggers first, so most texts have none of these hints. */
const LEADS = [...DETECTORS.map(({ needs }) => needs[0]), ...LAYERS.map(({ triggers }) => triggers)].reduce((hints, triggers) => hints | hintOf(triggers), 0)
const SPACED = hintsOf(' ')
/** What the detectors that start from a name ask of a text beside that name. */
const BESIDE_NAMES = NEEDS.reduce((hints, needs) => (needs & Hint.Stem) === 0 ? hints : hints | needs, 0)
const COLOURED = hintOf(COLOURS.triggers)

function callsForSearch (hints: number): boolean {
  for (let index = 0; index < NEEDS.length; index++) if ((hints & NEEDS[index]) === NEEDS[index]) return true
  return false
}

const NO_PLACES: readonly number[] = []

function placesWith (hint: number, places: readonly number[]): number[] {
  const found: number[] = []
  for (let index = 0; index < places.length; index += 2) if ((places[index + 1] & hint) !== 0) found.push(places[index])
  return found
}

function runDetectors (detectors: typeof HINTED, search: Search, hints: number, places: readonly number[]): void {
  try {
    for (const { needs, placed, find } of detectors) if ((hints & needs) === needs) find(search, placed === 0 ? NO_PLACES : placesWith(placed, places))
  } catch {
    search.spans.push({ start: 0, end: search.text.length, reason: 'a text that a detector could not read' })
  }
}

const MOST_LAYERS = 4
const NONE: readonly Span[] = []

export interface ScannerSettings {
  /** Whether the built-in detectors run. Known values and patterns are searched either way. */
  readonly detects: boolean
  readonly judge: NameJudge
  readonly values: readonly KnownValue[]
  readonly patterns: readonly RegExp[]
  readonly personal: readonly PersonalSearch[]
  readonly censor: string
}

/** Finds the secrets in a text. It remembers nothing of what it reads. */
export class TextScanner {
  readonly detects: boolean
  /** A text with none of these hints can hold no secret but a known value. With `undefined`, any text can. */
  readonly alerts: number | undefined
  private readonly isSetUp: boolean
  /** Whether it looks for more than the hints and the known values can tell of. */
  private readonly readsMore: boolean
  private readonly ownNames: OwnNames | undefined
  /** Private at run time too, so that they do not show when a logger is inspected. */
  readonly #known: Lookup
  private readonly settings: Omit<ScannerSettings, 'values'>

  constructor ({ values, ...settings }: ScannerSettings) {
    this.settings = settings
    this.#known = new Lookup(values)
    this.readsMore = settings.patterns.length + settings.personal.length > 0
    this.detects = settings.detects
    this.isSetUp = settings.detects || this.readsMore || values.length > 0
    this.ownNames = settings.judge.own
    this.alerts = this.readsMore ? undefined : this.ownNames === undefined ? LEADS : LEADS | (BESIDE_NAMES & ~SPACED) | Hint.Figure
  }

  /** False while no text can hold a secret, whatever its hints. */
  get isOn (): boolean {
    return this.isSetUp || marks.version > 0
  }

  /** Whether a known value stands in the text. */
  knows (text: string): boolean {
    return this.#known.isIn(text) || marks.lookup.isIn(text)
  }

  /** No shorter text holds a known value. */
  get shortestKnown (): number {
    return Math.min(this.#known.shortest, marks.lookup.shortest)
  }

  /** False if no known value is in a text whose bytes have just been copied. They are several times as quick to sample as its characters. */
  mayKnow (start: number, length: number): boolean {
    return this.#known.mayBeIn(copiedBytes, start, length) || marks.lookup.mayBeIn(copiedBytes, start, length)
  }

  suspects (text: string, hints: number): boolean {
    if ((hints & LEADS) !== 0 && callsForSearch(hints)) return this.isOn
    if (this.ownNames !== undefined && callsForSearch(((hints & Hint.Figure) === 0 ? hints & ~SPACED : hints) | Hint.Stem) && this.ownNames.isIn(text)) return this.isOn
    const isKnown = ((hints & Hint.Noted) === 0 || this.mayKnow(START, text.length)) && this.knows(text)
    return isKnown || (this.readsMore && (this.settings.patterns.length > 0 || mayHoldPersonal(text)))
  }

  /** Whether one look shows that the text holds no secret. */
  passes (text: string): boolean {
    return !this.isOn || !this.suspects(text, hintsOf(text))
  }

  /** The secrets in order, none overlapping. `echoes` are further known secrets, and `hints` are given for a text that has just been read and is suspect. */
  find (text: string, name: string, showsPersonal: boolean): readonly Span[] {
    const spans = this.isOn ? this.findAt(text, 0, name, showsPersonal) : NONE
    return spans.length === 0 ? spans : settle(text, joinSpans(spans), (hidden) => this.findAt(hidden, 0, name, showsPersonal))
  }

  private findAt (text: string, depth: number, name: string, showsPersonal: boolean): readonly Span[] {
    const read = hintsOf(text)
    if (!this.suspects(text, read)) return NONE
    const { detects, judge, patterns, personal, censor } = this.settings
    const places = placesIn(text, read)
    const mayKnow = (read & Hint.Noted) === 0 || this.mayKnow(START, text.length)
    const stems = stemsIn(text, places, this.ownNames)
    const hints = stems.length > 0 || this.ownNames?.isAnyWord ? read | Hint.Stem : read & ~Hint.Stem
    if (!callsForSearch(hints) && !this.readsMore && !(mayKnow && this.knows(text))) return NONE
    const search: Search = { text, name, spans: [], judge, stems }
    // Colour codes would be taken for a part of a value, so such text is read only without them.
    if (detects && ((hints & COLOURED) === 0 || depth === MOST_LAYERS || COLOURS.pieces(text).length === 0)) runDetectors(HINTED, search, hints, places)
    findPatterns(text, patterns, search.spans)
    for (const rule of showsPersonal ? [] : personal) findPersonal(search, rule, (named) => runDetectors(HINTED_FOR_NAMES, named, hints, places))
    const spans = search.spans.length === 0 ? search.spans : search.spans.filter(({ start, end }) => end > start && !looksCensored(text.slice(start, end), censor))
    if (mayKnow) {
      this.#known.find(text, spans)
      marks.lookup.find(text, spans)
    }
    if (depth < MOST_LAYERS) {
      const findDeeper = (decoded: string): readonly Span[] => this.findAt(decoded, depth + 1, name, showsPersonal)
      for (const { needs, layer } of HINTED_LAYERS) if ((hints & needs) !== 0) findInLayer(text, layer, findDeeper, spans)
    }
    return spans
  }
}
