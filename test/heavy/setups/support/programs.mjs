import { execFile } from 'node:child_process'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const SECRET = 'Vk4-walrus-9Qe'
export const R = '[Redacted]'

export const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** None of the machine's own settings reaches an agent. */
export const environment = (more) => ({ PATH: process.env.PATH, NODE_OPTIONS: `--require ${JSON.stringify(pathOf('support/offline.cjs'))}`, ...more })

/** Runs Node, and gives its output. */
export async function node (args, { cwd = '.', env } = {}) {
  try {
    return await promisify(execFile)(process.execPath, args, { cwd: pathOf(cwd), env: environment(env), timeout: 300_000 })
  } catch (error) {
    throw new Error(`node ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, { cause: error })
  }
}

/** Serves on loopback until the test ends, and gives the port. */
export async function serve (t, handle) {
  const server = createServer(handle)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  t.after(() => server.close().closeAllConnections())
  return server.address().port
}
