// The command against a bare JSON.parse and JSON.stringify loop, each as a process, and its peak memory.
import { spawnSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs'
import { devNull, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { typical } from '../workloads.js'

const COMMAND = fileURLToPath(new URL('../../dist/node/bin.cjs', import.meta.url))
const ROUNDS = 3

// It reads and writes as the command does: one chunk in, one write out.
const BARE_LOOP = `
import { createReadStream } from 'node:fs'
let rest = ''
for await (const chunk of createReadStream(process.argv[2], 'utf8')) {
  const lines = (rest + chunk).split('\\n')
  rest = lines.pop()
  let output = ''
  for (const line of lines) output += JSON.stringify(JSON.parse(line)) + '\\n'
  await new Promise((resolve) => process.stdout.write(output, resolve))
}`
const REPORT_MEMORY = 'process.on("exit", () => require("node:fs").writeSync(2, String(process.resourceUsage().maxRSS)))'

/** The typical records in turn, as plain pino writes them. Each holds a secret, so no line can be passed on as it came. */
function generate (path, megabytes) {
  const workloads = Object.values(typical)
  const file = openSync(path, 'w')
  for (let size = 0, time = 17e11; size < megabytes * 1e6;) {
    const lines = workloads[0].records.flatMap((_, index) => workloads.map(({ records, message }) => {
      const record = { level: 30, time: time++, pid: 4242, hostname: 'web-1', ...records[index], msg: message }
      // The pool is small, and keys that are data would not repeat in a real log.
      if (record.byTenant !== undefined) record.byTenant = { [`t${time.toString(36)}`]: 1, [`u${time.toString(36)}`]: 2 }
      return JSON.stringify(record)
    }))
    size += writeSync(file, lines.join('\n') + '\n')
  }
  closeSync(file)
}

const folder = mkdtempSync(join(tmpdir(), 'pino-sieve-bench-'))
const [log, bareLoop, reporter] = ['log.ndjson', 'bare.mjs', 'memory.cjs'].map((name) => join(folder, name))

function measure (script) {
  const output = openSync(devNull, 'w')
  const start = performance.now()
  const options = { stdio: ['ignore', output, 'pipe'], encoding: 'utf8' }
  const { status, stderr } = spawnSync(process.execPath, ['--require', reporter, script, log], options)
  const seconds = (performance.now() - start) / 1000
  closeSync(output)
  if (status !== 0) throw new Error(`${script} failed: ${stderr}`)
  return { seconds, megabytes: Number(stderr) * 1024 / 1e6 }
}

try {
  writeFileSync(bareLoop, BARE_LOOP)
  writeFileSync(reporter, REPORT_MEMORY)
  generate(log, 100)
  // In turns, and the best of each, since other work on the machine only ever adds time.
  const rounds = Array.from({ length: ROUNDS }, () => ({ bare: measure(bareLoop), command: measure(COMMAND) }))
  const [bare, command] = ['bare', 'command'].map((name) => Math.min(...rounds.map((round) => round[name].seconds)))
  console.log(`\nCommand line, best of ${ROUNDS}`)
  const ratio = (command / bare).toFixed(2)
  console.log(`  100 MB: ${command.toFixed(2)} s, ${ratio} times a bare parse and stringify loop (${bare.toFixed(2)} s)`)
  console.log(`  peak memory for 100 MB: ${Math.max(...rounds.map((round) => round.command.megabytes)).toFixed(0)} MB`)
  if (process.argv.includes('--large')) {
    generate(log, 1000)
    console.log(`  peak memory for 1 GB: ${measure(COMMAND).megabytes.toFixed(0)} MB`)
  }
} finally {
  rmSync(folder, { recursive: true, force: true })
}
