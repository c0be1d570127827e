// The cost of an input: the CPU time for one of its bytes, as a multiple of what plain pino takes for a byte of ordinary records.
import { createContext, Script } from 'node:vm'
import pino from 'pino'
import { readingSink, typical } from '../workloads.js'
import { build, sizeOf } from './recipes.js'

export const LIMIT = 100
export const SIZES = [1e3, 1e4, 1e5, 1e6]
/** A call that has not ended after this many milliseconds is stopped, and has the cost that it had come to. */
const PATIENCE = 10_000
/** Small inputs are sent until about this many bytes have gone in, as one call is too short to time. */
const BATCH = 8000

function nanosecondsOf (job) {
  const before = process.cpuUsage()
  job()
  const { user, system } = process.cpuUsage(before)
  return (user + system) * 1000
}

/** Other work on the machine only adds time, so the best round counts. */
export function plainNanosecondsPerByte () {
  const sink = readingSink()
  const log = pino({}, sink)
  function logAll () {
    for (const { records, message } of Object.values(typical)) for (const record of records) log.info(record, message)
  }
  return Math.min(...Array.from({ length: 20 }, () => {
    sink.bytes = 0
    return nanosecondsOf(logAll) / sink.bytes
  }))
}

/** Gives `costOf(input, size, rounds)`, which is the best of that many rounds. */
export function createMeter (callOf, plain) {
  // Only a script can be stopped from outside while it runs on this thread.
  const script = new Script('job()')
  const context = createContext({})
  let round = 0

  function timeCalls (calls) {
    context.job = () => nanosecondsOf(() => calls.forEach((call) => call()))
    let finished
    const spent = nanosecondsOf(() => {
      try {
        finished = script.runInContext(context, { timeout: PATIENCE })
      } catch (error) {
        if (error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
      }
    })
    return finished ?? spent
  }

  function costOfRound (input, size) {
    const values = Array.from({ length: Math.ceil(BATCH / size) }, () => build(input.recipe, size, round++ % 1000))
    // An input that is smaller than asked for has the same allowance, since each call has a fixed part.
    const bytes = values.reduce((sum, value) => sum + Math.max(size, sizeOf(value)), 0)
    return timeCalls(values.map((value) => callOf(input, value))) / bytes / plain
  }

  return function costOf (input, size, rounds = 1) {
    let best = costOfRound(input, size)
    // No noise explains so much, and the wait would be long.
    const isPlainlyOver = () => best > 10 * LIMIT && best * Math.max(size, BATCH) * plain > 5e8
    for (let done = 1; done < rounds && !isPlainlyOver(); done++) best = Math.min(best, costOfRound(input, size))
    return best
  }
}

/** The cost at each of the SIZES. It stops where an input is so far past the limit that a larger one would take minutes. */
export function costsBySize (callOf, input) {
  const costs = []
  for (const size of SIZES) {
    // The machine's speed drifts, so pino is timed again for each figure.
    const costOf = createMeter(callOf, plainNanosecondsPerByte())
    // The first few dozen rounds also pay for compiling the code that the input needs.
    costs.push(costOf(input, size, size < 1e5 ? 40 : size < 1e6 ? 10 : 3))
    if (costs.at(-1) > 10 * LIMIT) break
  }
  return costs
}
