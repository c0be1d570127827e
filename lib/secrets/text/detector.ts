import type { Shared } from '../context/around.js'
import type { Siblings } from '../context/siblings.js'
import type { Statements } from '../context/statements.js'
import { type Budget, Cost } from '../search/budget.js'
import type { Judge } from '../search/judge.js'
import { before, matchAt, type Span } from '../search/search.js'
import type { Wanted } from '../search/text-set.js'

/** Short texts that show where a secret or an encoding may be. One pass over a string finds all triggers at once. */
export interface Trigger extends Wanted {
  /** Tells whether the match that ends at `end` is worth reading. It may look at only a few characters. */
  readonly counts?: (text: string, end: number) => boolean
}

/** For each trigger that a text holds, the places at which it ends, in order. */
export type Places = Map<Trigger, number[]>

/** Finds one kind of secret. It starts from a trigger, and reads a window round it, or on to the end of a value. */
export interface Detector {
  readonly trigger: Trigger
  /** The text must hold one of these too. */
  readonly needs?: readonly Trigger[]
  /**
   * Reads the text round a trigger that ends at `place`. It may return the place up to which it has read, and is then
   * spared the triggers before that. A glance and the characters up to there are paid for; it pays for any more itself.
   */
  readonly read: (search: Search, place: number) => number | void
}

/** What all the searches of one call share. */
export interface Resources extends Shared {
  readonly budget: Budget
}

const NONE_CLOSED: readonly never[] = []

/** The detectors' search of one text. */
export class Search implements Resources {
  readonly spans: Span[] = []
  readonly budget: Budget
  readonly judge: Judge
  readonly statements: Statements
  readonly siblings: Siblings
  /** Stretches whose triggers are dealt with, so that the later detectors pass over them. */
  private readonly closed: { start: number, end: number }[] = []
  private lastSearches: Map<string | RegExp, { from: number, found: number }> | undefined = undefined

  /** `name` is that of the field which holds the text. */
  constructor (readonly text: string, readonly name: string, { budget, judge, statements, siblings }: Resources) {
    this.budget = budget
    this.judge = judge
    this.statements = statements
    this.siblings = siblings
  }

  run ({ read }: Detector, places: readonly number[]): void {
    const closed = this.closed.length > 0 ? this.closed.toSorted((first, second) => first.start - second.start) : NONE_CLOSED
    let done = 0
    let next = 0
    for (const place of places) {
      while (next < closed.length && closed[next].start < place) done = Math.max(done, closed[next++].end)
      if (place <= done) continue
      done = Math.max(place, read(this, place) ?? place)
      this.budget.spend(Cost.Glance + (done - place) * Cost.Character)
    }
  }

  hide (start: number, end: number, reason: string, isProven = false): void {
    this.spans.push({ start, end, reason, isProven })
  }

  close (start: number, end: number): void {
    this.closed.push({ start, end })
  }

  /** Pays for reading from `start` to `end`, and gives `end`. */
  readTo (start: number, end: number): number {
    this.budget.spend((end - start) * Cost.Character)
    return end
  }

  /** A stretch whose look is about to be tested. No test reads more than the start of a long one. */
  judged (start: number, end: number): string {
    this.budget.spend(Cost.Judgement + Math.min(end - start, 256) * Cost.JudgedCharacter)
    return this.text.slice(start, end)
  }

  /** At most `length` characters before a place. */
  before (place: number, length: number): string {
    this.budget.spend(Math.min(place, length) * Cost.Character)
    return before(this.text, place, length)
  }

  /**
   * Where a text or a global regex next stands, or `Infinity`. The answer is kept, so that many triggers before one distant
   * match do not each read on to it.
   */
  next (wanted: string | RegExp, from: number): number {
    const last = this.lastSearches?.get(wanted)
    if (last !== undefined && last.from <= from && from <= last.found) return last.found
    const index = typeof wanted === 'string' ? this.text.indexOf(wanted, from) : matchAt(wanted, this.text, from)?.index ?? -1
    this.readTo(from, index === -1 ? this.text.length : index)
    const found = index === -1 ? Infinity : index
    this.lastSearches ??= new Map()
    this.lastSearches.set(wanted, { from, found })
    return found
  }
}
