// Measures the sieve on libraries that it was not tuned on. Start it with ./run.
//   ./run [first|second]   only this set of libraries and of ordinary records, so that the other can be held back
//   ./run --verbose        print each miss, known or not, with the text round it
//   ./run --plain          run plain pino alone, and list the scenarios in which it leaks
//   ./run --capture FILE   write what each logger wrote, as NDJSON
//   SIEVE=FOLDER ./run     measure another build, given by its full path; strict is skipped if that build refuses it
//
// A scenario leaks if its lines give away 6 characters in a row of any of its secrets (8 of a long one), in any
// common encoding. The secrets and the harmless texts are model-labelled, and were fixed before the sieve first ran
// on them. A set stops being a fair measure once the sieve has been changed to mend its misses.

import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { KNOWN_MISSES } from './known-misses.js'
import { ORDINARY } from './ordinary/index.js'
import { SETS, librariesOf, shareOf } from './sets.js'
import { compareWithKnown, describeScore, faultsOfScenarios, leaksIn, score } from './support/counting.js'
import { isolate } from './support/isolation.js'
import { makeLoggers } from './support/loggers.js'
import { playRecord, playScenario } from './support/playing.js'

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' }, plain: { type: 'boolean' }, capture: { type: 'string' } }
})
const sets = positionals.length > 0 ? positionals : SETS
for (const set of sets) {
  if (!SETS.includes(set)) throw new Error(`There is no set "${set}". The sets are ${SETS.join(' and ')}.`)
}

const loggers = makeLoggers({ plainOnly: flags.plain })
const modes = Object.keys(loggers).filter((name) => name !== 'plain')
isolate()

async function playSets (names) {
  const scenarios = []
  for (const library of librariesOf(names)) {
    const { default: list } = await import(`./scenarios/${library}.js`)
    for (const scenario of list) scenarios.push(await playScenario({ ...scenario, name: `${library}, ${scenario.name}` }, loggers))
  }
  return { scenarios, records: shareOf(ORDINARY, names).map((record) => playRecord(record, loggers)) }
}

/** The known misses, less those of a set that is held back. */
function knownMisses (mode) {
  const heldBack = SETS.filter((set) => !sets.includes(set))
  const isHeldBack = (entry) =>
    librariesOf(heldBack).some((library) => entry.includes(`: ${library}, `)) ||
    shareOf(ORDINARY, heldBack).some(({ name }) => entry === `changes: ${name}`)
  return KNOWN_MISSES[mode].filter((entry) => !isHeldBack(entry))
}

const played = await playSets(sets)
const { scenarios, records } = played
if (flags.capture) writeFileSync(flags.capture, [...scenarios, ...records].map((result) => JSON.stringify(result) + '\n').join(''))

const failures = faultsOfScenarios(scenarios)
const summary = []
for (const mode of modes) {
  const result = score(played, mode)
  if (flags.verbose) {
    for (const { entry, excerpts } of result.misses) console.log([`${mode} ${entry}`, ...excerpts].join('\n    '))
  }
  failures.push(...compareWithKnown(result.misses, knownMisses(mode)).map((failure) => `${mode}: ${failure}`))
  summary.push(`${mode}: ${describeScore(result)}`)
}
if (flags.plain) {
  for (const scenario of scenarios) console.log(`${leaksIn(scenario, 'plain').length > 0 ? 'leaks' : 'clean'}  ${scenario.name}`)
} else if (!modes.includes('strict')) {
  summary.push('strict: skipped, as this build refuses it')
}

for (const failure of failures) console.log(failure)
const leaking = scenarios.filter((scenario) => leaksIn(scenario, 'plain').length > 0)
console.log(`\n${librariesOf(sets).length} libraries, ${scenarios.length} scenarios, of which plain pino leaks in ${leaking.length}`)
for (const line of summary) console.log(line)
process.exitCode = failures.length > 0 ? 1 : 0
