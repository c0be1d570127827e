import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import Benchmark from 'benchmark'

const ROUNDS = 7
const SHORT_RUN = { minTime: 0.01, maxTime: 0.02, minSamples: 4 }

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

export const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)

function secondsOf (job) {
  const { error, stats } = new Benchmark(job, SHORT_RUN).run()
  if (error) throw error
  return median(stats.sample)
}

/**
 * The time of each job as a multiple of the first one's, and in seconds. They run in turns, and each ratio is the
 * median over the rounds, so that a slow moment of the machine weighs on no job alone.
 */
export function compare (jobs) {
  const names = Object.keys(jobs)
  const rounds = Array.from({ length: ROUNDS + 1 }, () => names.map((name) => secondsOf(jobs[name]))).slice(1)
  return Object.fromEntries(names.map((name, index) =>
    [name, { ratio: median(rounds.map((round) => round[index] / round[0])), seconds: median(rounds.map((round) => round[index])) }]))
}

/** A job that gives `use` the items in turn. */
export function cycling (items, use) {
  let index = 0
  return () => use(items[index = (index + 1) % items.length])
}

/** Runs the script at `url` with no other environment than `env`, and gives the JSON that it prints. */
export function inOwnProcess (url, env) {
  return JSON.parse(execFileSync(process.execPath, [fileURLToPath(url)], { env }))
}

/** The first row is the heading. Numbers get two decimals. */
export function printTable (title, rows) {
  const cells = rows.map((row) => row.map((cell) => typeof cell === 'number' ? cell.toFixed(2) : cell))
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)))
  console.log(`\n${title}`)
  const pad = (cell, column) => column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])
  for (const row of cells) console.log('  ' + row.map(pad).join('  '))
}
