// npm run bench                       every part
// npm run bench -- calls formats      some of them
// npm run bench -- service --chart    also draws docs/speed.svg
// npm run bench -- service --brief    leaves out the file and most peers
// npm run bench -- command-line --large
import { spawnSync } from 'node:child_process'
import { availableParallelism, cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import pino from 'pino'

const PARTS = ['service', 'server', 'features', 'calls', 'formats', 'known', 'shapes', 'growth', 'memory', 'loading', 'command-line']
const FLAGS = ['--chart', '--brief', '--large']

const flags = process.argv.slice(2).filter((argument) => argument.startsWith('--'))
const chosen = process.argv.slice(2).filter((argument) => !flags.includes(argument))
const unknown = chosen.find((name) => !PARTS.includes(name)) ?? flags.find((flag) => !FLAGS.includes(flag))
if (unknown !== undefined) {
  console.error(`The benchmark has no "${unknown}". It takes ${[...PARTS, ...FLAGS].join(', ')}.`)
  process.exit(2)
}

console.log(`Node ${process.versions.node}, pino ${pino.version}, ${cpus()[0].model.trim()}, ${availableParallelism()} cores`)
// A process for each part, so that one's hostile data does not shape the code that the engine compiles for the next.
for (const name of chosen.length > 0 ? chosen : PARTS) {
  const script = fileURLToPath(new URL(`parts/${name}.js`, import.meta.url))
  const { status } = spawnSync(process.execPath, ['--expose-gc', script, ...flags], { stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}
