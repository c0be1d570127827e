import type { Finding } from '../../../types/filter.js'
import { Echoes, holdsEcho, SHORTEST_QUOTED } from '../../secrets/known/echoes.js'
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
  readonly echoes: Echoes | undefined
  readonly errorTexts = new ErrorTexts()
  /** The line's message, which may be the SQL that a field holds the parameters of. */
  message: unknown = undefined
  valuesLeft: number
  /** How often a limit has cut something. */
  cuts = 0
  private charactersLeft: number
  private readonly texts: string[] = []

  /** `echoed` are the secrets that an earlier pass found repeated, and `quoted` the hidden texts of errors that the line's message holds. */
  constructor (readonly policy: Policy, readonly explains: boolean, readonly echoed = NO_ECHOES, readonly quoted = NO_ECHOES) {
    this.valuesLeft = policy.limits.values
    this.charactersLeft = Math.max(MOST_CHARACTERS, policy.limits.text)
    this.echoes = policy.hidesEchoes && echoed.length === 0 ? new Echoes(policy.censor) : undefined
  }

  /** A kept string. One that is not scanned is only held to the limits. What the detector `spared` finds stays. */
  text (text: string, scan: boolean, echoed = this.echoed, spared?: string): string {
    const { policy } = this
    const limit = Math.min(policy.limits.text, this.charactersLeft)
    this.charactersLeft -= Math.min(limit, text.length)
    if (limit === 0) return TRUNCATED
    if (!scan) return text.length > limit ? text.slice(0, limit) + TRUNCATED : text
    this.watch(text)
    if (echoed.length === 0 && text.length <= limit && policy.scanner.passes(text)) return text
    const { shown, reasons, spans } = policy.clean(text, limit, echoed, spared, this.path)
    for (const { start, end, isSure } of spans) if (isSure) this.echoes?.addSure(text.slice(start, end))
    for (const reason of reasons) this.note('redact', reason)
    return shown
  }

  /** Whether a text that is not printed as such, like the bytes of a Buffer, holds a secret. */
  holdsSecret (text: string): boolean {
    this.watch(text)
    const [span] = this.policy.scanner.find(text, this.echoed)
    if (span !== undefined) this.note('redact', span.reason)
    return span !== undefined
  }

  /** Remembers a text until the pass ends, since a secret that it repeats may come later. */
  watch (text: string): void {
    if (this.echoes === undefined || text.length < SHORTEST_QUOTED) return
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

  /** The redacted values in each spelling, if a kept text repeats one. */
  repeated (): string[] {
    const { texts } = this
    const suspected = this.echoes?.suspectedIn(texts) ?? []
    // Bindings are watched as JSON and cleaned as values, so one spelling calls for all.
    return suspected.some((secret) => texts.some((text) => holdsEcho(text, secret))) ? suspected : []
  }

  private shownPath (): string[] {
    return this.path.map((name) => this.policy.showName(name, this.echoed).shown)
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
