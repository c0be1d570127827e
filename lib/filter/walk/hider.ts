import type { Hiding } from '../../secrets/context/mask.js'
import { looksCensored } from '../../secrets/search/censored.js'
import { joinSpans, replaceSpans } from '../../secrets/search/search.js'
import { type Plain, storedValue } from '../../values/plain.js'
import type { Redaction } from '../verdicts/decision.js'
import type { Scope, Verdict } from '../verdicts/verdict.js'
import { BeforeJSON } from './before-json.js'
import type { Cutter } from './cutter.js'
import { findInStack, findPieces } from './error-text.js'
import type { Pass } from './pass.js'

/** The copier's steps for a field that is hidden: its censor, its finding, and the copies of it that must go too. */
export class Hider {
  private beforeJSON: BeforeJSON | undefined = undefined

  /** `copy` filters what a censor function gave for a field. */
  constructor (private readonly pass: Pass, private readonly cutter: Cutter, private readonly copy: (value: unknown, verdict: Verdict) => unknown) {}

  remove (value: unknown, { removal, secretIf }: Verdict): undefined {
    this.pass.echoes?.addRemoved(value, secretIf)
    this.cutter.unread?.add(value)
    this.pass.note('remove', removal?.reason ?? '')
  }

  redact (value: unknown, verdict: Verdict, redactions: readonly Redaction[]): unknown {
    const { pass } = this
    const { censor: censorText } = pass.policy
    if (this.beforeJSON?.gave(value)) return value
    const fixed = redactions.findLast(({ censor }) => typeof censor !== 'function')
    const text = fixed?.censor as string | undefined ?? censorText
    this.note(value, fixed ?? redactions[0], text)
    if (fixed !== undefined) return text

    let result = value
    try {
      for (const { censor } of redactions) {
        if (typeof censor === 'function' && result !== undefined) result = censor(result, [...pass.path])
      }
    } catch (error) {
      pass.fault('censor', error)
      return censorText
    }
    if (typeof result === 'string' && result !== value && looksCensored(result, censorText)) return result
    if (typeof result === 'string' && typeof value === 'string') {
      // What the censor chose to show of its own value is no echo, and no further piece of personal data.
      return pass.text(result, true, '', redactions.some(({ isPersonal }) => isPersonal), (echo) => echo !== value)
    }
    return this.cutter.run(result, () => this.copy(pass.policy.owners.inherit(result, value), verdict))
  }

  note (value: unknown, cause: Redaction | Hiding, censor: string): void {
    const { pass } = this
    if (pass.explains && (typeof value !== 'string' || !looksCensored(value, censor))) pass.note('redact', cause.reason)
    if ('isProven' in cause) pass.echoes?.addMasked(value, cause)
    else pass.echoes?.add(cause.isPersonal ? this.formless(value) : value, cause.guard?.isWeak)
    this.cutter.unread?.add(value)
  }

  /** `json`, or what `toJSON` makes of `value` once the paths of `scope` have hidden its own fields. */
  inJSON (value: Plain, key: string, json: unknown, scope: Scope): unknown {
    if (!scope.precedesToJSON) return json
    this.beforeJSON ??= new BeforeJSON(this.pass, (verdict, field) =>
      verdict.removal === undefined ? this.redact(field, verdict, verdict.redactions) : this.remove(field, verdict))
    return this.beforeJSON.convert(value, key, json, scope)
  }

  /** An error's message may be a getter. That of any other object is hidden unread. */
  noteErrorText (holder: Plain): void {
    this.pass.errorTexts.add('stack' in holder ? holder.message : storedValue(holder, 'message'), holder.stack)
  }

  /** The line's message, or a stack, less the hidden message of an error. */
  withoutErrorText (text: string, holder: Plain, { isMessage, scope }: Verdict): string {
    const { pass } = this
    if (isMessage) pass.errorTexts.message += text
    const isHidden = isMessage ? pass.quoted.length > 0 : Object.hasOwn(holder, 'message') && scope.field('message', pass.path.slice(0, -1)).hidesErrorText
    if (!isHidden) return text
    const spans = isMessage ? findPieces(text, pass.quoted) : findInStack(text, holder.message)
    if (spans.length === 0) return text
    pass.note('redact', spans[0].reason)
    // The message may hold the word that gives a secret after it away, so the scan cannot wait.
    const secrets = pass.scan.find(text).filter(({ show }) => show === undefined)
    return replaceSpans(text, joinSpans([...spans, ...secrets]), pass.policy.censor, text.length)
  }

  /** What the scan finds needs no echo, which would give the copies another censor than the field. */
  private formless (value: unknown): unknown {
    if (Array.isArray(value)) return value.slice(0, 64).map((item) => typeof item === 'string' ? this.formless(item) : item)
    const [span] = typeof value === 'string' && value.length <= 320 ? this.pass.scan.find(value) : []
    return span?.show !== undefined && span.end - span.start === (value as string).length ? undefined : value
  }
}
