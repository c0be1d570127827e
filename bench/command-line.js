// The command against a bare JSON.parse and JSON.stringify loop, each as a process, and its peak memory.
//   node bench/command-line.js            100 MB
//   node bench/command-line.js --large    also the memory for 1 GB
import { spawnSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs'
import { devNull, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const COMMAND = fileURLToPath(new URL('../dist/lib/outside/bin.js', import.meta.url))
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

let state = 2463534242
function below (bound) {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return (state >>> 0) % bound
}
const anyOf = (list) => list[below(list.length)]
const times = (count, make) => Array.from({ length: count }, make)
const hex = (length) => times(Math.ceil(length / 6), () => below(1 << 24).toString(16).padStart(6, '0')).join('').slice(0, length)
const uuid = () => `${hex(8)}-${hex(4)}-${hex(4)}-${hex(4)}-${hex(12)}`

const THINGS = ['parcel', 'depot', 'driver', 'tariff', 'ticket', 'report', 'upload', 'worker', 'lease', 'index']
const FACETS = ['Id', 'Total', 'Label', 'Phase', 'Bytes', 'Group', 'Tier', 'Millis']
const callSites = times(128, () => times(3 + below(6), () => anyOf(THINGS) + anyOf(FACETS)))

/** Each holds a secret, so no line can be passed on as it came. */
const RECORDS = [
  () => ({ accountId: below(1e6), login: `member${hex(4)}`, password: `Pw-${hex(10)}`, remembered: true, msg: 'signed in' }),
  () => ({
    req: {
      id: uuid(),
      method: anyOf(['GET', 'PUT']),
      url: `/v2/${anyOf(THINGS)}s/${below(1e5)}?offset=${below(500)}&order=newest`,
      headers: {
        host: 'post.example',
        'user-agent': `Mozilla/5.0 (Macintosh; Intel Mac OS X 14_${below(7)}) AppleWebKit/605.1.15 Version/17.0 Safari/605.1.15`,
        accept: 'application/json',
        'accept-language': 'en-GB,en',
        authorization: `Bearer ${hex(40)}`,
        cookie: `sid=${hex(24)}`,
        'x-correlation-id': uuid()
      },
      remoteAddress: `198.51.100.${below(255)}`,
      remotePort: 1024 + below(6e4)
    },
    res: { statusCode: anyOf([200, 204, 404]), headers: { 'content-type': 'application/json; charset=utf-8', 'set-cookie': `sid=${hex(24)}` } },
    responseTime: below(400),
    msg: 'request completed'
  }),
  () => ({
    shipment: {
      id: uuid(),
      bookedAt: new Date(17e11 + below(1e9)).toISOString(),
      sender: { id: below(1e6), email: `m${hex(6)}@post.example`, password: `Pw-${hex(10)}`, address: { street: `${below(300)} Quay Road`, town: 'Cork' } },
      billing: { method: 'card', cardNumber: `5100${1e11 + below(1e9)}`, cvc: String(100 + below(900)) },
      parcels: times(20, () => ({
        ref: `P-${hex(6)}`, contents: `Boxed goods for the ${anyOf(THINGS)} team`, pieces: 1 + below(5), weight: below(1e4) / 100, marks: [anyOf(THINGS), anyOf(THINGS)]
      }))
    },
    msg: 'shipment booked'
  }),
  // Many call sites, and keys that are data.
  () => ({
    ...Object.fromEntries(anyOf(callSites).map((name) => [name, /Total|Bytes|Millis/.test(name) ? below(1e4) : hex(8)])),
    backend: { host: `${anyOf(THINGS)}.internal`, apiKey: hex(32) },
    perCustomer: { [`c${hex(6)}`]: below(100), [`c${hex(6)}`]: below(100) },
    msg: 'task done'
  })
]

function generate (path, megabytes) {
  const file = openSync(path, 'w')
  for (let size = 0, time = 17e11; size < megabytes * 1e6;) {
    const lines = times(400, (_, index) => JSON.stringify({ level: 30, time: time++, pid: 4242, hostname: 'web-1', ...RECORDS[index % RECORDS.length]() }))
    size += writeSync(file, lines.join('\n') + '\n')
  }
  closeSync(file)
}

const { values: flags } = parseArgs({ options: { large: { type: 'boolean' } } })
const folder = mkdtempSync(join(tmpdir(), 'pino-sieve-bench-'))
const [log, bareLoop, reporter] = ['log.ndjson', 'bare.mjs', 'memory.cjs'].map((name) => join(folder, name))

function measure (script) {
  const output = openSync(devNull, 'w')
  const start = performance.now()
  const { status, stderr } = spawnSync(process.execPath, ['--require', reporter, script, log], { stdio: ['ignore', output, 'pipe'], encoding: 'utf8' })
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
  const rounds = times(ROUNDS, () => ({ bare: measure(bareLoop), command: measure(COMMAND) }))
  const [bare, command] = ['bare', 'command'].map((name) => Math.min(...rounds.map((round) => round[name].seconds)))
  console.log(`Command line, Node ${process.versions.node}, best of ${ROUNDS}`)
  console.log(`  100 MB: ${command.toFixed(2)} s, ${(command / bare).toFixed(2)} times a bare parse and stringify loop (${bare.toFixed(2)} s)`)
  console.log(`  peak memory for 100 MB: ${Math.max(...rounds.map((round) => round.command.megabytes)).toFixed(0)} MB`)
  if (flags.large) {
    generate(log, 1000)
    console.log(`  peak memory for 1 GB: ${measure(COMMAND).megabytes.toFixed(0)} MB`)
  }
} finally {
  rmSync(folder, { recursive: true, force: true })
}
