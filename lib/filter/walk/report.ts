import type { Finding } from '../../../types/filter.js'
import type { Scan } from '../../secrets/scan.js'
import { replaceSpans } from '../../secrets/search/search.js'
import type { Culprit } from '../../values/faults.js'
import { TRUNCATED } from '../../values/markers.js'
import type { Policy } from '../verdicts/policy.js'
import type { Change } from './snapshot.js'

/** The findings and faults of one walk. Their paths are built at the end, when it is known which keys repeat a secret. */
export class Report {
  /** `undefined` if no one has asked for them. */
  readonly findings: Finding[] | undefined
  /** Whether a limit, or the scan's budget, has cut something. */
  isCut = false
  private faults: { culprit: Culprit, error: unknown, change: Change | undefined }[] | undefined = undefined
  private paths: Map<Change, readonly string[]> | undefined = undefined

  constructor (private readonly policy: Policy, private readonly scan: Scan, explains: boolean) {
    this.findings = explains ? [] : undefined
  }

  /** Keeps a finding with its field, so that it is listed in the order of the fields, and only if the field is reached. */
  note (change: Change, action: Finding['action'], reason: string): void {
    if (this.findings !== undefined) (change.notes ??= []).push({ change, action, reason })
  }

  /** Lists a finding at once. The walk must have read all its values. */
  list (change: Change | undefined, action: Finding['action'], reason: string): void {
    this.findings?.push({ path: this.pathOf(change), action, reason })
  }

  /** Gives the marker for something that is cut. */
  truncated (): string {
    this.isCut = true
    return TRUNCATED
  }

  fault (culprit: Culprit, error: unknown, change: Change | undefined): void {
    (this.faults ??= []).push({ culprit, error, change })
  }

  /** Tells `onError` of the faults. */
  send (): void {
    if (this.faults === undefined) return
    for (const { culprit, error, change } of this.faults) this.policy.faults.report({ culprit, error, path: this.pathOf(change) })
  }

  /** A new list. */
  private pathOf (change: Change | undefined): string[] {
    if (change?.name === undefined) return []
    const path = this.pathOfHolder(change.holder?.change).slice()
    path.push(this.shownName(change))
    return path
  }

  /** Many findings may lie below one long key, so it is searched only once. */
  private pathOfHolder (change: Change | undefined): readonly string[] {
    if (change === undefined) return []
    const paths = this.paths ??= new Map()
    if (!paths.has(change)) paths.set(change, this.pathOf(change))
    return paths.get(change)
  }

  private shownName ({ name, verdict }: Change): string {
    if (typeof name !== 'string') return String(name)
    const { shown } = verdict
    return replaceSpans(shown, this.scan.findEchoesInUnread(shown), this.policy.censor, shown.length)
  }
}
