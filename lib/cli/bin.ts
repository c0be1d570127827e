#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { causeOf } from '../logs/input/problem.js'
import { complain, run } from './run.js'

// Little outlives a line, yet V8 would let the heap grow fourfold between collections: 156 MB on a long log.
setFlagsFromString('--heap-growing-percent=50')

// Each write to standard output sees its own error, and one on standard error has nowhere to be told.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

run(process.argv.slice(2)).catch((error: unknown) => {
  complain(causeOf(error))
  process.exitCode = 2
})
