import { Mocks } from './mocks.js'
import { ServiceSecrets } from './secrets.js'

const takeOutput = (loggers) => Object.fromEntries(Object.entries(loggers).map(([name, { take }]) => [name, take()]))

/** One logger that hands each call to all the others at once, so that they see a live object in the same state. */
function logToAll (loggers, thrown) {
  const method = (level) => (...args) => {
    for (const { log } of Object.values(loggers)) {
      try {
        log[level](...args)
      } catch (error) {
        // A library that called the logger might swallow the error, and the missing line would count as hidden.
        thrown.push(error)
      }
    }
  }
  return Object.fromEntries(['debug', 'info', 'warn', 'error'].map((level) => [level, method(level)]))
}

/** Runs a scenario, and returns its secrets with what each logger wrote. */
export async function playScenario ({ name, keeps, run }, loggers) {
  const secret = new ServiceSecrets(name)
  const mock = new Mocks()
  const thrown = []
  const timer = setTimeout(() => { throw new Error(`"${name}" did not end`) }, 30_000)
  try {
    await run({ log: logToAll(loggers, thrown), secret, mock })
    if (thrown.length > 0) throw thrown[0]
  } catch (cause) {
    throw new Error(`"${name}" could not be run`, { cause })
  } finally {
    clearTimeout(timer)
    mock.close()
  }
  return { name, keeps, secrets: secret.all, output: takeOutput(loggers) }
}

/** Logs an ordinary record, and returns what each logger wrote. */
export function playRecord ({ name, args }, loggers) {
  for (const { log } of Object.values(loggers)) log.info(...args)
  return { name, output: takeOutput(loggers) }
}
