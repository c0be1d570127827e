import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const SECRET = 'Vk4-walrus-9Qe'
export const R = '[Redacted]'

export const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

export const NODES = {
  'Node 20.0': pathOf('nodes/20.0.0/node_modules/node-linux-x64/bin/node'),
  'this Node': process.execPath,
  'the newest Node': pathOf('nodes/latest/node_modules/node-linux-x64/bin/node')
}

/** None of the machine's own settings reaches a program. */
function environment (more) {
  return { PATH: process.env.PATH, NODE_OPTIONS: `--require ${JSON.stringify(pathOf('support/offline.cjs'))}`, ...more }
}

/** Runs Node, or another `runtime`, and gives its output. */
export async function node (args, { cwd = '.', env, runtime = process.execPath } = {}) {
  try {
    return await promisify(execFile)(runtime, args, { cwd: pathOf(cwd), env: environment(env), timeout: 300_000 })
  } catch (error) {
    throw new Error(`${runtime} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, { cause: error })
  }
}

/** Runs a server until the test ends. The result waits until its output matches a pattern, and gives that output. */
export function start (t, args, { cwd = '.', env, runtime = process.execPath } = {}) {
  const server = spawn(runtime, args, { cwd: pathOf(cwd), env: environment(env) })
  t.after(() => server.kill())
  let output = ''
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => { output += chunk })
  return async (pattern) => {
    const deadline = Date.now() + 120_000
    while (!pattern.test(output)) {
      assert.ok(server.exitCode === null && Date.now() < deadline, `no ${pattern} in:\n${output}`)
      await setTimeout(50)
    }
    return output
  }
}

/** Serves on loopback until the test ends, and gives the port. */
export async function serve (t, handle) {
  const server = createServer(handle).listen(0, '127.0.0.1')
  await once(server, 'listening')
  t.after(() => server.close().closeAllConnections())
  return server.address().port
}

export async function freePort () {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export function scratchFolder (t) {
  const folder = mkdtempSync(join(tmpdir(), 'pino-sieve-'))
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }))
  return folder
}

export const recordsOf = (output) => output.split('\n').filter(Boolean).map((line) => JSON.parse(line))
