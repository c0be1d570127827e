// One warm logger that takes a service's mix of calls. Each contender runs in a process of its own beside plain
// pino, as a service has one logger, and the engine compiles for what it has seen.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { ecs, mask, redact, remove, rename, sieve, snakeCase } from 'pino-sieve'
import { drawChart } from '../chart.js'
import { CONTENDERS, plainLogger } from '../contenders.js'
import { compare, cycling, geometricMean, printTable } from '../measure.js'
import { CALLS, ENVIRONMENT, PATHS } from '../service.js'

const WARM_UP = 20_000

const sieved = (options) => (_, sink) => sieve(plainLogger({}, sink), options)

const LOGGERS = {
  'pino-sieve, defaults': sieved(),
  'pino-sieve, rules': sieved({ rules: [redact('email', { censor: mask() }), remove(/^internal/), rename(snakeCase)] }),
  'pino-sieve, ecs()': sieved({ format: ecs() }),
  ...Object.fromEntries(Object.entries(CONTENDERS).filter(([name]) => !/^plain|sieve/.test(name)))
}

/** A contender that hid nothing would be timed for less work. */
function checkHides (name) {
  const lines = []
  const log = LOGGERS[name](PATHS, { write: (line) => lines.push(line) })
  for (const { items, call } of Object.values(CALLS)) call(log, items[0])
  const secrets = [CALLS.request.items[0].headers.cookie, CALLS.user.items[0].user.passwordHash, CALLS.order.items[0].order.payment.cardNumber]
  assert.deepEqual(secrets.filter((secret) => lines.join().includes(secret)), [], name)
}

function measure (name) {
  checkHides(name)
  const jobs = Object.values(CALLS).map(() => ({}))
  for (const [key, log] of Object.entries({ plain: plainLogger(), other: LOGGERS[name](PATHS) })) {
    Object.values(CALLS).forEach(({ items, call }, index) => { jobs[index][key] = cycling(items, (item) => call(log, item)) })
  }
  for (let round = 0; round < WARM_UP; round++) for (const { plain, other } of jobs) [plain, other].forEach((job) => job())
  return jobs.map(compare).map(({ plain, other }) => ({ ratio: other.ratio, seconds: plain.seconds }))
}

if (process.env.CONTENDER !== undefined) {
  console.log(JSON.stringify(measure(process.env.CONTENDER)))
} else {
  const run = (CONTENDER) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url)], { env: { ...process.env, ...ENVIRONMENT, CONTENDER } }))
  const results = Object.keys(LOGGERS).map((name) => [name, run(name)])
  const means = Object.fromEntries(results.map(([name, calls]) => [name, geometricMean(calls.map(({ ratio }) => ratio))]))
  printTable('A service\'s calls, as a multiple of plain pino\'s time', [
    ['', ...Object.keys(CALLS), 'geometric mean'],
    ['plain pino, µs', ...results[0][1].map(({ seconds }) => (seconds * 1e6).toFixed(1)), ''],
    ...results.map(([name, calls]) => [name, ...calls.map(({ ratio }) => ratio), means[name]])
  ])
  if (process.argv.includes('--chart')) writeFileSync(new URL('../../docs/speed.svg', import.meta.url), drawChart(means))
}
