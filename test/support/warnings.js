/** The messages of the warnings that `run` gives, less the package's name. */
export function warningsOf (run) {
  const { emitWarning } = process
  const messages = []
  process.emitWarning = (message) => messages.push(String(message).replace(/^pino-sieve: /, ''))
  try {
    run()
  } finally {
    process.emitWarning = emitWarning
  }
  return messages
}
