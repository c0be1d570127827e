// Logs errors and objects of real libraries through plain pino and through the sieve. Start it with ./run.
//   ./run [FAMILY...]      only these files of families/
//   ./run --verbose        also list the known misses, and print the line of each miss
//   ./run --capture FILE   write each case, with its lines, as NDJSON

import { readdirSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { parseArgs } from 'node:util'
import { KNOWN_MISSES } from './known-misses.js'
import { Cases } from './support/cases.js'

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' }, capture: { type: 'string' } }
})

// Clients must take no proxy, endpoint or credential from the machine.
for (const name of Object.keys(process.env)) {
  if (/_proxy$|^(AWS_|OPENAI_|PG|MYSQL_)/i.test(name)) delete process.env[name]
}
Object.assign(process.env, { AWS_EC2_METADATA_DISABLED: 'true', AWS_CONFIG_FILE: '/dev/null', AWS_SHARED_CREDENTIALS_FILE: '/dev/null' })

const families = positionals.length > 0 ? positionals : readdirSync(new URL('families', import.meta.url)).map((file) => basename(file, '.js'))
const cases = new Cases()
for (const family of families) {
  const { default: run } = await import(`./families/${family}.js`)
  await run(cases)
}
const { results } = cases
if (flags.capture) writeFileSync(flags.capture, results.map((result) => JSON.stringify(result) + '\n').join(''))

const known = new Set(KNOWN_MISSES.flatMap(({ names }) => names))

function fail (message) {
  console.log(message)
  process.exitCode = 1
}

for (const { name, absent, lines } of results) {
  const isKnown = known.has(name)
  const miss = lines.find(({ leaked, lost }) => leaked.length + lost.length > 0)
  if (absent.length > 0) fail(`BROKEN ${name}: plain pino did not write ${JSON.stringify(absent)} in ${lines[0].plain.slice(0, 500)}`)
  if (miss === undefined) {
    if (isKnown) console.log(`mended ${name}: take it off the known misses`)
    continue
  }
  const summary = `${name}, in ${miss.way}: leaks ${JSON.stringify(miss.leaked)}, loses ${JSON.stringify(miss.lost)}`
  if (!isKnown) fail(`MISS ${summary}`)
  else if (flags.verbose) console.log(`known ${summary}`)
  if (flags.verbose) console.log(`    ${miss.sieved.replace(/(\\n {4}at [^\\"]*)+/g, ' …').slice(0, 2000)}`)
}
if (positionals.length === 0) {
  for (const name of known) {
    if (!results.some((result) => result.name === name)) fail(`The known miss "${name}" is not a case`)
  }
}

const count = (field) => results.filter(({ lines }) => lines.some((line) => line[field].length > 0)).length
console.log(`${results.length} cases, ${results.filter(({ secrets }) => secrets.length === 0).length} of them harmless`)
console.log(`plain pino leaks in ${count('exposed')}`)
console.log(`the sieve leaks in ${count('leaked')}, and loses harmless text in ${count('lost')}`)
