// What the sieve adds to the start of a program, against what pino itself takes. Each run is a new process.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { printTable } from '../measure.js'

const RUNS = 30

const WAYS = {
  require: { type: 'commonjs', load: (name) => `require('${name}')` },
  import: { type: 'module', load: (name) => `(await import('${name}'))` }
}

/** The detectors run for the first time, and so are compiled, when a text may hold a secret. */
const URLS = { 'an ordinary line': '/cart', 'a line with a secret in its text': '/login?token=demo-token-1' }

/** pino goes first, and each is timed from before it is loaded until it has written a line. */
const programOf = (load, url) => `
  const writeLine = (log) => log.info({ user: { name: 'ada', password: 'demo-pass-1' }, url: '${url}' }, 'user logged in')
  const start = performance.now()
  const logger = ${load('pino')}.pino({}, { write () {} })
  writeLine(logger)
  const middle = performance.now()
  writeLine(${load('pino-sieve')}.sieve(logger))
  const end = performance.now()
  console.log(JSON.stringify([middle - start, end - middle]))`

function rowOf (name, { type, load }, url) {
  const options = { input: programOf(load, url), cwd: fileURLToPath(new URL('../..', import.meta.url)) }
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, [`--input-type=${type}`], options)))
  const [ofPino, ofSieve] = [0, 1].map((index) => Math.min(...runs.map((run) => run[index])))
  return [name, ofPino, ofSieve, ofSieve / ofPino]
}

printTable(`Loading, up to the first line: the best of ${RUNS} runs`, [
  ['', 'pino, ms', 'the sieve adds, ms', 'ratio'],
  ...Object.entries(URLS).flatMap(([line, url]) => Object.entries(WAYS).map(([name, way]) => rowOf(`${name}, ${line}`, way, url)))
])
