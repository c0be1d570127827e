import { applyMask, type Hiding, type Mask } from '../../secrets/context/mask.js'
import type { Scan } from '../../secrets/scan.js'
import { looksCensored } from '../../secrets/search/censored.js'
import { joinSpans, replaceSpans, type Span } from '../../secrets/search/search.js'
import type { Plain } from '../../values/plain.js'
import type { Redaction, Removal } from '../verdicts/decision.js'
import type { Policy } from '../verdicts/policy.js'
import { COPY_OF_MESSAGE, findInStack, HiddenMessages } from './error-text.js'
import type { Report } from './report.js'
import { type Change, KeptText, Snapshot } from './snapshot.js'

/** No piece of personal data is longer, and no more items of a list become echoes. */
const LONGEST_PERSONAL = 320
const MOST_ITEMS = 64

const NO_REDACTIONS: readonly Redaction[] = []
const NO_SIBLINGS: Plain = {}

/** The last redaction whose censor is a text. It wins over censor functions, as it shows nothing of the value. */
export function fixedCensorOf (redactions: readonly Redaction[]): Redaction | undefined {
  for (let index = redactions.length - 1; index >= 0; index--) {
    if (typeof redactions[index].censor !== 'function') return redactions[index]
  }
  return undefined
}

function isCensoredAlready (value: unknown, censor: string): boolean {
  return (Array.isArray(value) ? value : [value]).every((item) => typeof item === 'string' && looksCensored(item, censor))
}

/** The walk's steps for a field that may be hidden: whether it is, its censor, its finding, and its echoes. */
export class Hider {
  private hiddenMessages: HiddenMessages | undefined = undefined

  /** `message` is that of the line, which a context may read. */
  constructor (
    private readonly policy: Policy,
    private readonly scan: Scan,
    private readonly report: Report,
    private readonly message: unknown
  ) {}

  /** The verdict's redactions that apply to this value. */
  redactionsOf ({ verdict: { redactions, hidesAnyValue }, holder }: Change, value: unknown): readonly Redaction[] {
    if (redactions.length === 0 || hidesAnyValue) return redactions
    const siblings = holder?.siblings ?? NO_SIBLINGS
    const parent = holder?.named?.name ?? ''
    if (redactions.length === 1) return redactions[0].guard?.(value, siblings, parent) ? redactions : NO_REDACTIONS
    return redactions.filter(({ guard }) => guard?.(value, siblings, parent) ?? true)
  }

  /** What the field's surroundings hide of its value. */
  maskByContext ({ verdict: { context }, holder }: Change, value: unknown): Mask | undefined {
    if (context === undefined || holder === undefined) return undefined
    const parent = holder.named?.name ?? ''
    const surroundings = { holder: holder.siblings, parent, outer: holder.parent, message: this.message }
    return this.scan.maskByContext(context, value, surroundings)
  }

  /** A copy of the value with the censor in the masked places. */
  masked (change: Change, value: unknown, mask: Mask): unknown {
    const { censor } = this.policy
    return applyMask(value, mask, censor, (hidden, cause) => this.noteHidden(change, hidden, cause, censor))
  }

  /** For a rule that removes only some values. It is asked of the result too, as an object may turn into a text. */
  unlessRemoved (change: Change, value: unknown, result: unknown, isHidden: boolean): unknown {
    const { guard, reason, onPass } = change.verdict.removal as Removal
    const shown = result instanceof KeptText ? result.text : result instanceof Snapshot ? result.source : result
    if (!guard?.(value) && !guard?.(shown)) {
      if (!isHidden) onPass?.()
      return result
    }
    if (result instanceof Snapshot) return this.remove(change, result.source)
    this.report.note(change, 'remove', reason)
    return undefined
  }

  remove (change: Change, value: unknown): undefined {
    const { removal, secretIf } = change.verdict
    this.scan.echoes?.addRemoved(value, secretIf)
    change.holder?.cycles?.skip(value)
    this.report.note(change, 'remove', removal?.reason ?? '')
  }

  /** Gives what stands for the value. What a censor function has made of it is not filtered yet. */
  redact (change: Change, value: unknown, redactions: readonly Redaction[]): unknown {
    const fixed = fixedCensorOf(redactions)
    const text = fixed?.censor as string | undefined ?? this.policy.censor
    this.noteHidden(change, value, fixed ?? redactions[0], text)
    if (fixed !== undefined) return text
    try {
      let result = value
      for (const { censor } of redactions) {
        if (typeof censor === 'function' && result !== undefined) result = censor(result, change.path())
      }
      return result
    } catch (error) {
      this.report.fault('censor', error, change)
      return text
    }
  }

  private noteHidden (change: Change, value: unknown, cause: Redaction | Hiding, censor: string): void {
    const { report, scan: { echoes } } = this
    if (report.findings !== undefined && !isCensoredAlready(value, censor)) report.note(change, 'redact', cause.reason)
    if ('isProven' in cause) echoes?.addMasked(value, cause)
    else echoes?.add(cause.isPersonal ? this.unlessFoundByLook(value) : value, cause.guard?.isWeak)
    change.holder?.cycles?.skip(value)
  }

  /** Notes that a rule hides the `message` of this object, which may be an error. */
  noteHiddenMessage ({ siblings: { message, stack } }: Snapshot): void {
    if (typeof message === 'string') (this.hiddenMessages ??= new HiddenMessages()).add(message, stack)
  }

  /** The line's message, or an error's stack, less the messages of errors that a rule hides. */
  withoutHiddenMessages (change: Change, text: string): string {
    const { verdict, holder } = change
    const spans = verdict.isMessage ? this.hiddenMessages?.findIn(text) : holder && this.findInStack(holder, text)
    if (spans === undefined || spans.length === 0) return text
    this.report.note(change, 'redact', COPY_OF_MESSAGE)
    // The hidden message may hold the word that gives away a secret after it, so the scan cannot wait.
    const secrets = this.scan.find(text).filter(({ show }) => show === undefined)
    return replaceSpans(text, joinSpans([...spans, ...secrets]), this.policy.censor, text.length)
  }

  private findInStack (holder: Snapshot, stack: string): Span[] | undefined {
    const { message } = holder.siblings
    const isHidden = typeof message === 'string' && holder.scope.field('message', holder, this.scan).hidesErrorMessage
    return isHidden ? findInStack(stack, message) : undefined
  }

  /** Personal data that the scan finds needs no echo, which would give its copies another censor than the field's. */
  private unlessFoundByLook (value: unknown): unknown {
    if (Array.isArray(value)) {
      return value.slice(0, MOST_ITEMS).map((item) => typeof item === 'string' ? this.unlessFoundByLook(item) : item)
    }
    return typeof value === 'string' && value.length <= LONGEST_PERSONAL && this.scan.isPersonalForm(value) ? undefined : value
  }
}
