import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import type { Producer } from '../logs/setup.js'

/**
 * pino's message about its keys and levels. `expectPinoConfig` waits for it without end, and it may never come:
 * the stream may be written to directly, or another transport in the worker may have taken it. It is posted before
 * the first line, so there is no need to wait.
 */

interface Message {
  readonly code?: string
  readonly config: { readonly messageKey?: string, readonly errorKey?: string, readonly levels?: { readonly values?: Record<string, number> } }
}

const port = workerData?.workerData?.pinoWillSendConfig === true ? parentPort : null
const REPEAT_EVERY = 25
const MOST_REPEATS = 400

let producer: Producer | undefined
let repeater: NodeJS.Timeout | undefined

function receive (message: Message | undefined): void {
  if (message?.code !== 'PINO_CONFIG') return
  const { messageKey, errorKey, levels } = message.config
  producer = { messageKey, errorKey, customLevels: levels?.values }
  port?.off('message', receive)
  // Listening took the message off the port. A transport that is still loading would wait for it for ever.
  let repeats = 0
  repeater = setInterval(() => repeats++ < MOST_REPEATS ? port?.emit('message', message) : clearInterval(repeater), REPEAT_EVERY).unref()
}

port?.on('message', receive)

/** What pino has told of itself. Call it when the first line is in: by then every transport has loaded. */
export function toldByPino (): Producer {
  while (port !== null && producer === undefined) {
    const queued = receiveMessageOnPort(port)
    if (queued === undefined) break
    port.emit('message', queued.message)
  }
  clearInterval(repeater)
  return producer ?? {}
}
