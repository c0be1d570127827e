// The cost and the memory of the hardest inputs that are known, and the time of records past each limit.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { sieve } from 'pino-sieve'
import { plainLogger } from '../contenders.js'
import { printTable } from '../measure.js'
import { LIMIT, plainNanosecondsPerByte } from '../slow-inputs/cost.js'
import { KNOWN } from '../slow-inputs/known.js'
import { times } from '../workloads.js'

const ALONE = fileURLToPath(new URL('../slow-inputs/alone.js', import.meta.url))
const plain = plainNanosecondsPerByte()

function rowOf (name) {
  const output = execFileSync(process.execPath, ['--expose-gc', ALONE, name], { encoding: 'utf8' })
  const { firstCall, costs, megabytes } = JSON.parse(output)
  // A size has no figure if a smaller one was far past the limit.
  const shown = (figures, count) => times(count, (index) => figures[index]?.toFixed(0) ?? '')
  return [name, ...shown(costs, 4), ...shown([firstCall, ...megabytes], 3)]
}

printTable(`CPU time for a byte, as a multiple of plain pino's ${plain.toFixed(1)} ns on ordinary records (the limit is ${LIMIT})`, [
  ['', '1 kB', '10 kB', '100 kB', '1 MB', 'first call of 1 kB, ms', 'peak MB at 100 kB', 'at 1 MB'],
  ...Object.keys(KNOWN).map(rowOf)
])

/** These calls are too long for many samples. Other work only adds time, so the best of a few counts. */
function millisecondsOf (record) {
  const log = sieve(plainLogger(), { onError () {} })
  return Math.min(...times(5, () => {
    const start = performance.now()
    log.info(record, 'timed')
    return performance.now() - start
  }))
}

const nest = (depth, wrap) => times(depth, () => {}).reduce(wrap, {})
const people = times(1000, (id) => ({ id }))
for (const person of people) person.friends = people

const PAST_LIMITS = {
  'nested 1,000,000 deep': () => nest(1e6, (inner) => ({ inner })),
  'nested without end, by a getter': function endless () { return { get inner () { return endless() } } },
  '10,000,000 numbers': () => times(1e7, (index) => index),
  'an empty array of length 2³² − 1': () => Array(2 ** 32 - 1),
  '2⁴⁰ paths to shared objects': () => nest(40, (inner) => ({ left: inner, right: inner })),
  '1,000 objects that all refer to each other': () => people,
  'a string of 100,000,000 characters': () => 'some text '.repeat(1e7),
  'a Buffer of 100 MB': () => Buffer.alloc(1e8, 'some text ')
}

printTable('Records past the limits', [
  ['', 'ms'],
  ...Object.entries(PAST_LIMITS).map(([name, make]) => [name, millisecondsOf({ value: make() }).toFixed(1)])
])
