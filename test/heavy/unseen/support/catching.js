import { format } from 'node:util'
import debug from 'debug'

/** What a call throws or rejects with. */
export async function failure (call) {
  try {
    await call()
  } catch (error) {
    return error
  }
  throw new Error('The call did not fail')
}

/** Sends the messages of the `debug` package to the logger while a call runs. */
export async function withDebug (namespaces, log, call) {
  const original = debug.log
  debug.log = (...args) => log.debug(format(...args))
  debug.enable(namespaces)
  try {
    await call()
  } finally {
    debug.disable()
    debug.log = original
  }
}

/** Sends what a call prints to the logger, as an application that redirects the console does. */
export async function withConsole (log, call) {
  const streams = [process.stdout, process.stderr]
  for (const stream of streams) stream.write = (text) => log.debug(String(text).trimEnd())
  try {
    await call()
  } finally {
    for (const stream of streams) delete stream.write
  }
}
