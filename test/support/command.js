import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { buffer, text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { fromOptions, LogFilter, Records, WrapperRules } from '../../dist/node/internals.cjs'

export const COMMAND = fileURLToPath(new URL('../../dist/node/bin.cjs', import.meta.url))

/** For a process that a test starts. tap's loaders are kept from it, since they would triple its start-up. */
export function plainEnvironment (added) {
  const flags = process.env.NODE_OPTIONS?.match(/--disallow-code-generation-from-strings/)?.[0] ?? ''
  return { ...process.env, NODE_OPTIONS: flags, ...added }
}

/** The built command as a process. */
export function start (args = [], { env, ...options } = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], { ...options, env: plainEnvironment(env) })
  // The command may end before it has read all.
  child.stdin?.on('error', () => {})
  return child
}

/** Runs it to its end. With `encoding: 'latin1'`, each character of `stdout` is a byte. */
export async function command (args, { input = '', encoding = 'utf8', ...options } = {}) {
  const child = start(args, options)
  child.stdin.end(input)
  const [stdout, stderr, [status]] = await Promise.all([child.stdout && buffer(child.stdout), text(child.stderr), once(child, 'close')])
  return { status, stdout: stdout?.toString(encoding) ?? '', stderr }
}

/** The command's filter without its process, which would take too long to start for each run of a property. */
export function filterLog (written, configuration = fromOptions({})) {
  const filtered = []
  const filter = new LogFilter(new Records(configuration), { onLine: (line) => filtered.push(line), onRefusal: assert.fail }, new WrapperRules(configuration))
  for (const line of written) filter.write(line)
  filter.end()
  return filtered
}

export const lines = (...list) => list.map((line) => line + '\n').join('')

/** The outcome of a run that went well, and of one that was refused. */
export const done = (stdout) => ({ status: 0, stdout, stderr: '' })
export const refused = (message, stdout = '') => ({ status: 2, stdout, stderr: `pino-sieve: ${message}\n` })

export const utf16 = (content) => Buffer.from(content, 'utf16le')
