import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pino } from './logging.js'

/** Files in the test's own folder, as targets of a transport. */
export function files (t) {
  const folder = t.testdir()
  return {
    path: (name) => join(folder, name),
    target: (name, level) => ({ target: 'pino/file', level, options: { destination: join(folder, name) } }),
    lines: (name) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1)
  }
}

/** Runs `use` on a real transport, and waits until its worker has written all and ended. */
export async function withTransport (options, use) {
  const transport = pino.transport(options)
  // pino lets the process end while a transport is idle.
  const keepAlive = setInterval(() => {}, 1000)
  try {
    await once(transport, 'ready')
    return await use(transport)
  } finally {
    const closed = once(transport, 'close')
    transport.end()
    await closed.finally(() => clearInterval(keepAlive))
  }
}
