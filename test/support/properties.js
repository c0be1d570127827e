import { setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import t from 'tap'

/** `RUNS=200000 SEED=2 node test/properties/safety.test.js` searches further. `SHRINK=no` reports a failure at once. */
const seed = Number(process.env.SEED ?? 1)
const runs = Number(process.env.RUNS ?? 500)

if (process.env.RUNS !== undefined) t.setTimeout(0)

/** One test, in which `check` throws for no generated input. A costly one takes a `share` of the runs. */
export function property (title, arbitraries, check, share = 1) {
  const numRuns = Math.ceil(runs * share)
  t.test(title, { timeout: process.env.RUNS === undefined ? undefined : 0 }, async (t) => {
    // A long run blocks the process, so the report of the one before it gets out first.
    await setTimeout(10)
    const result = fc.check(fc.property(fc.record(arbitraries, { noNullPrototype: true }), (input) => void check(input)),
      { seed, numRuns, endOnFailure: process.env.SHRINK === 'no' })
    t.equal(result.failed ? `${JSON.stringify(result.counterexample?.[0])}\n${result.errorInstance?.stack}` : result.numRuns, numRuns)
  })
}
