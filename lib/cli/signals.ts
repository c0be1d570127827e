/** Under `npx`, one Ctrl-C arrives twice: from the terminal, and soon after from npm, which passes it on. */
const REPEAT_DELAY = /^"?pino-sieve\b/.test(process.env.npm_lifecycle_script ?? '') ? 500 : 0

/** Decides when Ctrl-C and SIGTERM end the command. */
export class Signals {
  /** Set while a pipe is read. Ctrl-C also reaches the program that writes to it, whose last lines are still to come. */
  readsPipe = false
  /** Gives the signal that the command has to end on. */
  readonly stop: Promise<NodeJS.Signals>
  private firstInterrupt: number | undefined
  private onStop: ((signal: NodeJS.Signals) => void) | undefined

  constructor () {
    this.stop = new Promise((resolve) => { this.onStop = resolve })
    process.on('SIGINT', this.receive).on('SIGTERM', this.receive)
  }

  /** From now on, a signal ends the process as it ends any other. */
  release (): void {
    process.off('SIGINT', this.receive).off('SIGTERM', this.receive)
  }

  private readonly receive = (signal: NodeJS.Signals): void => {
    if (signal === 'SIGINT' && this.readsPipe) {
      const now = performance.now()
      this.firstInterrupt ??= now
      if (now - this.firstInterrupt <= REPEAT_DELAY) return
    }
    this.release()
    this.onStop?.(signal)
  }
}
