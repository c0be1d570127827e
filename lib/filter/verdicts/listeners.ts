import type { Finding } from '../../../types/filter.js'

type Listener = (finding: Finding) => unknown

const ignore = (): void => {}

/** Passes findings to the `onRedact` of each layer. It never throws. */
export class Listeners {
  /** What a listener logs is not reported, by any sieve, or two of them could call each other without end. */
  private static isTelling = false

  constructor (private readonly listeners: readonly Listener[]) {}

  /** Whether findings are worth collecting now. */
  get areListening (): boolean {
    return this.listeners.length > 0 && !Listeners.isTelling
  }

  /** Tells of all that was redacted or removed. */
  tell (findings: readonly Finding[]): void {
    if (findings.length === 0 || !this.areListening) return
    Listeners.isTelling = true
    try {
      for (const finding of findings) {
        if (finding.action !== 'rename') for (const listener of this.listeners) call(listener, finding)
      }
    } finally {
      Listeners.isTelling = false
    }
  }
}

function call (listener: Listener, finding: Finding): void {
  try {
    const result = listener(finding)
    // An async listener throws by rejecting, which would end the process.
    if (result instanceof Promise) result.catch(ignore)
  } catch {
    // The log call must go on.
  }
}
