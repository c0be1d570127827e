// One warm logger that takes a service's mix of calls. Each contender runs in a process of its own beside plain
// pino, as a service has one logger, and the engine compiles for what it has seen.
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pino from 'pino'
import { ecs, mask, redact, remove, rename, sieve, snakeCase } from 'pino-sieve'
import { drawChart } from '../chart.js'
import { CONTENDERS, plainLogger } from '../contenders.js'
import { compare, cycling, geometricMean, inOwnProcess, printTable } from '../measure.js'
import { CALLS, ENVIRONMENT, PATHS } from '../service.js'

const WARM_UP = 10_000

const sieved = (options) => (_, sink) => sieve(plainLogger({}, sink), options)

const OWN = {
  'pino-sieve, names only': sieved({ secrets: { text: false } }),
  'pino-sieve, defaults': sieved(),
  'pino-sieve, rules': sieved({ rules: [redact('email', { censor: mask() }), remove(/^internal/), rename(snakeCase)] }),
  'pino-sieve, ecs()': sieved({ format: ecs() })
}
const PEERS = Object.fromEntries(Object.entries(CONTENDERS).filter(([name]) => !/^plain|sieve/.test(name)))
const LOGGERS = { ...OWN, ...PEERS }
const TO_FILE = ['pino-sieve, names only', 'pino-sieve, defaults', 'pino redact, exact paths']

/** A contender that hid nothing would be timed for less work. */
function checkHides (name) {
  const lines = []
  const log = LOGGERS[name](PATHS, { write: (line) => lines.push(line) })
  for (const { items, call } of Object.values(CALLS)) call(log, items[0])
  const { request, user, order } = CALLS
  const secrets = [request.items[0].headers.cookie, user.items[0].user.passwordHash, order.items[0].order.payment.cardNumber]
  assert.deepEqual(secrets.filter((secret) => lines.join().includes(secret)), [], name)
}

/** With a `file`, the loggers write to it as pino does by default: each line at once. */
function measure (name, file) {
  checkHides(name)
  const sink = file && pino.destination(file)
  const loggers = [plainLogger({}, sink), LOGGERS[name](PATHS, sink)]
  const jobs = Object.values(CALLS).map(({ items, call }) => loggers.map((log) => cycling(items, (item) => call(log, item))))
  for (let round = 0; round < WARM_UP; round++) for (const job of jobs.flat()) job()
  return jobs.map(([plainJob, otherJob]) => {
    if (file) truncateSync(file)
    const { plain, other } = compare({ plain: plainJob, other: otherJob })
    return { ratio: other.ratio, seconds: plain.seconds }
  })
}

/** Prints a table, and gives each contender's mean. */
function report (title, names, FILE = '') {
  const results = names.map((CONTENDER) => [CONTENDER, inOwnProcess(import.meta.url, { ...ENVIRONMENT, CONTENDER, FILE })])
  const means = Object.fromEntries(results.map(([name, calls]) => [name, geometricMean(calls.map(({ ratio }) => ratio))]))
  printTable(title, [
    ['', ...Object.keys(CALLS), 'geometric mean'],
    ['plain pino, µs', ...results[0][1].map(({ seconds }) => (seconds * 1e6).toFixed(1)), ''],
    ...results.map(([name, calls]) => [name, ...calls.map(({ ratio }) => ratio), means[name]])
  ])
  return means
}

function reportOnFile () {
  const folder = mkdtempSync(join(tmpdir(), 'pino-sieve-bench-'))
  try {
    report('The same calls, written to a file', TO_FILE, join(folder, 'log.ndjson'))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

const TITLE = 'A service\'s calls, as a multiple of plain pino\'s time'
if (process.env.CONTENDER !== undefined) {
  console.log(JSON.stringify(measure(process.env.CONTENDER, process.env.FILE || undefined)))
} else if (process.argv.includes('--brief')) {
  report(TITLE, [...Object.keys(OWN), 'pino redact, exact paths'])
} else {
  const means = report(TITLE, Object.keys(LOGGERS))
  if (process.argv.includes('--chart')) writeFileSync(new URL('../../docs/speed.svg', import.meta.url), drawChart(means))
  reportOnFile()
}
