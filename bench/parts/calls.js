// The calls that a service's mix lacks: those below the level, awkward records, and the first one of a logger.
import assert from 'node:assert/strict'
import { CONTENDERS } from '../contenders.js'
import { compare, cycling, geometricMean, printTable } from '../measure.js'
import { awkward, requests, typical } from '../workloads.js'

const NAMES = Object.keys(CONTENDERS).filter((name) => /pino/.test(name) && !/wildcards/.test(name))

const forEach = (names, make) => Object.fromEntries(names.map((name) => [name, make(CONTENDERS[name], name)]))

/** A contender that hid nothing would be timed for less work. */
function checkHides (name, { records, paths, message }) {
  let line
  CONTENDERS[name](paths, { write (written) { line = written } }).info(records[0], message)
  assert.equal(line.match(/\[redacted\]/gi)?.length ?? 0, name === NAMES[0] ? 0 : paths.length, `${name} wrote ${line}`)
}

function timeRecords (names, workload) {
  return compare(forEach(names, (make, name) => {
    checkHides(name, workload)
    const log = make(workload.paths)
    return cycling(workload.records, (record) => log.info(record, workload.message))
  }))
}

/** Prints a column for each result. */
function report (title, names, results, hasMean) {
  const ratios = (name) => Object.values(results).map((result) => result[name].ratio)
  const means = Object.fromEntries(names.map((name) => [name, geometricMean(ratios(name))]))
  printTable(title, [
    ['', ...Object.keys(results), ...hasMean ? ['geometric mean'] : []],
    [`${names[0]}, ns`, ...Object.values(results).map((result) => (result[names[0]].seconds * 1e9).toFixed(0)), ...hasMean ? [''] : []],
    ...names.slice(1).map((name) => [name, ...ratios(name), ...hasMean ? [means[name]] : []])
  ])
}

const timeAll = (names, workloads) =>
  Object.fromEntries(Object.entries(workloads).map(([title, workload]) => [title, timeRecords(names, workload)]))

report('A call below the level', NAMES, {
  debug: compare(forEach(NAMES, (make) => {
    const log = make(['req.headers.cookie'])
    return cycling(requests, (req) => log.debug({ req }, 'not written'))
  }))
})

report('Awkward records', NAMES, timeAll(NAMES, awkward), true)

const [{ paths, records, message }] = Object.values(typical).slice(1)
report('Cold', NAMES, {
  'a new logger and its first line': compare(forEach(NAMES, (make) => () => make(paths).info(records[0], message)))
})
