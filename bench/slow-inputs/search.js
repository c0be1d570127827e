// Searches for inputs that make a call slow. It fails if it finds one past the limit. Build first.
//
//   node bench/slow-inputs/search.js --seconds 600 --seed 2
//   node bench/slow-inputs/search.js --way command --setup ecs   tries nothing else; see ways.js and setups.js
//   node bench/slow-inputs/search.js --keep found.json           goes on from the inputs in that file, and saves its own there
//   node bench/slow-inputs/search.js --input '{"recipe":…}'      measures one input as the search printed it
//
// The seed fixes which inputs are made. Which of them are kept depends on their times too.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { readCorpus } from './corpus.js'
import { costsBySize, createMeter, LIMIT, plainNanosecondsPerByte, SIZES } from './cost.js'
import { KNOWN } from './known.js'
import { createMutator } from './mutations.js'
import { SETUPS } from './setups.js'
import { simplified } from './simplify.js'
import { loadLibrary, WAY_NAMES } from './ways.js'

/** Small sizes show a high fixed cost, and large ones a cost that grows with the size. Large ones take long, so they are rare. */
const TRIAL_SIZES = [...Array(10).fill(1e3), ...Array(24).fill(1e4), ...Array(5).fill(1e5), 4e5]
const MOST_FAMILIES = 150
const WARM_UP = 1000

const { values: flags } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    seed: { type: 'string', default: '1' },
    show: { type: 'string', default: '10' },
    checkout: { type: 'string', default: fileURLToPath(new URL('../..', import.meta.url)) },
    way: { type: 'string' },
    setup: { type: 'string' },
    keep: { type: 'string' },
    input: { type: 'string' }
  }
})

function refuse (name, expected) {
  console.error(`--${name} was given "${flags[name]}", and takes ${expected}.`)
  process.exit(2)
}

const wholeNumber = (name) => /^\d+$/.test(flags[name]) ? Number(flags[name]) : refuse(name, 'a whole number')

/** The flag as a part of an input, if it was given. */
function choice (name, choices) {
  if (flags[name] === undefined) return {}
  return choices.includes(flags[name]) ? { [name]: flags[name] } : refuse(name, `one of: ${choices.join('; ')}`)
}

function seeded (seed) {
  let state = seed
  return (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0
    return Math.floor(state / 2 ** 32 * limit)
  }
}

/**
 * A family is a first input with all that was mutated from it, and only its costliest member is kept. So one slow
 * kind of input cannot crowd out the others. Gives the families, from the costliest on.
 */
function search (starts, costOf, { seconds, seed, fixed }) {
  const below = seeded(seed)
  const { create, mutate } = createMutator(readCorpus(flags.checkout), below)
  const families = []
  let tried = 0
  const anySize = () => TRIAL_SIZES[below(TRIAL_SIZES.length)]
  const someFamily = () => families[Math.min(below(families.length), below(families.length))]

  function attempt (made, size, family) {
    const input = { ...made, ...fixed }
    tried++
    const toBeat = family?.cost ?? families[MOST_FAMILIES - 1]?.cost ?? 0
    // What is exponential shows in a small input, and would not end in a large one.
    if (size > SIZES[1] && costOf(input, SIZES[0]) > 3 * LIMIT) size = SIZES[0]
    if (costOf(input, size) <= toBeat) return
    const cost = costOf(input, size, 2)
    if (cost <= toBeat) return
    if (family === undefined) families.push({ input, size, cost })
    else Object.assign(family, { input, size, cost })
    families.sort((a, b) => b.cost - a.cost).splice(MOST_FAMILIES)
  }

  // Code is slow until the engine has compiled it, and that would be taken for the cost of the first inputs.
  for (let count = 0; count < WARM_UP; count++) costOf({ ...create(), ...fixed }, SIZES[0])
  for (const { input, size } of starts) attempt(input, size)
  for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
    const family = someFamily()
    // A cost may have been measured at a slow moment of the machine, and must not keep its place for ever.
    if (below(25) === 0) family.cost = costOf(family.input, family.size, 2)
    // An input that is well past the limit has made its point, and its kin are slow to try.
    if (below(2) === 0 || family.cost > 3 * LIMIT) attempt(create(), anySize())
    else if (below(12) === 0) attempt(family.input, anySize(), family)
    // The larger its size, the more seldom a family is tried, so that each gets about the same time.
    else if (below(family.size) < 2 * SIZES[1]) attempt(mutate(family.input), family.size, family)
  }
  console.log(`Tried ${tried} inputs in ${seconds} s, with seed ${seed}.`)
  for (const family of families) family.cost = Math.min(family.cost, costOf(family.input, family.size, 2))
  return families.sort((a, b) => b.cost - a.cost)
}

function report (input, callOf) {
  const costs = costsBySize(callOf, input)
  console.log(`${costs.map((cost) => cost.toFixed(0).padStart(6)).join('').padEnd(6 * SIZES.length)}  ${JSON.stringify(input)}`)
  if (Math.max(...costs) > LIMIT) process.exitCode = 1
}

const [seconds, seed, shown] = ['seconds', 'seed', 'show'].map(wholeNumber)
const fixed = { ...choice('way', WAY_NAMES), ...choice('setup', Object.keys(SETUPS)) }
const { callOf } = await loadLibrary(flags.checkout)
const plain = plainNanosecondsPerByte()
const costOf = createMeter(callOf, plain)
console.log(`Plain pino takes ${plain.toFixed(1)} ns a byte. The limit is ${LIMIT} times that.`)
console.log('Each row has the multiples at 1 kB, 10 kB, 100 kB and 1 MB, and the input.')

if (flags.input === undefined) {
  const isResumed = flags.keep !== undefined && existsSync(flags.keep)
  const starts = isResumed ? JSON.parse(readFileSync(flags.keep, 'utf8')) : Object.values(KNOWN).map((input) => ({ input, size: SIZES[1] }))
  const families = search(starts, costOf, { seconds, seed, fixed })
  if (flags.keep !== undefined) writeFileSync(flags.keep, JSON.stringify(families))
  const printed = new Set()
  for (const family of families.slice(0, shown)) {
    const input = simplified(family, costOf, fixed)
    // Different families often have one cause.
    if (!printed.has(JSON.stringify(input))) report(input, callOf)
    printed.add(JSON.stringify(input))
  }
} else {
  report(JSON.parse(flags.input), callOf)
}
