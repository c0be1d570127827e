import { warn } from './warn.js'

export type Culprit = 'rule' | 'censor' | 'getter or toJSON' | 'serializer' | 'format' | 'record'

export interface Fault {
  readonly culprit: Culprit
  readonly error: unknown
  /** With any secret in a key censored. */
  readonly path: readonly string[]
}

const MOST_WARNINGS = 32

/** Tells messages apart without keeping them, as they may hold secrets. */
function fingerprint (text: string): number {
  let hash = 0
  for (const character of text.slice(0, 200).replace(/\d+/g, '')) hash = Math.imul(hash, 31) + character.charCodeAt(0) | 0
  return hash
}

/** Passes faults to `onError`, or else warns once for each cause. It never throws. */
export class FaultReporter {
  private readonly warned = new Set<string>()
  private isReporting = false

  constructor (private readonly handlers: readonly ((error: unknown, path: readonly string[]) => void)[]) {}

  report (fault: Fault): void {
    // A handler that logs the faulty value would come back here without end.
    if (this.isReporting) return
    this.isReporting = true
    for (const handle of this.handlers.length > 0 ? this.handlers : [() => this.warn(fault)]) {
      try {
        handle(fault.error, fault.path)
      } catch {
        // The log call must go on, and there is no one left to tell.
      }
    }
    this.isReporting = false
  }

  private warn ({ culprit, error, path }: Fault): void {
    const kind = error instanceof Error ? error.constructor.name : typeof error
    const cause = `${culprit} ${kind} ${error instanceof Error ? fingerprint(String(error.message)) : ''}`
    if (this.warned.has(cause) || this.warned.size === MOST_WARNINGS) return
    this.warned.add(cause)
    const place = path.length > 0 ? path.join('.') : 'the root'
    warn('PINO_SIEVE_FAULT', `a ${culprit} threw (${kind}) at ${place}, so that value is not shown; set onError to see the error`)
  }
}
