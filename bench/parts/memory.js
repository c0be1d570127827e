// The caches are bounded, so keys that are data must not make the heap grow.
import { rename, sieve, snakeCase } from 'pino-sieve'
import { plainLogger } from '../contenders.js'
import { printTable } from '../measure.js'

const STEPS = 5
const LINES = 1_000_000

function heapAlong (log) {
  return Array.from({ length: STEPS }, (_, step) => {
    for (let line = step * LINES / STEPS; line < (step + 1) * LINES / STEPS; line++) {
      log.info({ [`order${line}`]: { [`item${line}`]: 1 }, password: `Pw-${line}-value` }, 'counted')
    }
    globalThis.gc()
    return (process.memoryUsage().heapUsed / 1e6).toFixed(1)
  })
}

printTable('Heap in MB after a collection, by the number of lines with distinct keys', [
  ['', ...Array.from({ length: STEPS }, (_, step) => ((step + 1) * LINES / STEPS).toLocaleString('en'))],
  ['defaults', ...heapAlong(sieve(plainLogger()))],
  ['rename(snakeCase)', ...heapAlong(sieve(plainLogger(), { rules: [rename(snakeCase)] }))]
])
