// What each feature costs on the call that uses it. Each runs in a process of its own, as some change the process.
import { sieve } from 'pino-sieve'
import { plainLogger } from '../contenders.js'
import { FEATURES } from '../features.js'
import { compare, cycling, geometricMean, inOwnProcess, printTable } from '../measure.js'
import { readingSink } from '../workloads.js'

const WARM_UP = 20_000

function measure ({ items, call, options, bindings, stream, prepare }) {
  prepare?.()
  const newLogger = () => plainLogger({}, { ...readingSink(), ...stream })
  const [plain, sieved] = [newLogger(), sieve(newLogger(), options)]
    .map((log) => bindings === undefined ? log : log.child(bindings))
    .map((log) => cycling(items, (item) => call(log, item)))
  for (let round = 0; round < WARM_UP; round++) [plain, sieved].forEach((job) => job())
  return compare({ plain, sieved })
}

if (process.env.FEATURE !== undefined) {
  console.log(JSON.stringify(measure(FEATURES[process.env.FEATURE])))
} else {
  const results = Object.keys(FEATURES).map((name) => [name, inOwnProcess(import.meta.url, { FEATURE: name })])
  printTable('Calls that each use one feature, as a multiple of plain pino\'s time on the same call', [
    ['', 'plain pino, µs', 'pino-sieve'],
    ...results.map(([name, { plain, sieved }]) => [name, (plain.seconds * 1e6).toFixed(1), sieved.ratio]),
    ['geometric mean', '', geometricMean(results.map(([, { sieved }]) => sieved.ratio))]
  ])
}
