import type { Finding } from '../../../types/filter.js'
import type { Echoes } from '../../secrets/known/echoes.js'
import type { Scan } from '../../secrets/scan.js'
import { joinSpans, type Span } from '../../secrets/search/search.js'
import type { Culprit, Fault } from '../../values/faults.js'
import { TRUNCATED } from '../../values/markers.js'
import { type Policy, SCAN_MARGIN } from '../verdicts/policy.js'
import { ErrorTexts } from './error-text.js'

/** One long string many times over is within `limits`, and yet more than a line can hold. */
export const MOST_CHARACTERS = 64_000_000

const NO_ECHOES: readonly string[] = []

/** The state of one copying pass over a call's values: the path, what is left of the limits, and what it has met. */
export class Pass {
  readonly path: string[] = []
  readonly faults: Fault[] = []
  readonly findings: Finding[] = []
  readonly scan: Scan
  readonly echoes: Echoes | undefined
  readonly hidesEchoes: boolean
  readonly errorTexts = new ErrorTexts()
  /** The line's message, which may be the SQL that a field holds the parameters of. */
  message: unknown = undefined
  valuesLeft: number
  /** How often a limit has cut something. */
  cuts = 0
  private charactersLeft: number
  private readonly texts: string[] = []
  private readonly unread: string[] = []

  /** `echoed` are the secrets that an earlier pass found repeated, and `quoted` the hidden texts of errors that the line's message holds. */
  constructor (readonly policy: Policy, readonly explains: boolean, echoed = NO_ECHOES, readonly quoted = NO_ECHOES) {
    this.valuesLeft = policy.limits.values
    this.charactersLeft = Math.max(MOST_CHARACTERS, policy.limits.text)
    this.scan = policy.scanner.start(echoed)
    this.hidesEchoes = echoed.length > 0
    this.echoes = this.scan.echoes
  }

  /** A kept string. One that is not scanned is only held to the limits. */
  text (text: string, scan: boolean, name = '', showsPersonal = false, isEcho: (echo: string) => boolean = () => true): string {
    const { policy } = this
    const limit = Math.min(policy.limits.text, this.charactersLeft)
    this.charactersLeft -= Math.min(limit, text.length)
    if (limit === 0) return TRUNCATED
    if (!scan) return text.length > limit ? text.slice(0, limit) + TRUNCATED : text
    this.watch(text)
    const { shown, reasons } = policy.clean(text, limit, (read) => this.find(read, name, showsPersonal, isEcho), this.path)
    for (const reason of reasons) this.note('redact', reason)
    return shown
  }

  private find (text: string, name = '', showsPersonal = false, isEcho: (echo: string) => boolean = () => true): readonly Span[] {
    const spans = this.scan.find(text, name, showsPersonal)
    return this.hidesEchoes ? joinSpans([...spans, ...this.scan.findEchoes(text).filter(({ start, end }) => isEcho(text.slice(start, end)))]) : spans
  }

  watchUnread (text: string): void {
    this.unread.push(text)
  }

  /** Whether a text that is not printed as such, like the bytes of a Buffer, holds a secret. */
  holdsSecret (text: string): boolean {
    this.watch(text)
    const [span] = this.find(text)
    if (span !== undefined) this.note('redact', span.reason)
    return span !== undefined
  }

  /** Remembers a text until the pass ends, since a secret that it repeats may come later. */
  watch (text: string): void {
    if (this.echoes === undefined) return
    const most = this.policy.limits.text + SCAN_MARGIN
    this.texts.push(text.length > most ? text.slice(0, most) : text)
  }

  truncated (): string {
    this.cuts++
    return TRUNCATED
  }

  note (action: Finding['action'], reason: string): void {
    if (this.explains) this.findings.push({ path: this.shownPath(), action, reason })
  }

  fault (culprit: Culprit, error: unknown): void {
    this.faults.push({ culprit, error, path: this.shownPath() })
  }

  /** The redacted values, if a kept text repeats one. */
  repeated (): readonly string[] {
    const { scan, texts, unread } = this
    const repeats = texts.some((text) => scan.findEchoes(text).length > 0) || unread.some((text) => scan.findEchoesInUnread(text).length > 0)
    return repeats ? scan.echoes?.secrets ?? [] : []
  }

  private shownPath (): string[] {
    return this.path.map((name) => this.policy.showName(name, this.hidesEchoes ? this.scan : undefined).shown)
  }
}

/**
 * Runs `job` in a pass, and in a second one if a kept text repeats a redacted value, which is rare.
 * Faults are reported once, at the end.
 */
export function inPasses<Result> (policy: Policy, explains: boolean, job: (pass: Pass) => Result): Result {
  let pass = new Pass(policy, explains)
  let result = job(pass)
  const repeated = pass.repeated()
  const quoted = pass.errorTexts.quoted()
  if (repeated.length + quoted.length > 0) result = job(pass = new Pass(policy, explains, repeated, quoted))
  for (const fault of pass.faults) policy.faults.report(fault)
  return result
}
