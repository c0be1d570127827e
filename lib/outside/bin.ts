#!/usr/bin/env node
import { complain, run } from './command/run.js'
import { causeOf } from './problem.js'

// Each write to standard output sees its own error, and one on standard error has nowhere to be told.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

try {
  await run(process.argv.slice(2))
} catch (error) {
  complain(causeOf(error))
  process.exitCode = 2
}
