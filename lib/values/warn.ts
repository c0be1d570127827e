import { nodeProcess } from './builtin.js'

/** A process warning, or a line on the console where there is no process. The message must hold no logged value. */
export function warn (code: `PINO_SIEVE_${string}`, message: string): void {
  const process = nodeProcess()
  if (typeof process?.emitWarning === 'function') process.emitWarning(`pino-sieve: ${message}`, { code })
  else console.warn(`pino-sieve: ${message}`)
}

/** A function that warns when it is first called. */
export function warnsOnce (code: `PINO_SIEVE_${string}`): (message: string) => void {
  let hasWarned = false
  return (message) => {
    if (hasWarned) return
    hasWarned = true
    warn(code, message)
  }
}
