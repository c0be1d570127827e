// Measures one known input for the benchmark. A first call and a peak of memory show only in a fresh process.
import { fileURLToPath } from 'node:url'
import { costsBySize, SIZES } from './cost.js'
import { KNOWN } from './known.js'
import { build } from './recipes.js'
import { loadLibrary } from './ways.js'

const input = KNOWN[process.argv[2]]
const { callOf } = await loadLibrary(fileURLToPath(new URL('../..', import.meta.url)))

/** The milliseconds of one call, and the most megabytes that the process has held so far. */
function send (size) {
  const call = callOf(input, build(input.recipe, size))
  globalThis.gc()
  const start = performance.now()
  call()
  return { milliseconds: performance.now() - start, peak: process.resourceUsage().maxRSS / 1024 }
}

const first = send(SIZES[0])
// The input itself, and the making of it, count as memory too.
const megabytes = SIZES.slice(-2).map((size) => send(size).peak - first.peak)
const costs = costsBySize(callOf, input)
console.log(JSON.stringify({ firstCall: first.milliseconds, costs, megabytes }))
