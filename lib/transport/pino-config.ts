import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import type { Producer } from '../../types/options.js'

interface Message {
  readonly code?: string
  readonly config: {
    readonly messageKey?: string
    readonly errorKey?: string
    readonly levels?: { readonly values?: Record<string, number> }
  }
}

/** In milliseconds. */
const REPEAT_EVERY = 25
const MOST_REPEATS = 400
const LONGEST_WAIT = 2 * REPEAT_EVERY

/** Gives a message to the port's listeners. In Bun, `emit` would give them `null`. */
function deliver (port: MessagePort, data: unknown): void {
  if (process.versions.bun === undefined) port.emit('message', data)
  else (port as unknown as EventTarget).dispatchEvent(new MessageEvent('message', { data }))
}

/**
 * pino's message about its keys and levels. Other transports wait for it without end, but it may never come: the stream
 * may be written to directly, or another transport in the worker may have taken it. It is posted before the first line,
 * so by then it can be taken from the port's queue.
 */
class PinoConfig {
  private producer: Producer | undefined
  private repeater: NodeJS.Timeout | undefined

  constructor (private readonly port: MessagePort | null) {
    port?.on('message', this.receive)
  }

  /** Deno cannot look into the queue, so there the transport gives the message a moment to arrive before it starts. */
  async arrival (): Promise<void> {
    for (let waited = 0; waited < LONGEST_WAIT && !this.takeQueued(); waited += REPEAT_EVERY) {
      await new Promise((resolve) => setTimeout(resolve, REPEAT_EVERY))
    }
  }

  /** What pino has told of itself. Call it when a line is in: by then every transport has loaded. */
  told (): Producer | undefined {
    this.takeQueued()
    clearInterval(this.repeater)
    return this.producer
  }

  /** Reads the port's queue up to pino's message. False if that cannot be done. */
  private takeQueued (): boolean {
    const { port } = this
    try {
      while (port !== null && this.producer === undefined) {
        const queued = receiveMessageOnPort(port)
        if (queued === undefined) break
        deliver(port, queued.message)
      }
      return true
    } catch {
      return false
    }
  }

  private readonly receive = (message: Message | undefined): void => {
    if (message?.code !== 'PINO_CONFIG' || this.producer !== undefined) return
    const { messageKey, errorKey, levels } = message.config
    this.producer = { messageKey, errorKey, customLevels: levels?.values }
    this.port?.off('message', this.receive)
    // Listening took the message off the port. A transport that is still loading would wait for it for ever.
    let repeats = 0
    const repeat = (): void => repeats++ < MOST_REPEATS ? deliver(this.port as MessagePort, message) : clearInterval(this.repeater)
    this.repeater = setInterval(repeat, REPEAT_EVERY)
    this.repeater.unref?.()
  }
}

/** One for the worker, as its transports share the port. */
export const pinoConfig = new PinoConfig(workerData?.workerData?.pinoWillSendConfig === true ? parentPort : null)
