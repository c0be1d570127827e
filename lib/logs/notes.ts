import type { Finding } from '../../types/filter.js'
import type { Scan } from '../secrets/scan.js'
import { replaceSpans, type Span } from '../secrets/search/search.js'
import type { LineBudget } from './budget.js'

const MOST_SECRETS = 128

/** What filtering one text brings to light. */
export class Notes {
  /** `undefined` if no one has asked for them. */
  readonly findings: Finding[] | undefined
  /** The hidden values, which the text round some JSON, or a wrapper, may repeat. */
  readonly secrets: string[] = []
  /** Whether a limit or the budget has cut a part, which was then not examined. */
  isCut = false

  constructor (readonly budget: LineBudget, explains: boolean) {
    this.findings = explains ? [] : undefined
  }

  /** Whether there is anything to report. */
  get hasNews (): boolean {
    return this.isCut || (this.findings !== undefined && this.findings.length > 0)
  }

  addSecrets ({ echoes }: Scan): void {
    if (echoes !== undefined && echoes.secrets.length > 0 && this.secrets.length < MOST_SECRETS) this.secrets.push(...echoes.secrets)
  }

  /** The text with its spans replaced. Text has no path, and what the budget has cut is no finding. */
  replace (text: string, spans: readonly Span[], censor: string): string {
    if (spans.length === 0) return text
    for (const { reason, isCut } of spans) {
      if (isCut) this.isCut = true
      else this.findings?.push({ path: [], action: 'redact', reason })
    }
    return replaceSpans(text, spans, censor, text.length)
  }
}
